import { useCallback, useEffect, useState } from "react";
import type { Session } from "../session";
import { type RangeReader, readingOnce } from "./call";
import type { Workbook } from "./port";

/** Milliseconds without a change before the cells are read again. A paste or a recalculation is many changes. */
const PAUSE = 150;

/** One reading of each range, shared by all the tabs until a cell changes. */
export function useRanges(workbook: Workbook): Pick<Session, "ranges" | "refresh"> {
  const [ranges, setRanges] = useState(() => readingOnce(workbook));
  const refresh = useCallback((): RangeReader => {
    const fresh = readingOnce(workbook);
    setRanges(fresh);
    return fresh;
  }, [workbook]);

  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const stop = workbook.watch(() => {
      clearTimeout(timer);
      timer = setTimeout(refresh, PAUSE);
    });
    return () => {
      clearTimeout(timer);
      stop();
    };
  }, [workbook, refresh]);
  return { ranges, refresh };
}
