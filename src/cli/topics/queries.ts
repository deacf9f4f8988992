// Sequences to search with: typed, from FASTA files, or from the chains of structures.
import { type FileKind, type Input, listInputs } from "../../batch/inputs.js";
import { refuseOverwrite } from "../../batch/whole-file.js";
import { InputError, inFile, UsageError } from "../../errors.js";
import { decodeText } from "../../parse/encoding.js";
import { isFasta, parseFasta } from "../../sequence/fasta.js";
import type { Structure } from "../../structure/structure.js";
import { column, FILE_COLUMN } from "../columns.js";
import type { Argument, MainContext } from "../command.js";
import { type OptionValues, option } from "../options.js";
import { applySelection, chosenModels, openStructureFile } from "../reading.js";
import { READ_OPTIONS } from "../shared-options.js";
import type { Labelled } from "./remote.js";

const QUERY_FILES: FileKind = {
  noun: "FASTA or structure file",
  pattern: /\.(fasta|fas?|faa|fna|fsa|pdb\d*|ent|cif|mmcif|bcif)(\.(gz|zst|zstd))?$/i,
};
const SNIFFED_BYTES = 4096;

export const QUERIES_ARGUMENT: Argument = {
  usage: "[inputs...]",
  help: "FASTA or structure files, folders, @list.txt, or ids such as uniprot:P69905 and pdb:5eep",
};

export const STRUCTURE_QUERY_OPTIONS = {
  select: READ_OPTIONS.select,
  exclude: READ_OPTIONS.exclude,
  model: option.integer("n", "which model of a structure (default: the first)", { default: undefined }),
  ids: READ_OPTIONS.ids,
};

export const QUERY_OPTIONS = {
  sequence: option.repeated("letters", "a sequence to search with; may be repeated"),
  ...STRUCTURE_QUERY_OPTIONS,
};

export const QUERY_COLUMNS = [FILE_COLUMN, column.text("name", "the query's name: the first word of a FASTA header")];

export interface QueryChain {
  /** Only a structure's chains have one. */
  readonly chain?: string;
  readonly sequence: string;
}

/** A FASTA record, a typed sequence or a structure. */
export interface SequenceQuery extends Labelled {
  /** Throws the InputError that reading it met. */
  chains(): readonly QueryChain[];
}

export function readQueryStructure(
  input: Input,
  options: OptionValues<typeof STRUCTURE_QUERY_OPTIONS>,
  { files, warnAbout }: MainContext,
): Structure {
  const context = { files, warn: (message: string) => warnAbout(input.file, message) };
  const file = openStructureFile(input, options, context);
  return inFile(input.file, () => applySelection(file.model(chosenModels(file, options, context)[0]), options));
}

/** ColabFold joins the chains of a complex with colons, and ProteinMPNN with slashes. */
function chainsOfText(text: string, file?: string, line?: number): QueryChain[] {
  return text.split(/[:/]/).map((part) => {
    const sequence = part.replace(/\s+/g, "").replace(/\*$/, "");
    const stray = /[^A-Za-z]/.exec(sequence)?.[0];
    if (stray) throw new InputError(`the sequence holds "${stray}"`, { file, line, remedy: "use letters only" });
    if (sequence === "") throw new InputError("the sequence is empty", { file, line });
    return { sequence: sequence.toUpperCase() };
  });
}

type QueryValues = OptionValues<typeof QUERY_OPTIONS> & { readonly output?: string };

function queriesOf(
  input: Input,
  kinds: readonly string[],
  options: QueryValues,
  context: MainContext,
): SequenceQuery[] {
  const { file } = input;
  if (input.error !== undefined) throw new InputError(input.error);
  const bytes = context.files.read(input.path);
  if (isFasta(decodeText(bytes.subarray(0, SNIFFED_BYTES))))
    return parseFasta(decodeText(bytes), file).map(({ header, sequence, line }) => ({
      labels: { file, name: header.split(/\s/)[0] },
      chains: () => chainsOfText(sequence, file, line),
    }));
  const chains = readQueryStructure(input, options, context)
    .chains()
    .filter(({ kind }) => kinds.includes(kind))
    .map(({ name, sequence }) => ({ chain: name, sequence }));
  if (chains.length === 0) throw new InputError(`there is no ${kinds.join(" or ")} chain`, { file });
  return [{ labels: { file }, chains: () => chains }];
}

/** Of a structure, the chains of these kinds count, by the residues that have coordinates. */
export async function readSequenceQueries(
  names: readonly string[],
  kinds: readonly string[],
  options: QueryValues,
  context: MainContext,
): Promise<SequenceQuery[]> {
  if (names.length + options.sequence.length === 0) throw new UsageError("name a file, or give --sequence");
  const inputs = await listInputs(names, context.files, QUERY_FILES);
  refuseOverwrite(options.output, [...names, ...inputs.map(({ path }) => path)]);
  const typed = options.sequence.map((text, k) => ({
    labels: { name: options.sequence.length > 1 ? `query${k + 1}` : "query" },
    chains: () => chainsOfText(text),
  }));
  const read = inputs.flatMap((input) => {
    try {
      return queriesOf(input, kinds, options, context);
    } catch (error) {
      const chains = (): never => {
        throw error;
      };
      return { labels: { file: input.file }, chains };
    }
  });
  return [...typed, ...read];
}
