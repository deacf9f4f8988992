// Colours: maps from numbers, and the sets that tell chains, samples and confidence bands apart.
import { rgb } from "d3-color";
import * as chromatic from "d3-scale-chromatic";
import { UsageError } from "../errors.js";

/** Red, green and blue, from 0 to 255. */
export type Rgb = readonly [number, number, number];

/** Any CSS colour name or notation. */
export function parseColor(text: string): Rgb {
  const { r, g, b } = rgb(text).clamp();
  if (Number.isNaN(rgb(text).r)) throw new UsageError(`"${text}" is no colour; give a name such as white, or #rrggbb`);
  return [r, g, b];
}

export function hexOf(color: Rgb): string {
  return `#${color.map((channel) => Math.round(channel).toString(16).padStart(2, "0")).join("")}`;
}

export function mix(from: Rgb, to: Rgb, share: number): Rgb {
  const channel = (k: number): number => from[k] + (to[k] - from[k]) * share;
  return [channel(0), channel(1), channel(2)];
}

const blueWhiteRed = (t: number): string =>
  hexOf(t < 0.5 ? mix([0, 0, 255], [255, 255, 255], 2 * t) : mix([255, 255, 255], [255, 0, 0], 2 * t - 1));

const MAPS = {
  green: (t: number): string => chromatic.interpolateGreens(1 - t),
  bwr: blueWhiteRed,
  rainbow: (t: number): string => `hsl(${240 * (1 - t)}, 85%, 56%)`,
  viridis: (t: number): string => chromatic.interpolateViridis(t),
  magma: (t: number): string => chromatic.interpolateMagma(t),
  cividis: (t: number): string => chromatic.interpolateCividis(t),
  turbo: (t: number): string => chromatic.interpolateTurbo(t),
  gray: (t: number): string => chromatic.interpolateGreys(1 - t),
};

/** `green` runs from dark to white, `bwr` from blue through white to red, and `rainbow` from blue to red. */
export type ColorMapName = keyof typeof MAPS;
export const COLOR_MAPS = Object.keys(MAPS) as ColorMapName[];

export interface ColorScale {
  readonly low: number;
  readonly high: number;
  /** Values beyond the range get the colour of its end, and NaN is grey. */
  colorOf(value: number): Rgb;
}

export const NO_VALUE: Rgb = [170, 170, 170];
const STEPS = 255;

export function colorScale(name: ColorMapName, low: number, high: number): ColorScale {
  if (!COLOR_MAPS.includes(name)) throw new UsageError(`the colour maps are ${COLOR_MAPS.join(", ")}, not ${name}`);
  const table = Array.from({ length: STEPS + 1 }, (_, step) => parseColor(MAPS[name](step / STEPS)));
  const shareOf = (value: number): number =>
    high > low ? Math.max(0, Math.min(1, (value - low) / (high - low))) : 0.5;
  return {
    low,
    high,
    colorOf: (value) => (Number.isNaN(value) ? NO_VALUE : table[Math.round(STEPS * shareOf(value))]),
  };
}

/** What a colour stands for. */
export interface Swatch {
  readonly name: string;
  readonly color: string;
}

/** AlphaFold's colours, in the order of PLDDT_BANDS. */
export const BAND_SWATCHES: readonly Swatch[] = [
  { name: "Very low (< 50)", color: "#ff7d45" },
  { name: "Low (50–70)", color: "#ffdb13" },
  { name: "Confident (70–90)", color: "#65cbf3" },
  { name: "Very high (≥ 90)", color: "#0053d6" },
];

export const DISTINCT_COLORS = 10;

/** For chains and samples. They repeat after DISTINCT_COLORS. */
export function distinctColor(index: number): string {
  return chromatic.schemeCategory10[index % DISTINCT_COLORS];
}
