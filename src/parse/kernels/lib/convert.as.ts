// AssemblyScript. Turns every `stride`th span into a number or a name code. Rare cases go back to the caller.

declare function otherNumber(start: usize, end: usize): f64;
declare function otherName(start: usize, end: usize): i32;

const POWERS_OF_TEN = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
]);
/** 2⁶⁴ over the golden ratio. The top 12 bits of a product with it choose a cache entry. */
const SCRAMBLE: u64 = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;
/** Entries are a name of up to 8 bytes and its code. An unused entry reads as the empty name, whose code is 0. */
const NAME_CACHE = memory.data(16 << 12, 16);
const POINT: u32 = 46;

function parseNumber(start: usize, end: usize): f64 {
  const first = load<u8>(start);
  if (start === end || (end - start === 1 && (first === POINT || first === 63))) return NaN;
  const negative = first === 45;
  let digits: u64 = 0;
  let point = end;
  let at = start + <usize>negative;
  // Up to 15 digits and a power of ten are both exact, so one division rounds correctly.
  if (end - at > 15 || at === end) return otherNumber(start, end);
  for (; at < end; at++) {
    const digit = <u32>load<u8>(at) - 48;
    if (digit < 10) digits = 10 * digits + digit;
    else if (digit === POINT - 48 && point === end && end - start > 1 + <usize>negative) point = at;
    else return otherNumber(start, end);
  }
  const value =
    point === end ? <f64>(<i64>digits) : <f64>(<i64>digits) / load<f64>(POWERS_OF_TEN + 8 * (end - point - 1));
  return negative ? 0 - value : value;
}

/** An empty field, `.` and `?` give NaN. */
export function convertNumbers(span: usize, stride: usize, count: i32, out: usize): void {
  for (let i = 0; i < count; i++, span += 8 * stride)
    store<f64>(out + 8 * i, parseNumber(load<u32>(span), load<u32>(span, 4)));
}

export function convertNames(span: usize, stride: usize, count: i32, out: usize): void {
  for (let i = 0; i < count; i++, span += 8 * stride) {
    const start = load<u32>(span);
    const length = load<u32>(span, 4) - start;
    if (length > 8) {
      store<i32>(out + 4 * i, otherName(start, start + length));
      continue;
    }
    const key = load<u64>(start) & (length === 8 ? ~(<u64>0) : ((<u64>1) << (8 * length)) - 1);
    const entry = NAME_CACHE + ((<usize>((key * SCRAMBLE) >> 52)) << 4);
    if (load<u64>(entry) !== key) {
      store<i32>(entry, otherName(start, start + length), 8);
      store<u64>(entry, key);
    }
    store<i32>(out + 4 * i, load<i32>(entry, 8));
  }
}

/** Each span's start plus `shift`. */
export function convertStarts(span: usize, stride: usize, count: i32, out: usize, shift: i32): void {
  for (let i = 0; i < count; i++, span += 8 * stride) store<i32>(out + 4 * i, load<i32>(span) + shift);
}

/** Whether `bytes` bytes of converted names are all 0. */
export function areAllAbsent(out: usize, bytes: usize): bool {
  for (let at: usize = 0; at < bytes; at += 4) if (load<i32>(out + at) !== 0) return false;
  return true;
}
