import { readFile } from "node:fs/promises";
import type { Cell, Grid } from "../src/cells/grid";
import { BadInput, messageOf } from "../src/errors";
import { parseCsv } from "../src/files/csv";

const FILE = /\.(csv|tsv|txt)$/i;

function toCell(word: string): Cell {
  const text = word.trim();
  if (text === "") return null;
  return /^[+-]?[\d.]/.test(text) && Number.isFinite(Number(text)) ? Number(text) : text.replace(/^"(.*)"$/, "$1");
}

/** A word of the command line, as the cell or range that it stands for. */
export async function readArgument(word: string): Promise<Cell | Grid> {
  const array = /^\{(.*)\}$/s.exec(word);
  if (array) return array[1].split(";").map((row) => row.split(",").map(toCell));
  if (!FILE.test(word)) return toCell(word);
  const text = await readFile(word, "utf8").catch((error: unknown) => {
    throw new BadInput(`${word} could not be read (${messageOf(error)}).`);
  });
  return parseCsv(text, word);
}
