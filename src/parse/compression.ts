// gzip, zstd and raw deflate, told from content and held to a size limit.
import { Gunzip, Inflate } from "fflate";
import { Decompress } from "fzstd";
import { InputError, messageOf } from "../errors.js";
import { DEFAULT_MAX_FILE_BYTES } from "../limits.js";
import { startsWithBytes } from "./encoding.js";
import { zstdChecksum } from "./zstd-checksum.js";
import { zstdDemands } from "./zstd-frames.js";

/** Expands one format. It throws `tooLarge` past `maxBytes`, and anything else for damaged data. */
export type Expander = (bytes: Uint8Array, maxBytes: number) => Uint8Array;

export interface Decompression {
  /** The largest size that a file may have once it is expanded. Default 2 GiB. */
  readonly maxBytes?: number;
  /** @internal Faster replacements, where the platform has them. */
  readonly expanders?: { readonly gzip: Expander; readonly deflate: Expander };
}

/** Small, so that one step cannot expand far beyond the limit. */
const STEP_BYTES = 1 << 14;
const MOST_LAYERS = 4;
/** The zstd program's own default. The decoder moves its whole window for every block. */
const LARGEST_ZSTD_WINDOW = 1 << 27;

export function tooLarge(maxBytes: number): InputError {
  return new InputError(`the content is larger than the limit of ${maxBytes} bytes`, {
    remedy: "raise it with --max-file-size",
  });
}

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

export function concatenateBytes(chunks: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}

interface Stream {
  push(chunk: Uint8Array, isLast: boolean): void;
}

function expandInSteps(
  bytes: Uint8Array,
  maxBytes: number,
  open: (receive: (chunk: Uint8Array) => void) => Stream,
): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const stream = open((chunk) => {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge(maxBytes);
    chunks.push(chunk);
  });
  for (let at = 0; at < bytes.length; at += STEP_BYTES)
    stream.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
  return concatenateBytes(chunks);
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

const expandDeflate: Expander = (bytes, maxBytes) => expandInSteps(bytes, maxBytes, (receive) => new Inflate(receive));

function expandZstd(bytes: Uint8Array, maxBytes: number): Uint8Array {
  const { leastBytes, windowBytes, frames } = zstdDemands(bytes);
  if (leastBytes > maxBytes) throw tooLarge(maxBytes);
  if (windowBytes > LARGEST_ZSTD_WINDOW)
    throw new InputError(`the zstd window is larger than the limit of ${LARGEST_ZSTD_WINDOW} bytes`, {
      remedy: "expand the file first, with zstd -d --long=31",
    });
  let size = 0;
  const contents = frames.map(({ end, checksum }, k) => {
    // Whatever follows the last frame goes to the decoder too, for it to complain of.
    const frame = bytes.subarray(frames[k - 1]?.end ?? 0, k + 1 < frames.length ? end : bytes.length);
    const content = expandInSteps(frame, maxBytes, (receive) => new Decompress(receive));
    size += content.length;
    if (size > maxBytes) throw tooLarge(maxBytes);
    if (checksum !== undefined && checksum !== zstdChecksum(content)) throw new Error("incorrect checksum");
    return content;
  });
  return contents.length === 1 ? contents[0] : concatenateBytes(contents);
}

export function expand(
  format: "gzip" | "deflate" | "zstd",
  bytes: Uint8Array,
  settings: Decompression = {},
): Uint8Array {
  const expander = { gzip: expandGzip, deflate: expandDeflate, zstd: expandZstd, ...settings.expanders }[format];
  try {
    return expander(bytes, settings.maxBytes ?? DEFAULT_MAX_FILE_BYTES);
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
  if (content.length > maxBytes) throw tooLarge(maxBytes);
  return content;
}
