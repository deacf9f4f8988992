// AssemblyScript. Turns every `stride`th span into a number or a name code.
// A converter stops at a rare case, which is the caller's, and returns its index. Calling back would slow every start.
import { longDecimal, shortDecimal } from "./decimals.as";

/** 2⁶⁴ over the golden ratio. The top 11 bits of a product with it choose a pair of cache entries. */
const SCRAMBLE: u64 = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;
/** Entries are a name of up to 8 bytes and its code. An unused entry reads as the empty name, whose code is 0. */
const NAME_CACHE = memory.data(32 << 11, 32);
const POINT: u32 = 46;
const MINUS: u32 = 45;
const QUESTION_MARK: u32 = 63;

/** An empty field, `.` and `?` give NaN. */
export function convertNumbers(from: i32, count: i32, spans: usize, stride: usize, out: usize): i32 {
  if (from >= count) return from;
  let span = spans + 8 * stride * from;
  do {
    const start = load<u32>(span);
    const end = load<u32>(span, 4);
    const first = <u32>load<u8>(start);
    const isNegative = <u32>(first === MINUS);
    const length = end - start - isNegative;
    const size =
      length - 1 < 8
        ? inline.always(shortDecimal(end, length))
        : length - 1 < 15
          ? longDecimal(end - length, end)
          : NaN;
    if (Number.isNaN(size) && start < end && !(end - start === 1 && (first === POINT || first === QUESTION_MARK)))
      break;
    // Adding 0 makes −0 into 0.
    store<f64>(out + 8 * from, size * <f64>(1 - 2 * <i32>isNegative) + 0);
    span += 8 * stride;
  } while (++from < count);
  return from;
}

/** For a name of up to 8 bytes. */
function keyOf(start: usize, length: u32): u64 {
  return load<u64>(start) & ~((u64.MAX_VALUE << (4 * length)) << (4 * length));
}

function entriesOf(key: u64): usize {
  return NAME_CACHE + ((<usize>((key * SCRAMBLE) >> 53)) << 5);
}

export function rememberName(start: usize, end: usize, code: i32): void {
  if (end - start > 8) return;
  const key = keyOf(start, end - start);
  const entries = entriesOf(key);
  v128.store(entries, v128.load(entries), 16);
  store<u64>(entries, key);
  store<i32>(entries, code, 8);
}

export function convertNames(from: i32, count: i32, spans: usize, stride: usize, out: usize): i32 {
  if (from >= count) return from;
  let span = spans + 8 * stride * from;
  do {
    const start = load<u32>(span);
    const length = load<u32>(span, 4) - start;
    const key = keyOf(start, length);
    let entry = entriesOf(key);
    if (length > 8) break;
    if (load<u64>(entry) !== key) {
      entry += 16;
      if (load<u64>(entry) !== key) break;
    }
    store<i32>(out + 4 * from, load<i32>(entry, 8));
    span += 8 * stride;
  } while (++from < count);
  return from;
}

/** Each span's start plus `shift`. */
export function convertStarts(count: i32, span: usize, stride: usize, out: usize, shift: i32): void {
  for (let i = 0; i < count; i++, span += 8 * stride) store<i32>(out + 4 * i, load<i32>(span) + shift);
}

/** Whether every span is empty, which is quicker to tell than their names. */
export function areAllEmpty(count: i32, span: usize, stride: usize): bool {
  for (let i = 0; i < count; i++, span += 8 * stride) if (load<u32>(span) !== load<u32>(span, 4)) return false;
  return true;
}

/** Whether `bytes` bytes of converted names are all 0. */
export function areAllAbsent(out: usize, bytes: usize): bool {
  for (let at: usize = 0; at < bytes; at += 4) if (load<i32>(out + at) !== 0) return false;
  return true;
}
