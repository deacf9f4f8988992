// AssemblyScript. Cuts the atom records of a PDB file into fields, and marks the lines that need a closer look.
import { findLineEnd, fourLetters, inkMask, inkOf32, report, SPACE } from "./scan.as";

/** The fields and their order are those of pdb/atom-line.ts. */
const ROW_BYTES: usize = 8 * 17;
const POINT: u8 = 46;

function isDigit(byte: u8): bool {
  return <u8>(byte - 48) < 10;
}

/** Stores the `width` columns at `start` without the blanks around them. The low bits of `ink` flag the others. */
function cut(span: usize, start: usize, ink: u64, width: i32): void {
  const own = <u32>ink & ((1 << width) - 1);
  const end = 32 - clz(own);
  store<u32>(span, start + (ctz(own) & 31));
  store<u32>(span, start + end, 4);
}

/** Whether a six-column number is absent, or has two decimals. */
function isPlainOrAbsent(line: usize, length: i32, from: i32): bool {
  return (
    length <= from ||
    load<u8>(line + from, 3) === POINT ||
    (inkMask(line + from) & ((1 << min(6, length - from)) - 1)) === 0
  );
}

function hasStandardLayout(line: usize, length: i32): bool {
  if (length < 54 || load<u8>(line, 34) !== POINT || load<u8>(line, 42) !== POINT || load<u8>(line, 50) !== POINT)
    return false;
  // Columns 21 and 28 to 30 are blank, and the B-factor ends at 66.
  if (inkMask(line + 20) & 0b1110000001 || (length > 66 && isDigit(load<u8>(line, 66)))) return false;
  return isPlainOrAbsent(line, length, 54) && isPlainOrAbsent(line, length, 60);
}

/** Columns are counted from 0. */
function cutStandard(row: usize, line: usize, length: i32): void {
  const head = inkOf32(line);
  const tail = (inkOf32(line + 30) | (inkOf32(line + 62) << 32)) & (((<u64>1) << min(50, length - 30)) - 1);
  const serialFrom = isDigit(load<u8>(line, 5)) ? 4 : 6;
  const numberWidth = 4 + <i32>isDigit(load<u8>(line, 26));
  inline.always(cut(row + 8, line + serialFrom, head >> serialFrom, 12 - serialFrom));
  inline.always(cut(row + 16, line + 12, head >> 12, 4));
  inline.always(cut(row + 24, line + 16, head >> 16, 1));
  inline.always(cut(row + 32, line + 17, head >> 17, 3));
  inline.always(cut(row + 40, line + 21, head >> 21, 1));
  inline.always(cut(row + 48, line + 22, head >> 22, numberWidth));
  inline.always(cut(row + 56, line + 26, head >> 26, 5 - numberWidth));
  inline.always(cut(row + 64, line + 30, tail, 8));
  inline.always(cut(row + 72, line + 38, tail >> 8, 8));
  inline.always(cut(row + 80, line + 46, tail >> 16, 8));
  inline.always(cut(row + 88, line + 54, tail >> 24, 6));
  inline.always(cut(row + 96, line + 60, tail >> 30, 6));
  inline.always(cut(row + 104, line + 72, tail >> 42, 4));
  inline.always(cut(row + 112, line + 76, tail >> 46, 2));
  inline.always(cut(row + 120, line + 78, tail >> 48, 2));
  inline.always(cut(row + 128, line + 12, head >> 12, 1));
}

function isAtomRecord(line: usize, length: i32): bool {
  const word = fourLetters(line);
  if (word === 0x61746568)
    return length === 4 || (length === 5 ? (load<u8>(line, 4) | 32) === 116 : (load<u16>(line, 4) | 0x2020) === 0x6d74);
  return word === 0x6d6f7461 && (length === 4 || load<u8>(line, 4) <= SPACE || isDigit(load<u8>(line, 4)));
}

/** ANISOU, and every REMARK but 2 and 350. */
function isSkipped(line: usize): bool {
  const word = fourLetters(line);
  const remark = load<u32>(line, 6);
  return word === 0x73696e61 || (word === 0x616d6572 && remark !== 0x32202020 && remark !== 0x30353320);
}

/**
 * Writes a row of spans for each atom record, `capacity` at most. A mark is four integers: the rows before the line,
 * its start and end, and 1 if it is an atom record whose row the caller must fill (all are, with `markAtoms`).
 */
export function splitPdb(
  at: usize,
  end: usize,
  isLast: bool,
  spans: usize,
  marks: usize,
  capacity: i32,
  result: usize,
  markAtoms: bool,
): void {
  let rows = 0;
  let markCount = 0;
  while (at < end && rows < capacity && markCount < capacity) {
    const lineEnd = findLineEnd(at, end);
    if (lineEnd === end && !isLast) break;
    const length = <i32>(lineEnd - at);
    const isAtom = isAtomRecord(at, length);
    const row = spans + ROW_BYTES * rows;
    if (isAtom && !markAtoms && hasStandardLayout(at, length)) cutStandard(row, at, length);
    else if (length > 0 && !isSkipped(at)) {
      const mark = marks + 16 * markCount++;
      store<u32>(mark, rows);
      store<u32>(mark, at, 4);
      store<u32>(mark, lineEnd, 8);
      store<u32>(mark, isAtom, 12);
    }
    if (isAtom) {
      store<u32>(row, at);
      store<u32>(row, at + 1, 4);
      rows++;
    }
    at = min(lineEnd + 1, end);
  }
  report(result, rows, markCount, at);
}
