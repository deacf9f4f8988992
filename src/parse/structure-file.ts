// Reads a structure file of any supported format, which is told from its content.

import { InputError, ignoreWarnings, inFile, type WarningHandler } from "../errors.js";
import { buildAssembly } from "../structure/assembly.js";
import { noSuchModel, StructureEnsemble } from "../structure/ensemble.js";
import type { Structure } from "../structure/structure.js";
import { isTar } from "./archive/tar.js";
import { isZip } from "./archive/zip.js";
import { type Arena, inArena } from "./arena.js";
import { isBinaryCif, parseBinaryCif } from "./cif/binary.js";
import { ATOM_SITE_TAGS, readCifModels } from "./cif/read.js";
import { parseCif } from "./cif/text.js";
import { decompress } from "./compression.js";
import { decodeColumns, narrowText } from "./encoding.js";
import { buildModel } from "./model/build.js";
import { checkSites } from "./model/check-sites.js";
import type { ModelSource } from "./model/sites.js";
import { readPdb } from "./pdb/read.js";

/** How to read a structure file. */
export interface ReadOptions {
  /** The file's name, for messages. */
  readonly file?: string;
  /** `occupancy` (default), `first`, `all`, or an altloc letter. */
  readonly altloc?: string;
  /** Which of mmCIF's chain names and residue numbers to use. Default `auth`. */
  readonly ids?: "auth" | "label";
  /** The id of a biological assembly to build. */
  readonly assembly?: string;
  /** The largest size that the file may have once it is decompressed. Default 2 GiB. */
  readonly maxBytes?: number;
  readonly warn?: WarningHandler;
  /** @internal Holds the columns, which are then valid only until it is reset. */
  readonly arena?: Arena;
}

const HEAD_BYTES = 1024;
const FOREIGN: readonly (readonly [RegExp, string, string])[] = [
  [/^\s*$/, "is empty", "check the step that made it"],
  [/^\s*<(!doctype html|html|head|body)/i, "is an HTML page", "the download probably failed"],
  [/^\s*</, "is XML", "use the PDB, mmCIF or BinaryCIF form"],
  [/^version https:\/\/git-lfs/, "is a Git LFS pointer", "run git lfs pull"],
  [/^\s*[[{]/, "is JSON", "give the structure file"],
  [/^>/, "is FASTA", "give the structure file"],
  [/^PK|^[\s\S]{257}ustar/, "is an archive", "give it a name that ends in .zip or .tar"],
  [/^BZh|^.7zXZ/s, "is compressed with bzip2 or xz", "decompress it, or use gzip or zstd"],
  [/V[23]000|@<TRIPOS>/, "is a small-molecule file", "convert it to PDB or mmCIF"],
];

function notAStructure(bytes: Uint8Array): InputError {
  const head = decodeColumns(bytes.subarray(0, HEAD_BYTES));
  const [, what = "has no ATOM or HETATM records", remedy = "give a PDB, PQR, PDBQT, mmCIF or BinaryCIF file"] =
    FOREIGN.find(([pattern]) => pattern.test(head)) ?? [];
  return new InputError(`the file ${what}`, { remedy });
}

/** Whether the first word outside comments is one that only CIF starts with. */
function isTextCif(bytes: Uint8Array): boolean {
  let at = 0;
  for (let inComment = false; at < bytes.length && (inComment || bytes[at] <= 32 || bytes[at] === 35); at++) {
    inComment = bytes[at] === 35 || (inComment && bytes[at] !== 10 && bytes[at] !== 13);
  }
  return /^(data_|loop_|_\w)/i.test(decodeColumns(bytes.subarray(at, at + 5)));
}

function readModels(content: Uint8Array, { file = "", warn = ignoreWarnings }: ReadOptions): ModelSource[] {
  if (isBinaryCif(content)) return readCifModels(parseBinaryCif(content), "bcif");
  const text = narrowText(content);
  if (isTextCif(text)) return readCifModels(parseCif(text, ATOM_SITE_TAGS), "cif");
  // A tar file of PDB files would otherwise read as one with several models.
  const models = isTar(text) || isZip(text) ? [] : readPdb(text, file, warn);
  if (models.length === 0) throw notAStructure(text);
  return models;
}

/** A file that has been read and checked whole. Its models are built as they are asked for. */
export class StructureFile {
  readonly modelIds: readonly number[];
  private readonly sources: ReadonlyMap<number, ModelSource>;
  private readonly options: ReadOptions;

  constructor(data: Uint8Array | ArrayBuffer | string, options: ReadOptions = {}) {
    // A plain view, because slicing a Node.js Buffer is slow.
    const given = typeof data === "string" ? new TextEncoder().encode(data) : data;
    const bytes = ArrayBuffer.isView(given)
      ? new Uint8Array(given.buffer, given.byteOffset, given.byteLength)
      : new Uint8Array(given);
    const models = inFile(options.file, () => {
      const found = inArena(options.arena, () => readModels(decompress(bytes, options), options));
      for (const sites of new Set(found.map((model) => model.sites))) checkSites(sites, options.warn ?? ignoreWarnings);
      return found;
    });
    this.modelIds = models.map((model) => model.id);
    this.sources = new Map(models.map((model) => [model.id, model]));
    this.options = options;
  }

  model(id = this.modelIds[0]): Structure {
    const { file, altloc = "occupancy", ids = "auth", assembly, warn = ignoreWarnings } = this.options;
    return inFile(file, () => {
      const source = this.sources.get(id);
      if (!source) throw noSuchModel(id, this.modelIds);
      const structure = inArena(this.options.arena, () => buildModel(source, { altloc, ids, warn }));
      return assembly === undefined ? structure : buildAssembly(structure, assembly);
    });
  }
}

/**
 * Reads one model (default: the first) of a PDB, PQR, PDBQT, mmCIF or BinaryCIF file, plain, gzip or zstd.
 * A cut, empty or foreign file throws an InputError.
 */
export function parseStructure(
  data: Uint8Array | ArrayBuffer | string,
  options: ReadOptions & { readonly model?: number } = {},
): Structure {
  return new StructureFile(data, options).model(options.model);
}

/** Reads every model of a file; see `parseStructure`. */
export function parseEnsemble(data: Uint8Array | ArrayBuffer | string, options: ReadOptions = {}): StructureEnsemble {
  const file = new StructureFile(data, options);
  return new StructureEnsemble(file.modelIds.map((id) => file.model(id)));
}
