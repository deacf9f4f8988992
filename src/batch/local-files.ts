// The disk as a FileSource. An archive is a folder (`runs.zip/a.cif`), and `-` is standard input.

import { closeSync, fstatSync, openSync, readdirSync, type Stats, statSync } from "node:fs";
import { InputError, inFile } from "../errors.js";
import { type ByteStore, baseNameOf, type FileSource, folderOf } from "../files.js";
import { DEFAULT_MAX_FILE_BYTES } from "../limits.js";
import { accessOf, type Members, type RandomAccess } from "../parse/archive/archive.js";
import { isTar, openTar } from "../parse/archive/tar.js";
import { isZip, openZip } from "../parse/archive/zip.js";
import { compressionOf, type Decompression, decompress } from "../parse/compression.js";
import { TooLarge } from "../parse/expansion.js";
import { keptIn } from "../structure/once.js";
import { readAll, readAt, STDIN } from "./descriptors.js";
import { onFile } from "./system-errors.js";
import { NATIVE_EXPANDERS } from "./zlib.js";

interface Archive {
  readonly members: Members;
  /** The names in each folder; `.` is the top. */
  readonly folders: ReadonlyMap<string, ReadonlySet<string>>;
}

const HEAD_BYTES = 512;
const ARCHIVES_KEPT = 2;
const LISTINGS_KEPT = 64;
const NOTHING: ReadonlySet<string> = new Set();

/** Undefined if there is no such path, for whatever reason. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function withFile<T>(path: string, use: (descriptor: number) => T): T {
  const descriptor = openSync(path, "r");
  try {
    return use(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function foldersOf(members: Members): Map<string, Set<string>> {
  const folders = new Map<string, Set<string>>();
  for (const member of members.keys()) {
    for (let path = member; path !== "."; path = folderOf(path))
      folders.set(folderOf(path), (folders.get(folderOf(path)) ?? new Set<string>()).add(baseNameOf(path)));
  }
  return folders;
}

/** Computes a value once, and forgets the least recently used beyond `most`, so that memory stays flat. */
function remembered<T>(cache: Map<string, T>, most: number, key: string, compute: () => T): T {
  const value = keptIn(cache, key, compute);
  // A Map keeps the order of insertion, so this makes the key the newest.
  cache.delete(key);
  cache.set(key, value);
  if (cache.size > most) cache.delete(cache.keys().next().value as string);
  return value;
}

export class LocalFiles implements FileSource {
  /** What pipes gave, by path. They can be read only once, so workers are handed a copy. */
  readonly piped: Map<string, Uint8Array>;
  /** Whether ids such as pdb:1ubq must come from the cache. */
  readonly offline: boolean;
  readonly maxBytes: number;
  private readonly settings: Required<Decompression>;
  private readonly archives = new Map<string, Archive | undefined>();
  private readonly listings = new Map<string, ReadonlySet<string>>();

  constructor(maxBytes = DEFAULT_MAX_FILE_BYTES, piped = new Map<string, Uint8Array>(), offline = false) {
    this.piped = piped;
    this.offline = offline;
    this.maxBytes = maxBytes;
    this.settings = { maxBytes, expanders: NATIVE_EXPANDERS } as Required<Decompression>;
  }

  read(path: string, store?: ByteStore): Uint8Array {
    return inFile(path, () => decompress(this.readStored(path, store), this.settings));
  }

  list(folder: string): ReadonlySet<string> {
    return remembered(this.listings, LISTINGS_KEPT, folder, () => {
      try {
        return new Set(onFile(folder, () => readdirSync(folder)));
      } catch (error) {
        if (statOf(folder)?.isDirectory()) throw error;
        const [archive, inner] = this.locate(folder) ?? [];
        return archive?.folders.get(inner ?? ".") ?? NOTHING;
      }
    });
  }

  /** The paths of the files in an archive, or in a folder of one; undefined if the path is neither. */
  membersOf(path: string): string[] | undefined {
    const [archive, inner = "."] = this.locate(path) ?? [];
    if (!archive || !(inner === "." || archive.folders.has(inner))) return undefined;
    const prefix = inner === "." ? "" : `${inner}/`;
    return [...archive.members.keys()]
      .filter((member) => member.startsWith(prefix))
      .map((member) => `${path}/${member.slice(prefix.length)}`);
  }

  /** The bytes as they are stored, still compressed. */
  readStored(path: string, store?: ByteStore): Uint8Array {
    const piped = this.piped.get(path);
    if (piped) return piped;
    if (path === "-") return this.drain(path, STDIN);
    try {
      return onFile(path, () => withFile(path, (descriptor) => this.readOpen(path, descriptor, store)));
    } catch (error) {
      const [archive, inner = "."] = statOf(path) ? [] : (this.locate(path) ?? []);
      if (!archive) throw error;
      const member = archive.members.get(inner);
      if (!member) throw new InputError("the archive holds no such file", { file: path, remedy: "check the path" });
      return member();
    }
  }

  private readOpen(path: string, descriptor: number, store?: ByteStore): Uint8Array {
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) return this.drain(path, descriptor);
    if (stats.size > this.settings.maxBytes) throw new TooLarge(this.settings.maxBytes);
    return readAt(descriptor, 0, stats.size, store?.bytes(stats.size, true));
  }

  private drain(path: string, descriptor: number): Uint8Array {
    const bytes = onFile(path, () => readAll(descriptor, this.settings.maxBytes));
    this.piped.set(path, bytes);
    return bytes;
  }

  /** The archive that a path is, or leads into, and the rest of the path. */
  private locate(path: string): [Archive, string] | undefined {
    let outer = path;
    while (outer !== "-" && !statOf(outer) && folderOf(outer) !== outer) outer = folderOf(outer);
    if (outer !== "-" && statOf(outer)?.isDirectory() !== false) return undefined;
    const archive = remembered(this.archives, ARCHIVES_KEPT, outer, () => inFile(outer, () => this.openArchive(outer)));
    return archive && [archive, path.slice(outer.length + 1) || "."];
  }

  private openArchive(path: string): Archive | undefined {
    const stats = path === "-" ? undefined : statOf(path);
    const read = (offset: number, length: number): Uint8Array =>
      onFile(path, () => withFile(path, (descriptor) => readAt(descriptor, offset, length)));
    let access: RandomAccess = stats?.isFile() ? { size: stats.size, read } : accessOf(this.readStored(path));
    if (compressionOf(access.read(0, HEAD_BYTES))) access = accessOf(this.read(path));
    const head = access.read(0, HEAD_BYTES);
    if (!isZip(head) && !isTar(head)) return undefined;
    const members = (isZip(head) ? openZip : openTar)(access, this.settings);
    return { members, folders: foldersOf(members) };
  }
}
