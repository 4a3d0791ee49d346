import { type Cell, fromSerial, toSerial } from "../grid";

export type Precision = "day" | "month" | "quarter" | "year";

/** A date as Excel's serial number, under each order of day and month; NaN where that order is impossible. */
export interface TypedDate {
  readonly dmy: number;
  readonly mdy: number;
  readonly precision: Precision;
}

const MONTHS = "january february march april may june july august september october november december".split(" ");
const CLOCK = /[t ]\s*(\d{1,2}):(\d\d)(?::(\d\d)(?:\.\d+)?)?\s*(am|pm)?\s*(?:z|utc|[+-]\d\d:?\d\d)?$/;

/** Serial numbers from 1902 to 2099. Those that could be years are taken for years. */
const [FIRST_SERIAL, LAST_SERIAL] = [1000, 73_050];

export function serialOf(year: number, month: number, day = 1): number {
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = year >= 1700 && year <= 2200 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? toSerial(date.getTime()) : NaN;
}

/** As Excel reads two digits: 00 to 29 are of this century. */
function yearOf(digits: string): number {
  return Number(digits) + (digits.length > 2 ? 0 : Number(digits) < 30 ? 2000 : 1900);
}

function monthOf(name: string): number {
  return MONTHS.findIndex((month) => month.startsWith(name)) + 1;
}

type Form = readonly [pattern: RegExp, precision: Precision, read: (...parts: string[]) => number | [number, number]];

const FORMS: readonly Form[] = [
  [/^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/, "day", (y, m, d) => serialOf(+y, +m, +d)],
  [
    /^(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4}|\d\d)$/,
    "day",
    (a, b, y) => [serialOf(yearOf(y), +b, +a), serialOf(yearOf(y), +a, +b)],
  ],
  [/^(\d\d?)\.?[- /]?([a-z]{3,9})\.?[- /,]*(\d{4}|\d\d)$/, "day", (d, m, y) => serialOf(yearOf(y), monthOf(m), +d)],
  [/^([a-z]{3,9})\.?[- ](\d\d?)[-, ]+(\d{4})$/, "day", (m, d, y) => serialOf(+y, monthOf(m), +d)],
  [/^(\d{4})[-/m](\d\d?)$/, "month", (y, m) => serialOf(+y, +m)],
  [/^(\d\d?)[-/](\d{4})$/, "month", (m, y) => serialOf(+y, +m)],
  [/^([a-z]{3,9})\.?[- /]*(\d{4}|\d\d)$/, "month", (m, y) => serialOf(yearOf(y), monthOf(m))],
  [/^(\d{4})[- ]?q([1-4])$/, "quarter", (y, q) => serialOf(+y, 3 * +q - 2)],
  [/^q([1-4])[- /]?(\d{4})$/, "quarter", (q, y) => serialOf(+y, 3 * +q - 2)],
];

/** ISO, US and European dates, month names and quarters, with or without a time of day. Null for other text. */
export function parseDate(text: string): TypedDate | null {
  if (text.length > 40 || !/\d/.test(text)) return null;
  const whole = text.trim().toLowerCase().replace(/^'/, "");
  const clock = CLOCK.exec(whole);
  const hours = clock?.[4] ? (+clock[1] % 12) + (clock[4] === "pm" ? 12 : 0) : Number(clock?.[1] ?? 0);
  const time = clock ? (hours + +clock[2] / 60 + Number(clock[3] ?? 0) / 3600) / 24 : 0;
  const day = clock ? whole.slice(0, clock.index).replace(/[, ]+$/, "") : whole;
  for (const [pattern, precision, read] of FORMS) {
    const match = pattern.exec(day);
    if (!match) continue;
    const found = read(...match.slice(1));
    const [dmy, mdy] = typeof found === "number" ? [found, found] : found;
    if (!Number.isNaN(dmy) || !Number.isNaN(mdy)) return { dmy: dmy + time, mdy: mdy + time, precision };
  }
  return null;
}

/** The ways in which a number can be a date, each giving a serial number or NaN. The first that fits a column wins. */
export const NUMBER_FORMS: readonly (readonly [Precision, (value: number) => number])[] = [
  ["year", (value: number): number => (Number.isInteger(value) ? serialOf(value, 1) : NaN)],
  [
    "month",
    (value: number): number => (Number.isInteger(value) ? serialOf(Math.floor(value / 100), value % 100) : NaN),
  ],
  ["day", (value: number): number => serialOf(Math.floor(value / 1e4), Math.floor(value / 100) % 100, value % 100)],
  ["day", (value: number): number => (value >= FIRST_SERIAL && value <= LAST_SERIAL ? value : NaN)],
];

export type Period = Precision | "week";

/** Numbers the calendar's periods consecutively. Weeks begin on Monday. */
export function periodOf(serial: number, period: Period): number {
  if (period === "day") return Math.floor(serial);
  if (period === "week") return Math.floor((Math.floor(serial) - 2) / 7);
  const date = fromSerial(serial);
  const months = date.getUTCFullYear() * 12 + date.getUTCMonth();
  return Math.floor(months / { month: 1, quarter: 3, year: 12 }[period]);
}

/** ISO text, no more exact than the date was given. */
export function formatDate(serial: number, precision: Precision): Exclude<Cell, boolean | null> {
  const iso = fromSerial(serial).toISOString();
  if (precision === "quarter") return `${iso.slice(0, 4)}-Q${(periodOf(serial, "quarter") % 4) + 1}`;
  if (precision === "day" && !Number.isInteger(serial)) return `${iso.slice(0, 10)} ${iso.slice(11, 19)}`;
  return precision === "year" ? Number(iso.slice(0, 4)) : iso.slice(0, precision === "month" ? 7 : 10);
}
