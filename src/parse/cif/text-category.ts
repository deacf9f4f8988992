// A category of a text CIF file. It keeps where its values lie, and decodes only those that are asked for.
import { decodeBytes, lineAt } from "../encoding.js";
import { type FieldKind, type FieldWindow, GrowingColumn, nameCodeOf, readNumber } from "../field-window.js";
import type { CifCategory } from "./category.js";

const QUOTES = [34, 39];
const SEMICOLON = 59;

interface Chunk {
  readonly spans: Int32Array;
  readonly shift: number;
}

export class TextCategory implements CifCategory {
  readonly tags: string[] = [];
  valueCount = 0;
  private readonly bytes: Uint8Array;
  private readonly eager?: Readonly<Record<string, FieldKind>>;
  private readonly columns = new Map<string, GrowingColumn>();
  private readonly rowStarts = new GrowingColumn("offset");
  private readonly chunks: Chunk[] = [];

  /** With `eager`, only those tags are kept, and they are converted as they pass. */
  constructor(bytes: Uint8Array, eager?: Readonly<Record<string, FieldKind>>) {
    this.bytes = bytes;
    this.eager = eager;
  }

  get rowCount(): number {
    return this.valueCount / this.tags.length;
  }

  addTag(tag: string): void {
    this.tags.push(tag);
    if (this.eager && Object.hasOwn(this.eager, tag)) this.columns.set(tag, new GrowingColumn(this.eager[tag]));
  }

  /** Takes the window's tokens `from` up to `to` as the next values. */
  addValues(window: FieldWindow, from: number, to: number): void {
    const width = this.tags.length;
    const convert = (column: GrowingColumn, index: number): void => {
      const first = from + ((index - (this.valueCount % width) + width) % width);
      if (first < to) window.convert(column, first, width, Math.ceil((to - first) / width));
    };
    if (this.eager) {
      convert(this.rowStarts, 0);
      for (const [tag, column] of this.columns) convert(column, this.tags.indexOf(tag));
    } else this.chunks.push({ spans: window.spans.slice(2 * from, 2 * to), shift: window.shift });
    this.valueCount += to - from;
  }

  /** Start and end of each value, as offsets in the file less `shift`. */
  private allSpans(): Chunk {
    if (this.chunks.length !== 1) {
      const all = new Int32Array(2 * this.valueCount);
      let at = 0;
      for (const { spans, shift } of this.chunks.splice(0))
        for (let i = 0; i < spans.length; i++) all[at++] = spans[i] + shift;
      this.chunks.push({ spans: all, shift: 0 });
    }
    return this.chunks[0];
  }

  private valueAt(start: number, end: number): string | undefined {
    const text = decodeBytes(this.bytes, start, end);
    const opener = this.bytes[start - 1];
    if (opener === SEMICOLON) return text.replace(/\r\n?/g, "\n").trim();
    return (text === "." || text === "?") && !QUOTES.includes(opener) ? undefined : text;
  }

  strings(tag: string): (string | undefined)[] {
    if (this.eager) throw new Error(`${tag} was converted as it was read, and has no text`);
    const index = this.tags.indexOf(tag);
    const { spans, shift } = this.allSpans();
    const texts: (string | undefined)[] = [];
    for (let row = 0, at = 2 * index; row < this.rowCount; row++, at += 2 * this.tags.length)
      texts.push(index < 0 ? undefined : this.valueAt(spans[at] + shift, spans[at + 1] + shift));
    return texts;
  }

  numbers(tag: string): Float64Array | undefined {
    if (this.eager || !this.tags.includes(tag)) return this.columns.get(tag)?.values as Float64Array | undefined;
    return Float64Array.from(this.strings(tag), (text) => (text === undefined ? Number.NaN : readNumber(text)));
  }

  codes(tag: string): Int32Array | undefined {
    if (this.eager || !this.tags.includes(tag)) return this.columns.get(tag)?.values as Int32Array | undefined;
    return Int32Array.from(this.strings(tag), nameCodeOf);
  }

  lineOf(row: number): number {
    if (this.eager) return lineAt(this.bytes, this.rowStarts.values[row]);
    const { spans, shift } = this.allSpans();
    return lineAt(this.bytes, spans[2 * row * this.tags.length] + shift);
  }
}
