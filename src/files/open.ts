import { isBlank } from "../cells/grid";
import { BadInput } from "../errors";
import { parseCsv } from "./csv";
import { decodeText } from "./encoding";
import { assertFileFits } from "./size";
import { splitTables, type TitledTable } from "./tables";
import { parseXlsx } from "./xlsx";

export interface FileTable extends TitledTable {
  /** The sheet of a workbook that it came from; for a text file, the file's name. */
  readonly sheet: string;
}

const startsWith = (bytes: Uint8Array, ...signature: number[]): boolean =>
  signature.every((byte, k) => bytes[k] === byte);

/** The tables in a CSV file or an xlsx workbook, which is told by its content and not by its name. */
export function openFile(name: string, bytes: Uint8Array): FileTable[] {
  assertFileFits(name, bytes.length);
  if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0))
    throw new BadInput(`${name} is an old xls workbook, or has a password. Save it as xlsx without one, or as CSV.`);
  const stem = name.replace(/^.*[\\/]|\.\w+$/g, "");
  const sheets = startsWith(bytes, 0x50, 0x4b, 3, 4)
    ? parseXlsx(bytes, name)
    : [{ name: stem, grid: parseCsv(decodeText(bytes, name), name) }];
  const tables = sheets.flatMap((sheet) => {
    const grid = sheet.grid.slice(0, sheet.grid.findLastIndex((row) => !row.every(isBlank)) + 1);
    return grid.length > 0 ? splitTables(grid, sheet.name).map((table) => ({ ...table, sheet: sheet.name })) : [];
  });
  if (tables.length === 0) throw new BadInput(`${name} is empty.`);
  return tables;
}
