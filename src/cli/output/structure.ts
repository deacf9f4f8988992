// Writes structures in the format that a file's name asks for.
import { writeWholeFile } from "../../batch/whole-file.js";
import { inFile, UsageError } from "../../errors.js";
import { writeBinaryCif, writeCif } from "../../write/cif/write.js";
import type { Models, WriteOptions } from "../../write/models.js";
import { writePdb } from "../../write/pdb/write.js";

const WRITERS = { pdb: writePdb, cif: writeCif, bcif: writeBinaryCif };

export type WrittenFormat = keyof typeof WRITERS;
export const WRITTEN_FORMATS = Object.keys(WRITERS) as WrittenFormat[];

// biome-ignore format: a table
const SUFFIXES: Readonly<Record<string, WrittenFormat>> = { pdb: "pdb", ent: "pdb", cif: "cif", mmcif: "cif", bcif: "bcif" };

export function formatOfSuffix(path: string): WrittenFormat | undefined {
  const suffix = /\.([a-z]+)\d*(\.gz)?$/i.exec(path)?.[1].toLowerCase() ?? "";
  return Object.hasOwn(SUFFIXES, suffix) ? SUFFIXES[suffix] : undefined;
}

export function writtenFormatOf(path: string): WrittenFormat {
  const format = formatOfSuffix(path);
  if (format) return format;
  throw new UsageError(`cannot tell a format from the name ${path}; end it in .pdb, .cif or .bcif, or give --to`);
}

type SaveOptions = WriteOptions & { readonly format?: WrittenFormat };

/** The content for a file of this name, not yet compressed. */
export function encodeStructure(path: string, models: Models, options: SaveOptions = {}): Uint8Array {
  return inFile(path, () => WRITERS[options.format ?? writtenFormatOf(path)](models, options));
}

export function saveStructure(path: string, models: Models, options: SaveOptions = {}): void {
  writeWholeFile(path, encodeStructure(path, models, options));
}
