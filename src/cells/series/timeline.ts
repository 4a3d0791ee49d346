import { BadInput } from "../../errors";
import { ranking } from "../../numeric/ranking";
import { indices, pick } from "../../numeric/vectors";
import { quoted } from "../../wording";
import { formatDate, NUMBER_FORMS, parseDate, type Precision, type TypedDate } from "../values/dates";
import { type Cell, keyOf, textOf, type Value } from "../grid";
import { roughNumber } from "../values/numbers";

/** The dates or period numbers of a table's rows. */
export interface Timeline {
  readonly cells: readonly Cell[];
  /** Serial numbers of dates, or the period numbers. */
  readonly times: Float64Array;
  readonly precision: Precision | "period";
  /** Set when day and month could be either way round: the other reading, and what to tell a user who needs to know. */
  readonly doubt?: { readonly times: Float64Array; readonly message: string };
}

/** A column that may hold dates, and what surrounds it. */
export interface Candidate {
  readonly cells: readonly Cell[];
  /** Null when the table has no header. */
  readonly heading: string | null;
  /** Whether the columns beside it hold small fractions, among which whole numbers stand out. */
  readonly standsOut: () => boolean;
  readonly dayOrder: "dmy" | "mdy" | undefined;
  /** Names a cell of the column in a message. */
  readonly place: (row: number) => string;
}

