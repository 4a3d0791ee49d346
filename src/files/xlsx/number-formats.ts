/** The built-in formats that show a date: Western, East Asian, then Thai. */
const BUILT_IN_DATES = new Set([
  14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58, 71, 72, 73, 74, 77, 81,
]);
/** Quoted text; a character that is escaped, spaced over or repeated; a colour, condition, currency or locale. */
const LITERALS = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]/gis;
const ELAPSED = /\[[hms]+\]/i;
const HALF_OF_DAY = /am\/pm|a\/p/gi;
const FRACTION_OF_SECOND = /s[.,]0+/gi;
const NUMBER = /[0#?@]|general|standard/i;

/** Whether a number format shows a date. A time of day or a duration is not one. `code` is absent for a built-in format. */
export function isDateFormat(id: number, code: string | undefined): boolean {
  if (code === undefined) return BUILT_IN_DATES.has(id);
  // Dates are positive, so the first section applies.
  const [section] = code.replace(LITERALS, "").split(";");
  const symbols = section.replace(HALF_OF_DAY, "").replace(FRACTION_OF_SECOND, "s");
  if (ELAPSED.test(symbols)) return false;
  // Beside digits, letters are a currency or a unit, as in 0.00 DM.
  if (NUMBER.test(symbols)) return /yy/i.test(symbols);
  // With hours or seconds, m and mm are minutes.
  return /[dy]|mmm/i.test(symbols) || (/[me]/i.test(symbols) && !/[hs]/i.test(symbols));
}
