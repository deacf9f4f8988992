// A function of a code, applied to whole columns in the kernel. A loop of our own would run slowly until V8 had
// compiled it, which takes longer than reading a small file.
import { readingKernel, WINDOW_ROWS } from "../reading-kernel.js";

type Codes = Int32Array | Uint8Array;

let functionCount = 0;

/** `compute` must always give the same whole number for a code. The kernel has room for four such functions. */
export function columnMapper(compute: (code: number) => number): <Out extends Codes>(codes: Codes, out: Out) => Out {
  const id = functionCount++;
  return (codes, out) => {
    const kernel = readingKernel();
    const { lookUp, rememberValue } = kernel.exports;
    const at = kernel.reserve(4 * WINDOW_ROWS);
    for (let from = 0; from < codes.length; from += WINDOW_ROWS) {
      const count = Math.min(WINDOW_ROWS, codes.length - from);
      const window = new Int32Array(kernel.buffer, at, count);
      window.set(codes.subarray(from, from + count));
      for (let k = lookUp(id, 0, count, at); k < count; k = lookUp(id, k, count, at))
        rememberValue(id, window[k], compute(window[k]));
      out.set(window, from);
    }
    return out;
  };
}
