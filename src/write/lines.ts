// Collects text as bytes: a large structure is longer than a string may be, and a string for each field is slow.
import { concatenateBytes } from "../parse/expansion.js";

const CHUNK_BYTES = 1 << 16;
const [NEWLINE, SPACE, MINUS, POINT, ZERO] = Array.from("\n -.0", (character) => character.charCodeAt(0));
const POWERS_OF_TEN = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];

export class LineWriter {
  private readonly chunks: Uint8Array[] = [];
  private chunk = new Uint8Array(CHUNK_BYTES);
  private length = 0;

  private reserve(count: number): void {
    if (this.length + count <= this.chunk.length) return;
    this.chunks.push(this.chunk.subarray(0, this.length));
    this.chunk = new Uint8Array(Math.max(CHUNK_BYTES, count));
    this.length = 0;
  }

  /** As UTF-8. */
  text(text: string): void {
    this.reserve(3 * text.length);
    const { chunk, length } = this;
    for (let k = 0; k < text.length; k++) {
      const code = text.charCodeAt(k);
      if (code > 127) {
        this.length += new TextEncoder().encodeInto(text, chunk.subarray(length)).written;
        return;
      }
      chunk[length + k] = code;
    }
    this.length += text.length;
  }

  /** Writes what `fixed` gives, padded on the left to `width`, and returns how many characters that took. */
  number(value: number, decimals: number, width = 0): number {
    const scaled = Math.round(Math.abs(value) * POWERS_OF_TEN[decimals]);
    if (!(scaled < 1e9)) {
      const text = fixed(value, decimals).padStart(width);
      this.text(text);
      return text.length;
    }
    let digits = decimals + 1;
    while (scaled >= POWERS_OF_TEN[digits]) digits++;
    const isNegative = value < 0 && scaled > 0;
    const size = Math.max(width, digits + Number(decimals > 0) + Number(isNegative));
    this.reserve(size);
    const { chunk, length } = this;
    let at = length + size;
    for (let rest = scaled | 0, digit = 1; digit <= digits; digit++, rest = (rest / 10) | 0) {
      chunk[--at] = ZERO + (rest % 10);
      if (digit === decimals) chunk[--at] = POINT;
    }
    if (isNegative) chunk[--at] = MINUS;
    while (at > length) chunk[--at] = SPACE;
    this.length += size;
    return size;
  }

  space(): void {
    this.reserve(1);
    this.chunk[this.length++] = SPACE;
  }

  /** Ends the line, after any last text. */
  add(text = ""): void {
    this.text(text);
    this.reserve(1);
    this.chunk[this.length++] = NEWLINE;
  }

  bytes(): Uint8Array {
    return concatenateBytes([...this.chunks, this.chunk.subarray(0, this.length)]);
  }
}

/** Never `-0.000`. */
export function fixed(value: number, decimals: number): string {
  const text = value.toFixed(decimals);
  return Number(text) === 0 ? text.replace("-", "") : text;
}
