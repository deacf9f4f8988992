// structkit rmsf: fluctuation over an ensemble.
import { ATOM_SETS, type AtomSet } from "../../analysis/pairing/atoms.js";
import { rmsf } from "../../analysis/rmsf.js";
import { listInputs } from "../../batch/inputs.js";
import { refuseOverwrite } from "../../batch/whole-file.js";
import { inFile, listOf, UsageError } from "../../errors.js";
import { atomsByResidue } from "../../structure/grouping.js";
import { atomId, residueId } from "../../structure/rows.js";
import { ATOM_COLUMNS, column, type Row } from "../columns.js";
import { defineActionCommand, EXIT } from "../command.js";
import { option } from "../options.js";
import { printRows } from "../output/table.js";
import { READ_OPTIONS, selectorOption, TABLE_OPTIONS } from "../shared-options.js";
import { INPUTS_ARGUMENT } from "../signature.js";
import { chooseSamples } from "../topics/prediction.js";
import { contextFor, readModels } from "../topics/rewriting.js";

const COLUMNS = [
  ...ATOM_COLUMNS.map((own) => (own.name === "atom" ? { ...own, meaning: "atom name; with --level atom" } : own)),
  column.number("rmsf", "root-mean-square distance from the mean position, over models and a residue's atoms", "Å"),
  column.integer("models", "models in the ensemble"),
];

export default defineActionCommand({
  name: "rmsf",
  summary: "fluctuation of each residue over an ensemble",
  description:
    "All models of all inputs form one ensemble, such as an NMR entry or a predictor's samples. They are superposed on their mean, and atoms pair by chain, residue number and name.",
  examples: [
    "structkit rmsf test/data/1ni7.pdb --sort -rmsf",
    "structkit rmsf test/data/1ni7.pdb --atoms heavy --fit-on A10-140",
  ],
  arguments: [INPUTS_ARGUMENT],
  options: {
    level: option.choice("level", "what one row is", ["residue", "atom"]),
    atoms: { ...option.choice("set", "which polymer atoms", ATOM_SETS), default: "ca" as AtomSet },
    noFit: option.switch("measure the models as they lie"),
    fitOn: selectorOption("superpose on these atoms only"),
    select: READ_OPTIONS.select,
    exclude: READ_OPTIONS.exclude,
    altloc: READ_OPTIONS.altloc,
    ids: READ_OPTIONS.ids,
    assembly: READ_OPTIONS.assembly,
    ...TABLE_OPTIONS,
  },
  columns: COLUMNS,
  run: async (names, options, context) => {
    if (options.noFit && options.fitOn !== undefined) throw new UsageError("--no-fit and --fit-on exclude each other");
    const inputs = await listInputs(names, context.files);
    refuseOverwrite(options.output, [...names, ...inputs.map(({ path }) => path)]);
    const models = chooseSamples(inputs, options, context).flatMap((input) =>
      readModels(input, { ...options, model: "all" }, contextFor(input, context)),
    );
    const file = listOf(names, 3);
    const warn = (message: string): void => context.warnAbout(file, message);
    const { atoms, values } = inFile(file, () => rmsf(models, { ...options, fit: !options.noFit, warn }));
    const [first] = models;
    let next = 0;
    const rows: Row[] =
      options.level === "atom"
        ? Array.from(atoms, (atom, k) => ({ ...atomId(first, atom), rmsf: values[k] }))
        : Array.from(atomsByResidue(first, atoms), ([residue, { length }]) => {
            next += length;
            const rms = Math.hypot(...values.subarray(next - length, next)) / Math.sqrt(length);
            return { ...residueId(first, residue), rmsf: rms };
          });
    const columns = COLUMNS.filter(({ name }) => name !== "atom" || options.level === "atom");
    printRows(
      columns,
      rows.map((row) => ({ ...row, models: models.length })),
      options,
    );
    return EXIT.done;
  },
});
