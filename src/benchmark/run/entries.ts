// Tells which entry, seed and sample a model is, and which reference is that entry's.
import { InputError } from "../../errors.js";
import { baseNameOf, type FileSource } from "../../files.js";
import { findSample } from "../../prediction/find.js";
import { placeOf, type Sample } from "../../prediction/sample.js";
import type { SampleId } from "../long-table.js";
import { entryKey } from "../sheet.js";

export interface SampleLabel extends SampleId {
  readonly entry: string;
}

const isCif = (path: string): boolean => /cif(\.\w+)?$/i.test(baseNameOf(path));

/** References by the names of their files, in any letter case. */
export class References {
  private readonly byEntry = new Map<string, { entry: string; paths: string[] }>();

  constructor(files: FileSource, paths: readonly string[]) {
    for (const path of paths) {
      const { stem } = placeOf(files, path);
      const own = this.byEntry.get(entryKey(stem)) ?? { entry: stem, paths: [] };
      own.paths.push(path);
      this.byEntry.set(entryKey(stem), own);
    }
  }

  get entries(): string[] {
    return Array.from(this.byEntry.values(), ({ entry }) => entry);
  }

  /** As its reference spells it. */
  entryNamed(name: string): string | undefined {
    return this.byEntry.get(entryKey(name))?.entry;
  }

  /** The entry that a name such as 7rss-assembly1 or 8SLG_G5A starts with; the longest counts. */
  entryStarting(name: string): string | undefined {
    const starts = Array.from(name.matchAll(/[-_. ]/g), ({ index }) => name.slice(0, index));
    return starts.map((start) => this.entryNamed(start)).findLast(Boolean);
  }

  /** An mmCIF file wins over a PDB file, since only it has label ids. Several rivals are all returned. */
  pathsOf(entry: string): readonly string[] {
    const { paths = [] } = this.byEntry.get(entryKey(entry)) ?? {};
    return paths.some(isCif) ? paths.filter(isCif) : paths;
  }
}

function knownSample(files: FileSource, path: string): Sample | undefined {
  try {
    return findSample(files, path);
  } catch (error) {
    // The model reports the fault when it is opened.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Boltz and Chai-1 record no seed, so people put each one's output in a folder named for it. */
function seedOfFolders(folders: readonly string[], entry: string): string {
  const named = folders.map((name) => /^seed[-_]?(\d+)$/i.exec(name)?.[1]).find(Boolean);
  return named ?? (/^\d+$/.test(folders[0] ?? "") && folders[0] !== entry ? folders[0] : "");
}

/** What is left of a file's name without its entry, so that the samples of all entries are named alike. */
function sampleOfStem(stem: string, entry: string): string {
  const isOfEntry = entryKey(stem).startsWith(entryKey(entry)) && !/^[a-z\d]/i.test(stem.slice(entry.length));
  return (isOfEntry ? stem.slice(entry.length + 1) : stem) || "0";
}

/**
 * The entry is the job's, a folder's or the file's name if a reference has it, else one that such a name starts with
 * (`shortened` is then that name). `only` is the entry of all models. With no reference, the entry is a best guess.
 */
export function labelSample(
  files: FileSource,
  path: string,
  references: References,
  only?: string,
): SampleLabel & { readonly shortened?: string } {
  const known = knownSample(files, path);
  const { stem } = placeOf(files, path);
  const folders = path
    .split("/")
    .slice(0, -1)
    .map((name) => name.replace(/\.(zip|tar|tgz|tar\.gz|tar\.zst)$/i, ""))
    .reverse();
  const names = [known?.job ?? stem, ...folders, stem];
  const exact = only ?? names.map((name) => references.entryNamed(name)).find(Boolean);
  const shortened = exact ? undefined : names.find((name) => references.entryStarting(name));
  const guess = names.find((name) => !/^(seed[-_]?)?\d+$|^\.*$/i.test(name)) ?? stem;
  const entry = exact ?? (shortened && references.entryStarting(shortened)) ?? guess;
  const seed = known?.seed === undefined ? seedOfFolders(folders, entry) : String(known.seed);
  return { entry, seed, sample: known?.sample ?? sampleOfStem(stem, entry), shortened };
}
