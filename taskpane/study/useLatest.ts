import { useEffect, useEffectEvent, useState } from "react";
import type { RangeReader } from "../workbook/call";

/** Milliseconds without a change before work starts on what is being typed. */
const PAUSE = 200;

/**
 * The answer of `work` for the present `key`, or undefined while that is awaited or `key` is null. When only the cells
 * change, the last answer stands until the next comes, so that the pane does not flicker at every edit.
 */
export function useLatest<T>(
  key: string | null,
  ranges: RangeReader,
  work: (signal: AbortSignal) => Promise<T>,
): T | undefined {
  const [last, setLast] = useState<{ key: string; answer: T }>();
  const start = useEffectEvent(work);
  useEffect(() => {
    if (key === null) return undefined;
    const controller = new AbortController();
    const timer = setTimeout(() => {
      void start(controller.signal).then((answer) => controller.signal.aborted || setLast({ key, answer }));
    }, PAUSE);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [key, ranges]);
  return last?.key === key ? last.answer : undefined;
}
