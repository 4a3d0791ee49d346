/** The two Excel errors that can carry a message. */
export type ErrorCode = "#VALUE!" | "#N/A";

/** An error whose message is written for the user. */
export class FormulaError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message);
  }
}

/** The arguments cannot be used as they are. */
export class BadInput extends FormulaError {
  constructor(message: string) {
    super("#VALUE!", message);
  }
}

/** The arguments are sound, but the question has no answer. */
export class NoSolution extends FormulaError {
  constructor(message: string) {
    super("#N/A", message);
  }
}

export class OutOfTime extends NoSolution {}

/** A failure that the arguments did not cause, so the same call may work next time. */
export class Fault extends FormulaError {
  constructor(message: string) {
    super("#N/A", message);
  }
}

export function messageOf(error: unknown): string {
  return typeof error === "object" && error !== null && "message" in error ? String(error.message) : String(error);
}

export function toFormulaError(error: unknown): FormulaError {
  if (error instanceof FormulaError) return error;
  const cause = messageOf(error);
  const isMemory = /allocation failed|out of memory|\bOOM\b/i.test(cause);
  return new Fault(
    isMemory ? "The calculation ran out of memory. Use fewer rows or assets." : `The calculation failed: ${cause}`,
  );
}
