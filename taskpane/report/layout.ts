// One layout for every study, one printed page wide: the finding, the key figures, the charts and the holdings, then the
// other tables and the record of the inputs. The numbers behind the charts go on a sheet of their own.
import type { Cell, Value } from "../../src/cells/grid";
import { indices, sum } from "../../src/numeric/vectors";
import { type Findings, formatAt, type Section } from "../../src/studies/findings";
import { sheetFormat } from "../../src/studies/formats";
import { area, type ChartPlan, type SheetPlan, type Styled } from "../workbook/sheet-plan";

/** In characters. */
const WIDTHS = [26, 12, 12, 12, 12, 12, 12];
/** The first column and the number of columns of the left chart and of the right one. */
const CHART_PLACES = [
  [0, 3],
  [3, 4],
];
const CHART_ROWS = 13;
const FIRST_CHARTS = 2;
/** In points. */
const LINE_HEIGHT = 15;
/** In points: what both A4 and Letter hold, once the sheet is scaled to their width. */
const PAGE_HEIGHT = 720;
/** A longer table that the pane does not show either is data, and not for reading. */
const MOST_UNSHOWN_ROWS = 60;

interface Draft {
  readonly cells: (readonly Cell[])[];
  readonly styles: Styled[];
  readonly heights: [row: number, points: number][];
  /** The first row of each table and of each row of charts. */
  readonly starts: number[];
}

const newDraft = (): Draft => ({ cells: [], styles: [], heights: [], starts: [] });
const widthOf = (column: number, columns: number): number => sum(WIDTHS.slice(column, column + columns));
const textLength = (value: Value | undefined): number => (typeof value === "string" ? value.length : 0);

/** Adds a row whose cells span these numbers of columns. Text that does not fit is wrapped, and the row made taller. */
function addRow({ cells, styles, heights }: Draft, values: readonly Value[], spans: readonly number[]): void {
  const row = cells.length;
  const line: Cell[] = [];
  let lines = 1;
  spans.forEach((span, k) => {
    const column = line.length;
    line.push(values[k] ?? null, ...Array<Cell>(span - 1).fill(null));
    const needed = Math.ceil(textLength(values[k]) / widthOf(column, span));
    if (needed > 1) styles.push({ ...area(row, column, 1, span), wraps: true });
    lines = Math.max(lines, needed);
  });
  cells.push(line);
  if (lines > 1) heights.push([row, Math.min(400, lines * LINE_HEIGHT + 3)]);
}

function addParagraph(draft: Draft, text: string, look?: Styled["look"]): void {
  if (look) draft.styles.push({ ...area(draft.cells.length, 0), look });
  addRow(draft, [text], [WIDTHS.length]);
}

function numberFormatOf(section: Section, column: number): string {
  return sheetFormat(
    formatAt(section, -1, column),
    section.rows.map((row) => row[column]),
  );
}

/** `shown` are the section's columns, and `places` where each is on the sheet. */
function numberStyles(section: Section, top: number, shown: readonly number[], places: readonly number[]): Styled[] {
  const { rows, rowFormats = [] } = section;
  return shown.flatMap((c, k) => {
    const hasNumbers = rows.some((row) => typeof row[c] === "number");
    const isShort = rows.every((row) => textLength(row[c]) <= WIDTHS[1]);
    return [
      ...(hasNumbers ? [{ ...area(top + 1, places[k], rows.length), numberFormat: numberFormatOf(section, c) }] : []),
      ...(isShort && (hasNumbers || k > 0) ? [{ ...area(top, places[k], rows.length + 1), alignsRight: true }] : []),
      ...rowFormats.flatMap((format, r) =>
        format && k > 0 ? [{ ...area(top + 1 + r, places[k]), numberFormat: sheetFormat(format, rows[r]) }] : [],
      ),
    ];
  });
}

/** A table too wide for the page goes on below, with its first column again. Spare columns go to the longest text. */
function addTable(draft: Draft, section: Section): void {
  const { title, header, rows, note } = section;
  // The holdings begin on the first page, however many they are.
  if (section.place !== "holdings") draft.starts.push(draft.cells.length);
  addParagraph(draft, title, "heading");
  const others = indices(header.length).slice(1);
  for (let from = 0; from < others.length; from += WIDTHS.length - 1) {
    const shown = [0, ...others.slice(from, from + WIDTHS.length - 1)];
    const lengths = shown.map((c, k) => (k === 0 ? 0 : Math.max(...rows.map((row) => textLength(row[c])))));
    const wordy = Math.max(...lengths) > WIDTHS[1] ? lengths.indexOf(Math.max(...lengths)) : -1;
    const spans = shown.map((_, k) => (k === wordy ? 1 + WIDTHS.length - shown.length : 1));
    const top = draft.cells.length;
    for (const row of [header, ...rows])
      addRow(
        draft,
        shown.map((c) => row[c]),
        spans,
      );
    draft.styles.push(
      { ...area(top, 0, 1, sum(spans)), look: "header" },
      ...numberStyles(
        section,
        top,
        shown,
        spans.map((_, k) => sum(spans.slice(0, k))),
      ),
    );
  }
  if (note) addParagraph(draft, note, "note");
  draft.cells.push([]);
}

