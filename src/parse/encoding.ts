// Text in whatever encoding users' files come in.

/** So few bytes are quickest one by one. */
const WORD = 8;
const SHORT_TEXT = 256;
let strictUtf8: TextDecoder | undefined;

/** Decodes UTF-8, or Windows-1252 (and so Latin-1) where the bytes are not valid UTF-8. */
export function decodeBytes(bytes: Uint8Array, from = 0, to = bytes.length): string {
  if (to - from <= WORD) {
    let word = "";
    let at = from;
    while (at < to && bytes[at] < 128) word += String.fromCharCode(bytes[at++]);
    if (at === to) return word;
  }
  const part = bytes.subarray(from, to);
  if (part.length <= SHORT_TEXT) {
    // Starting a decoder costs more than most names and header lines.
    const text = decodeColumns(part);
    if (!/[\x80-\xff]/.test(text)) return text;
  }
  strictUtf8 ??= new TextDecoder("utf-8", { fatal: true });
  try {
    return strictUtf8.decode(part);
  } catch {
    return new TextDecoder("windows-1252").decode(part);
  }
}

/** One character for each byte of a short text, so that columns keep their places. */
export function decodeColumns(bytes: Uint8Array): string {
  return String.fromCharCode.apply(null, bytes as unknown as number[]);
}

export function startsWithBytes(bytes: Uint8Array, prefix: readonly number[]): boolean {
  return prefix.every((byte, i) => bytes[i] === byte);
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = "";
  for (let at = 4; at + 4 <= bytes.length; at += 4)
    text += String.fromCodePoint(Math.min(view.getUint32(at, littleEndian), 0x10ffff));
  return text;
}

/** Whether every second byte from `first` is 0 and the others are not, as in UTF-16 with no byte-order mark. */
function hasZeroHalves(bytes: Uint8Array, first: number): boolean {
  return bytes.length >= 4 && bytes.subarray(0, 8).every((byte, i) => (byte === 0) === (i % 2 === first));
}

function decodeWide(bytes: Uint8Array): string | undefined {
  if (startsWithBytes(bytes, [0xff, 0xfe, 0, 0])) return decodeUtf32(bytes, true);
  if (startsWithBytes(bytes, [0, 0, 0xfe, 0xff])) return decodeUtf32(bytes, false);
  if (startsWithBytes(bytes, [0xff, 0xfe]) || hasZeroHalves(bytes, 1)) return new TextDecoder("utf-16le").decode(bytes);
  if (startsWithBytes(bytes, [0xfe, 0xff]) || hasZeroHalves(bytes, 0)) return new TextDecoder("utf-16be").decode(bytes);
  return undefined;
}

/** The same text with one byte for each ASCII character and no byte-order mark. */
export function narrowText(bytes: Uint8Array): Uint8Array {
  const wide = decodeWide(bytes);
  const narrow = wide === undefined ? bytes : new TextEncoder().encode(wide);
  let start = 0;
  while (startsWithBytes(narrow.subarray(start), [0xef, 0xbb, 0xbf])) start += 3;
  return narrow.subarray(start);
}

/** A whole text file, in any encoding, with `\n` for every kind of line end. */
export function decodeText(bytes: Uint8Array): string {
  return decodeBytes(narrowText(bytes)).replace(/\r+\n|\r/g, "\n");
}

/** The line, from 1, that a byte lies in. */
export function lineAt(bytes: Uint8Array, offset: number): number {
  let line = 1;
  for (let at = 0; at < offset; at++) if (bytes[at] === 10 || (bytes[at] === 13 && bytes[at + 1] !== 10)) line++;
  return line;
}
