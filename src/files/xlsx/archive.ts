import { Unzip, UnzipInflate, unzipSync } from "fflate";
import { BadInput, messageOf } from "../../errors";

/** The most cells that a table may have come to about this much XML. */
const MOST_INFLATED = 300e6;
/** Sheets of numbers inflate about tenfold. */
const MOST_RATIO = 100;
/** Any file may inflate to this, whatever its size. */
const ALLOWANCE = 20e6;
const CHUNK = 16_384;

const isPart = (name: string): boolean => /\.(xml|rels)$/i.test(name);

function percentDecoded(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

/** One spelling for all the ways to write a part's path: any case, either slash, "." and "..", percent-encoded or not. */
export function partKey(path: string): string {
  const segments: string[] = [];
  for (const segment of path.split(/[\\/]/)) {
    if (segment === "..") segments.pop();
    else if (segment !== "." && segment !== "") segments.push(percentDecoded(segment));
  }
  return segments.join("/").toLowerCase();
}

/** Inflates the parts and throws the result away, since the sizes that an archive declares may be false. */
function exceeds(bytes: Uint8Array, limit: number): boolean {
  let total = 0;
  const stream = new Unzip((file) => {
    file.ondata = (error, chunk) => (total += error ? 0 : chunk.length);
    if (isPart(file.name)) file.start();
  });
  stream.register(UnzipInflate);
  for (let at = 0; at < bytes.length && total <= limit; at += CHUNK) stream.push(bytes.subarray(at, at + CHUNK));
  return total > limit;
}

/** The XML parts of a zip archive by `partKey`. One that inflates hugely is refused before it is held in memory. */
export function unpackXml(bytes: Uint8Array, label: string): Map<string, Uint8Array> {
  const limit = Math.min(MOST_INFLATED, Math.max(ALLOWANCE, MOST_RATIO * bytes.length));
  const tooLarge = new BadInput(
    `${label} inflates to more than ${Math.round(limit / 1e6)} MB, which is too large for its size or for a table. Save just the data as CSV.`,
  );
  let declared = 0;
  try {
    if (exceeds(bytes, limit)) throw tooLarge;
    const parts = unzipSync(bytes, {
      filter({ name, originalSize }) {
        if (isPart(name) && (declared += originalSize) > limit) throw tooLarge;
        return isPart(name);
      },
    });
    return new Map(Object.entries(parts).map(([name, content]) => [partKey(name), content]));
  } catch (error) {
    throw error === tooLarge ? tooLarge : damaged(label, messageOf(error));
  }
}

export function damaged(label: string, cause: string): BadInput {
  return new BadInput(`${label} is damaged, or is not an xlsx workbook (${cause}). Save it again.`);
}
