// AssemblyScript. Finds the end of a JSON array of numbers, and converts the plain decimals in it.
// 64 zeros follow the text.
import { longDecimal, shortDecimal } from "./decimals.as";
import { SPACE } from "./scan.as";

const QUOTE: u8 = 34;
const COMMA: u8 = 44;
const OPEN_LIST: u8 = 91;
const CLOSE_LIST: u8 = 93;
const CLOSE_OBJECT: u8 = 125;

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

function commasIn(at: usize): u32 {
  const commas = i8x16.splat(COMMA);
  return i8x16.bitmask(i8x16.eq(v128.load(at), commas)) | (i8x16.bitmask(i8x16.eq(v128.load(at, 16), commas)) << 16);
}

/**
 * Converts numbers such as 12 or 0.25 for as long as a comma follows each at once, and counts them.
 * Returns where the first other item starts.
 */
export function readDecimals(at: usize, end: usize, out: usize, isWide: bool): usize {
  let count = 0;
  // Finding the commas of a block at once lets the processor work on several numbers at a time.
  let block = at;
  let commas = <u64>commasIn(block) | ((<u64>commasIn(block + 32)) << 32);
  do {
    while (commas === 0 && block + 64 < end) {
      block += 64;
      commas = <u64>commasIn(block) | ((<u64>commasIn(block + 32)) << 32);
    }
    while (<u32>load<u8>(at) - 1 < SPACE) at++;
    if (commas === 0 || <u32>load<u8>(at) - 48 > 9) break;
    const comma = block + <usize>ctz(commas);
    const value = comma - at <= 8 ? inline.always(shortDecimal(comma, comma - at)) : longDecimal(at, comma);
    if (Number.isNaN(value)) break;
    if (isWide) store<f64>(out + 8 * count, value);
    else store<f32>(out + 4 * count, <f32>value);
    commas &= commas - 1;
    at = comma + 1;
  } while (++count);
  counted = count;
  return at;
}
