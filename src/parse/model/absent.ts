// Columns in which every value is absent. All of them share one array, so nobody may write to one.

let zeros = new Int32Array(0);

export function absentNames(count: number): Int32Array {
  if (zeros.length < count) zeros = new Int32Array(2 * count);
  return zeros.subarray(0, count);
}

/** True only for what `absentNames` gave; a quick way to skip a pass, not a test of the values. */
export function isAbsent(column: Int32Array): boolean {
  return column.buffer === zeros.buffer;
}
