// Numeric axes, legends and colour bars, which every plot is put together from.
import { nice, tickStep, ticks } from "d3-array";
import type { ColorScale, Swatch } from "../colors.js";
import {
  type Area,
  filled,
  INK,
  type Label,
  label,
  line,
  type Mark,
  outline,
  shortened,
  textWidth,
} from "../drawing.js";

const TICK = 4;
export const TICK_SIZE = 11;
const TITLE_SIZE = 14;
export const LEGEND_ROW = 18;
/** The room that ticks and a caption take beside and below a panel. */
export const LEFT_MARGIN = 62;
export const BOTTOM_MARGIN = 44;
export const COLOR_BAR_WIDTH = 80;

export type Range = readonly [low: number, high: number];

export interface Tick {
  /** From 0 at the left or the bottom to 1. */
  readonly share: number;
  readonly text: string;
}

export const shareOf = (value: number, [low, high]: Range): number => (high > low ? (value - low) / (high - low) : 0.5);
export const xAt = ({ x, width }: Area, share: number): number => x + share * width;
export const yAt = ({ y, height }: Area, share: number): number => y + (1 - share) * height;

/** A range with round ends that holds both values. */
export function roundRange(low: number, high: number): Range {
  return high > low ? nice(low, high, 5) : [low, low + 1];
}

export function numberTicks(range: Range, count = 5): Tick[] {
  const step = tickStep(...range, count);
  const decimals = step > 0 ? Math.max(0, -Math.floor(Math.log10(step) + 1e-9)) : 1;
  return ticks(...range, count).map((value) => ({ share: shareOf(value, range), text: value.toFixed(decimals) }));
}

export function bottomAxis(area: Area, marked: readonly Tick[], caption: string): Mark[] {
  const y = area.y + area.height;
  return [
    ...marked.flatMap(({ share, text }) => {
      const x = xAt(area, share);
      return [line([x, y, x, y + TICK]), label(text, x, y + 16, { size: TICK_SIZE, anchor: "middle" })];
    }),
    label(caption, xAt(area, 0.5), y + 34, { anchor: "middle" }),
  ];
}

export function sideAxis(
  area: Area,
  marked: readonly Tick[],
  caption: string,
  side: "left" | "right" = "left",
): Mark[] {
  const [x, outwards] = side === "left" ? [area.x, -1] : [area.x + area.width, 1];
  const style: Partial<Label> = { size: TICK_SIZE, anchor: side === "left" ? "end" : "start" };
  const widest = Math.max(0, ...marked.map(({ text }) => textWidth(text, TICK_SIZE)));
  const captionX = x + outwards * (widest + (side === "left" ? 14 : 23));
  return [
    ...marked.flatMap(({ share, text }) => {
      const y = yAt(area, share);
      return [line([x, y, x + outwards * TICK, y]), label(text, x + outwards * (TICK + 2), y + 4, style)];
    }),
    label(caption, captionX, yAt(area, 0.5), { anchor: "middle", upright: true }),
  ];
}

export function colorBar(area: Area, scale: ColorScale, caption: string): Mark[] {
  const height = 256;
  const data = new Uint8Array(4 * height).fill(255);
  for (let row = 0; row < height; row++)
    data.set(scale.colorOf(scale.high - ((scale.high - scale.low) * row) / (height - 1)), 4 * row);
  return [
    { kind: "picture", ...area, pixels: { width: 1, height, data } },
    outline(area),
    ...sideAxis(area, numberTicks([scale.low, scale.high]), caption, "right"),
  ];
}

/** The bar's place to the right of a panel. */
export function besidePanel({ x, y, width, height }: Area): Area {
  return { x: x + width + 16, y, width: 12, height };
}

export interface LegendEntry extends Swatch {
  readonly shape?: "square" | "line";
}

const SWATCH_ROOM = 22;
const ENTRY_GAP = 16;

/** Entries from left to right, in as many rows as `width` needs. */
export function legend(
  entries: readonly LegendEntry[],
  { x, y, width }: Omit<Area, "height">,
  ink = INK,
): { marks: Mark[]; height: number } {
  const marks: Mark[] = [];
  let [used, top] = [0, y];
  for (const { name, color, shape } of entries) {
    const text = shortened(name, width - SWATCH_ROOM, TICK_SIZE);
    const own = SWATCH_ROOM + textWidth(text, TICK_SIZE);
    if (used > 0 && used + own > width) [used, top] = [0, top + LEGEND_ROW];
    const left = x + used;
    marks.push(
      shape === "line"
        ? line([left, top + 8, left + 17, top + 8], color, 2.5)
        : filled({ x: left + 5, y: top + 2, width: 12, height: 12 }, color),
      label(text, left + SWATCH_ROOM, top + 12, { size: TICK_SIZE, fill: ink }),
    );
    used += own + ENTRY_GAP;
  }
  return { marks, height: entries.length === 0 ? 0 : top - y + LEGEND_ROW };
}

/** A title over the whole width, if there is one, and the height that it takes. */
export function heading(title: string | undefined, width: number, ink = INK): { marks: Mark[]; height: number } {
  if (!title) return { marks: [], height: 6 };
  const text = shortened(title, width - 20, TITLE_SIZE);
  return { marks: [label(text, width / 2, 22, { size: TITLE_SIZE, anchor: "middle", fill: ink })], height: 30 };
}
