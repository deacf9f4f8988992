// structkit fetch: downloads entries, models, components and sequences.
import { connect, download, recordOrError } from "../../batch/downloads.js";
import { statOf } from "../../batch/local-files.js";
import { refuseOverwrite, writeWholeFile } from "../../batch/whole-file.js";
import { InputError, UsageError } from "../../errors.js";
import { baseNameOf, folderOf, joinPath } from "../../files.js";
import { decodeText } from "../../parse/encoding.js";
import { concatenateBytes } from "../../parse/expansion.js";
import type { Download, Outcome } from "../../remote/downloads.js";
import { type RecordId, SOURCES } from "../../remote/ids.js";
import { NotFoundError } from "../../remote/replies.js";
import { DOWNLOAD_FORMATS, type DownloadFormat } from "../../remote/structure-files.js";
import { column, ERROR_COLUMN, type Row } from "../columns.js";
import { defineActionCommand, EXIT, type MainContext } from "../command.js";
import { describeFailure } from "../messages.js";
import { type OptionValues, option } from "../options.js";
import { chosenColumns, printRows } from "../output/table.js";
import { Progress } from "../progress.js";
import { outputOption, TABLE_OPTIONS } from "../shared-options.js";
import { OVERWRITE_OPTION, writeInFolder } from "../topics/folders.js";

const COLUMNS = [
  column.text("id", "as given"),
  column.text("source", "pdb, afdb, uniprot or ccd"),
  column.boolean("found", "whether the source has it; missing if that could not be learnt"),
  column.text("resolved", "the model's id, or the accession of the sequence that came"),
  column.text("output", "the file written"),
  column.text("pae_output", "the PAE file written"),
  column.boolean("cached", "whether it came from the cache"),
  ERROR_COLUMN,
];

const OPTIONS = {
  output: outputOption("a folder (default: the current one), a file such as all.fasta, or - for standard output"),
  source: option.optionalChoice("source", "of ids without a prefix; default: told by their form", SOURCES),
  to: option.optionalChoice("format", "of structures; default: by the suffix of -o, else cif", DOWNLOAD_FORMATS),
  assembly: option.integer("n", "this biological assembly of each PDB entry", { default: undefined, min: 1 }),
  noPae: option.switch("leave out the PAE of AlphaFold DB models"),
  exists: option.switch("only ask whether each id exists; the exit status is 1 if one does not"),
  refresh: option.switch("download again what the cache holds"),
  overwrite: OVERWRITE_OPTION,
  format: { ...TABLE_OPTIONS.format, help: "of the printed rows; default: table on a terminal, tsv in a pipe" },
  columns: TABLE_OPTIONS.columns,
  noHeader: TABLE_OPTIONS.noHeader,
};
type Options = OptionValues<typeof OPTIONS>;

interface Target {
  readonly folder: string;
  /** If all goes to one file, or to `-`. */
  readonly file?: string;
  readonly format?: DownloadFormat;
}

const FILE_NAME = /\.(cif|pdb|bcif|sdf|fasta|faa|fa)(\.gz)?$/i;

