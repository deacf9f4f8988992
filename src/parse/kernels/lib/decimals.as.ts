// AssemblyScript. The value of digits with at most one point, or NaN for any other text.

const POINT: u8 = 46;
const POWERS_OF_TEN = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
]);
const MOST_DECIMALS: usize = 22;
/** A 1 in every byte, and in every half. */
const BYTES: u64 = u64.MAX_VALUE / 0xff;
const HALVES: u64 = u64.MAX_VALUE / u32.MAX_VALUE;

/** For 1 to 8 bytes, all at once: a loop's branches cost more. Reads the 8 bytes before `end`. */
export function shortDecimal(end: usize, length: usize): f64 {
  const unused = <u64>(64 - 8 * length);
  const bytes = ((load<u64>(end - 8) ^ (48 * BYTES)) >> unused) << unused;
  // Bit 4 is set in a point and in no digit.
  const marked = bytes & (16 * BYTES);
  const point = (marked & -marked) >> 4;
  const cleared = bytes ^ (point * (POINT ^ 48));
  const hasPoint = <u64>(point !== 0);
  const whole = cleared & (point - hasPoint);
  const digits = (cleared ^ whole) | (whole << 8);
  const faults = (((digits + 0x76 * BYTES) | digits) & (0x80 * BYTES)) | (cleared & (point * 0xff));
  if (faults | <u64>(hasPoint === length)) return NaN;
  const pairs = digits * 10 + (digits >> 8);
  const odd = (pairs & (0xff * HALVES)) * (100 + ((<u64>1000000) << 32));
  const even = ((pairs >> 16) & (0xff * HALVES)) * (1 + ((<u64>10000) << 32));
  return <f64>(<i32>((odd + even) >> 32)) / load<f64>(<usize>(clz(point) & 56), POWERS_OF_TEN);
}

/** Up to 15 digits and a power of ten are both exact, so one division rounds correctly. More may err in the last bit. */
export function longDecimal(at: usize, end: usize): f64 {
  let digits: f64 = 0;
  let fraction: usize = 0;
  for (; at < end; at++) {
    const digit = <u32>load<u8>(at) - 48;
    if (digit < 10) digits = 10 * digits + digit;
    else if (load<u8>(at) === POINT && fraction === 0) fraction = at + 1;
    else return NaN;
  }
  const decimals = fraction ? end - fraction : 0;
  return decimals > MOST_DECIMALS ? NaN : digits / load<f64>(POWERS_OF_TEN + 8 * decimals);
}
