// What a predictor's adapter is, and what it finds out about a model file.
import { InputError } from "../errors.js";
import { baseNameOf, type FileSource, folderOf, joinPath } from "../files.js";
import type { DataRecord } from "../parse/data/values.js";
import type { StructureInfo } from "../structure/info.js";
import type { ChainReader, Scores } from "./scores.js";

/** A program or database whose output can be read. */
export type PredictorName =
  | "alphafold2"
  | "colabfold"
  | "alphafolddb"
  | "alphafold3"
  | "alphafoldserver"
  | "boltz"
  | "chai"
  | "protenix"
  | "openfold3"
  | "esmfold";

/** Which sample of which run a model is. What its files do not tell is undefined. */
export interface SampleIdentity {
  readonly predictor?: PredictorName;
  readonly job?: string;
  readonly seed?: number;
  /** As the predictor names it: a number, or for AlphaFold 2 and ColabFold the network's name. */
  readonly sample?: string;
  /** The predictor's own ranking; the best is 1. */
  readonly rank?: number;
}

/** A model and the paths of its confidence files. In each list, undefined stands for a file that is not there. */
export interface Sample extends SampleIdentity {
  /** What all copies of the sample share. */
  readonly key: string;
  /** Of several copies, the lowest is kept. */
  readonly copy?: number;
  /** Files of scores; for a key that several have, the first counts. */
  readonly scoreFiles?: readonly (string | undefined)[];
  /** Scores that a table of the whole job gives. */
  readonly scores?: Scores;
  /** A file whose pLDDT is preferred to the B-factors. */
  readonly plddtFile?: string;
  /** The file of the PAE. It is large, so its pLDDT is read only where the B-factors will not do. */
  readonly paeFile?: string;
  /** Which matrix is this sample's, where the file holds those of all. */
  readonly paeIndex?: number;
}

export interface Predictor {
  readonly name: PredictorName;
  /** The sample, if the names of the model file and its neighbours are this predictor's. */
  find(place: Place): Sample | undefined;
  /** Whether a model's own header names this predictor. */
  wrote?(info: StructureInfo): boolean;
  /** A key that only this predictor's scores have. */
  readonly signature?: string;
  readScores?(record: DataRecord, chains: ChainReader): Scores;
  /** How to get a PAE from it. */
  readonly paeRemedy: string;
}

const SUFFIX = /\.(pdb\d*|ent|cif|mmcif|bcif)(\.(gz|zst|zstd))?$/i;
const COMPRESSED = ["", ".gz", ".zst", ".zstd"];

function namesIn(files: FileSource, folder: string): ReadonlySet<string> {
  try {
    return files.list(folder);
  } catch (error) {
    // A folder may let its files be read, yet not be listed.
    if (error instanceof InputError) return new Set();
    throw error;
  }
}

/** A folder, in which files are looked up by name and never by a search, so that a large one costs no more. */
export class Folder {
  readonly files: FileSource;
  readonly path: string;
  private listed?: ReadonlySet<string>;

  constructor(files: FileSource, path: string) {
    this.files = files;
    this.path = path;
  }

  get names(): ReadonlySet<string> {
    this.listed ??= namesIn(this.files, this.path);
    return this.listed;
  }

  /** Undefined where the path does not tell, as for `.`. */
  get name(): string | undefined {
    const name = baseNameOf(this.path);
    return /^\.{0,2}$/.test(name) ? undefined : name.replace(/\.(zip|tar|tgz|tar\.gz|tar\.zst)$/i, "");
  }

  get parent(): Folder {
    return new Folder(this.files, this.name === undefined ? joinPath(this.path, "..") : folderOf(this.path));
  }

  /** The path of the first of these files that is there, plain or compressed. */
  file(...candidates: string[]): string | undefined {
    const { names } = this;
    for (const candidate of candidates) {
      const suffix = COMPRESSED.find((own) => names.has(candidate + own));
      if (suffix !== undefined) return joinPath(this.path, candidate + suffix);
    }
    return undefined;
  }

  /** A key for a sample here. A zip file and the folder that it was unpacked to give the same. */
  key(name: string): string {
    return joinPath(this.path, name)
      .replace(/[^/]*\.result\.zip\//, "")
      .replace(".zip/", "/");
  }
}

/** Where a model file lies. */
export interface Place {
  readonly folder: Folder;
  /** Its name without the suffixes of format and compression. */
  readonly stem: string;
}

export function placeOf(files: FileSource, path: string): Place {
  return { folder: new Folder(files, folderOf(path)), stem: baseNameOf(path).replace(SUFFIX, "") };
}

/** Computes a value once for as long as the file source keeps a folder's listing, so that its samples share it. */
export function perFolder<T>(compute: (folder: Folder) => T): (folder: Folder) => T {
  const results = new WeakMap<ReadonlySet<string>, T>();
  return (folder) => {
    const { names } = folder;
    if (!results.has(names)) results.set(names, compute(folder));
    return results.get(names) as T;
  };
}

export function optionalNumber(text: string | undefined): number | undefined {
  return text === undefined ? undefined : Number(text);
}
