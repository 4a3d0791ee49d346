const BREAK = /[\n\r\v\u2028\u2029]/;

/** A name that was wrapped in its cell, with a space for each line break. */
export function onOneLine(text: string): string {
  if (!BREAK.test(text)) return text;
  const lines = text.split(BREAK).map((line) => line.trim());
  return lines.filter(Boolean).join(" ");
}
