// Passes JSON's arrays of numbers through the reading kernel, one window at a time.
import { type ReadingExports, readingKernel } from "../reading-kernel.js";

const WINDOW_BYTES = 1 << 15;
const OVERREAD_BYTES = 64;
/** So near the window's end, a number may be cut. */
const MARGIN_BYTES = 64;

/** Only one may be in use at a time, as all share the kernel's memory. */
export class JsonWindow {
  /** What the last call counted. */
  count = 0;
  private readonly bytes: Uint8Array;
  private readonly exports: ReadingExports;
  private readonly text: Uint8Array;
  private readonly singles: Float32Array;
  private readonly doubles: Float64Array;
  private from = 0;
  private to = 0;

  constructor(bytes: Uint8Array) {
    const kernel = readingKernel();
    const textAt = kernel.reserve(WINDOW_BYTES + OVERREAD_BYTES);
    const outAt = kernel.reserve(4 * WINDOW_BYTES);
    this.bytes = bytes;
    this.exports = kernel.exports;
    this.text = new Uint8Array(kernel.buffer, textAt, WINDOW_BYTES + OVERREAD_BYTES);
    this.singles = new Float32Array(kernel.buffer, outAt, WINDOW_BYTES / 2);
    this.doubles = new Float64Array(kernel.buffer, outAt, WINDOW_BYTES / 2);
  }

  /** Moves the window to hold an offset of the file. Returns what turns offsets into addresses. */
  private moveTo(at: number): number {
    if (at < this.from || at + MARGIN_BYTES > this.to) {
      const part = this.bytes.subarray(at, at + WINDOW_BYTES);
      this.text.set(part);
      this.text.fill(0, part.length, part.length + OVERREAD_BYTES);
      this.from = at;
      this.to = at + part.length;
    }
    return this.text.byteOffset - this.from;
  }

  /** Where the kernel's scan stops, else the end of the file. */
  scan(scanner: "scanMember" | "scanRow", at: number): number {
    this.count = 0;
    do {
      const shift = this.moveTo(at);
      at = this.exports[scanner](at + shift, this.to + shift) - shift;
      this.count += this.exports.lastCount();
    } while (at === this.to && at < this.bytes.length);
    return at;
  }

  /** Puts into `values` the run of plain decimals that starts at `at`, as far as there is room. Returns its end. */
  readDecimals(at: number, values: Float32Array | Float64Array, filled: number): number {
    const isWide = values instanceof Float64Array;
    const shift = this.moveTo(at);
    const end = this.exports.readDecimals(at + shift, this.to + shift, this.singles.byteOffset, isWide) - shift;
    this.count = this.exports.lastCount();
    if (filled + this.count <= values.length)
      values.set((isWide ? this.doubles : this.singles).subarray(0, this.count), filled);
    return end;
  }
}
