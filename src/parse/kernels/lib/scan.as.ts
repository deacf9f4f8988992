// AssemblyScript. What the two splitters share. They may read up to 96 bytes past the end of the text.

const LINE_FEED: u8 = 10;
const CARRIAGE_RETURN: u8 = 13;
export const SPACE: u8 = 32;

export function isLineEnd(byte: u8): bool {
  return byte === LINE_FEED || byte === CARRIAGE_RETURN;
}

/** A bit for each of the 16 bytes at `at` that is not white space. */
export function inkMask(at: usize): i32 {
  return i8x16.bitmask(i8x16.gt_u(v128.load(at), i8x16.splat(SPACE)));
}

export function inkOf32(at: usize): u64 {
  return <u64>(<u32>(inkMask(at) | (inkMask(at + 16) << 16)));
}

export function findLineEnd(at: usize, end: usize): usize {
  for (; at < end; at += 16) {
    const bytes = v128.load(at);
    const found = i8x16.bitmask(
      v128.or(i8x16.eq(bytes, i8x16.splat(LINE_FEED)), i8x16.eq(bytes, i8x16.splat(CARRIAGE_RETURN))),
    );
    if (found) return min(at + ctz(found), end);
  }
  return end;
}

/** The four letters at `at` in lower case, first letter lowest. */
export function fourLetters(at: usize): u32 {
  return load<u32>(at) | 0x20202020;
}

/** Writes what a splitter found: the spans or rows, the marks, and where it stopped. */
export function report(result: usize, count: usize, marks: usize, stoppedAt: usize): void {
  store<u32>(result, count);
  store<u32>(result, marks, 4);
  store<u32>(result, stoppedAt, 8);
}
