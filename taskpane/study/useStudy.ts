import { useEffect, useRef, useState } from "react";
import { messageOf } from "../../src/errors";
import type { Description } from "../../src/formulas/describe";
import type { Progress } from "../../src/solver/run";
import type { Findings } from "../findings/findings";
import { useSession } from "../session";
import type { Settings } from "../settings/settings";
import { describeData } from "../tabs/data/arguments";
import { readArguments, readingOnce } from "../workbook/call";
import type { Study } from "./study";

/** Findings, with what was asked to get them. Later changes to the form do not touch it. */
export interface Outcome {
  readonly study: Study;
  readonly data: Settings["data"];
  readonly description: Description;
  readonly findings: Findings;
}

interface StudyState {
  /** Null unless work is in progress. */
  readonly progress: Progress | null;
  readonly outcome: Outcome | null;
  readonly failure: string | null;
  readonly wasCancelled: boolean;
}

const IDLE: StudyState = { progress: null, outcome: null, failure: null, wasCancelled: false };

/** Runs one study at a time, on the cells as they are when it starts. */
export function useStudy(): StudyState & { start: (define: () => Study) => void; cancel: () => void } {
  const { workbook, engine, settings, save } = useSession();
  const [state, setState] = useState(IDLE);
  const running = useRef<AbortController | null>(null);
  useEffect(() => () => running.current?.abort(), []);

  async function run(define: () => Study, controller: AbortController): Promise<void> {
    const { signal } = controller;
    const change = (changes: Partial<StudyState>): void => {
      if (!signal.aborted) setState((current) => ({ ...current, ...changes }));
    };
    try {
      const { data } = settings;
      const study = define();
      const ranges = readingOnce(workbook);
      const description = await describeData(ranges, engine, data, signal);
      const args = await readArguments(ranges, study.call.args);
      const show = (findings: Findings): void => change({ outcome: { study, data, description, findings } });
      const options = { signal, isUrgent: true, onProgress: (progress: Progress) => change({ progress }) };
      show(await study.run(args, { engine, description, options, showPartial: show }));
      change({ progress: null });
    } catch (error) {
      change({ progress: null, failure: messageOf(error) });
    } finally {
      // Stops whatever a study that failed still has running.
      controller.abort();
    }
  }

  return {
    ...state,
    start(define) {
      running.current?.abort();
      running.current = new AbortController();
      setState({ ...IDLE, progress: {} });
      save();
      void run(define, running.current);
    },
    cancel() {
      running.current?.abort();
      setState((current) => ({ ...current, progress: null, wasCancelled: true }));
    },
  };
}
