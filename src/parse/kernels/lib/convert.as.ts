// AssemblyScript. Turns every `stride`th span into a number or a name code.
// A converter stops at a rare case, which is the caller's, and returns its index. Calling back would slow every start.

const POWERS_OF_TEN = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
]);
/** 2⁶⁴ over the golden ratio. The top 11 bits of a product with it choose a pair of cache entries. */
const SCRAMBLE: u64 = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;
/** Entries are a name of up to 8 bytes and its code. An unused entry reads as the empty name, whose code is 0. */
const NAME_CACHE = memory.data(32 << 11, 32);
const POINT: u32 = 46;
const MINUS: u32 = 45;
const QUESTION_MARK: u32 = 63;

/** An empty field, `.` and `?` give NaN. */
export function convertNumbers(from: i32, count: i32, spans: usize, stride: usize, out: usize): i32 {
  let span = spans + 8 * stride * from;
  for (; from < count; from++, span += 8 * stride) {
    const start = load<u32>(span);
    const end = load<u32>(span, 4);
    const first = <u32>load<u8>(start);
    const isNegative = <u32>(first === MINUS);
    let digits: i64 = 0;
    let digit: u32 = 0;
    let at = start + isNegative;
    for (; at < end && (digit = <u32>load<u8>(at) - 48) < 10; at++) digits = 10 * digits + digit;
    const hasPoint = <u32>(at < end) & <u32>(digit === POINT - 48);
    at += hasPoint;
    const fraction = at;
    for (; at < end && (digit = <u32>load<u8>(at) - 48) < 10; at++) digits = 10 * digits + digit;
    // Up to 15 digits and a power of ten are both exact, so one division rounds correctly.
    if (at === end && end - start - isNegative - hasPoint - 1 < 15) {
      const signed = select(-digits, digits, isNegative);
      store<f64>(out + 8 * from, <f64>signed / load<f64>(POWERS_OF_TEN + 8 * (end - fraction)));
    } else if (start === end || (end - start === 1 && (first === POINT || first === QUESTION_MARK))) {
      store<f64>(out + 8 * from, NaN);
    } else break;
  }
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

/** Whether `bytes` bytes of converted names are all 0. */
export function areAllAbsent(out: usize, bytes: usize): bool {
  for (let at: usize = 0; at < bytes; at += 4) if (load<i32>(out + at) !== 0) return false;
  return true;
}
