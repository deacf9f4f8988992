// Passes a text file through the reading kernel one window at a time, so that the work stays in the cache.

import { codeOf } from "../structure/names.js";
import { newIntegers, newNumbers } from "./arena.js";
import { decodeBytes } from "./encoding.js";
import { absentNames } from "./model/absent.js";
import { readingKernel } from "./reading-kernel.js";

/** What a field becomes: a number (NaN if absent), a name code (0 if absent), or its offset in the file. */
export type FieldKind = "number" | "name" | "offset";

/** Reads what is no plain decimal. Infinity stands for text that is no number. */
export type NumberReader = (text: string) => number;

const WINDOW_BYTES = 1 << 16;
const SPAN_CAPACITY = 1 << 15;
const SHORTEST_ROW = 40;
/** The rest of a file may be other data blocks, not more of this column. */
const MOST_GROWTH = 40;
const OVERREAD_BYTES = 128;

/** Also with an exponent or, as CIF allows, an uncertainty in brackets. */
export const readNumber: NumberReader = (text) => {
  const match = /^\s*([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?)(?:\(\d+\))?\s*$/i.exec(text);
  return match ? Number(match[1]) : Infinity;
};

export function nameCodeOf(text: string | undefined): number {
  return text === undefined || text === "." || text === "?" ? 0 : codeOf(text.trim());
}

/** A column that grows as windows are converted. */
export class GrowingColumn {
  readonly kind: FieldKind;
  readonly readOther: NumberReader;
  length = 0;
  private store: Float64Array | Int32Array;

  constructor(kind: FieldKind, readOther = readNumber) {
    this.kind = kind;
    this.readOther = readOther;
    this.store = kind === "number" ? new Float64Array(0) : new Int32Array(0);
  }

  /** `expected` is the likely final length, so that the column seldom grows. */
  append(values: Float64Array | Int32Array, expected: number): void {
    const needed = this.length + values.length;
    if (needed > this.store.length) {
      const size = Math.max(needed, Math.ceil(1.5 * this.store.length), Math.min(expected, MOST_GROWTH * needed));
      const grown = this.kind === "number" ? newNumbers(size) : newIntegers(size);
      grown.set(this.store.subarray(0, this.length));
      this.store = grown;
    }
    this.store.set(values, this.length);
    this.length = needed;
  }

  /** Absent names take no memory until a name follows them. Touching fresh pages is most of what reading costs. */
  appendAbsent(count: number): void {
    this.length += count;
  }

  get values(): Float64Array | Int32Array {
    if (this.store.length === 0 && this.kind === "name") return absentNames(this.length);
    if (this.store.length < this.length) this.append(this.store.subarray(0, 0), 0);
    return this.store.subarray(0, this.length);
  }
}

/** Only one may be in use at a time, as all share the kernel's memory. */
export class FieldWindow {
  /** Start and end of each field. Adding `shift` gives offsets in the file. */
  spans = new Int32Array(0);
  marks = new Int32Array(0);
  shift = 0;
  /** How many tokens or rows, and how many marks, the last split found. */
  count = 0;
  markCount = 0;
  /** The offset in the file up to which it has been split. */
  position = 0;
  private readonly kernel = readingKernel();
  private readonly bytes: Uint8Array;
  private readonly resultAt: number;
  private readonly spansAt: number;
  private readonly marksAt: number;
  private readonly outAt: number;
  private readonly textAt: number;
  private textBytes = 0;
  /** Two views of the converted values. */
  private numbers = new Float64Array(0);
  private integers = new Int32Array(0);

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.resultAt = this.kernel.reserve(16);
    this.spansAt = this.kernel.reserve(8 * SPAN_CAPACITY);
    this.marksAt = this.kernel.reserve(4 * SPAN_CAPACITY);
    this.outAt = this.kernel.reserve(8 * SPAN_CAPACITY);
    this.textAt = this.kernel.reserve(16) + 16;
  }

  get isDone(): boolean {
    return this.position >= this.bytes.length;
  }

  /** Splits the next window into items of `spansPerItem` spans. Returns false if the next item never ends. */
  split(splitter: "splitCif" | "splitPdb", spansPerItem: number, option = false): boolean {
    const { bytes, kernel, textAt, position } = this;
    for (let size = WINDOW_BYTES; ; size *= 2) {
      const text = bytes.subarray(position, position + size);
      if (text.length > this.textBytes) {
        kernel.reserve(text.length - this.textBytes + OVERREAD_BYTES);
        this.textBytes = text.length;
      }
      const memory = new Uint8Array(kernel.buffer);
      memory.set(text, textAt);
      memory.fill(0, textAt + text.length, textAt + text.length + OVERREAD_BYTES);
      memory[textAt - 1] = position > 0 ? bytes[position - 1] : 10;
      const isLast = position + size >= bytes.length;
      const capacity = Math.floor(SPAN_CAPACITY / spansPerItem);
      kernel.exports[splitter](
        textAt,
        textAt + text.length,
        isLast,
        this.spansAt,
        this.marksAt,
        capacity,
        this.resultAt,
        option,
      );
      const result = new Uint32Array(kernel.buffer, this.resultAt, 3);
      this.count = result[0];
      this.markCount = result[1];
      this.shift = position - textAt;
      this.position = result[2] + this.shift;
      this.spans = new Int32Array(kernel.buffer, this.spansAt, 2 * SPAN_CAPACITY);
      this.marks = new Int32Array(kernel.buffer, this.marksAt, SPAN_CAPACITY);
      this.numbers = new Float64Array(kernel.buffer, this.outAt, SPAN_CAPACITY);
      this.integers = new Int32Array(kernel.buffer, this.outAt, SPAN_CAPACITY);
      if (this.position > position || isLast) return this.position > position;
    }
  }

  private textOf(span: number): string {
    return decodeBytes(this.bytes, this.spans[2 * span] + this.shift, this.spans[2 * span + 1] + this.shift);
  }

  private convertNumbers(first: number, stride: number, count: number, readOther: NumberReader): void {
    for (let k = 0; ; k++) {
      k = this.kernel.exports.convertNumbers(k, count, this.spansAt + 8 * first, stride, this.outAt);
      if (k >= count) return;
      this.numbers[k] = readOther(this.textOf(first + k * stride));
    }
  }

  /** Returns whether there is any name. */
  private convertNames(first: number, stride: number, count: number): boolean {
    const { exports } = this.kernel;
    if (exports.areAllEmpty(count, this.spansAt + 8 * first, stride)) return false;
    for (let k = 0; ; k++) {
      k = exports.convertNames(k, count, this.spansAt + 8 * first, stride, this.outAt);
      if (k >= count) return !exports.areAllAbsent(this.outAt, 4 * count);
      const span = first + k * stride;
      this.integers[k] = nameCodeOf(this.textOf(span));
      exports.rememberName(this.spans[2 * span], this.spans[2 * span + 1], this.integers[k]);
    }
  }

  /** Appends `count` fields to a column: span `first` and every `stride`th after it. */
  convert(column: GrowingColumn, first: number, stride: number, count: number): void {
    const { exports } = this.kernel;
    if (column.kind === "number") this.convertNumbers(first, stride, count, column.readOther);
    else if (column.kind === "offset")
      exports.convertStarts(count, this.spansAt + 8 * first, stride, this.outAt, this.shift);
    else if (!this.convertNames(first, stride, count)) {
      column.appendAbsent(count);
      return;
    }
    // The fields' own spacing tells the rows to come, whatever header came before them in this window.
    const { spans } = this;
    const bytesPerRow =
      count < 2 ? Infinity : (spans[2 * (first + stride * (count - 1))] - spans[2 * first]) / (count - 1);
    const expected =
      column.length +
      count +
      Math.ceil((1.02 * (this.bytes.length - this.position)) / Math.max(bytesPerRow, SHORTEST_ROW));
    column.append((column.kind === "number" ? this.numbers : this.integers).subarray(0, count), expected);
  }
}
