// The options that mean the same in every command that has them.
import { parseShard, type Shard } from "../batch/shards.js";
import { UsageError } from "../errors.js";
import { parseSelector } from "../structure/selector.js";
import { parseBetween } from "../structure/sides.js";
import { type OptionSpec, type OptionValues, option, parseNumber } from "./options.js";

export const TABLE_FORMATS = ["table", "tsv", "csv", "json", "jsonl", "parquet"] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];

export const selectorOption = (help: string): OptionSpec<string | undefined> =>
  option.text("selector", help, parseSelector);

export const outputOption = (help: string): OptionSpec<string | undefined> => ({
  ...option.text("file", help),
  short: "o",
});

function parseSize(text: string): number {
  const [, number, unit = ""] = /^([\d.]+)\s*([kmgt])?(?:i?b)?$/i.exec(text) ?? [];
  if (number === undefined) throw new UsageError("expected a size such as 500M or 4G");
  return Math.ceil(
    parseNumber(number, { min: 0 }) * 1024 ** (unit === "" ? 0 : 1 + "kmgt".indexOf(unit.toLowerCase())),
  );
}

function parseAltloc(text: string): string {
  if (text.length === 1) return text;
  if (/^(occupancy|first|all)$/i.test(text)) return text.toLowerCase();
  throw new UsageError("choose from occupancy, first, all, or one letter");
}

export const COMMON_OPTIONS = {
  maxFileSize: {
    value: "size",
    help: "largest input after decompression (default: 2G)",
    default: undefined,
    parse: parseSize,
  } as OptionSpec<number | undefined>,
  offline: option.switch("never use the network: ids such as pdb:1ubq must be in the cache"),
  quiet: { ...option.switch("print no warnings or progress"), short: "q" },
};

export const JOBS_OPTION = {
  ...option.integer("n", "threads (default: all cores)", { default: undefined, min: 1, max: 1024 }),
  short: "j",
};

export const LONG_RUN_OPTIONS = {
  shard: {
    value: "i/n",
    help: "do only part i of n of the inputs, counted from 1",
    default: undefined,
    parse: parseShard,
  } as OptionSpec<Shard | undefined>,
  resume: option.switch("go on from where an earlier run with the same -o stopped"),
};

export const READ_OPTIONS = {
  select: selectorOption("use only these atoms, as in A,B10-20,ligand"),
  exclude: selectorOption("leave these atoms out"),
  model: {
    value: "n|all",
    help: "which model of each file (default: the first)",
    default: undefined,
    parse: (text) => (text.toLowerCase() === "all" ? "all" : parseNumber(text, {}, true)),
  } as OptionSpec<number | "all" | undefined>,
  altloc: {
    value: "rule",
    help: "which conformer: occupancy, first, all or a letter",
    default: "occupancy",
    parse: parseAltloc,
  } as OptionSpec<string>,
  ids: option.choice("kind", "mmCIF chain names and residue numbers", ["auth", "label"]),
  assembly: option.text("id", "build this biological assembly first"),
};

export const REFERENCE_OPTIONS = {
  refSelect: selectorOption("use these atoms of the reference, in place of --select and --exclude"),
  refModel: option.integer("n", "which model of the reference (default: the first)", { default: undefined }),
};

export const TABLE_OPTIONS = {
  format: option.optionalChoice(
    "format",
    "default: table on a terminal, tsv in a pipe, or by the suffix of -o",
    TABLE_FORMATS,
  ),
  output: outputOption("write the rows to this file"),
  columns: option.list("a,b", "print only these columns"),
  noHeader: option.switch("leave out the header line"),
  sort: option.list("[-]column", "sort by a column; a leading - puts the largest first"),
};

export const SHOW_OPTION = selectorOption("compute on everything, but report only these atoms");
export const BETWEEN_OPTION = option.text(
  "side/side",
  "the two sides, as in H,L/A (default: every touching pair of chains)",
  parseBetween,
);

export type CommonValues = OptionValues<typeof COMMON_OPTIONS>;
export type LongRunValues = OptionValues<typeof LONG_RUN_OPTIONS>;
export type ReadValues = OptionValues<typeof READ_OPTIONS>;
export type ReferenceValues = OptionValues<typeof REFERENCE_OPTIONS>;
export type TableValues = OptionValues<typeof TABLE_OPTIONS>;
