// Pixels: shrinking them, and writing them as PNG.
import { encode } from "fast-png";
import type { Pixels } from "../drawing.js";

/** Without an alpha channel if every pixel is opaque. */
export function encodePng({ width, height, data }: Pixels): Uint8Array {
  const colors = new Uint8Array(3 * width * height);
  for (let from = 0, to = 0; from < data.length; from += 4) {
    if (data[from + 3] < 255) return encode({ width, height, data, channels: 4 });
    colors[to++] = data[from];
    colors[to++] = data[from + 1];
    colors[to++] = data[from + 2];
  }
  return encode({ width, height, data: colors, channels: 3 }, { zlib: { level: 6 } });
}

/** Averages squares of `factor` pixels a side. Takes colours multiplied by their alpha, and gives plain ones. */
export function shrink(large: Pixels, factor: number): Pixels {
  const [width, height] = [Math.floor(large.width / factor), Math.floor(large.height / factor)];
  const data = new Uint8Array(4 * width * height);
  const source = large.data;
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width; x++, to += 4) {
      let red = 0;
      let green = 0;
      let blue = 0;
      let alpha = 0;
      for (let row = y * factor; row < (y + 1) * factor; row++) {
        for (let from = 4 * (row * large.width + x * factor), end = from + 4 * factor; from < end; from += 4) {
          red += source[from];
          green += source[from + 1];
          blue += source[from + 2];
          alpha += source[from + 3];
        }
      }
      const gain = alpha > 0 ? 255 / alpha : 0;
      data[to] = red * gain + 0.5;
      data[to + 1] = green * gain + 0.5;
      data[to + 2] = blue * gain + 0.5;
      data[to + 3] = alpha / (factor * factor) + 0.5;
    }
  }
  return { width, height, data };
}
