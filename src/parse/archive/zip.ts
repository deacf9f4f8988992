// Zip archives, read through their central directory, with the 64-bit extensions.
import { InputError } from "../../errors.js";
import { DEFAULT_MAX_FILE_BYTES } from "../../limits.js";
import { crc32, type Decompression, expand } from "../compression.js";
import { decodeBytes, startsWithBytes } from "../encoding.js";
import { TooLarge } from "../expansion.js";
import { damagedArchive, distinctMemberPaths, type Members, type RandomAccess, readExactly } from "./archive.js";

const END_RECORD = 0x06054b50;
const END_LOCATOR_64 = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
/** A 32-bit field with this value is given in 64 bits elsewhere. */
const SEE_64 = 0xffffffff;
const METHODS = new Map<number, "deflate" | "zstd">([
  [8, "deflate"],
  [93, "zstd"],
]);

interface Entry {
  readonly flags: number;
  readonly method: number;
  readonly crc: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

export function isZip(head: Uint8Array): boolean {
  return startsWithBytes(head, [0x50, 0x4b, 3, 4]) || startsWithBytes(head, [0x50, 0x4b, 5, 6]);
}

function readDirectory(source: RandomAccess): Uint8Array {
  // The end record is 22 bytes and a comment of up to 65,535; the 64-bit locator takes 20 before it.
  const tailSize = Math.min(source.size, 65535 + 42);
  const tail = viewOf(source.read(source.size - tailSize, tailSize));
  let at = tailSize - 22;
  while (at >= 0 && tail.getUint32(at, true) !== END_RECORD) at--;
  if (at < 0) throw damagedArchive("it has no directory");
  if (at < 20 || tail.getUint32(at - 20, true) !== END_LOCATOR_64)
    return readExactly(source, tail.getUint32(at + 16, true), tail.getUint32(at + 12, true));
  const end = viewOf(readExactly(source, Number(tail.getBigUint64(at - 12, true)), 56));
  return readExactly(source, Number(end.getBigUint64(48, true)), Number(end.getBigUint64(40, true)));
}

/** The entry's size, packed size and offset, each from the 64-bit extra field where it is too large. */
function widened(fields: readonly number[], extra: DataView): number[] {
  let at = 0;
  while (at + 4 <= extra.byteLength && extra.getUint16(at, true) !== 1) at += 4 + extra.getUint16(at + 2, true);
  at -= 4;
  return fields.map((value) => {
    if (value !== SEE_64) return value;
    at += 8;
    if (at + 8 > extra.byteLength) throw damagedArchive("a 64-bit size is missing");
    return Number(extra.getBigUint64(at, true));
  });
}

function readMember(source: RandomAccess, entry: Entry, settings: Decompression): Uint8Array {
  const maxBytes = settings.maxBytes ?? DEFAULT_MAX_FILE_BYTES;
  const method = METHODS.get(entry.method);
  if (entry.flags & 1) throw new InputError("the archive member is encrypted", { remedy: "unpack the archive first" });
  if (!method && entry.method !== 0)
    throw new InputError(`zip method ${entry.method} is not supported`, { remedy: "unpack the archive first" });
  if (Math.max(entry.size, entry.packedSize) > maxBytes) throw new TooLarge(maxBytes);
  const header = viewOf(readExactly(source, entry.offset, 30));
  const packed = readExactly(
    source,
    entry.offset + 30 + header.getUint16(26, true) + header.getUint16(28, true),
    entry.packedSize,
  );
  const content = method ? expand(method, packed, settings) : packed;
  if (crc32(content) !== entry.crc) throw damagedArchive("a checksum does not match");
  return content;
}

export function openZip(source: RandomAccess, settings: Decompression = {}): Members {
  const directory = readDirectory(source);
  const view = viewOf(directory);
  const members: Members = new Map();
  const pathOf = distinctMemberPaths();
  for (let at = 0; at < directory.length; ) {
    if (at + 46 > directory.length || view.getUint32(at, true) !== DIRECTORY_ENTRY)
      throw damagedArchive("its directory is unreadable");
    const nameEnd = at + 46 + view.getUint16(at + 28, true);
    const extraEnd = nameEnd + view.getUint16(at + 30, true);
    const narrow = [24, 20, 42].map((field) => view.getUint32(at + field, true));
    const [size, packedSize, offset] = widened(narrow, viewOf(directory.subarray(nameEnd, extraEnd)));
    const entry = {
      flags: view.getUint16(at + 8, true),
      method: view.getUint16(at + 10, true),
      crc: view.getUint32(at + 16, true),
      size,
      packedSize,
      offset,
    };
    const name = decodeBytes(directory, at + 46, nameEnd);
    if (!name.endsWith("/")) members.set(pathOf(name), () => readMember(source, entry, settings));
    at = extraEnd + view.getUint16(at + 32, true);
  }
  return members;
}
