// Tar archives: ustar, with GNU and pax long names.
import { DEFAULT_MAX_FILE_BYTES } from "../../limits.js";
import type { Decompression } from "../compression.js";
import { decodeBytes, decodeColumns } from "../encoding.js";
import { TooLarge } from "../expansion.js";
import {
  damagedArchive,
  distinctMemberPaths,
  type Members,
  type RandomAccess,
  readExactly,
  safeMemberPath,
} from "./archive.js";

const BLOCK = 512;
const LONGEST_EXTENSION = 1 << 20;

export function isTar(head: Uint8Array): boolean {
  return decodeColumns(head.subarray(257, 262)) === "ustar";
}

function textAt(bytes: Uint8Array, from: number, length: number): string {
  const field = bytes.subarray(from, from + length);
  return decodeBytes(field, 0, field.includes(0) ? field.indexOf(0) : length);
}

function sizeOf(header: Uint8Array): number {
  // GNU tar writes sizes from 8 GiB on in base 256.
  if (header[124] & 0x80) return header.subarray(125, 136).reduce((size, byte) => 256 * size + byte, 0);
  return Number.parseInt(textAt(header, 124, 12).trim() || "0", 8);
}

export function openTar(source: RandomAccess, { maxBytes = DEFAULT_MAX_FILE_BYTES }: Decompression = {}): Members {
  const members: Members = new Map();
  const pathOf = distinctMemberPaths();
  let long: { path?: string; linkpath?: string } = {};
  for (let at = 0; ; ) {
    const header = readExactly(source, at, BLOCK);
    if (header[0] === 0) return members;
    const size = sizeOf(header);
    const start = at + BLOCK;
    if (!isTar(header) || !(size >= 0)) throw damagedArchive("a header is unreadable");
    at = start + Math.ceil(size / BLOCK) * BLOCK;
    const type = String.fromCharCode(header[156]);
    if ("LKx".includes(type)) {
      const text = textAt(readExactly(source, start, Math.min(size, LONGEST_EXTENSION)), 0, size);
      if (type === "x")
        for (const [, key, value] of text.matchAll(/^\d+ (path|linkpath)=(.*)$/gm)) long = { ...long, [key]: value };
      else long = { ...long, [type === "L" ? "path" : "linkpath"]: text };
      continue;
    }
    // Only POSIX headers have a prefix; GNU's keep times there.
    const prefix = header[262] === 0 ? textAt(header, 345, 155) : "";
    const name = long.path ?? `${prefix}/${textAt(header, 0, 100)}`;
    const hardLinked =
      type === "1" ? members.get(safeMemberPath(long.linkpath ?? textAt(header, 157, 100))) : undefined;
    long = {};
    if (hardLinked) members.set(pathOf(name), hardLinked);
    if (!"07\0".includes(type)) continue;
    members.set(pathOf(name), () => {
      if (size > maxBytes) throw new TooLarge(maxBytes);
      return readExactly(source, start, size);
    });
  }
}
