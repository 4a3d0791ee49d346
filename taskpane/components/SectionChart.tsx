import { tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import {
  Bar,
  BarChart,
  CartesianGrid,
  ComposedChart,
  LabelList,
  Legend,
  Line,
  ReferenceArea,
  ReferenceLine,
  Tooltip,
  XAxis,
  YAxis,
} from "recharts";
import type { Value } from "../../src/cells/grid";
import { type Chart, formatAt, type Section } from "../findings/findings";
import { type Format, show } from "../findings/formats";

/** Distinct on both a white and a dark ground. */
const COLORS = ["#2b88d8", "#e07b1a", "#2e9e6b", "#d6456b", "#9373c0", "#17a5b8", "#b59410", "#c45ec4", "#8a8a8a"];
const TICK = { fontSize: 11, fill: tokens.colorNeutralForeground3 };
const AXIS = { tick: TICK, stroke: tokens.colorNeutralStroke1 };
const TOOLTIP = {
  isAnimationActive: false,
  cursor: { stroke: tokens.colorNeutralStroke1, fill: tokens.colorNeutralBackground3 },
  contentStyle: {
    fontSize: 12,
    padding: 6,
    background: tokens.colorNeutralBackground1,
    borderColor: tokens.colorNeutralStroke1,
  },
  itemStyle: { padding: 0 },
};
const MOST_DOTS = 30;
const MOST_POINTS = 400;

type Row = readonly Value[];

function tickText(format: Format): (value: Value) => string {
  return (value) => show(value, format === "weight" ? "percent" : format === "ratio" ? "general" : format);
}

function valueAt(column: number): (row: Row) => Value | null {
  return (row) => (row[column] === "" ? null : row[column]);
}

function Bars({ section }: { readonly section: Section }): ReactElement {
  const text = (value: unknown): string => show(value as Value, formatAt(section, -1, 1));
  const hasNegative = section.rows.some((row) => Number(row[1]) < 0);
  const shortened = (name: string): string => (name.length > 14 ? `${name.slice(0, 13)}…` : name);
  return (
    <BarChart
      responsive
      title={section.title}
      style={{ width: "100%", height: 24 * section.rows.length + 8 }}
      layout="vertical"
      data={[...section.rows]}
      margin={{ right: 46 }}
    >
      <XAxis
        type="number"
        hide
        domain={[(least: number) => Math.min(0, least), "dataMax"]}
        padding={{ left: hasNegative ? 46 : 0 }}
      />
      <YAxis
        type="category"
        dataKey={valueAt(0)}
        width={88}
        interval={0}
        tickLine={false}
        axisLine={false}
        tick={{ fontSize: 12, fill: tokens.colorNeutralForeground1 }}
        tickFormatter={shortened}
      />
      <Bar dataKey={valueAt(1)} fill={COLORS[0]} barSize={14} radius={2} isAnimationActive={false}>
        <LabelList position="right" formatter={text} fontSize={12} fill={tokens.colorNeutralForeground1} />
      </Bar>
    </BarChart>
  );
}

function Plot({ section, chart }: { readonly section: Section; readonly chart: Chart }): ReactElement {
  const { title, header, rows } = section;
  const { kind, shaded = [] } = chart;
  const [xFormat, yFormat] = [formatAt(section, -1, 0), formatAt(section, -1, 1)];
  const isScaled = kind === "curves" || kind === "points";
  const stride = Math.ceil(rows.length / (isScaled ? Infinity : MOST_POINTS)) || 1;
  const data = rows.filter((_, r) => r % stride === 0 || r === rows.length - 1);
  const series = header.slice(1).map((name, k) => {
    const shared = { name, dataKey: valueAt(k + 1), isAnimationActive: false };
    const color = COLORS[k % COLORS.length];
    if (kind === "stacked") return <Bar key={k} {...shared} stackId="all" fill={color} />;
    const isPoint = kind === "points" && k > 0;
    const dot =
      isPoint || (kind === "lines" && rows.length <= MOST_DOTS) ? { r: isPoint ? 4.5 : 2.5, fill: color } : false;
    return (
      <Line
        key={k}
        {...shared}
        stroke={color}
        strokeWidth={isPoint ? 0 : 1.75}
        dot={dot}
        connectNulls={isScaled}
        legendType={isPoint ? "circle" : "plainline"}
      />
    );
  });
  return (
    <ComposedChart
      responsive
      title={title}
      style={{ width: "100%", height: header.length > 5 ? 240 : 210 }}
      data={data}
      stackOffset="sign"
      margin={{ top: 6, right: 20 }}
    >
      <CartesianGrid stroke={tokens.colorNeutralStroke3} vertical={false} />
      {shaded.map(([from, to]) => (
        <ReferenceArea
          key={from}
          x1={from}
          x2={to}
          fill={COLORS[3]}
          fillOpacity={0.2}
          stroke={COLORS[3]}
          strokeOpacity={0.2}
          ifOverflow="hidden"
        />
      ))}
      <XAxis
        {...AXIS}
        dataKey={valueAt(0)}
        type={isScaled ? "number" : "category"}
        domain={isScaled ? ["auto", "auto"] : undefined}
        tickFormatter={tickText(xFormat)}
        minTickGap={12}
        interval={isScaled ? "preserveEnd" : "equidistantPreserveStart"}
        height={38}
        label={{ value: header[0], position: "insideBottom", ...TICK }}
      />
      <YAxis
        {...AXIS}
        width={52}
        axisLine={false}
        tickLine={false}
        domain={
          kind === "stacked"
            ? [(least: number) => Math.min(0, least), (most: number) => Number(most.toFixed(6))]
            : ["auto", "auto"]
        }
        tickFormatter={tickText(yFormat)}
      />
      {kind === "lines" && <ReferenceLine y={0} stroke={tokens.colorNeutralStrokeAccessible} />}
      <Tooltip
        {...TOOLTIP}
        labelFormatter={(x) => `${header[0]} ${show(x as Value, xFormat)}`}
        formatter={(y) => show(y as Value, yFormat)}
      />
      {series.length > 1 && (
        <Legend
          iconSize={10}
          itemSorter={null}
          wrapperStyle={{ fontSize: 12 }}
          formatter={(name: string) => <span style={{ color: tokens.colorNeutralForeground1 }}>{name}</span>}
        />
      )}
      {series}
    </ComposedChart>
  );
}

export default function SectionChart({
  section,
  chart,
}: {
  readonly section: Section;
  readonly chart: Chart;
}): ReactElement {
  return chart.kind === "bars" ? <Bars section={section} /> : <Plot section={section} chart={chart} />;
}
