// structkit props: size, mass and charge.
import { type ChainSequence, chainSequences, type SequenceOptions } from "../../analysis/sequences.js";
import { shapeOf } from "../../analysis/shape.js";
import { UNKNOWN_ELEMENT } from "../../chemistry/elements.js";
import { listOf, UsageError } from "../../errors.js";
import { allIndices } from "../../geometry/points.js";
import { atomsByChain } from "../../structure/grouping.js";
import { CHAIN_COLUMN, column, type Row } from "../columns.js";
import { defineBatchCommand } from "../command.js";
import { type OptionValues, option } from "../options.js";
import type { Subject } from "../subject.js";
import {
  namesFasta,
  printSequenceRows,
  SEQUENCE_COLUMNS,
  SEQUENCE_OPTIONS,
  sequenceRow,
} from "../topics/sequence-properties.js";

const OPTIONS = {
  sequence: option.repeated("letters", "a protein sequence, in place of a file; may be repeated"),
  full: option.switch("use each chain's full sequence, and not only the residues with coordinates"),
  ...SEQUENCE_OPTIONS,
};
type Values = OptionValues<typeof OPTIONS>;

const AXES = ["x", "y", "z"];
const COLUMNS = [
  column.number("rg", "radius of gyration, mass-weighted", "Å"),
  ...AXES.map((axis) => column.number(`center_${axis}`, "centre of mass", "Å")),
  ...AXES.map((axis) => column.number(`centroid_${axis}`, "geometric centre", "Å")),
  column.number("mass", "of the atoms present", "Da"),
  column.number("volume", "summed van der Waals spheres of protein atoms", "Å³"),
  ...SEQUENCE_COLUMNS,
];

function shapeRow({ structure, warn }: Subject, atoms: Int32Array): Row {
  const isUnknown = (atom: number): boolean => structure.atomTable.element[atom] === UNKNOWN_ELEMENT;
  if (atoms.some(isUnknown)) warn("atoms of unknown element count as having no mass");
  if (atoms.every(isUnknown)) return {};
  const { radiusOfGyration, centerOfMass, centroid, mass, volume } = shapeOf(structure, atoms);
  const points = AXES.flatMap((axis, k) => [
    [`center_${axis}`, centerOfMass[k]],
    [`centroid_${axis}`, centroid[k]],
  ]);
  return { rg: radiusOfGyration, ...Object.fromEntries(points), mass, volume };
}

/** By chain. A modified residue counts as its parent, unless --non-standard rejects it. */
function proteinSequences({ structure, warn }: Subject, { full, nonStandard }: Values): Map<string, string> {
  const proteins = (options: SequenceOptions): ChainSequence[] =>
    chainSequences(structure, { full, ...options }).filter(({ kind }) => kind === "protein");
  const inline = proteins({ modified: "inline", warn });
  const modified = new Set(inline.flatMap(({ sequence }) => sequence.match(/(?<=\()[^)]+/g) ?? []));
  const useParents = modified.size > 0 && nonStandard !== "reject";
  if (useParents && nonStandard === "allow") warn(`mw, pi and charge count ${listOf([...modified])} as unmodified`);
  return new Map((useParents ? proteins({}) : inline).map(({ chain, sequence }) => [chain, sequence]));
}

export default defineBatchCommand({
  name: "props",
  summary: "centre, radius of gyration, mass, molecular weight, charge and isoelectric point",
  description:
    "The shape is that of the atoms selected, ligands and waters included. length, mw, pi and charge come from the protein sequences. FASTA files and --sequence give only those four, after the columns file and name.",
  examples: [
    "structkit props test/data/1hpv.pdb --select protein --level chain",
    "structkit props --sequence MKWVTFISLLFLFSSAYS --ph 5.5 --pka C=none",
  ],
  options: OPTIONS,
  instead: (options, context, names) => {
    const fastaCount = names.filter((name) => namesFasta(name, context)).length;
    if (fastaCount === 0 && options.sequence.length === 0) return undefined;
    if (fastaCount < names.length)
      throw new UsageError("structures and sequences have different columns; give one kind at a time");
    return printSequenceRows(options.sequence, names, options, context);
  },
  levels: {
    structure: {
      columns: COLUMNS,
      rows: (subject, options) => [
        {
          ...shapeRow(subject, allIndices(subject.structure.atomCount)),
          ...sequenceRow([...proteinSequences(subject, options).values()], options, subject.warn),
        },
      ],
    },
    chain: {
      columns: [CHAIN_COLUMN, ...COLUMNS],
      rows: (subject, options) => {
        const { structure, warn } = subject;
        const sequences = proteinSequences(subject, options);
        return atomsByChain(structure, allIndices(structure.atomCount)).map((atoms, index) => {
          const chain = structure.chainNames[index];
          const sequence = sequences.get(chain);
          return { chain, ...shapeRow(subject, atoms), ...sequenceRow(sequence ? [sequence] : [], options, warn) };
        });
      },
    },
  },
});