const DATE_HEADING =
  /^(dates?|datum|datetime|time(stamp)?|day|week|month|quarter|year|period|scenario|state|obs(ervation)?|no\.?|nr\.?|#|id|row|y+m+d*|unnamed:0|.+date|date.+)$/;

export function isDateHeading(heading: string): boolean {
  return DATE_HEADING.test(keyOf(heading));
}

/** The column's dates; null when it holds something else. A stray cell among dates is refused. */
export function readTimeline(candidate: Candidate): Timeline | null {
  const dates = candidate.cells.map((cell) => (typeof cell === "string" ? parseDate(cell) : null));
  const found = dates.filter((date) => date !== null);
  return found.length > 0 && found.length >= dates.length / 5
    ? fromText(candidate, dates, found[0].precision)
    : fromNumbers(candidate);
}

function notADate({ cells, place }: Candidate, row: number): BadInput {
  const text = textOf(cells[row]);
  return new BadInput(`${place(row)}: ${text === "" ? "the date is missing" : `${quoted(text)} is not a date`}.`);
}

function fromText(candidate: Candidate, dates: readonly (TypedDate | null)[], precision: Precision): Timeline {
  const { cells, dayOrder, place } = candidate;
  const serials = cells.map((cell, t) => (dates[t] ? NaN : NUMBER_FORMS[3][1](roughNumber(cell))));
  const stray = dates.findIndex((date, t) => !date && Number.isNaN(serials[t]));
  if (stray >= 0) throw notADate(candidate, stray);
  // Excel converts only the dates that fit its own order of day and month, and swaps those that it should not have.
  const converted = dates.indexOf(null);
  if (converted >= 0 && dates.some((date) => date && date.dmy !== date.mdy)) {
    throw new BadInput(
      `${place(converted)}: some dates are numbers and some are text, so days and months may have been swapped. Import the dates again.`,
    );
  }

  const readings = (dayOrder ? [dayOrder] : (["dmy", "mdy"] as const)).map((order) =>
    Float64Array.from(dates, (date, t) => (date ? date[order] : serials[t])),
  );
  const [times, other] = readings.filter((reading) => !reading.some(Number.isNaN));
  if (!times) {
    const row = Math.max(...readings.map((reading) => reading.findIndex(Number.isNaN)));
    const order = dayOrder ? `dates=${dayOrder}` : "the order of day and month in the dates above it";
    throw new BadInput(`${place(row)}: ${quoted(cells[row])} does not fit ${order}.`);
  }
  const row = other ? other.findIndex((time, t) => time !== times[t]) : -1;
  if (row < 0) return { cells, times, precision };
  const message = `${place(row)}: ${quoted(cells[row])} is ambiguous, as day and month fit either way round. Add dates=dmy or dates=mdy.`;
  return { cells, times, precision, doubt: { times: other, message } };
}

function fromNumbers(candidate: Candidate): Timeline | null {
  const { cells, heading, standsOut } = candidate;
  const values = Float64Array.from(cells, roughNumber);
  const known = values.filter((value) => !Number.isNaN(value) && value !== 0);
  if (known.length <= (values.length - 1) / 2 || known.length === 0) return null;
  const isHeaded = heading !== null && (heading === "" || isDateHeading(heading));
  const isWhole = known.every(Number.isInteger);
  const steps = known.subarray(1).map((value, t) => value - known[t]);
  const isSteady = steps.length >= 2 && (steps.every((step) => step > 0) || steps.every((step) => step < 0));
  // A ticker can be spelt like a heading, but its prices are neither whole nor steady.
  if (!isWhole && !isSteady && !/date|time/i.test(heading ?? "")) return null;

  const isPlain = isHeaded || standsOut();
  for (const [precision, toSerial] of NUMBER_FORMS) {
    const serials = known.map(toSerial);
    if (serials.some(Number.isNaN)) continue;
    const looksDated = isWhole && isSteady && steps.length >= 4 && (precision !== "day" || serials[0] > 20_000);
    if (!isPlain && !looksDated) return null;
    // Small whole numbers that count up are periods, not the early days of 1900.
    if (precision === "day" && serials[0] < 10_000 && isWhole && steps.every((step) => Math.abs(step) === 1)) break;
    const times = values.map(toSerial);
    if (times.some(Number.isNaN)) throw notADate(candidate, times.findIndex(Number.isNaN));
    return { cells, times, precision };
  }

  const sorted = values.slice().sort();
  const isCount = sorted.every((value, t) => value === sorted[0] + t) && Number.isInteger(sorted[0]) && sorted[0] >= 0;
  const isNamed = heading !== null && isDateHeading(heading);
  if (!isWhole || !(isNamed || (isCount && values.length >= 3 && isPlain))) return null;
  if (values.some(Number.isNaN)) throw notADate(candidate, values.findIndex(Number.isNaN));
  return { cells, times: values, precision: "period" };
}

export function pickTimes({ cells, times, precision, doubt }: Timeline, rows: ArrayLike<number>): Timeline {
  const kept = { cells: Array.from(rows, (row) => cells[row]), times: pick(times, rows), precision };
  return doubt ? { ...kept, doubt: { ...doubt, times: pick(doubt.times, rows) } } : kept;
}

/** The rows from the oldest to the newest. Without dates that is the order of the sheet. */
export function chronology(timeline: Timeline | null, rows: number): ArrayLike<number> {
  if (!timeline) return indices(rows);
  const order = ranking(timeline.times);
  if (timeline.doubt && ranking(timeline.doubt.times).some((row, k) => row !== order[k])) {
    throw new BadInput(timeline.doubt.message);
  }
  return order;
}

/** The rows' serial numbers, for work that needs the calendar itself. `purpose` completes "… needs dates". */
export function calendarOf(timeline: Timeline | null, purpose: string): Float64Array {
  if (timeline?.doubt) throw new BadInput(timeline.doubt.message);
  if (!timeline || timeline.precision === "period") {
    throw new BadInput(`${purpose} needs dates, and the table has none. Include its date column.`);
  }
  return timeline.times;
}

/** A row's date as text that reads the same everywhere, or its period number. */
export function labelOf(timeline: Timeline | null, row: number): Value {
  if (!timeline) return row + 1;
  if (timeline.doubt) return textOf(timeline.cells[row]);
  return timeline.precision === "period" ? timeline.times[row] : formatDate(timeline.times[row], timeline.precision);
}

const SPACINGS = [
  { noun: "day", from: 1, to: 4, perYear: 252 },
  { noun: "week", from: 5, to: 9, perYear: 52 },
  { noun: "month", from: 27, to: 34, perYear: 12 },
  { noun: "quarter", from: 85, to: 97, perYear: 4 },
  { noun: "year", from: 355, to: 375, perYear: 1 },
] as const;

/** What one row spans, judged by the median step between dates. */
export function spacingOf(timeline: Timeline | null): (typeof SPACINGS)[number] | undefined {
  if (!timeline || timeline.precision === "period" || timeline.doubt) return undefined;
  const sorted = timeline.times.slice().sort();
  const steps = sorted
    .subarray(1)
    .map((time, t) => time - sorted[t])
    .sort();
  const median = steps[steps.length >> 1];
  return SPACINGS.find(({ from, to }) => median >= from && median <= to);
}
