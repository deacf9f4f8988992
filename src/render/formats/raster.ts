// A drawing as pixels, by resvg.
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import { UsageError } from "../../errors.js";
import type { Drawing, Pixels } from "../drawing.js";
import { shrink } from "./pixels.js";
import { toSvg } from "./svg.js";

export interface RasterFiles {
  /** resvg's WebAssembly. */
  readonly wasm: Uint8Array;
  /** Arimo, as TrueType. */
  readonly font: Uint8Array;
}

export interface RasterOptions {
  /** Pixels for each of the drawing's. Default 1. */
  readonly scale?: number;
  /** Draws this many times larger, and averages. Default 1. */
  readonly supersample?: number;
}

const MOST_PIXELS = 100_000_000;

let started: Promise<void> | undefined;

export async function rasterise(
  drawing: Drawing,
  { wasm, font }: RasterFiles,
  { scale = 1, supersample = 1 }: RasterOptions = {},
): Promise<Pixels> {
  const zoom = scale * supersample;
  const count = Math.round(drawing.width * drawing.height * zoom ** 2);
  if (count > MOST_PIXELS)
    throw new UsageError(
      `the picture takes ${count} pixels, more than the limit of ${MOST_PIXELS}; make it smaller, or write SVG or PDF`,
    );
  started ??= initWasm(wasm as Uint8Array<ArrayBuffer>);
  await started;
  const renderer = new Resvg(toSvg(drawing), { font: { fontBuffers: [font] }, fitTo: { mode: "zoom", value: zoom } });
  const image = renderer.render();
  try {
    return shrink({ width: image.width, height: image.height, data: image.pixels }, supersample);
  } finally {
    image.free();
    renderer.free();
  }
}
