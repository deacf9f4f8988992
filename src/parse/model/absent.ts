// Columns in which every value is absent. All of a type share one array, so nobody may write to one.

let zeros = new Int32Array(0);
let unknowns = new Float64Array(0);

export function absentNames(count: number): Int32Array {
  if (zeros.length < count) zeros = new Int32Array(2 * count);
  return zeros.subarray(0, count);
}

export function absentNumbers(count: number): Float64Array {
  if (unknowns.length < count) unknowns = new Float64Array(count).fill(Number.NaN);
  return unknowns.subarray(0, count);
}

/** True only for what those two gave; a quick way to skip a pass, not a test of the values. */
export function isAbsent(column: Int32Array | Float64Array): boolean {
  return column.buffer === zeros.buffer || column.buffer === unknowns.buffer;
}
