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
  const sums = new Float64Array(4);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const corner = (Math.floor(pixel / width) * large.width + (pixel % width)) * factor;
    sums.fill(0);
    for (let row = 0; row < factor; row++) {
      const start = 4 * (corner + row * large.width);
      for (let k = 0; k < 4 * factor; k++) sums[k & 3] += large.data[start + k];
    }
    for (let channel = 0; channel < 3 && sums[3] > 0; channel++)
      data[4 * pixel + channel] = Math.round((255 * sums[channel]) / sums[3]);
    data[4 * pixel + 3] = Math.round(sums[3] / factor ** 2);
  }
  return { width, height, data };
}
