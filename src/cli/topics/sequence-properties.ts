// The properties that `props` takes from sequences, whether of chains, of FASTA records or typed.
import { type FileKind, type Input, listInputs, STRUCTURE_FILES } from "../../batch/inputs.js";
import { statOf } from "../../batch/local-files.js";
import { refuseOverwrite } from "../../batch/whole-file.js";
import { InputError, listOf, UsageError, type WarningHandler } from "../../errors.js";
import { decodeText } from "../../parse/encoding.js";
import { cleanSequence, residuesOf } from "../../sequence/amino-acids.js";
import { type FastaRecord, isFasta, parseFasta } from "../../sequence/fasta.js";
import {
  DEFAULT_PKA,
  type IonisableGroup,
  indefiniteResidues,
  isoelectricPoint,
  molecularWeight,
  netCharge,
  type PkaTable,
} from "../../sequence/properties.js";
import { column, ERROR_COLUMN, FILE_COLUMN, type Row } from "../columns.js";
import { type BatchValues, EXIT, type MainContext } from "../command.js";
import { describeFailure } from "../messages.js";
import { type OptionSpec, type OptionValues, option, parseChoice, parseNumber } from "../options.js";
import { printRows } from "../output/table.js";

function parsePka(text: string, previous: PkaTable): PkaTable {
  const entries = text.split(",").map((pair) => {
    const [group, value, ...rest] = pair.split("=").map((part) => part.trim());
    if (value === undefined || rest.length > 0) throw new UsageError("expected pairs such as K=10.5,nterm=none");
    const pka = value.toLowerCase() === "none" ? null : parseNumber(value);
    return [parseChoice(group, Object.keys(DEFAULT_PKA) as IonisableGroup[]), pka];
  });
  return { ...previous, ...Object.fromEntries(entries) };
}

export const SEQUENCE_OPTIONS = {
  ph: option.number("pH", "for the net charge", { default: 7, min: 0, max: 14 }),
  pka: {
    value: "group=pKa,...",
    help: `replace pKa values of ${Object.keys(DEFAULT_PKA).join(" ")}; none leaves a group uncharged`,
    default: {},
    parse: parsePka,
  } as OptionSpec<PkaTable>,
  monoisotopic: option.switch("give mw as the monoisotopic mass"),
  nonStandard: option.choice("how", "for residues outside the twenty; convert takes the nearest standard one", [
    "allow",
    "convert",
    "reject",
  ]),
};
export type SequenceValues = OptionValues<typeof SEQUENCE_OPTIONS>;

export const SEQUENCE_COLUMNS = [
  column.integer("length", "amino acids in the sequence"),
  column.number("mw", "molecular weight of the protein sequence", "Da"),
  column.number("pi", "isoelectric point"),
  column.number("charge", "net charge at --ph", "e"),
];

/** Of one chain, or of several together. */
export function sequenceRow(texts: readonly string[], options: SequenceValues, warn: WarningHandler): Row {
  if (texts.length === 0) return {};
  const chains = texts.map((text) => cleanSequence(text, options));
  const indefinite = indefiniteResidues(chains);
  if (indefinite.length > 0) warn(`mw is unknown because of ${listOf(indefinite)}, which count as uncharged`);
  return {
    length: chains.reduce((sum, chain) => sum + residuesOf(chain).length, 0),
    mw: molecularWeight(chains, options),
    pi: isoelectricPoint(chains, options),
    charge: netCharge(chains, options),
  };
}

const FASTA_FILES: FileKind = { noun: "FASTA file", pattern: /\.(fasta|fas?|faa|fsa)(\.(gz|zst|zstd))?$/i };
const RECORD_COLUMNS = [FILE_COLUMN, column.text("name", "the FASTA header"), ...SEQUENCE_COLUMNS, ERROR_COLUMN];
const LIKE_NUCLEOTIDES = /^([ACGTN]{12,}|[ACGUN]{12,})$/i;
const SNIFFED_BYTES = 4096;

export function namesFasta(name: string, { files }: MainContext): boolean {
  if (FASTA_FILES.pattern.test(name) || /^uniprot:/i.test(name)) return true;
  if (STRUCTURE_FILES.pattern.test(name) || /\.(zip|tar|tgz|tzst)\b/i.test(name)) return false;
  const isReadable = name === "-" || statOf(name)?.isDirectory() === false;
  return isReadable && isFasta(decodeText(files.read(name).subarray(0, SNIFFED_BYTES)));
}

/** ColabFold joins the chains of a complex with colons, and ProteinMPNN with slashes. */
function recordRow(
  record: Partial<FastaRecord> & { sequence: string },
  file: string | undefined,
  options: SequenceValues,
  context: MainContext,
): Row {
  const { header: name, sequence, line } = record;
  const warn = (message: string): void =>
    context.warnAbout(file ?? "--sequence", name ? `${message} (${name})` : message);
  try {
    if (LIKE_NUCLEOTIDES.test(sequence)) warn("this looks like DNA or RNA, but was taken as protein");
    return { file, name, ...sequenceRow(sequence.split(/[:/]/), options, warn) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { file, name, error: new InputError(error.reason, { file: file ?? "--sequence", line }).message };
  }
}

function fileRows({ file, path, error }: Input, options: SequenceValues, context: MainContext): Row[] {
  if (error !== undefined) return [{ file, error }];
  try {
    return parseFasta(decodeText(context.files.read(path)), file).map((record) =>
      recordRow(record, file, options, context),
    );
  } catch (failure) {
    return [{ file, error: describeFailure(failure, file) }];
  }
}

/** Prints a row for each typed sequence and each FASTA record, and returns the exit status. */
export async function printSequenceRows(
  typed: readonly string[],
  names: readonly string[],
  options: SequenceValues & BatchValues,
  context: MainContext,
): Promise<number> {
  const inputs = await listInputs(names, context.files, FASTA_FILES);
  refuseOverwrite(
    options.output,
    inputs.map(({ path }) => path),
  );
  const rows = [
    ...typed.map((sequence) => recordRow({ sequence }, undefined, options, context)),
    ...inputs.flatMap((input) => fileRows(input, options, context)),
  ];
  const errors = rows.filter(({ error }) => error !== undefined);
  for (const { error } of errors) context.printError(String(error));
  printRows(RECORD_COLUMNS, rows, options);
  return errors.length > 0 ? EXIT.input : EXIT.done;
}
