// structkit align: moves a whole file onto a reference.
import { rmsd } from "../../analysis/rmsd.js";
import { oneInput } from "../../batch/inputs.js";
import { refuseOverwrite } from "../../batch/whole-file.js";
import { ignoreWarnings, inFile } from "../../errors.js";
import { FILE_COLUMN, MODEL_COLUMN, type Row } from "../columns.js";
import { type Context, defineActionCommand, EXIT } from "../command.js";
import { option } from "../options.js";
import { saveStructure, WRITTEN_FORMATS, writtenFormatOf } from "../output/structure.js";
import { printRows } from "../output/table.js";
import { applySelection, openStructureFile, readReference } from "../reading.js";
import { outputOption, READ_OPTIONS, REFERENCE_OPTIONS, selectorOption, TABLE_OPTIONS } from "../shared-options.js";
import { FIT_COLUMNS, FIT_OPTIONS, fitRow } from "../topics/pairing.js";

const COLUMNS = [FILE_COLUMN, MODEL_COLUMN, ...FIT_COLUMNS];

export default defineActionCommand({
  name: "align",
  summary: "superpose a file on a reference and write it",
  description:
    "Fits as rmsd does, then moves the whole file: every model, conformer, ligand and water, under its own chain names. The selection only chooses what to fit. All models move with the one that --model names; --model all fits each on its own.",
  examples: ["structkit align test/data/5eep.cif test/data/1ni7.pdb -o fitted.cif"],
  arguments: [
    { usage: "<reference>", help: "the structure that stays" },
    { usage: "<file>", help: "the structure to move" },
  ],
  options: {
    output: option.required(outputOption("the structure file to write, or - for standard output")),
    to: option.optionalChoice("format", "format of that file; default: by its suffix", WRITTEN_FORMATS),
    ...FIT_OPTIONS,
    ...READ_OPTIONS,
    select: selectorOption("pair and fit only these atoms"),
    exclude: selectorOption("leave these atoms out of the fit"),
    ...REFERENCE_OPTIONS,
    format: { ...TABLE_OPTIONS.format, help: "of the printed rows; default: table on a terminal, tsv in a pipe" },
    columns: TABLE_OPTIONS.columns,
    noHeader: TABLE_OPTIONS.noHeader,
  },
  columns: COLUMNS,
  run: async (names, options, { files, warnAbout }) => {
    const format = options.to ?? writtenFormatOf(options.output);
    const [fixed, moving] = [await oneInput(names[0], files), await oneInput(names[1], files)];
    refuseOverwrite(options.output, [fixed.path, moving.path]);
    const about = (file: string): Context => ({ files, warn: (message) => warnAbout(file, message) });
    const reference = readReference(fixed, options, about(fixed.file));
    const context = about(moving.file);
    const file = openStructureFile(moving, options, context);
    const fitted = options.model === "all" ? file.modelIds : [options.model ?? file.modelIds[0]];
    const results = fitted.map((id) =>
      inFile(moving.file, () =>
        rmsd(reference, applySelection(file.model(id), options), { ...options, warn: context.warn }),
      ),
    );
    const whole = openStructureFile(moving, { ...options, altloc: "all" }, { files, warn: ignoreWarnings });
    saveStructure(
      options.output,
      whole.modelIds.map((id, k) => whole.model(id).transform((results[k] ?? results[0]).transform)),
      { format, warn: context.warn },
    );
    const rows = results.map(
      (result, k): Row => ({ file: moving.file, model: fitted[k], ...fitRow(reference, result, options.fitOn) }),
    );
    const columns = COLUMNS.filter(({ onlyWith }) => !onlyWith || options.fitOn !== undefined);
    if (options.output !== "-") printRows(columns, rows, { ...options, output: undefined });
    return EXIT.done;
  },
});
