// JSON's arrays of numbers, from bytes straight into a typed array.
import { InputError } from "../../errors.js";
import { MAX_NESTING, MAX_PAE_TOKENS } from "../../limits.js";
import { newNumbers, newSingles } from "../arena.js";
import { lineAt } from "../encoding.js";
import { JsonWindow } from "./json-window.js";
import { NumericArray } from "./values.js";

export const [QUOTE, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [34, 44, 91, 93, 123, 125];
const SPACE = 32;
const LONGEST_WORD = 64;
/** Flags the bytes that numbers and keywords are made of. */
const IN_WORD = new Uint8Array(128).map((_, byte) => Number(/[\w.+-]/.test(String.fromCharCode(byte))));
/** Wider matrices are kept in 32 bits. */
const MOST_COLUMNS_OF_DOUBLES = 64;

export function badJson(bytes: Uint8Array, at: number, what: string): InputError {
  return at >= bytes.length
    ? new InputError("the JSON is cut short", { line: lineAt(bytes, at), remedy: "copy or write the file again" })
    : new InputError(`the JSON is not valid: ${what}`, { line: lineAt(bytes, at), remedy: "write the file again" });
}

export function wordAt(bytes: Uint8Array, from: number): string {
  let word = "";
  for (let at = from; IN_WORD[bytes[at]] && at < from + LONGEST_WORD; at++) word += String.fromCharCode(bytes[at]);
  return word;
}

/** Python also writes NaN and Infinity, and AlphaFold 3 writes null for NaN. */
export function numberOfWord(word: string): number | undefined {
  if (word === "null" || word === "NaN") return Number.NaN;
  return /^-?(\d+(\.\d*)?([eE][-+]?\d+)?|Infinity)$/.test(word) ? Number(word) : undefined;
}

class MatrixReader {
  readonly shape: number[] = [];
  readonly values: Float32Array | Float64Array;
  filled = 0;
  at: number;
  private readonly bytes: Uint8Array;
  private readonly window: JsonWindow;
  private readonly depth: number;

  constructor(bytes: Uint8Array, from: number, to: number, depth: number, rows: number) {
    this.window = new JsonWindow(bytes);
    this.window.scan("scanRow", from);
    const columns = this.window.count + 1;
    if (depth > 1 && columns > MAX_PAE_TOKENS)
      throw new InputError(`a matrix has ${columns} columns, past the limit of ${MAX_PAE_TOKENS} tokens`);
    // A value takes two bytes or more, which bounds the room that ragged rows can claim.
    const most = Math.min(columns * rows, Math.ceil((to - from) / 2));
    this.values = depth > 1 && columns > MOST_COLUMNS_OF_DOUBLES ? newSingles(most) : newNumbers(most);
    this.bytes = bytes;
    this.depth = depth;
    this.at = from;
  }

  private nextMark(): number {
    while (this.bytes[this.at] <= SPACE) this.at++;
    return this.bytes[this.at++];
  }

  readList(level: number): void {
    if (this.nextMark() !== OPEN_LIST) throw badJson(this.bytes, this.at - 1, "expected a row of numbers");
    let length = 0;
    if (level === this.depth - 1) length = this.readRow();
    else {
      do {
        this.readList(level + 1);
        length++;
      } while (this.nextMark() === COMMA);
    }
    if (this.bytes[this.at - 1] !== CLOSE_LIST) throw badJson(this.bytes, this.at - 1, "expected , or ]");
    this.shape[level] ??= length;
    if (this.shape[level] !== length)
      throw badJson(this.bytes, this.at - 1, `a row has ${length} values where the first has ${this.shape[level]}`);
  }

  /** Reads numbers up to and including the first mark that is no comma, and returns their count. */
  private readRow(): number {
    const { bytes, values, window, filled: first } = this;
    do {
      this.at = window.readDecimals(this.at, values, this.filled);
      this.filled += window.count;
      if (window.count > 0 && bytes[this.at - 1] === CLOSE_LIST) break;
      while (bytes[this.at] <= SPACE) this.at++;
      const word = wordAt(bytes, this.at);
      const value = numberOfWord(word);
      if (value === undefined) throw badJson(bytes, this.at, "expected a number");
      values[this.filled++] = value;
      this.at += word.length;
    } while (this.nextMark() === COMMA);
    return this.filled - first;
  }
}

/** If an array of numbers starts at `from`, as a member of an object or as the whole file: the array and its end. */
export function findNumericArray(bytes: Uint8Array, from: number): { array: NumericArray; end: number } | undefined {
  let [first, depth] = [from, 0];
  for (; bytes[first] === OPEN_LIST || bytes[first] <= SPACE; first++) if (bytes[first] === OPEN_LIST) depth++;
  const isNumeric = numberOfWord(wordAt(bytes, first)) !== undefined;
  if (depth === 0 || depth > MAX_NESTING || !isNumeric) return undefined;

  // It ends before the next key or the end of its object, so it can be skipped without being read.
  const window = new JsonWindow(bytes);
  const limit = window.scan("scanMember", first);
  const rows = window.count + 1;
  let end = limit;
  while (bytes[end - 1] <= SPACE || bytes[end - 1] === COMMA) end--;
  let closed = 0;
  for (let at = end - 1; bytes[at] === CLOSE_LIST || bytes[at] <= SPACE; at--) if (bytes[at] === CLOSE_LIST) closed++;
  if (closed < depth && limit === bytes.length) throw badJson(bytes, limit, "");
  if (closed !== depth) return undefined;

  const array = new NumericArray(() => {
    const reader = new MatrixReader(bytes, from, end, depth, rows);
    reader.readList(0);
    if (reader.at !== end) throw badJson(bytes, reader.at, "text follows the end of an array");
    return { shape: reader.shape, values: reader.values.subarray(0, reader.filled) };
  });
  return { array, end };
}
