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

function endsIn(at: usize): i32 {
  const bytes = v128.load(at);
  return i8x16.bitmask(v128.or(i8x16.eq(bytes, i8x16.splat(COMMA)), i8x16.eq(bytes, i8x16.splat(CLOSE_LIST))));
}

/** A bit for each of 64 bytes that ends an item. */
function endsInBlock(at: usize): u64 {
  const low = <u32>(endsIn(at) | (endsIn(at + 16) << 16));
  return <u64>low | ((<u64>(<u32>(endsIn(at + 32) | (endsIn(at + 48) << 16)))) << 32);
}

/**
 * Converts numbers such as 12 or 0.25 for as long as a comma or the row's end follows each at once, and counts them.
 * Returns what follows the last such mark.
 */
export function readDecimals(at: usize, end: usize, out: usize, isWide: bool): usize {
  let count = 0;
  // Finding the ends of a block at once lets the processor work on several numbers at a time.
  let block = at;
  let ends = endsInBlock(block);
  do {
    while (ends === 0 && block + 64 < end) {
      block += 64;
      ends = endsInBlock(block);
    }
    let start = at;
    while (<u32>load<u8>(start) - 1 < SPACE) start++;
    if (ends === 0 || <u32>load<u8>(start) - 48 > 9) break;
    const mark = block + <usize>ctz(ends);
    const value = mark - start <= 8 ? inline.always(shortDecimal(mark, mark - start)) : longDecimal(start, mark);
    if (Number.isNaN(value)) break;
    if (isWide) store<f64>(out + 8 * count, value);
    else store<f32>(out + 4 * count, <f32>value);
    count++;
    ends &= ends - 1;
    at = mark + 1;
  } while (load<u8>(at - 1) === COMMA);
  counted = count;
  return at;
}
