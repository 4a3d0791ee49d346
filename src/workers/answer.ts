import { Fault, toFormulaError } from "../errors";
import type { Reply, Request } from "./messages";
import { runTask } from "./tasks";

const PROGRESS_INTERVAL = 100;

/** What a worker does with each request. */
export async function answer({ name, input }: Request, post: (reply: Reply) => void): Promise<void> {
  let lastReport = -Infinity;
  try {
    const value = await runTask(name, input, (progress) => {
      if (performance.now() - lastReport < PROGRESS_INTERVAL) return;
      lastReport = performance.now();
      post({ kind: "progress", progress });
    });
    post({ kind: "value", value });
  } catch (thrown) {
    const error = toFormulaError(thrown);
    const { code, problem, advice, remedies, cell } = error;
    post({ kind: "error", code, problem, advice, remedies, cell, isFault: error instanceof Fault });
  }
}
