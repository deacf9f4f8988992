// AssemblyScript. Passes over the columns of atom records. Every count is at least 1.

const NO_NUMBER: i32 = i32.MIN_VALUE;

/** The first point whose coordinates add up to more than `limit` in size, or to NaN; else -1. */
export function findFarPoint(x: usize, y: usize, z: usize, count: i32, limit: f64): i32 {
  for (let k = 0; k < count; k++) {
    if (!(abs(load<f64>(x + 8 * k)) + abs(load<f64>(y + 8 * k)) + abs(load<f64>(z + 8 * k)) <= limit)) return k;
  }
  return -1;
}

/** Flags each value whose bits differ from those of the one before it. Values are 4 or 8 bytes wide. */
export function flagChanges(values: usize, width: i32, count: i32, flags: usize): void {
  const mask: u64 = width === 8 ? u64.MAX_VALUE : u32.MAX_VALUE;
  let previous = load<u64>(values) & mask;
  for (let k = 1; k < count; k++) {
    const value = load<u64>(values + width * k) & mask;
    store<u8>(flags + k, load<u8>(flags + k) | <u8>(value !== previous));
    previous = value;
  }
}

/**
 * Lists the rows from 1 on that are flagged, and as negative numbers those that repeat the name at the last flag.
 * `firstName` is that name at the start. Returns how many there are.
 */
export function listStarts(flags: usize, names: usize, count: i32, firstName: i32, out: usize): i32 {
  let listed = 0;
  for (let k = 1; k < count; k++) {
    const name = load<i32>(names + 4 * k);
    const isFlagged = <i32>load<u8>(flags + k);
    store<i32>(out + 4 * listed, select(k, -k, isFlagged));
    listed += isFlagged | <i32>(name === firstName);
    firstName = select(name, firstName, isFlagged);
  }
  return listed;
}

export function leastOf(values: usize, count: i32): i32 {
  let least = load<i32>(values);
  for (let k = 1; k < count; k++) least = min(least, load<i32>(values + 4 * k));
  return least;
}

export function greatestOf(values: usize, count: i32): i32 {
  let greatest = load<i32>(values);
  for (let k = 1; k < count; k++) greatest = max(greatest, load<i32>(values + 4 * k));
  return greatest;
}

export function countUp(first: i32, count: i32, out: usize): void {
  for (let k = 0; k < count; k++) store<i32>(out + 4 * k, first + k);
}

// Each of these takes `rows` of a column whose row 0 would be at `column`.

export function pickIntegers(rows: usize, count: i32, column: usize, out: usize): void {
  for (let k = 0; k < count; k++) store<i32>(out + 4 * k, load<i32>(column + 4 * load<i32>(rows + 4 * k)));
}

/** Writes a number every `stride` bytes. */
export function pickNumbers(rows: usize, count: i32, column: usize, out: usize, stride: i32): void {
  for (let k = 0; k < count; k++) store<f64>(out + stride * k, load<f64>(column + 8 * load<i32>(rows + 4 * k)));
}

/** A number that is no 32-bit integer becomes NO_NUMBER. */
export function pickWholeNumbers(rows: usize, count: i32, column: usize, out: usize): void {
  for (let k = 0; k < count; k++) {
    const value = load<f64>(column + 8 * load<i32>(rows + 4 * k));
    // Adding 1.5 × 2⁵² leaves a rounded value in the low bits.
    const whole = <i32>reinterpret<i64>(value + 6755399441055744);
    store<i32>(out + 4 * k, select(whole, NO_NUMBER, <f64>whole === value));
  }
}
