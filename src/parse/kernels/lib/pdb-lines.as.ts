// AssemblyScript. Cuts the atom records of a PDB file into fields, and marks the lines that need a closer look.
import { findLineEnd, fourLetters, inkMask, report, SPACE } from "./scan.as";

/** The fields and their order are those of pdb/atom-line.ts. */
const ROW_BYTES: usize = 8 * 17;
const POINT: u8 = 46;

function isDigit(byte: u8): bool {
  return <u8>(byte - 48) < 10;
}

/** Stores columns `from` up to `to`, counted from 0, without the blanks around them. */
function cut(row: usize, field: usize, line: usize, length: i32, from: i32, to: i32): void {
  const ink = inkMask(line + from) & ((1 << max(0, min(to, length) - from)) - 1);
  const end = line + from + 32 - clz(ink);
  store<u32>(row + 8 * field, min<usize>(line + from + ctz(ink), end));
  store<u32>(row + 8 * field, end, 4);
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

function cutStandard(row: usize, line: usize, length: i32): void {
  const numberEnd = isDigit(load<u8>(line, 26)) ? 27 : 26;
  cut(row, 1, line, length, isDigit(load<u8>(line, 5)) ? 4 : 6, 12);
  cut(row, 2, line, length, 12, 16);
  cut(row, 3, line, length, 16, 17);
  cut(row, 4, line, length, 17, 20);
  cut(row, 5, line, length, 21, 22);
  cut(row, 6, line, length, 22, numberEnd);
  cut(row, 7, line, length, numberEnd, 27);
  cut(row, 8, line, length, 30, 38);
  cut(row, 9, line, length, 38, 46);
  cut(row, 10, line, length, 46, 54);
  cut(row, 11, line, length, 54, 60);
  cut(row, 12, line, length, 60, 66);
  cut(row, 13, line, length, 72, 76);
  cut(row, 14, line, length, 76, 78);
  cut(row, 15, line, length, 78, 80);
  cut(row, 16, line, length, 12, 13);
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
