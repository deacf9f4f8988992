// Writes structures in the format that a file's name asks for.
import { writeWholeFile } from "../../batch/whole-file.js";
import { inFile, UsageError } from "../../errors.js";
import { writeCif } from "../../write/cif/write.js";
import type { Models } from "../../write/models.js";
import { writePdb } from "../../write/pdb/write.js";

const WRITERS = { pdb: writePdb, cif: writeCif };

export type WrittenFormat = keyof typeof WRITERS;
export const WRITTEN_FORMATS = Object.keys(WRITERS) as WrittenFormat[];

const SUFFIXES: Readonly<Record<string, WrittenFormat>> = { pdb: "pdb", ent: "pdb", cif: "cif", mmcif: "cif" };

export function writtenFormatOf(path: string): WrittenFormat {
  const suffix = /\.([a-z]+)\d*(\.gz)?$/i.exec(path)?.[1].toLowerCase() ?? "";
  if (Object.hasOwn(SUFFIXES, suffix)) return SUFFIXES[suffix];
  throw new UsageError(
    `cannot tell a format from the name ${path}; end it in ${WRITTEN_FORMATS.map((format) => `.${format}`).join(" or ")}, or give --to`,
  );
}

export function saveStructure(path: string, models: Models, format = writtenFormatOf(path)): void {
  writeWholeFile(
    path,
    inFile(path, () => WRITERS[format](models)),
  );
}
