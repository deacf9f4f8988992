// AssemblyScript. Splits CIF text into tokens, and marks those that are tags or keywords.
import { findLineEnd, fourLetters, inkMask, inkOf32, isLineEnd, report, SPACE } from "./scan.as";

const QUOTE: u8 = 39;
const DOUBLE_QUOTE: u8 = 34;
const HASH: u8 = 35;
const SEMICOLON: u8 = 59;
const UNDERSCORE: u8 = 95;

function specialBytes(at: usize): v128 {
  const bytes = v128.load(at);
  // The double quote and the hash differ in their lowest bit.
  const quotes = v128.or(
    i8x16.eq(bytes, i8x16.splat(QUOTE)),
    i8x16.eq(v128.or(bytes, i8x16.splat(1)), i8x16.splat(HASH)),
  );
  return v128.or(quotes, v128.or(i8x16.eq(bytes, i8x16.splat(SEMICOLON)), i8x16.eq(bytes, i8x16.splat(UNDERSCORE))));
}

/** Whether the 64 bytes at `at` hold only bare values. */
function isPlain(at: usize): bool {
  return !v128.any_true(
    v128.or(v128.or(specialBytes(at), specialBytes(at + 16)), v128.or(specialBytes(at + 32), specialBytes(at + 48))),
  );
}

function isMarked(at: usize, end: usize): bool {
  if (load<u8>(at) === UNDERSCORE) return true;
  if (end - at < 5 || load<u8>(at, 4) !== UNDERSCORE) return false;
  const word = fourLetters(at);
  // data_, save_ and loop_
  return word === 0x61746164 || word === 0x65766173 || (word === 0x706f6f6c && end - at === 5);
}

/** Where the text field or quoted value that opens at `at` closes; 0 if it does not. */
function findClose(at: usize, end: usize, isLast: bool): usize {
  const opener = load<u8>(at);
  if (opener === SEMICOLON) {
    for (at = findLineEnd(at, end); at + 1 < end; at = findLineEnd(at + 1, end))
      if (load<u8>(at, 1) === SEMICOLON) return at + 1;
    return 0;
  }
  for (at++; at < end && !isLineEnd(load<u8>(at)); at++) {
    if (load<u8>(at) === opener && (at + 1 < end ? load<u8>(at, 1) <= SPACE : isLast)) return at;
  }
  return 0;
}

function findWordEnd(at: usize, end: usize): usize {
  for (; at < end; at += 16) {
    const blanks = inkMask(at) ^ 0xffff;
    if (blanks) return min(at + ctz(blanks), end);
  }
  return end;
}

/**
 * Writes up to `capacity` spans, and the indices of the marked ones. Stops before a token that is not closed, or
 * that may go on beyond `end`. The byte before `at` must be readable.
 */
export function splitCif(
  at: usize,
  end: usize,
  isLast: bool,
  spans: usize,
  marks: usize,
  capacity: i32,
  result: usize,
): void {
  const full = spans + 8 * (capacity - 33);
  let out = spans;
  let markCount: usize = 0;
  let plainFrom = at;
  while (at < end && out < full) {
    if (at >= plainFrom && at + 64 <= end) {
      if (isPlain(at)) {
        const ink = inline.always(inkOf32(at)) | (inline.always(inkOf32(at + 32)) << 32);
        // Edges between ink and blanks are starts and ends in turn.
        for (let edges = ink ^ (ink << 1); edges; edges &= edges - 1, out += 4) store<u32>(out, at + <usize>ctz(edges));
        let next = at + 64;
        if (ink >> 63) {
          out -= 4;
          next = load<u32>(out);
        }
        if (next > at) {
          at = next;
          continue;
        }
      }
      plainFrom = at + 48;
    }
    const ink = inkMask(at);
    at = min(at + ctz(ink | 0x10000), end);
    if (!ink || at === end) continue;
    const first = load<u8>(at);
    if (first === QUOTE || first === DOUBLE_QUOTE || (first === SEMICOLON && isLineEnd(load<u8>(at - 1)))) {
      const close = findClose(at, end, isLast);
      if (!close) break;
      store<u32>(out, at + 1);
      store<u32>(out, close, 4);
      out += 8;
      at = close + 1;
      continue;
    }
    const stop = first === HASH ? findLineEnd(at, end) : findWordEnd(at, end);
    if (stop === end && !isLast) break;
    if (first !== HASH) {
      if (isMarked(at, stop)) store<u32>(marks + 4 * markCount++, (out - spans) >> 3);
      store<u32>(out, at);
      store<u32>(out, stop, 4);
      out += 8;
    }
    at = stop;
  }
  report(result, (out - spans) >> 3, markCount, at);
}
