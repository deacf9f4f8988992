// From what the user typed (files, folders, globs, archives, `-`, @lists, ids) to a list of files.
import { readdirSync, realpathSync } from "node:fs";
import { globSync, isDynamicPattern } from "tinyglobby";
import { InputError } from "../errors.js";
import { folderOf, joinPath } from "../files.js";
import { decodeText } from "../parse/encoding.js";
import { type LocalFiles, statOf } from "./local-files.js";
import { onFile } from "./system-errors.js";

/** One file to work on. It is plain data, so that it can be sent to a worker. */
export interface Input {
  /** The name to show. */
  readonly file: string;
  /** Where to read it. */
  readonly path: string;
  /** The folder, archive or pattern that it was found in; undefined if the user named it. */
  readonly foundIn?: string;
  /** Why it could not even be listed. */
  readonly error?: string;
  /** Inputs of one group, such as the samples of one job, stay in one shard. */
  readonly group?: string;
  /** The path of its own reference, a change to which outdates its rows too. */
  readonly reference?: string;
  /** Whatever a command attaches when it chooses its inputs. */
  readonly detail?: unknown;
}

/** Which files of a folder or archive count. */
export interface FileKind {
  readonly noun: string;
  readonly pattern: RegExp;
}

export const STRUCTURE_FILES: FileKind = {
  noun: "structure file",
  pattern: /\.(pdb\d*|ent|pqr|pdbqt|cif|mmcif|bcif)(\.(gz|zst|zstd))?$/i,
};

const ARCHIVE_NAME = /\.(zip|tar|tgz|tzst|tar\.(gz|zst|zstd))$/i;
/** The prefixes that name a download, and the suffix of the file that each gives. */
const ID_PREFIXES = [
  [/^(pdb|afdb):/i, ".cif"],
  [/^uniprot:/i, ".fasta"],
] as const;
/** Hidden files, and the resource forks that macOS adds to archives. */
const HIDDEN = /(^|\/)(\.[^./]|__MACOSX(\/|$))/;

/** By code unit and folder by folder, so that the order is the same on every machine. */
function comparePaths(a: string, b: string): number {
  const [first, second] = [a.replaceAll("/", "\0"), b.replaceAll("/", "\0")];
  return first < second ? -1 : Number(first > second);
}

function realPathOf(folder: string): string {
  return onFile(folder, () => realpathSync.native(folder));
}

class InputLister {
  readonly inputs: Input[] = [];
  /** Which of the inputs are ids, still to be downloaded. */
  readonly ids: number[] = [];
  private readonly files: LocalFiles;
  private readonly kind: FileKind;

  constructor(files: LocalFiles, kind: FileKind) {
    this.files = files;
    this.kind = kind;
  }

  /** A failure becomes an input of its own, so that the others go on. */
  private attempt(path: string, foundIn: string | undefined, list: () => void): void {
    try {
      list();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.inputs.push({ file: path, path, foundIn, error: error.message });
    }
  }

