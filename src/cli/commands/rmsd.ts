// structkit rmsd: how far models lie from a reference, or from each other.
import { identityOf } from "../../analysis/pairing/pairing.js";
import { deviationsBy, type Rmsd, rmsd } from "../../analysis/rmsd.js";
import type { Input } from "../../batch/inputs.js";
import { InputError, ignoreWarnings, UsageError } from "../../errors.js";
import { residueId } from "../../structure/rows.js";
import type { Structure } from "../../structure/structure.js";
import { CHAIN_COLUMN, type Column, column, RESIDUE_COLUMNS, type Row } from "../columns.js";
import { type BatchOptions, defineBatchCommand, type Level } from "../command.js";
import { option } from "../options.js";
import { applySelection, chosenModels, openStructureFile } from "../reading.js";
import { selectorOption } from "../shared-options.js";
import type { Subject } from "../subject.js";
import {
  COVERAGE_COLUMN,
  FIT_COLUMNS,
  FIT_OPTIONS,
  fitRow,
  IDENTITY_COLUMN,
  PAIRED_ATOMS_COLUMN,
  RMSD_COLUMN,
} from "../topics/pairing.js";

const OPTIONS = {
  ...FIT_OPTIONS,
  noFit: option.switch("measure the structures where they lie"),
  show: selectorOption("fit as usual, but report only these atoms of the reference"),
  matrix: option.switch("all against all: every input is also a reference"),
};

type Options = BatchOptions<typeof OPTIONS>;
type Report = (reference: Structure, model: Structure, result: Rmsd, options: Options, shown?: Uint8Array) => Row[];

const MATRIX_COLUMNS: readonly Column[] = [
  { ...column.text("reference", "the file measured against"), onlyWith: "matrix" },
  { ...column.integer("ref_model", "its model"), onlyWith: "matrix" },
];
const MODEL_CHAIN_COLUMN = column.text("model_chain", "the paired chain of the model");

/** A file that cannot be read gets its own error row, and is no reference. */
function matrixReferences(subject: Subject, options: Options): { file: string; structure: Structure }[] {
  const context = { files: subject.files, warn: ignoreWarnings };
  return subject.cachedForRun("matrix", () =>
    (subject.input.detail as readonly Input[]).flatMap((input) => {
      try {
        const file = openStructureFile(input, options, context);
        return chosenModels(file, options, context).map((id) => ({
          file: input.file,
          structure: applySelection(file.model(id), options),
        }));
      } catch (error) {
        if (error instanceof InputError) return [];
        throw error;
      }
    }),
  );
}

function levelOf(columns: readonly Column[], report: Report): Level<Options> {
  const rowsAgainst = (reference: Structure, { structure, warn }: Subject, options: Options): Row[] => {
    const result = rmsd(reference, structure, { ...options, fit: !options.noFit, warn });
    return report(
      reference,
      structure,
      result,
      options,
      options.show === undefined ? undefined : reference.mask(options.show),
    );
  };
  return {
    columns: [...MATRIX_COLUMNS, ...columns],
    rows: (subject, options) => {
      if (!options.matrix) return rowsAgainst(subject.reference, subject, options);
      return matrixReferences(subject, options).flatMap(({ file, structure }) => {
        const which = { reference: file, ref_model: structure.model };
        try {
          return rowsAgainst(structure, subject, options).map((row) => ({ ...which, ...row }));
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          subject.warn(`no RMSD against ${file}: ${error.message}`);
          return which;
        }
      });
    },
  };
}

const chainRows: Report = (reference, _model, result, _options, shown) => {
  const { atomTable, chainTable } = reference;
  const deviations = deviationsBy(result, chainTable.names.length, (atom) =>
    shown?.[atom] === 0 ? -1 : chainTable.ofResidue[atomTable.residue[atom]],
  );
  const rows = result.pairing.chains.map((pair) => ({
    chain: pair.reference.name,
    model_chain: pair.model.name,
    ...deviations[chainTable.names.indexOf(pair.reference.name)],
    coverage: pair.referenceResidues.length / pair.reference.residues.length,
    identity: identityOf([pair]),
  }));
  return shown
    ? rows.filter(({ atoms }) => atoms > 0)
    : [...rows, ...result.pairing.unmappedReference.map((chain) => ({ chain, atoms: 0, coverage: 0 }))];
};

const residueRows: Report = (reference, model, result, _options, shown) => {
  const deviations = deviationsBy(result, reference.residueCount, (atom) =>
    shown?.[atom] === 0 ? -1 : reference.atomTable.residue[atom],
  );
  return result.pairing.chains.flatMap(({ referenceResidues, modelResidues }) =>
    Array.from(referenceResidues).flatMap((residue, k) => {
      const partner = Object.entries(residueId(model, modelResidues[k])).map(([name, value]) => [
        `model_${name}`,
        value,
      ]);
      return deviations[residue].atoms === 0
        ? []
        : { ...residueId(reference, residue), ...Object.fromEntries(partner), ...deviations[residue] };
    }),
  );
};

export default defineBatchCommand({
  name: "rmsd",
  summary: "RMSD of models from a reference, with chains and residues paired for you",
  description:
    "Pairs chains by sequence (identical ones by the lowest RMSD), residues by alignment and atoms by name, fits by least squares with no outlier rejection, and prints the RMSD with the mapping and coverage that it used. Chains and residues are measured under the one overall fit.",
  examples: [
    "structkit rmsd test/data/5eep.cif test/data/1ni7.pdb",
    "structkit rmsd test/data/1hpv.pdb test/data/1hpv.pdb --map A=B --fit-on A --level chain",
    "structkit rmsd --matrix test/data/1ni7.pdb --model all --atoms ca",
  ],
  reference: "argument",
  referenceIsInput: ({ matrix }) => matrix,
  options: OPTIONS,
  prepare: ({ noFit, fitOn, matrix, refModel, refSelect }) => {
    if (noFit && fitOn !== undefined) throw new UsageError("--no-fit and --fit-on contradict each other");
    if (matrix && (refModel ?? refSelect) !== undefined)
      throw new UsageError("--matrix has no one reference; use --model and --select");
  },
  chooseInputs: (inputs, { matrix }) => (matrix ? inputs.map((input) => ({ ...input, detail: inputs })) : inputs),
  levels: {
    structure: levelOf(FIT_COLUMNS, (reference, _model, result, { fitOn }, shown) => [
      fitRow(reference, result, fitOn, shown),
    ]),
    chain: levelOf(
      [CHAIN_COLUMN, MODEL_CHAIN_COLUMN, RMSD_COLUMN, PAIRED_ATOMS_COLUMN, COVERAGE_COLUMN, IDENTITY_COLUMN],
      chainRows,
    ),
    residue: levelOf(
      [
        ...RESIDUE_COLUMNS,
        ...RESIDUE_COLUMNS.map((own) => ({
          ...own,
          name: `model_${own.name}`,
          meaning: `${own.meaning} in the model`,
        })),
        RMSD_COLUMN,
        PAIRED_ATOMS_COLUMN,
      ],
      residueRows,
    ),
  },
});
