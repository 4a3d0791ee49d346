import { useEffect, useState } from "react";
import { messageOf } from "../../../src/errors";
import type { Engine } from "../../../src/workers/engine";
import type { Reading, Session } from "../../session";
import type { Settings } from "../../settings/settings";
import type { Workbook } from "../../workbook/port";
import { describeData } from "./arguments";

/** Milliseconds without a change before a typed range is read. */
const PAUSE = 300;

/** Reads the ranges whenever they change, and on request. */
export function useReading(
  workbook: Workbook,
  engine: Engine,
  data: Settings["data"],
): Pick<Session, "reading" | "readAgain"> {
  const [requests, setRequests] = useState(0);
  const [last, setLast] = useState<{ data: Settings["data"]; requests: number; reading: Reading }>();
  const hasData = data.returns.trim() !== "";

  useEffect(() => {
    if (!hasData) return undefined;
    const controller = new AbortController();
    const finish = (reading: Reading): void => {
      if (!controller.signal.aborted) setLast({ data, requests, reading });
    };
    const timer = setTimeout(() => {
      describeData(workbook, engine, data, controller.signal).then(
        (description) => finish({ state: "read", description }),
        (error: unknown) => finish({ state: "failed", message: messageOf(error) }),
      );
    }, PAUSE);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [workbook, engine, data, hasData, requests]);

  const isCurrent = last?.data === data && last.requests === requests;
  return {
    reading: isCurrent ? last.reading : { state: hasData ? "reading" : "none" },
    readAgain: () => setRequests(requests + 1),
  };
}
