// What zip and tar readers have in common.
import { InputError } from "../../errors.js";

/** Bytes that can be read at any place, so that a large archive need not be in memory. */
export interface RandomAccess {
  readonly size: number;
  /** May return fewer bytes at the end. */
  read(offset: number, length: number): Uint8Array;
}

/** An archive's files by path, each with a function that reads it. Nothing is ever unpacked to disk. */
export type Members = Map<string, () => Uint8Array>;

export function accessOf(bytes: Uint8Array): RandomAccess {
  return { size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) };
}

export function damagedArchive(what: string): InputError {
  return new InputError(`the archive is cut short or damaged (${what})`, { remedy: "copy or download it again" });
}

export function readExactly(source: RandomAccess, offset: number, length: number): Uint8Array {
  if (!(offset >= 0 && length >= 0 && offset + length <= source.size))
    throw damagedArchive("an entry reaches beyond its end");
  return source.read(offset, length);
}

const partsOf = (name: string): string[] => name.split(/[/\\]/).filter((part) => part !== "" && part !== ".");

/** A member's path with nothing in it that could lead out of a folder. */
export function safeMemberPath(name: string): string {
  return partsOf(name)
    .filter((part) => part !== "..")
    .join("/");
}

/** `safeMemberPath` for the members of one archive, which refuses to let `../x` hide `x`. */
export function distinctMemberPaths(): (name: string) => string {
  const spellings = new Map<string, string>();
  return (name) => {
    const [path, spelling] = [safeMemberPath(name), partsOf(name).join("/")];
    const earlier = spellings.get(path) ?? spelling;
    if (earlier !== spelling)
      throw new InputError(`the archive holds both ${earlier} and ${spelling}, which would be one path`, {
        remedy: "pack it again from a folder above both",
      });
    spellings.set(path, spelling);
    return path;
  };
}
