// structkit compare: how good models are, by the measures of CASP, CAPRI and ligand docking.
import { listOf, UsageError } from "../../errors.js";
import type { Column } from "../columns.js";
import { type BatchOptions, defineBatchCommand, type Level } from "../command.js";
import { option } from "../options.js";
import { COMPARE_OPTIONS, comparisonOf, type Field } from "../topics/compare.js";
import {
  CHAIN_LEVEL,
  COMPLEX_LEVEL,
  type CompareLevel,
  INTERFACE_LEVEL,
  LIGAND_LEVEL,
  RESIDUE_LEVEL,
} from "../topics/compare-levels.js";
import { chooseSamples, PREDICTION_OPTIONS } from "../topics/prediction.js";

const OPTIONS = {
  metrics: option.list("a,b", "compute only these columns of the level, or all"),
  ...COMPARE_OPTIONS,
  plddt: PREDICTION_OPTIONS.plddt,
};

type Options = BatchOptions<typeof OPTIONS>;

/** Those of --metrics, else of --columns, else the usual ones; and any that --columns or --sort needs. */
function chosenMetrics<Part>({ metrics }: CompareLevel<Part>, options: Options): Field<Part>[] {
  const plain = (name: string): string => name.replace(/^[-+]/, "").toLowerCase();
  const names = metrics.map(({ name }) => name);
  const unknown = options.metrics.find((name) => !["all", ...names].includes(name.toLowerCase()));
  if (unknown !== undefined)
    throw new UsageError(`--metrics: there is no ${unknown} at this level; choose from ${listOf(names, Infinity)}`);
  const wanted = new Set([...options.metrics, ...options.columns, ...options.sort].map(plain));
  const isUsual = options.metrics.length === 0 && options.columns.length === 0;
  return metrics.filter(({ name, onRequest }) => wanted.has(name) || wanted.has("all") || (isUsual && !onRequest));
}

function levelOf<Part>(level: CompareLevel<Part>): Level<Options> {
  const fieldsFor = (options: Options): Field<Part>[] => [
    ...level.names,
    ...chosenMetrics(level, options),
    ...level.notes,
  ];
  const columns: Column[] = [...level.names, ...level.metrics, ...level.notes];
  return {
    columns,
    // With --columns every one is on offer, so that a misspelt name is answered with the whole list.
    chooseColumns: (options) => {
      const fields = fieldsFor(options);
      return options.columns.length > 0 ? columns : fields;
    },
    rows: (subject, options) => {
      const fields = fieldsFor(options);
      return level
        .parts(comparisonOf(subject, options), subject, options)
        .map((part) => Object.fromEntries(fields.map(({ name, of }) => [name, of(part)])));
    },
  };
}

export default defineBatchCommand({
  name: "compare",
  summary: "lDDT, TM-score, GDT, DockQ and ligand RMSD of models against a reference",
  description:
    "Pairs chains by sequence (identical ones by the highest summed DockQ), residues by alignment and ligands by their bonds, and computes every metric under that one mapping. Chains, residues and selectors are the reference's. What the model lacks scores zero and keeps its row.",
  examples: [
    "structkit compare test/data/5eep.cif test/data/1ni7.pdb --model all",
    "structkit compare test/data/5eep.cif test/data/1ni7.pdb --metrics tm_score --pair structure",
    "structkit compare test/data/1hpv.pdb test/data/1hpv.pdb --map A=B --level interface",
    "structkit compare test/data/1hpv.pdb test/data/1hpv.pdb --level ligand",
  ],
  reference: "argument",
  options: OPTIONS,
  chooseInputs: chooseSamples,
  levels: {
    complex: levelOf(COMPLEX_LEVEL),
    chain: levelOf(CHAIN_LEVEL),
    interface: levelOf(INTERFACE_LEVEL),
    ligand: levelOf(LIGAND_LEVEL),
    residue: levelOf(RESIDUE_LEVEL),
  },
});
