// Frames as an animated GIF.
/// <reference path="./gifenc.d.ts" />
import type { Pixels } from "../drawing.js";

export interface Timing {
  /** From one frame to the next, in milliseconds. */
  readonly interval: number;
  /** How often it plays; 0 is for ever. */
  readonly loops: number;
}

/** Each frame gets its own 256 colours. A pixel is either clear or opaque. */
export async function encodeGif(frames: AsyncIterable<Pixels>, { interval, loops }: Timing): Promise<Uint8Array> {
  // Node cannot see this package's exports in a static import.
  const { applyPalette, GIFEncoder, quantize } = await import("gifenc");
  const gif = GIFEncoder();
  // A GIF counts the repeats after the first time.
  const repeat = loops === 0 ? 0 : loops - 1 || -1;
  for await (const { width, height, data } of frames) {
    const transparent = data.some((value, k) => k % 4 === 3 && value < 128);
    const format = transparent ? "rgba4444" : "rgb565";
    const palette = quantize(data, 256, { format, oneBitAlpha: true });
    const indices = applyPalette(data, palette, format);
    // The corner is background, which must not flicker as the palette changes.
    if (!transparent) palette[indices[0]] = [...data.subarray(0, 3)];
    const transparentIndex = Math.max(
      0,
      palette.findIndex((color) => color[3] === 0),
    );
    gif.writeFrame(indices, width, height, { palette, delay: interval, repeat, transparent, transparentIndex });
  }
  gif.finish();
  return gif.bytes();
}
