// NumPy's .npy format, version 1.0.
import { concatenateBytes } from "../parse/expansion.js";

const MAGIC = [0x93, ...Array.from("NUMPY", (letter) => letter.charCodeAt(0)), 1, 0];
const ALIGNMENT = 64;

/** An array of this shape, from its values in row order. */
export function writeNpy(values: Float32Array | Float64Array, shape: readonly number[]): Uint8Array {
  const sizes = shape.map((size) => `${size},`).join(" ");
  const fields = `{'descr': '<f${values.BYTES_PER_ELEMENT}', 'fortran_order': False, 'shape': (${sizes})}`;
  const start = MAGIC.length + 2;
  const length = Math.ceil((start + fields.length + 1) / ALIGNMENT) * ALIGNMENT - start;
  return concatenateBytes([
    Uint8Array.of(...MAGIC, length & 0xff, length >> 8),
    new TextEncoder().encode(`${fields.padEnd(length - 1)}\n`),
    new Uint8Array(values.buffer, values.byteOffset, values.byteLength),
  ]);
}
