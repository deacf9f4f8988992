// gzip, zstd and raw deflate, told from content and held to a size limit.
import { Gunzip, Inflate } from "fflate";
import { InputError, messageOf } from "../errors.js";
import { DEFAULT_MAX_FILE_BYTES } from "../limits.js";
import { startsWithBytes } from "./encoding.js";
import { expandInSteps, measureInSteps, mostUnmeasured, type StreamOpener, TooLarge } from "./expansion.js";
import { expandZstd } from "./zstd.js";

/**
 * Expands one format. It throws `TooLarge` past `maxBytes`, and anything else for damaged data.
 * `size` is that of the content, if it has been measured.
 */
export type Expander = (bytes: Uint8Array, maxBytes: number, size?: number) => Uint8Array;

export interface Decompression {
  /** The largest size that a file may have once it is expanded. Default 2 GiB. */
  readonly maxBytes?: number;
  /** @internal Faster replacements, where the platform has them. */
  readonly expanders?: { readonly gzip: Expander; readonly deflate: Expander };
}

const MOST_LAYERS = 4;

let crcTable: Int32Array | undefined;

export function crc32(bytes: Uint8Array, previous = 0): number {
  crcTable ??= new Int32Array(256).map((_, byte) => {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
    return crc;
  });
  const table = crcTable;
  let crc = ~previous;
  for (let i = 0; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

function expandGzip(bytes: Uint8Array, maxBytes: number): Uint8Array {
  // fflate does not verify checksums. Each member ends with its own, and then its length.
  let crc = 0;
  const verifyMember = (end: number): void => {
    if (end < 18 || new DataView(bytes.buffer, bytes.byteOffset).getUint32(end - 8, true) !== crc)
      throw new Error("incorrect data check");
    crc = 0;
  };
  const expanded = expandInSteps(bytes, maxBytes, (receive) => {
    const stream = new Gunzip((chunk) => {
      crc = crc32(chunk, crc);
      receive(chunk);
    });
    stream.onmember = verifyMember;
    return { push: (chunk) => stream.push(chunk, false) };
  });
  verifyMember(bytes.length);
  return expanded;
}

const OPENERS: Readonly<Record<"gzip" | "deflate", StreamOpener>> = {
  gzip: (receive) => new Gunzip(receive),
  deflate: (receive) => new Inflate(receive),
};

const expandDeflate: Expander = (bytes, maxBytes) => expandInSteps(bytes, maxBytes, OPENERS.deflate);

function inflate(
  format: "gzip" | "deflate",
  bytes: Uint8Array,
  maxBytes: number,
  { expanders }: Decompression,
): Uint8Array {
  const expander: Expander = { gzip: expandGzip, deflate: expandDeflate, ...expanders }[format];
  try {
    return expander(bytes, Math.min(maxBytes, mostUnmeasured(bytes)));
  } catch (error) {
    if (!(error instanceof TooLarge) || maxBytes <= mostUnmeasured(bytes)) throw error;
    return expander(bytes, maxBytes, measureInSteps(bytes, maxBytes, OPENERS[format]));
  }
}

export function expand(
  format: "gzip" | "deflate" | "zstd",
  bytes: Uint8Array,
  settings: Decompression = {},
): Uint8Array {
  const { maxBytes = DEFAULT_MAX_FILE_BYTES } = settings;
  try {
    return format === "zstd" ? expandZstd(bytes, maxBytes) : inflate(format, bytes, maxBytes, settings);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`the ${format} data is cut short or damaged (${messageOf(error)})`, {
      remedy: "copy or download the file again",
    });
  }
}

export function compressionOf(bytes: Uint8Array): "gzip" | "zstd" | undefined {
  if (startsWithBytes(bytes, [0x1f, 0x8b])) return "gzip";
  // The second form is the skippable frame that pzstd puts first.
  return startsWithBytes(bytes, [0x28, 0xb5, 0x2f, 0xfd]) || startsWithBytes(bytes, [0x50, 0x2a, 0x4d, 0x18])
    ? "zstd"
    : undefined;
}

/** The content of gzip or zstd data; other bytes come back as they are. */
export function decompress(bytes: Uint8Array, settings: Decompression = {}): Uint8Array {
  const maxBytes = settings.maxBytes ?? DEFAULT_MAX_FILE_BYTES;
  let content = bytes;
  for (let layers = 0, format = compressionOf(content); format; layers++, format = compressionOf(content)) {
    if (layers === MOST_LAYERS) throw new InputError(`the file is compressed more than ${MOST_LAYERS} times over`);
    content = expand(format, content, settings);
  }
  if (content.length > maxBytes) throw new TooLarge(maxBytes);
  return content;
}
