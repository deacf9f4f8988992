// The columns of a model, from those of its file.
import { newIntegers, newNumbers } from "../arena.js";
import { readingKernel, WINDOW_ROWS } from "../reading-kernel.js";

type Column = Int32Array | Float64Array;

/** Scattered rows make each window copy most of a column, so their number is bounded. */
const MOST_WINDOWS = 16;

/** Fills `picked` with the `rows` of the columns, in turn. */
function pick<Picked extends Column>(
  picker: "pickIntegers" | "pickNumbers" | "pickWholeNumbers",
  columns: readonly Column[],
  rows: Int32Array,
  picked: Picked,
): Picked {
  const width = picked.BYTES_PER_ELEMENT;
  const stride = width * columns.length;
  const size = Math.max(WINDOW_ROWS, Math.ceil(rows.length / MOST_WINDOWS));
  for (let from = 0; from < rows.length; from += size) {
    const kernel = readingKernel();
    const count = Math.min(size, rows.length - from);
    const rowsAt = kernel.write(rows.subarray(from, from + count));
    const outAt = kernel.reserve(stride * count);
    const [first, last] = [kernel.exports.leastOf(rowsAt, count), kernel.exports.greatestOf(rowsAt, count)];
    const columnAt = kernel.reserve(8 * (last - first + 1));
    for (let k = 0; k < columns.length; k++) {
      kernel.write(columns[k].subarray(first, last + 1), columnAt);
      kernel.exports[picker](rowsAt, count, columnAt - first * columns[k].BYTES_PER_ELEMENT, outAt + k * width, stride);
    }
    kernel.read(outAt, picked.subarray(columns.length * from, columns.length * (from + count)));
  }
  return picked;
}

export function pickNames(column: Int32Array, rows: Int32Array): Int32Array {
  return pick("pickIntegers", [column], rows, newIntegers(rows.length, true));
}

/** With several columns, a row's numbers follow one another. */
export function pickNumbers(columns: readonly Float64Array[], rows: Int32Array): Float64Array {
  return pick("pickNumbers", columns, rows, newNumbers(columns.length * rows.length));
}

/** A number that is no 32-bit integer becomes NO_NUMBER. */
export function pickWholeNumbers(column: Float64Array, rows: Int32Array): Int32Array {
  return pick("pickWholeNumbers", [column], rows, newIntegers(rows.length, true));
}