  addArgument(argument: string, mayBeList = true): void {
    this.attempt(argument, undefined, () => {
      const before = this.inputs.length;
      const exists = statOf(argument) !== undefined;
      if (!exists && mayBeList && argument.startsWith("@")) this.addList(argument.slice(1));
      else if (!exists && this.isId(argument)) this.ids.push(this.inputs.push({ file: argument, path: argument }) - 1);
      else if (!exists && /[*?[{]/.test(argument) && isDynamicPattern(argument)) this.addMatches(argument);
      else this.addPath(argument);
      if (this.inputs.length === before)
        throw new InputError(`found no ${this.kind.noun}`, {
          file: argument,
          remedy: "check the path and the files' suffixes",
        });
    });
  }

  private isId(name: string): boolean {
    return ID_PREFIXES.some(([prefix, suffix]) => prefix.test(name) && this.kind.pattern.test(suffix));
  }

  private addList(list: string): void {
    for (const line of decodeText(this.files.read(list)).split("\n")) {
      const name = line.trim().replace(/^"(.*)"$/, "$1");
      if (name === "" || (name.startsWith("#") && !statOf(name))) continue;
      const besideList = joinPath(folderOf(list), name);
      this.addArgument(!statOf(name) && !name.startsWith("/") && statOf(besideList) ? besideList : name, false);
    }
  }

  private addMatches(pattern: string): void {
    const matches = globSync(pattern, {
      onlyFiles: false,
      expandDirectories: false,
      absolute: pattern.startsWith("/"),
    });
    const paths = matches.map((match) => match.replace(/\/$/, "")).sort(comparePaths);
    // A pattern such as runs/* also meets logs and confidence files.
    const wanted = paths.filter(
      (path) => this.kind.pattern.test(path) || ARCHIVE_NAME.test(path) || statOf(path)?.isDirectory(),
    );
    let folder = "\0";
    for (const path of wanted.length > 0 ? wanted : paths) {
      if (path.startsWith(folder)) continue;
      folder = `${path}/`;
      this.attempt(path, pattern, () => this.addPath(path, pattern));
    }
  }

  private addPath(path: string, foundIn?: string): void {
    const stats = statOf(path);
    const isPlain = this.kind.pattern.test(path) && stats?.isFile() !== false;
    if (stats?.isDirectory()) this.addFolder(path, foundIn ?? path, []);
    else if (isPlain || !this.addArchive(path.replace(/\/+$/, ""), foundIn ?? path))
      this.inputs.push({ file: path, path, foundIn });
  }

  private addArchive(archive: string, foundIn: string): boolean {
    const members = this.files.membersOf(archive);
    for (const path of members?.sort(comparePaths) ?? []) {
      if (this.kind.pattern.test(path) && !HIDDEN.test(path.slice(archive.length)))
        this.inputs.push({ file: path, path, foundIn });
    }
    return members !== undefined;
  }

  /** `above` holds the real paths of the folders on the way here, since a link may lead back to one. */
  private addFolder(folder: string, foundIn: string, above: readonly string[], real = realPathOf(folder)): void {
    if (above.includes(real)) return;
    const entries = onFile(folder, () => readdirSync(folder, { withFileTypes: true }));
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      if (HIDDEN.test(entry.name)) continue;
      const path = joinPath(folder, entry.name);
      this.attempt(path, foundIn, () => {
        if (entry.isDirectory()) this.addFolder(path, foundIn, [...above, real], joinPath(real, entry.name));
        else if (entry.isSymbolicLink() && statOf(path)?.isDirectory()) this.addFolder(path, foundIn, [...above, real]);
        else if (this.kind.pattern.test(entry.name)) this.inputs.push({ file: path, path, foundIn });
        else if (ARCHIVE_NAME.test(entry.name) && !this.addArchive(path, foundIn))
          throw new InputError("this is no zip or tar archive", { file: path, remedy: "copy or download it again" });
      });
    }
  }
}

/** In the order given, and sorted within each folder, archive or pattern. */
export async function listInputs(
  names: readonly string[],
  files: LocalFiles,
  kind = STRUCTURE_FILES,
): Promise<Input[]> {
  const lister = new InputLister(files, kind);
  for (const name of names) lister.addArgument(name);
  const { inputs, ids } = lister;
  if (ids.length === 0) return inputs;
  const { downloadInputs } = await import("./downloads.js");
  const downloaded = await downloadInputs(
    ids.map((index) => inputs[index].file),
    files,
  );
  for (const [k, index] of ids.entries()) inputs[index] = downloaded[k];
  return inputs;
}

/** For a name that must stand for exactly one file, such as a reference. */
export async function oneInput(name: string, files: LocalFiles, kind = STRUCTURE_FILES): Promise<Input> {
  const inputs = await listInputs([name], files, kind);
  if (inputs.length > 1)
    throw new InputError(`this holds ${inputs.length} ${kind.noun}s where one is needed`, {
      file: name,
      remedy: `name one, such as ${inputs[0].file}`,
    });
  if (inputs[0].error !== undefined) throw new InputError(inputs[0].error);
  return inputs[0];
}
