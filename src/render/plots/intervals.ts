// Estimates with their intervals, as panels of labelled points with error bars.
import { extent, max } from "d3-array";
import { UsageError } from "../../errors.js";
import { distinctColor } from "../colors.js";
import { type Area, type Drawing, label, line, type Mark, outline, shortened, textWidth, WHITE } from "../drawing.js";
import {
  BOTTOM_MARGIN,
  bottomAxis,
  heading,
  legend,
  numberTicks,
  type Range,
  roundRange,
  shareOf,
  xAt,
} from "./axes.js";

/** One estimate. */
export interface IntervalPoint {
  /** Names its row. */
  readonly label: string;
  /** Points of one series share a colour and an entry of the legend. */
  readonly series?: string;
  /** Null draws nothing. */
  readonly value: number | null;
  readonly low?: number | null;
  readonly high?: number | null;
}

/** Estimates on one axis. */
export interface IntervalPanel {
  readonly title: string;
  /** What the values are, with their unit. */
  readonly caption: string;
  /** Default: round numbers around the intervals. */
  readonly range?: Range;
  readonly points: readonly IntervalPoint[];
}

const PANEL_WIDTH = 280;
const LONGEST_LABEL = 240;
const ABOVE = 26;

const isKnown = (value: number | null | undefined): value is number => Number.isFinite(value);

function rangeOf({ range, points }: IntervalPanel): Range {
  const [low = 0, high = 1] = extent(points.flatMap(({ value, low, high }) => [value, low, high]).filter(isKnown));
  const margin = (high - low) / 50 || 0.5;
  return range ?? roundRange(low >= 0 ? Math.max(0, low - margin) : low - margin, high + margin);
}

function panelMarks(panel: IntervalPanel, area: Area, labels: string[], series: (string | undefined)[]): Mark[] {
  const range = rangeOf(panel);
  const ticks = numberTicks(range);
  const rowHeight = area.height / labels.length;
  const xOf = (value: number): number => xAt(area, Math.max(0, Math.min(1, shareOf(value, range))));
  const points = panel.points.flatMap(({ value, low, high, ...point }): Mark[] => {
    if (!isKnown(value)) return [];
    const index = series.indexOf(point.series);
    const y = area.y + rowHeight * (labels.indexOf(point.label) + (index + 1) / (series.length + 1));
    const fill = distinctColor(index);
    const ends = isKnown(low) && isKnown(high) ? [xOf(low), xOf(high)] : [];
    const bar = ends.length > 0 ? [line([ends[0], y, ends[1], y], fill, 1.5)] : [];
    const caps = ends.map((x) => line([x, y - 3, x, y + 3], fill, 1.5));
    return [...bar, ...caps, { kind: "circle", x: xOf(value), y, radius: 3.5, fill }];
  });
  return [
    label(shortened(panel.title, area.width), xAt(area, 0.5), area.y - 8, { anchor: "middle" }),
    ...ticks.map(({ share }) => line([xAt(area, share), area.y, xAt(area, share), area.y + area.height], "#e4e4e4")),
    ...labels.map((text, row) =>
      label(shortened(text, LONGEST_LABEL), area.x - 8, area.y + (row + 0.5) * rowHeight + 4, { anchor: "end" }),
    ),
    outline(area),
    ...points,
    ...bottomAxis(area, ticks, panel.caption),
  ];
}

/** A row for each label, in order of first appearance and the same in every panel. */
export function plotIntervals(panels: readonly IntervalPanel[], { title }: { readonly title?: string } = {}): Drawing {
  const points = panels.flatMap((panel) => panel.points);
  if (points.length === 0) throw new UsageError("there is nothing to plot");
  const labels = [...new Set(points.map((point) => point.label))];
  const series = [...new Set(points.map((point) => point.series))];
  const left = Math.ceil(Math.min(LONGEST_LABEL, max(labels, (text) => textWidth(text)) ?? 0)) + 20;
  const height = labels.length * (12 * series.length + 14);
  const columns = Math.min(3, Math.ceil(Math.sqrt(panels.length)));
  const [across, down] = [left + PANEL_WIDTH + 20, ABOVE + height + BOTTOM_MARGIN];
  const width = columns * across;
  const top = heading(title, width);
  const marks = panels.flatMap((panel, k) => {
    const corner = { x: (k % columns) * across + left, y: top.height + Math.floor(k / columns) * down + ABOVE };
    return panelMarks(panel, { ...corner, width: PANEL_WIDTH, height }, labels, series);
  });
  const y = top.height + Math.ceil(panels.length / columns) * down;
  const entries = series.flatMap((name, k) => (name === undefined ? [] : [{ name, color: distinctColor(k) }]));
  const key = legend(entries, { x: left - 5, y, width: width - left });
  return { width, height: y + key.height + 6, background: WHITE, marks: [...top.marks, ...marks, ...key.marks] };
}
