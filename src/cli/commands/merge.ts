// structkit merge: several files as one complex, ensemble or collection.
import { zipSync } from "fflate";
import { type Input, listInputs } from "../../batch/inputs.js";
import { refuseOverwrite, writeWholeFile } from "../../batch/whole-file.js";
import { UsageError } from "../../errors.js";
import { joinPath } from "../../files.js";
import { mergeComplex, mergeEnsemble } from "../../structure/edit/merge.js";
import { column, FILE_COLUMN, type Row } from "../columns.js";
import { defineActionCommand, EXIT, type MainContext } from "../command.js";
import { type OptionValues, option } from "../options.js";
import { encodeStructure, formatOfSuffix, saveStructure, writtenFormatOf } from "../output/structure.js";
import { openTable } from "../output/table.js";
import { outputOption, type ReadValues } from "../shared-options.js";
import { INPUTS_ARGUMENT } from "../signature.js";
import {
  checkFolder,
  distinctStems,
  formatForFile,
  guardInputs,
  OVERWRITE_OPTION,
  PRINT_OPTIONS,
  stemOf,
  suffixFor,
  TO_OPTION,
  writeInFolder,
} from "../topics/folders.js";
import { contextFor, KEEPING_OPTIONS, readModels, warnOfUnread } from "../topics/rewriting.js";

const OPTIONS = {
  output: option.required(outputOption("the structure file to write, or a collection's folder or zip file")),
  as: option.optionalChoice("kind", "what to make; default: a complex, or a collection if -o ends in .zip or /", [
    "complex",
    "ensemble",
    "collection",
  ]),
  prefix: option.switch("start a collection's names with PDB1_, PDB2_ ... by the input they come from"),
  to: TO_OPTION,
  overwrite: OVERWRITE_OPTION,
  ...KEEPING_OPTIONS,
  model: {
    ...KEEPING_OPTIONS.model,
    help: "which model of each file (default: all, but the first for a complex)",
    default: undefined as ReadValues["model"],
  },
  ...PRINT_OPTIONS,
};
type Values = OptionValues<typeof OPTIONS>;

const COLUMNS = [
  FILE_COLUMN,
  column.text("renamed", "what got another name: a chain, model or entry"),
  column.text("from", "its name in the input"),
  column.text("to", "its name in the output"),
];

/** A fixed date keeps a zip file the same from run to run. */
const ZIP_DATE = "2000-01-01T12:00";

/** A complex or an ensemble. Returns a row for each renaming. */
function mergeModels(inputs: readonly Input[], options: Values, main: MainContext): Row[] {
  const format = formatForFile(options.output, options.to) ?? writtenFormatOf(options.output);
  const model = options.model ?? (options.as === "ensemble" ? "all" : undefined);
  const parts = inputs.flatMap((input) => {
    const context = contextFor(input, main);
    const models = readModels(input, { ...options, model }, context);
    warnOfUnread(input, context);
    return models.map((structure) => ({ file: input.file, structure }));
  });
  const structures = parts.map(({ structure }) => structure);
  const { warn } = contextFor({ file: options.output, path: options.output }, main);
  if (options.as === "ensemble") {
    saveStructure(options.output, mergeEnsemble(structures, { warn }), { format, warn });
    return parts
      .map(({ file, structure }, k) => ({ file, renamed: "model", from: String(structure.model), to: String(k + 1) }))
      .filter(({ from, to }) => from !== to);
  }
  const { structure, renamings } = mergeComplex(structures, { warn });
  saveStructure(options.output, structure, { format, warn });
  return renamings.map(({ source, from, to }) => ({ file: parts[source].file, renamed: "chain", from, to }));
}

/** A file is checked and then copied as it is, unless an option asks for a change. */
function entryOf(input: Input, options: Values, main: MainContext): { suffix: string; content: Uint8Array } {
  const context = contextFor(input, main);
  const { to, select, exclude, assembly, model = "all", altloc, ids } = options;
  const models = readModels(input, { ...options, model }, context);
  const isUnchanged = !(to ?? select ?? exclude ?? assembly) && model === "all" && altloc === "all" && ids === "auth";
  if (isUnchanged) return { suffix: models[0].info.format as string, content: main.files.read(input.path) };
  const suffix = suffixFor(input, to);
  warnOfUnread(input, context);
  return { suffix, content: encodeStructure(input.file, models, { ...context, format: formatOfSuffix(`.${suffix}`) }) };
}

function collect(groups: readonly Input[][], options: Values, main: MainContext): Row[] {
  const isZip = /\.zip$/i.test(options.output);
  if (isZip && options.to?.endsWith(".gz"))
    throw new UsageError("a zip file is compressed already; leave .gz out of --to");
  if (!isZip) checkFolder(options.output);
  const inputs = groups.flat();
  const keys = distinctStems(
    groups.flatMap((group, k) => group.map(({ path }) => `${options.prefix ? `PDB${k + 1}_` : ""}${stemOf(path)}`)),
  );
  const entries = inputs.map((input, k) => {
    const { suffix, content } = entryOf(input, options, main);
    return [`${keys[k]}.${isZip ? suffix.replace(/\.gz$/, "") : suffix}`, content] as const;
  });
  if (isZip) writeWholeFile(options.output, zipSync(Object.fromEntries(entries), { mtime: ZIP_DATE }));
  else {
    const paths = entries.map(([name]) => joinPath(options.output, name));
    paths.forEach(guardInputs(inputs));
    for (const [k, path] of paths.entries()) writeInFolder(path, entries[k][1], options);
  }
  return inputs
    .map(({ file, path }, k) => ({ file, renamed: "entry", from: stemOf(path), to: keys[k] }))
    .filter(({ from, to }) => from !== to);
}

export default defineActionCommand({
  name: "merge",
  summary: "join files into one complex, ensemble or collection",
  description:
    "A complex holds the chains of every input, renamed where they collide. An ensemble holds their models, numbered in order. A collection is a folder or zip file with an entry for each, where repeated names get _1, _2. No atom moves, and a row is printed for every renaming.",
  examples: [
    "structkit merge test/data/1hpv.pdb test/data/5eep.cif -o complex.cif",
    "structkit merge test/data/1ni7.pdb test/data/5eep.cif --as ensemble -o ensemble.cif",
    "structkit merge test/data test/data/1hpv.pdb --prefix -o all.zip",
  ],
  arguments: [INPUTS_ARGUMENT],
  options: OPTIONS,
  columns: COLUMNS,
  run: async (names, options, context) => {
    const isCollection = options.as === undefined ? /(\.zip|\/)$/i.test(options.output) : options.as === "collection";
    if (options.prefix && !isCollection)
      throw new UsageError("--prefix names the entries of a collection; add --as collection");
    const groups = await Promise.all(names.map((name) => listInputs([name], context.files)));
    refuseOverwrite(options.output, [...names, ...groups.flat().map(({ path }) => path)]);
    const table = openTable(COLUMNS, { ...options, output: undefined });
    const rows = isCollection ? collect(groups, options, context) : mergeModels(groups.flat(), options, context);
    if (options.output === "-") {
      for (const { file, renamed, from, to } of rows)
        context.printError(`${file}: renamed ${renamed} ${from} to ${to}`);
    } else {
      table.write(rows);
      table.finish();
    }
    return EXIT.done;
  },
});
