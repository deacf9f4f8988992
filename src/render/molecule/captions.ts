// The words around a molecule: its title, a frame's subtitle, and what its colours mean.
import { type ColorScale, hexOf, parseColor, type Rgb, type Swatch } from "../colors.js";
import { type Area, filled, INK, label, type Mark, shortened, textWidth } from "../drawing.js";
import { heading, LEGEND_ROW, legend, TICK_SIZE } from "../plots/axes.js";

/** What the colours mean. */
export type Key = { readonly swatches: readonly Swatch[] } | { readonly scale: ColorScale; readonly caption: string };

export interface Captions {
  /** The background, or white if there is none. */
  readonly ground: Rgb;
  /** What is left for the molecule. */
  readonly room: Area;
  marksWith(subtitle?: string): Mark[];
}

interface Page {
  readonly width: number;
  readonly height: number;
  readonly background: string;
  readonly title?: string;
  readonly hasSubtitles: boolean;
  readonly key?: Key;
}

const MARGIN = 8;
const RAMP_STEPS = 60;

function keyMarks(key: Key, width: number, y: number, ink: string): { marks: Mark[]; height: number } {
  if ("swatches" in key) return legend(key.swatches, { x: MARGIN, y, width: width - 2 * MARGIN }, ink);
  const { scale, caption } = key;
  const [low, high] = [scale.low, scale.high].map((value) => String(Number(value.toFixed(1))));
  const x = MARGIN + 16 + textWidth(`${caption} ${low}`, TICK_SIZE);
  const step = width < 320 ? 1 : 2;
  const ramp = Array.from({ length: RAMP_STEPS }, (_, k) => {
    const color = scale.colorOf(scale.low + ((scale.high - scale.low) * k) / (RAMP_STEPS - 1));
    return filled({ x: x + step * k, y: y + 3, width: step + 1, height: 10 }, hexOf(color));
  });
  const style = { size: TICK_SIZE, fill: ink };
  const marks = [
    label(caption, MARGIN + 4, y + 12, style),
    label(low, x - 4, y + 12, { ...style, anchor: "end" }),
    ...ramp,
    label(high, x + step * RAMP_STEPS + 5, y + 12, style),
  ];
  return { marks, height: LEGEND_ROW };
}

export function captionsOf({ width, height, background, title, hasSubtitles, key }: Page): Captions {
  const ground = parseColor(background === "none" ? "white" : background);
  const ink = 0.3 * ground[0] + 0.59 * ground[1] + 0.11 * ground[2] < 128 ? "#f2f2f2" : INK;
  const head = title ? heading(title, width, ink) : { marks: [], height: 0 };
  const top = head.height + (hasSubtitles ? LEGEND_ROW : 0);
  const bottom = key ? height - keyMarks(key, width, 0, ink).height - MARGIN / 2 : height;
  const fixed = [...head.marks, ...(key ? keyMarks(key, width, bottom, ink).marks : [])];
  return {
    ground,
    room: { x: 0, y: top, width, height: bottom - top },
    marksWith: (subtitle) =>
      subtitle
        ? [...fixed, label(shortened(subtitle, width - 20), width / 2, top - 3, { anchor: "middle", fill: ink })]
        : fixed,
  };
}
