import type { Engine } from "../../src/workers/engine";
import type { Reading } from "../session";
import type { Settings } from "../settings/settings";
import type { RangeReader } from "../workbook/call";
import { locatedProblem } from "./problems";
import { describeData } from "./setup";
import { useLatest } from "./useLatest";

/** Reads the study's ranges whenever they, their cells or the way to read them change. */
export function useReading(ranges: RangeReader, engine: Engine, settings: Settings): Reading {
  const hasData = settings.data.returns.trim() !== "";
  const key = hasData ? JSON.stringify({ ...settings.data, rowSpan: "", keptAsAssets: "" }) : null;
  const reading = useLatest<Reading>(key, ranges, (signal) =>
    describeData(ranges, engine, settings, signal).then(
      (description) => ({ state: "read", description }),
      async (error: unknown) => ({ state: "failed", problem: await locatedProblem(error, settings, ranges) }),
    ),
  );
  return reading ?? { state: hasData ? "reading" : "none" };
}
