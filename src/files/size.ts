import { BadInput } from "../errors";

/** The most cells that a table may have, at full precision, come to about this. */
const MOST_BYTES = 130e6;

/** To be called before a file is read. */
export function assertFileFits(name: string, bytes: number): void {
  if (bytes > MOST_BYTES)
    throw new BadInput(
      `${name} is ${Math.round(bytes / 1e6)} MB; the limit is ${MOST_BYTES / 1e6} MB. Keep only the rows and columns that you need.`,
    );
}
