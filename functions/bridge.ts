import type { Result, Value } from "../src/cells/grid";
import { toFormulaError } from "../src/errors";
import { evaluate } from "../src/workers/evaluate";
import { engine } from "./engine";

async function calculate(
  name: string,
  args: unknown[],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<Result> {
  const controller = new AbortController();
  invocation.onCanceled = () => controller.abort();
  try {
    return await evaluate(engine, name, args, { signal: controller.signal });
  } catch (thrown) {
    const { code, message } = toFormulaError(thrown);
    const { invalidValue, notAvailable } = CustomFunctions.ErrorCode;
    // eslint-disable-next-line @typescript-eslint/only-throw-error -- Excel shows the message of no other kind of error.
    throw new CustomFunctions.Error(code === "#VALUE!" ? invalidValue : notAvailable, message);
  }
}

/** For a function that is declared to give one cell. */
export function oneCell<T extends Value>(
  name: string,
  args: unknown[],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<T> {
  return calculate(name, args, invocation) as Promise<T>;
}

/** For a function that is declared to give a range, which Excel then expects even of a single value. */
export async function spill(
  name: string,
  args: unknown[],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<Value[][]> {
  const result = await calculate(name, args, invocation);
  return Array.isArray(result) ? result : [[result]];
}
