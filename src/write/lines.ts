// Collects lines as bytes, since a large structure is longer than a string may be.
import { concatenateBytes } from "../parse/compression.js";

const LINES_PER_CHUNK = 4096;

export class LineWriter {
  private readonly encoder = new TextEncoder();
  private readonly chunks: Uint8Array[] = [];
  private lines: string[] = [];

  add(line: string): void {
    if (this.lines.push(line) === LINES_PER_CHUNK) this.flush();
  }

  private flush(): void {
    if (this.lines.length > 0) this.chunks.push(this.encoder.encode(`${this.lines.join("\n")}\n`));
    this.lines = [];
  }

  bytes(): Uint8Array {
    this.flush();
    return concatenateBytes(this.chunks);
  }
}

/** Never `-0.000`. */
export function fixed(value: number, decimals: number): string {
  const text = value.toFixed(decimals);
  return Number(text) === 0 ? text.replace("-", "") : text;
}
