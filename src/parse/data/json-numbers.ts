// JSON's arrays of numbers, from bytes straight into a typed array.
import { InputError } from "../../errors.js";
import { MAX_NESTING, MAX_PAE_TOKENS } from "../../limits.js";
import { decodeColumns, lineAt } from "../encoding.js";
import { NumericArray } from "./values.js";

export const [QUOTE, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [34, 44, 91, 93, 123, 125];
const SPACE = 32;
const LONGEST_WORD = 64;
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
/** Wider matrices are kept in 32 bits. */
const MOST_COLUMNS_OF_DOUBLES = 64;

export function badJson(bytes: Uint8Array, at: number, what: string): InputError {
  return at >= bytes.length
    ? new InputError("the JSON is cut short", { line: lineAt(bytes, at), remedy: "copy or write the file again" })
    : new InputError(`the JSON is not valid: ${what}`, { line: lineAt(bytes, at), remedy: "write the file again" });
}

export function wordAt(bytes: Uint8Array, from: number): string {
  return /^[\w.+-]*/.exec(decodeColumns(bytes.subarray(from, from + LONGEST_WORD)))?.[0] ?? "";
}

/** Python also writes NaN and Infinity, and AlphaFold 3 writes null for NaN. */
export function numberOfWord(word: string): number | undefined {
  if (word === "null" || word === "NaN") return Number.NaN;
  return /^-?(\d+(\.\d*)?([eE][-+]?\d+)?|Infinity)$/.test(word) ? Number(word) : undefined;
}

function countOf(bytes: Uint8Array, byte: number): number {
  let count = 0;
  for (let at = bytes.indexOf(byte); at >= 0; at = bytes.indexOf(byte, at + 1)) count++;
  return count;
}

/** The next `"` or `}`, else the end. */
function nextQuoteOrBrace(bytes: Uint8Array, from: number): number {
  const quote = bytes.indexOf(QUOTE, from);
  const limit = quote < 0 ? bytes.length : quote;
  const brace = bytes.subarray(0, limit).indexOf(CLOSE_OBJECT, from);
  return brace < 0 ? limit : brace;
}

class MatrixReader {
  readonly shape: number[] = [];
  readonly values: Float32Array | Float64Array;
  filled = 0;
  at: number;
  private readonly bytes: Uint8Array;
  private readonly depth: number;

  constructor(bytes: Uint8Array, from: number, to: number, depth: number) {
    const text = bytes.subarray(from, to);
    const columns = countOf(text.subarray(0, text.indexOf(CLOSE_LIST)), COMMA) + 1;
    if (depth > 1 && columns > MAX_PAE_TOKENS)
      throw new InputError(`a matrix has ${columns} columns, past the limit of ${MAX_PAE_TOKENS} tokens`);
    // A value takes two bytes or more, which bounds the room that ragged rows can claim.
    const most = Math.min(columns * (countOf(text, OPEN_LIST) - depth + 1), Math.ceil(text.length / 2));
    this.values = depth > 1 && columns > MOST_COLUMNS_OF_DOUBLES ? new Float32Array(most) : new Float64Array(most);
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
    const { bytes, values, filled: first } = this;
    // Local, so that they compile to constants.
    const SPACE = 32;
    const COMMA = 44;
    const POINT = 46;
    const ZERO = 48;
    const NINE = 57;
    const powers = POWERS_OF_TEN;
    let { at, filled } = this;
    let byte = 0;
    do {
      byte = bytes[at];
      while (byte <= SPACE) byte = bytes[++at];
      const start = at;
      let digits = 0;
      let decimals = 0;
      for (; byte >= ZERO && byte <= NINE; byte = bytes[++at]) digits = digits * 10 + (byte - ZERO);
      if (byte === POINT && at > start) {
        for (byte = bytes[++at]; byte >= ZERO && byte <= NINE; byte = bytes[++at], decimals++)
          digits = digits * 10 + (byte - ZERO);
      }
      if (at > start && decimals < powers.length && (byte === COMMA || byte === CLOSE_LIST || byte <= SPACE)) {
        values[filled++] = digits / powers[decimals];
      } else {
        const word = wordAt(bytes, start);
        const value = numberOfWord(word);
        if (value === undefined) throw badJson(bytes, start, "expected a number");
        values[filled++] = value;
        at = start + word.length;
      }
      do byte = bytes[at++];
      while (byte <= SPACE);
    } while (byte === COMMA);
    this.at = at;
    this.filled = filled;
    return filled - first;
  }
}

/** If an array of numbers starts at `from`, as a member of an object or as the whole file: the array and its end. */
export function findNumericArray(bytes: Uint8Array, from: number): { array: NumericArray; end: number } | undefined {
  let [first, depth] = [from, 0];
  for (; bytes[first] === OPEN_LIST || bytes[first] <= SPACE; first++) if (bytes[first] === OPEN_LIST) depth++;
  const isNumeric = numberOfWord(wordAt(bytes, first)) !== undefined;
  if (depth === 0 || depth > MAX_NESTING || !isNumeric) return undefined;

  // It ends before the next key or the end of its object, so it can be skipped without being read.
  const limit = nextQuoteOrBrace(bytes, first);
  let end = limit;
  while (bytes[end - 1] <= SPACE || bytes[end - 1] === COMMA) end--;
  let closed = 0;
  for (let at = end - 1; bytes[at] === CLOSE_LIST || bytes[at] <= SPACE; at--) if (bytes[at] === CLOSE_LIST) closed++;
  if (closed < depth && limit === bytes.length) throw badJson(bytes, limit, "");
  if (closed !== depth) return undefined;

  const array = new NumericArray(() => {
    const reader = new MatrixReader(bytes, from, end, depth);
    reader.readList(0);
    if (reader.at !== end) throw badJson(bytes, reader.at, "text follows the end of an array");
    return { shape: reader.shape, values: reader.values.subarray(0, reader.filled) };
  });
  return { array, end };
}
