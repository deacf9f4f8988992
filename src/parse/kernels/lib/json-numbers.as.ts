// AssemblyScript. Finds the end of a JSON array of numbers, and converts the plain decimals in it.
// A zero follows the text, and 16 bytes beyond it may be read.
import { SPACE } from "./scan.as";

const QUOTE: u8 = 34;
const COMMA: u8 = 44;
const POINT: u32 = 46;
const OPEN_LIST: u8 = 91;
const CLOSE_LIST: u8 = 93;
const CLOSE_OBJECT: u8 = 125;
/** As many as fit 63 bits. */
const MOST_DIGITS: usize = 18;
const MOST_DECIMALS: usize = 22;
const POWERS_OF_TEN = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
]);

let counted = 0;

/** What the last call counted. */
export function lastCount(): i32 {
  return counted;
}

/** Where the first `stop` or `otherStop` is, else `end`. Counts the bytes `tallied` before it. */
function scan(at: usize, end: usize, stop: u8, otherStop: u8, tallied: u8): usize {
  const stops = i8x16.splat(stop);
  const otherStops = i8x16.splat(otherStop);
  const tallies = i8x16.splat(tallied);
  let count = 0;
  let found = 0;
  do {
    const bytes = v128.load(at);
    found = i8x16.bitmask(v128.or(i8x16.eq(bytes, stops), i8x16.eq(bytes, otherStops)));
    count += popcnt(i8x16.bitmask(i8x16.eq(bytes, tallies)) & ~found & (found - 1));
    at += 16;
  } while (<i32>(found === 0) & <i32>(at < end));
  counted = count;
  return found ? at - 16 + ctz(found) : end;
}

/** Up to the next key or the end of the object. Counts the lists that open. */
export function scanMember(at: usize, end: usize): usize {
  return scan(at, end, QUOTE, CLOSE_OBJECT, OPEN_LIST);
}

/** Up to the end of a row. Counts its commas. */
export function scanRow(at: usize, end: usize): usize {
  return scan(at, end, CLOSE_LIST, CLOSE_LIST, COMMA);
}

/** The digits of a decimal as one number. */
function longDigits(at: usize, end: usize): f64 {
  let digits: f64 = 0;
  for (; at < end; at++) if (load<u8>(at) !== POINT) digits = 10 * digits + <f64>(load<u8>(at) - 48);
  return digits;
}

/**
 * Converts numbers such as 12 or 0.25 for as long as a comma follows each at once, and counts them.
 * Returns where the first other item starts.
 */
export function readDecimals(at: usize, out: usize, isWide: bool): usize {
  let count = 0;
  let start = at;
  while (true) {
    while (<u32>load<u8>(at) - 1 < SPACE) at++;
    start = at;
    let digits: i64 = 0;
    let digit: u32;
    for (; (digit = <u32>load<u8>(at) - 48) < 10; at++) digits = 10 * digits + digit;
    if (at === start) break;
    let decimals: usize = 0;
    if (digit === POINT - 48) {
      const point = ++at;
      for (; (digit = <u32>load<u8>(at) - 48) < 10; at++) digits = 10 * digits + digit;
      decimals = at - point;
    }
    if (load<u8>(at) !== COMMA || decimals > MOST_DECIMALS) break;
    const value =
      (at - start > MOST_DIGITS ? longDigits(start, at) : <f64>digits) / load<f64>(POWERS_OF_TEN + 8 * decimals);
    if (isWide) store<f64>(out + 8 * count, value);
    else store<f32>(out + 4 * count, <f32>value);
    count++;
    at++;
  }
  counted = count;
  return start;
}