function idsOf(name: string, { files }: MainContext): string[] {
  if (name !== "-" && !name.startsWith("@")) return name.split(",").filter((id) => id.trim() !== "");
  const text = decodeText(files.read(name.replace(/^@/, "")));
  return text.replace(/#.*/g, "").match(/[^\s,;"]+/g) ?? [];
}

function targetOf({ output = ".", to }: Options, records: readonly (RecordId | InputError)[]): Target {
  const suffix = statOf(output)?.isDirectory() ? undefined : FILE_NAME.exec(output)?.[1].toLowerCase();
  if (output !== "-" && suffix === undefined) return { folder: output, format: to };
  const sources = records.flatMap((own) => (own instanceof InputError ? [] : own.source));
  const areSequences = sources.every((source) => source === "uniprot");
  if (!areSequences && records.length > 1)
    throw new UsageError("only sequences can share one file; name a folder with -o");
  const format = DOWNLOAD_FORMATS.find((own) => own === suffix);
  if (suffix && sources.length > 0 && (areSequences !== !format || (to && format && to !== format)))
    throw new UsageError(`${output} is no name for a ${areSequences ? "FASTA" : (to ?? "structure")} file`);
  return { folder: folderOf(output), file: output, format: to ?? format };
}

function save({ path, paePath }: Download, { folder, file }: Target, options: Options, { files }: MainContext): Row {
  const copy = (cached: string | undefined, name?: string): string | undefined => {
    if (cached === undefined) return undefined;
    const output = joinPath(folder, name ?? baseNameOf(cached));
    writeInFolder(output, files.read(cached), { overwrite: options.overwrite || file !== undefined });
    return output;
  };
  // A model that the user names gets its PAE under a name by which other commands find it.
  const paeName = file && `${baseNameOf(file).replace(FILE_NAME, "")}_pae.json`;
  return { output: file ?? copy(path), pae_output: copy(paePath, paeName) };
}

function rowOf(id: string, outcome: Outcome, target: Target, options: Options, context: MainContext): Row {
  if (outcome instanceof NotFoundError)
    return { found: false, error: options.exists ? undefined : describeFailure(outcome, id) };
  if (outcome instanceof InputError) return { error: describeFailure(outcome, id) };
  const { resolved, isRetired, wasCached } = outcome;
  if (isRetired) context.warnAbout(id, "UniProtKB gives no sequence for it; this is its last in UniParc");
  else if (resolved && !resolved.startsWith("AF-") && !id.toUpperCase().includes(resolved))
    context.warnAbout(id, `UniProt gives the sequence of ${resolved} for it`);
  const row = { found: true, resolved, cached: wasCached };
  try {
    return options.exists ? row : { ...row, ...save(outcome, target, options, context) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...row, error: describeFailure(error, id) };
  }
}

export default defineActionCommand({
  name: "fetch",
  summary: "download PDB entries, AlphaFold DB models, UniProt sequences and components",
  description:
    "Sends only the ids. Downloads are kept under XDG_CACHE_HOME (default: ~/.cache), and --offline uses only those. Other commands need no fetch first: pdb:ID and afdb:ID work wherever a structure file does.",
  examples: [
    "structkit fetch 5eep afdb:P69905 ccd:GOL -o downloads",
    "structkit fetch 5eep --assembly 1 -o assembly.cif",
    "structkit fetch P69905 P68871 -o haemoglobin.fasta",
    "structkit fetch --exists --source afdb P69905",
  ],
  arguments: [
    {
      usage: "<ids...>",
      help: "as in 1ubq, afdb:P69905, uniprot:P69905 or ccd:ATP; @list.txt; or - for a list on standard input",
    },
  ],
  options: OPTIONS,
  columns: COLUMNS,
  run: async (names, options, context) => {
    const { offline, refresh, exists, assembly } = options;
    if (offline && refresh) throw new UsageError("--refresh needs the network, which --offline forbids");
    if (exists && options.output !== undefined) throw new UsageError("--exists writes no file, so it takes no -o");
    chosenColumns(COLUMNS, options.columns);
    refuseOverwrite(
      options.output,
      names.filter((name) => name.startsWith("@")),
    );
    const ids = names.flatMap((name) => idsOf(name, context));
    if (ids.length === 0) throw new InputError("found no id", { file: names.join(", ") });
    const records = ids.map((id) => recordOrError(id, options.source));
    const sources = records.map((own) => (own instanceof InputError ? undefined : own.source));
    if (assembly !== undefined && !sources.includes("pdb")) throw new UsageError("--assembly is for PDB entries");
    const target = targetOf(options, records);

    const progress = new Progress(options.quiet);
    const http = connect({ maxBytes: options.maxFileSize, progress: (text) => progress.show(text) });
    const outcomes = await download(records, http, {
      ...{ offline, refresh, exists, assembly, format: target.format },
      noPae: options.noPae || target.file === "-",
      onDone: (done, total) => progress.count(done, total),
    }).finally(() => progress.stop());

    const rows = outcomes.map(
      (own, k): Row => ({ id: ids[k], source: sources[k], ...rowOf(ids[k], own, target, options, context) }),
    );
    const paths = new Set(outcomes.flatMap((own) => (own instanceof InputError ? [] : (own.path ?? []))));
    if (target.file !== undefined && paths.size > 0)
      writeWholeFile(target.file, concatenateBytes([...paths].map((path) => context.files.read(path))));
    const errors = rows.flatMap(({ error }) => (error ? String(error) : []));
    for (const error of errors) context.printError(error);
    if (target.file !== "-") printRows(COLUMNS, rows, { ...options, output: undefined });
    if (errors.length > 0) return EXIT.input;
    return rows.every(({ found }) => found) ? EXIT.done : EXIT.faults;
  },
});
