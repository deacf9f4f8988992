// structkit split: a file for each model or chain.
import { type Input, listInputs } from "../../batch/inputs.js";
import { counted, InputError, type WarningHandler } from "../../errors.js";
import { joinPath } from "../../files.js";
import { splitChains } from "../../structure/edit/merge.js";
import type { Structure } from "../../structure/structure.js";
import { CHAIN_COLUMN, ERROR_COLUMN, FILE_COLUMN, MODEL_COLUMN, type Row } from "../columns.js";
import { defineActionCommand, EXIT } from "../command.js";
import { describeFailure } from "../messages.js";
import { option } from "../options.js";
import { encodeStructure } from "../output/structure.js";
import { openTable } from "../output/table.js";
import { outputOption } from "../shared-options.js";
import { INPUTS_ARGUMENT } from "../signature.js";
import {
  checkFolder,
  distinctStems,
  guardInputs,
  OUTPUT_COLUMN,
  OVERWRITE_OPTION,
  PRINT_OPTIONS,
  relativeStemOf,
  safeName,
  suffixFor,
  TO_OPTION,
  writeInFolder,
} from "../topics/folders.js";
import { contextFor, KEEPING_OPTIONS, readModels, warnOfUnread } from "../topics/rewriting.js";

const COLUMNS = [FILE_COLUMN, MODEL_COLUMN, CHAIN_COLUMN, OUTPUT_COLUMN, ERROR_COLUMN];

interface Piece {
  readonly name: string;
  readonly models: Structure[];
  readonly row: Row;
}

function byModel(models: readonly Structure[]): Piece[] {
  return models.map((own) => ({ name: `model${own.model}`, models: [own.withModel(1)], row: { model: own.model } }));
}

function byChain(models: readonly Structure[], warn: WarningHandler): Piece[] {
  const pieces = new Map<string, Piece>();
  let keptBonds = 0;
  for (const [chain, own] of models.flatMap((model) => [...splitChains(model)])) {
    const piece = pieces.get(chain) ?? { name: safeName(chain), models: [], row: { chain } };
    piece.models.push(own);
    pieces.set(chain, piece);
    if (own.model === models[0].model) keptBonds += own.bonds.length;
  }
  const cut = models[0].bonds.length - keptBonds;
  if (cut > 0) warn(`left out ${counted(cut, "bond")} between chains`);
  return [...pieces.values()];
}

export default defineActionCommand({
  name: "split",
  summary: "write a file for each chain or model",
  description:
    "Writes NAME_A.pdb for each chain, with its ligands and waters and in all its models, or NAME_model1.pdb for each model.",
  examples: [
    "structkit split test/data/1hpv.pdb -o chains",
    "structkit split test/data/1ni7.pdb --by model --to cif -o models",
  ],
  arguments: [INPUTS_ARGUMENT],
  options: {
    output: option.required({ ...outputOption("the folder to write to"), value: "folder" }),
    by: option.choice("part", "what each file holds", ["chain", "model"]),
    to: { ...TO_OPTION, help: "format to write; default: as the input" },
    overwrite: OVERWRITE_OPTION,
    ...KEEPING_OPTIONS,
    ...PRINT_OPTIONS,
  },
  columns: COLUMNS,
  run: async (names, options, main) => {
    checkFolder(options.output);
    const inputs = await listInputs(names, main.files);
    const refuseInput = guardInputs(inputs);
    const written = new Set<string>();
    const table = openTable(COLUMNS, { ...options, output: undefined });
    const split = (input: Input, stem: string): void => {
      const context = contextFor(input, main);
      const models = readModels(input, options, context);
      const pieces = options.by === "model" ? byModel(models) : byChain(models, context.warn);
      // All are encoded first, so that a piece which does not fit the format leaves none written.
      const files = distinctStems(pieces.map(({ name }) => `${stem}_${name}`)).map((name, k) => {
        const path = joinPath(options.output, `${name}.${suffixFor(input, options.to)}`);
        refuseInput(path);
        return { path, content: encodeStructure(path, pieces[k].models, context) };
      });
      warnOfUnread(input, context);
      for (const [k, { path, content }] of files.entries()) {
        writeInFolder(path, content, { overwrite: options.overwrite && !written.has(path) });
        written.add(path);
        table.write([{ file: input.file, ...pieces[k].row, output: path }]);
      }
    };
    let status: number = EXIT.done;
    for (const [k, stem] of distinctStems(inputs.map(relativeStemOf)).entries()) {
      const { file } = inputs[k];
      try {
        split(inputs[k], stem);
      } catch (failure) {
        if (!(failure instanceof InputError)) throw failure;
        const error = inputs[k].error ?? describeFailure(failure, file);
        main.printError(error);
        table.write([{ file, error }]);
        status = EXIT.input;
      }
    }
    table.finish();
    return status;
  },
});
