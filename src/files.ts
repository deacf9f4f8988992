// What the library needs of a file system, so that it also runs where there is none.

/** @internal Memory to read a file into, in place of a new array. */
export interface ByteStore {
  bytes(length: number, willFill?: boolean): Uint8Array;
}

/** Read access to files. Paths use `/`; an archive counts as a folder. */
export interface FileSource {
  /** A file's bytes, decompressed if it is gzip or zstd. Throws an InputError if it cannot be read. */
  read(path: string): Uint8Array;
  /** @internal */
  read(path: string, store: ByteStore | undefined): Uint8Array;
  /** The names in a folder; none if there is no such folder. */
  list(folder: string): ReadonlySet<string>;
}

/** The folder part of a path: `.` if it has none. */
export function folderOf(path: string): string {
  const slash = path.lastIndexOf("/");
  return slash < 0 ? "." : path.slice(0, slash) || "/";
}

export function baseNameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export function joinPath(folder: string, name: string): string {
  if (folder === ".") return name;
  return folder.endsWith("/") ? folder + name : `${folder}/${name}`;
}