/** Gives the area of its header and rows. */
function addData({ cells, styles }: Draft, section: Section): ChartPlan["data"] {
  const { title, header, rows } = section;
  const top = cells.length + 1;
  cells.push([title], header);
  for (const row of rows) cells.push(row);
  cells.push([]);
  const columns = indices(header.length);
  styles.push(
    { ...area(top - 1, 0), look: "heading" },
    { ...area(top, 0, 1, header.length), look: "header" },
    ...numberStyles(section, top, columns, columns),
  );
  return area(top, 0, rows.length + 1, header.length);
}

function addCharts(draft: Draft, data: Draft, sections: readonly Section[]): ChartPlan[] {
  return sections.flatMap((section, k) => {
    const { title, header, chart } = section;
    if (!chart) return [];
    if (k % 2 === 0) draft.starts.push(draft.cells.length);
    if (k % 2 === 0) draft.cells.push(...Array.from({ length: CHART_ROWS + 1 }, () => []));
    const [column, columns] = sections.length === k + 1 && k % 2 === 0 ? [0, WIDTHS.length] : CHART_PLACES[k % 2];
    return {
      kind: chart.kind,
      title,
      xTitle: header[0],
      yTitle: chart.yTitle,
      formats: [numberFormatOf(section, 0), numberFormatOf(section, 1)],
      data: addData(data, section),
      frame: area(draft.cells.length - CHART_ROWS - 1, column, CHART_ROWS, columns),
    };
  });
}

/** Rows that begin a page, so that no chart is cut in two, nor any table that fits on one. */
function pageBreaksOf({ cells, heights, starts }: Draft): number[] {
  const taller = new Map(heights);
  const breaks: number[] = [];
  let used = sum(indices(starts[0]).map((r) => taller.get(r) ?? LINE_HEIGHT));
  starts.forEach((start, k) => {
    const height = sum(
      indices((starts[k + 1] ?? cells.length) - start).map((r) => taller.get(start + r) ?? LINE_HEIGHT),
    );
    const isMoved = used + height > PAGE_HEIGHT && height <= PAGE_HEIGHT;
    if (isMoved) breaks.push(start);
    used = isMoved ? height : (used + height) % PAGE_HEIGHT;
  });
  return breaks;
}

/** `record` says what the findings were worked out from. */
export function reportSheet({ title, sentence, sections }: Findings, record: Section): SheetPlan {
  const filled = sections.filter(({ rows }) => rows.length > 0);
  const charted = filled.filter(({ chart }) => chart);
  const isData = ({ shown, rows }: Section): boolean => shown === "no" && rows.length > MOST_UNSHOWN_ROWS;
  const tables = filled.filter((section) => section.shown !== "chart" && !isData(section));
  const placed = (place: Section["place"]): Section[] => tables.filter((section) => section.place === place);

  const [draft, data] = [newDraft(), newDraft()];
  addParagraph(draft, title, "title");
  addParagraph(draft, sentence);
  draft.cells.push([]);
  for (const section of placed("figures")) addTable(draft, section);
  const charts = addCharts(draft, data, charted.slice(0, FIRST_CHARTS));
  for (const section of [...placed("holdings"), ...placed(undefined)]) addTable(draft, section);
  charts.push(...addCharts(draft, data, charted.slice(FIRST_CHARTS)));
  for (const section of [record, ...placed("details")]) addTable(draft, section);
  for (const section of filled.filter((each) => isData(each) && !each.chart)) addData(data, section);

  const dataWidths = indices(data.cells.reduce((most, row) => Math.max(most, row.length), 0)).map((c) => (c ? 14 : 26));
  return {
    name: title,
    cells: draft.cells,
    styles: draft.styles,
    rowHeights: draft.heights,
    columnWidths: WIDTHS,
    charts,
    isPage: true,
    pageBreaks: pageBreaksOf(draft),
    chartData:
      data.cells.length > 0
        ? {
            name: `${title.slice(0, 26)} data`,
            cells: data.cells,
            styles: data.styles,
            columnWidths: dataWidths,
            charts: [],
          }
        : undefined,
  };
}
