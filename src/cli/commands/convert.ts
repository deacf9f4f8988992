// structkit convert: changes a file's format, and edits it on the way.
import { type Input, listInputs } from "../../batch/inputs.js";
import { statOf } from "../../batch/local-files.js";
import { refuseOverwrite, writeWholeFile } from "../../batch/whole-file.js";
import { ignoreWarnings, UsageError } from "../../errors.js";
import { joinPath } from "../../files.js";
import type { Structure } from "../../structure/structure.js";
import { ERROR_COLUMN, FILE_COLUMN, type Row } from "../columns.js";
import { type Context, defineActionCommand, EXIT, type MainContext } from "../command.js";
import { type OptionValues, option } from "../options.js";
import { encodeStructure, formatOfSuffix, writtenFormatOf } from "../output/structure.js";
import { openTable } from "../output/table.js";
import { openStructureFile } from "../reading.js";
import { type CommonValues, JOBS_OPTION, outputOption } from "../shared-options.js";
import { INPUTS_ARGUMENT } from "../signature.js";
import { Subject } from "../subject.js";
import { runCommandTasks } from "../tasks.js";
import {
  checkMeasure,
  type KeyedValues,
  MEASURE_NAMES,
  readKeyedValues,
  withKeyedValues,
  withMeasure,
} from "../topics/b-factors.js";
import { applyEdits, EDIT_OPTIONS } from "../topics/edits.js";
import {
  checkFolder,
  distinctStems,
  formatForFile,
  guardInputs,
  OUTPUT_COLUMN,
  OVERWRITE_OPTION,
  PRINT_OPTIONS,
  relativeStemOf,
  suffixFor,
  TO_OPTION,
  writeInFolder,
} from "../topics/folders.js";
import { PREDICTION_OPTIONS } from "../topics/prediction.js";
import { KEEPING_OPTIONS, readModels, warnOfUnread } from "../topics/rewriting.js";

const OPTIONS = {
  output: option.required(outputOption("the file or folder to write, or - for standard output")),
  to: TO_OPTION,
  overwrite: OVERWRITE_OPTION,
  ...KEEPING_OPTIONS,
  ...EDIT_OPTIONS,
  bFactor: option.text(
    "name",
    `write this as the B-factor: ${MEASURE_NAMES.join(", ")}, or a column of --b-factor-table`,
  ),
  bFactorTable: option.text("file", "a table with chain, res_id and perhaps ins_code, atom and model"),
  plddt: PREDICTION_OPTIONS.plddt,
  ...PRINT_OPTIONS,
  jobs: JOBS_OPTION,
};
const COLUMNS = [FILE_COLUMN, OUTPUT_COLUMN, ERROR_COLUMN];

type Values = OptionValues<typeof OPTIONS> & CommonValues & { readonly tableValues?: KeyedValues };

interface Conversion extends Input {
  readonly output: string;
  readonly isInFolder: boolean;
}

function withChosenBFactors(models: Structure[], input: Input, options: Values, context: Context): Structure[] {
  const { bFactor, tableValues } = options;
  if (tableValues) return models.map((model) => withKeyedValues(model, tableValues));
  if (bFactor === undefined) return models;
  const altloc = options.altloc === "all" ? "occupancy" : options.altloc;
  const file = openStructureFile(input, { ...options, altloc }, { ...context, warn: ignoreWarnings });
  return models.map((model) =>
    withMeasure(model, bFactor, new Subject(input, file, model.model, options, context, { cache: new Map() }), options),
  );
}

function convert(task: Conversion, options: Values, context: Context): void {
  const read = withChosenBFactors(readModels(task, options, context), task, options, context);
  const content = encodeStructure(task.output, applyEdits(read, options, context.warn), {
    format: formatForFile(task.output, options.to),
    warn: context.warn,
  });
  warnOfUnread(task, context);
  if (task.isInFolder) writeInFolder(task.output, content, options);
  else writeWholeFile(task.output, content);
}

function planConversions(inputs: readonly Input[], { output, to }: Values): Conversion[] {
  const namesFile = output === "-" || formatOfSuffix(output) !== undefined;
  const namesFolder = output.endsWith("/") || statOf(output)?.isDirectory();
  if (!namesFolder && inputs.length === 1 && (namesFile || inputs[0].foundIn === undefined)) {
    if (!formatForFile(output, to)) writtenFormatOf(output);
    refuseOverwrite(output, [inputs[0].path]);
    return [{ ...inputs[0], output, isInFolder: false }];
  }
  if (namesFile && !namesFolder)
    throw new UsageError(`${inputs.length} inputs need a folder as -o; structkit merge joins them into one file`);
  checkFolder(output);
  const suffixes = inputs.map((input) => suffixFor(input, to));
  const refuseInput = guardInputs(inputs);
  return distinctStems(inputs.map(relativeStemOf), (k) => suffixes[k]).map((stem, k) => {
    const path = joinPath(output, `${stem}.${suffixes[k]}`);
    refuseInput(path);
    return { ...inputs[k], output: path, isInFolder: true };
  });
}

async function readBFactorTable(
  { bFactor, bFactorTable, output }: Values,
  context: MainContext,
): Promise<KeyedValues | undefined> {
  if (bFactorTable === undefined) {
    if (bFactor !== undefined) checkMeasure(bFactor);
    return undefined;
  }
  if (bFactor === undefined) throw new UsageError("--b-factor-table needs --b-factor to name its column");
  refuseOverwrite(output, [bFactorTable]);
  return readKeyedValues(bFactorTable, bFactor, context);
}

export default defineActionCommand({
  name: "convert",
  summary: "convert among PDB, mmCIF and BinaryCIF, and edit on the way",
  description:
    "Keeps models, conformers, bonds, sequences, assemblies and the cell, and warns of what it cannot keep. A name that ends in .gz is compressed. Several inputs go into a folder, under their own names and subfolders, with a row printed for each.",
  examples: [
    "structkit convert test/data/5eep.cif --exclude water,hydrogen --renumber -o dry.pdb",
    "structkit convert test/data/1hpv.pdb --rename-chains A=H,B=L --b-factor rsa -o coloured.cif",
    "structkit convert test/data --to cif.gz -o converted",
  ],
  arguments: [INPUTS_ARGUMENT],
  options: OPTIONS,
  columns: COLUMNS,
  work: convert,
  run: async (names, values, context) => {
    const options = { ...values, tableValues: await readBFactorTable(values, context) };
    const tasks = planConversions(await listInputs(names, context.files), options);
    if (tasks.length > 1 && (options.plddt ?? "b-factor") !== "b-factor")
      throw new UsageError("--plddt names the file of one model; give one model at a time");
    const table = tasks[0].isInFolder ? openTable(COLUMNS, { ...options, output: undefined }) : undefined;
    let status: number = EXIT.done;
    await runCommandTasks({ command: "convert", options }, tasks, context, ({ error }, { file, output }) => {
      const row: Row = error === undefined ? { file, output } : { file, error };
      if (error !== undefined) status = EXIT.input;
      table?.write([row]);
    });
    table?.finish();
    return status;
  },
});
