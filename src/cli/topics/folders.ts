// What the commands that fill a folder share: safe and distinct names, and never replacing what is there unasked.
import type { Input } from "../../batch/inputs.js";
import { LocalFiles, statOf } from "../../batch/local-files.js";
import { writeWholeFile } from "../../batch/whole-file.js";
import { InputError, UsageError } from "../../errors.js";
import { baseNameOf, folderOf } from "../../files.js";
import { column } from "../columns.js";
import { option } from "../options.js";
import { formatOfSuffix, WRITTEN_FORMATS, type WrittenFormat } from "../output/structure.js";
import { TABLE_OPTIONS } from "../shared-options.js";

export const OUTPUT_COLUMN = column.text("output", "the file written");
export const OVERWRITE_OPTION = option.switch(
  "replace files of the same name in the output folder, but never an input",
);

/** For commands whose -o names what they make, and not their rows. */
export const PRINT_OPTIONS = {
  format: { ...TABLE_OPTIONS.format, help: "of the printed rows; default: table on a terminal, tsv in a pipe" },
  columns: TABLE_OPTIONS.columns,
  noHeader: TABLE_OPTIONS.noHeader,
};

export const TO_OPTION = option.optionalChoice(
  "format",
  "format to write; default: by the suffix of -o, or in a folder as the input",
  WRITTEN_FORMATS.flatMap((format) => [format, `${format}.gz`]),
);

const STRUCTURE_SUFFIX = /(\.(pdb\d*|ent|pqr|pdbqt|cif|mmcif|bcif))?(\.(gz|zst|zstd))?$/i;

/** A file's name without its folder and suffixes. */
export function stemOf(path: string): string {
  return path === "-" ? "stdin" : baseNameOf(path).replace(STRUCTURE_SUFFIX, "") || "structure";
}

/** Text from a file, such as a chain name, as part of a file's name. */
export function safeName(text: string): string {
  return text.replace(/[^\w+-]/g, "_");
}

/** The suffix, without its dot, for a file made from this input. */
export function suffixFor({ path }: Input, to: string | undefined): string {
  return to ?? `${formatOfSuffix(path.replace(/\.zstd?$/i, "")) ?? "cif"}${/\.gz$/i.test(path) ? ".gz" : ""}`;
}

/** The format that --to names for a single file, whose name alone decides on compression. */
export function formatForFile(path: string, to: string | undefined): WrittenFormat | undefined {
  if (to?.endsWith(".gz") && !/\.gz$/i.test(path))
    throw new UsageError(`--to ${to} needs a folder, or a name that ends in .gz`);
  return to === undefined ? undefined : formatOfSuffix(`.${to}`);
}

/** An input's stem, below the subfolders that it lay in within its folder, archive or pattern. */
export function relativeStemOf({ path, foundIn }: Input): string {
  const root = foundIn?.replace(/[^/]*[*?[{].*/s, "");
  const below = root !== undefined && path.startsWith(root) ? folderOf(path.slice(root.length)) : "";
  const folders = below.split(/[/\\]/).filter((name) => !/^\.*$/.test(name));
  return [...folders, stemOf(path)].join("/");
}

/** Gives repeats _1, _2 and so on. Letter case does not count, as on most desktops' disks. */
export function distinctStems(stems: readonly string[], suffixOf: (index: number) => string = () => ""): string[] {
  const keyOf = (stem: string, index: number): string => `${stem}.${suffixOf(index)}`.toLowerCase();
  const taken = new Set(stems.map(keyOf));
  const repeats = new Map<string, number>();
  return stems.map((stem, index) => {
    const key = keyOf(stem, index);
    let count = repeats.get(key) ?? 0;
    if (repeats.has(key)) while (taken.has(keyOf(`${stem}_${++count}`, index)));
    repeats.set(key, count);
    const name = count === 0 ? stem : `${stem}_${count}`;
    taken.add(keyOf(name, index));
    return name;
  });
}

export function checkFolder(folder: string, flag = "-o"): void {
  if (folder === "-" || statOf(folder)?.isDirectory() === false)
    throw new UsageError(`${flag} must name a folder here, and ${folder} is none`);
}

/** Returns a check that throws if a path is one of the inputs, under whatever name. */
export function guardInputs(inputs: readonly Input[]): (path: string) => void {
  const identityOf = (path: string): string | undefined => {
    const stats = statOf(path);
    return stats && `${stats.dev} ${stats.ino}`;
  };
  const identities = new Set(inputs.map(({ path }) => identityOf(path)));
  identities.delete(undefined);
  return (path) => {
    if (identities.has(identityOf(path))) throw new UsageError(`${path} is also an input; write to another folder`);
  };
}

function holds(path: string, content: Uint8Array): boolean {
  try {
    return Buffer.compare(new LocalFiles(Infinity).read(path), content) === 0;
  } catch {
    return false;
  }
}

/** Writes a file whose name the user did not type. The same content is no conflict, so a run can be repeated. */
export function writeInFolder(path: string, content: Uint8Array, { overwrite }: { readonly overwrite: boolean }): void {
  if (overwrite || !statOf(path)) writeWholeFile(path, content);
  else if (!holds(path, content))
    throw new InputError("another file of this name exists", {
      file: path,
      remedy: "add --overwrite, or use another folder",
    });
}
