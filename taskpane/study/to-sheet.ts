import type { Cell } from "../../src/cells/grid";
import { area, type ChartPlan, type SheetPlan, type Styled } from "../workbook/sheet-plan";
import { type Findings, formatAt, type Section } from "../../src/studies/findings";
import { sheetFormat } from "../../src/studies/formats";

const CHART = { rows: 17, columns: 5 };
const [FIRST_WIDTH, OTHER_WIDTH] = [26, 16];

/** The sentence, a row of charts where the host draws them, the tables, and last the data behind the charts. */
export function toSheet({ title, sentence, sections }: Findings, inputs: Section, drawsCharts: boolean): SheetPlan {
  const filled = sections.filter(({ rows }) => rows.length > 0);
  const ordered = [
    ...filled.filter(({ shown }) => shown !== "chart"),
    inputs,
    ...filled.filter(({ shown }) => shown === "chart"),
  ];
  const cells: (readonly Cell[])[] = [[title], [sentence], []];
  const styles: Styled[] = [{ ...area(0, 0), look: "title" }];
  const charts: ChartPlan[] = [];
  const chartRow = cells.length;
  const charted = drawsCharts ? filled.filter(({ chart }) => chart) : [];
  if (charted.length > 0) cells.push(...Array.from({ length: CHART.rows + 1 }, () => []));

  for (const section of ordered) {
    const { header, rows, chart } = section;
    const top = cells.length + 1;
    cells.push([section.title], header);
    for (const row of rows) cells.push(row);
    cells.push([]);
    styles.push(
      { ...area(top - 1, 0), look: "heading" },
      { ...area(top, 0, 1, header.length), look: "header" },
      ...numberStyles(section, top),
    );
    if (!chart || !drawsCharts) continue;
    charts.push({
      kind: chart.kind,
      title: section.title,
      xTitle: header[0],
      yTitle: chart.yTitle,
      data: area(top, 0, rows.length + 1, header.length),
      frame: area(chartRow, charted.indexOf(section) * CHART.columns, CHART.rows, CHART.columns),
    });
  }
  const width = Math.max(charted.length * CHART.columns, ...ordered.map(({ header }) => header.length));
  return {
    name: title,
    cells,
    styles,
    charts,
    columnWidths: Array.from({ length: width }, (_, c) => (c === 0 ? FIRST_WIDTH : OTHER_WIDTH)),
  };
}

function numberStyles(section: Section, top: number): Styled[] {
  const { header, rows, rowFormats = [] } = section;

  const byColumn = header.flatMap((_, c): Styled[] => {
    if (!rows.some((row) => typeof row[c] === "number")) return [];
    return [
      {
        ...area(top + 1, c, rows.length),
        numberFormat: sheetFormat(
          formatAt(section, -1, c),
          rows.map((row) => row[c]),
        ),
      },
      { ...area(top, c), alignsRight: true },
    ];
  });
  const byRow = rowFormats.flatMap((format, r) =>
    format ? [{ ...area(top + 1 + r, 1, 1, header.length - 1), numberFormat: sheetFormat(format, rows[r]) }] : [],
  );
  return [...byColumn, ...byRow];
}
