// The columns of `compare` at each level.
import type { ChainComparison, ResidueComparison } from "../../analysis/compare/chains.js";
import type { Comparison } from "../../analysis/compare/comparison.js";
import type { InterfaceComparison } from "../../analysis/compare/interfaces.js";
import type { LigandComparison } from "../../analysis/compare/ligands/scores.js";
import { POSE_CHECKS, type PoseCheck } from "../../analysis/compare/pose/validity.js";
import { type ResidueId, residueId } from "../../structure/rows.js";
import { CHAIN_COLUMN, column, RESIDUE_COLUMNS, SIDE_COLUMNS } from "../columns.js";
import type { Subject } from "../subject.js";
import {
  CDR_H3_METRIC,
  COMPLEX_METRICS,
  COVERAGE_FIELDS,
  type Field,
  FOLD_METRICS,
  field,
  MAPPING_FIELDS,
  onRequest,
} from "./compare.js";
import { type PredictionValues, plddtOf } from "./prediction.js";

/** `names` and `notes` stand before and after the metrics, whichever of those are chosen. */
export interface CompareLevel<Part> {
  parts(comparison: Comparison, subject: Subject, options: PredictionValues): readonly Part[];
  readonly names: readonly Field<Part>[];
  readonly metrics: readonly Field<Part>[];
  readonly notes: readonly Field<Part>[];
}

export const COMPLEX_LEVEL: CompareLevel<Comparison> = {
  parts: (comparison) => [comparison],
  names: [],
  metrics: COMPLEX_METRICS,
  notes: MAPPING_FIELDS,
};

export const CHAIN_LEVEL: CompareLevel<ChainComparison> = {
  parts: ({ chains }) => chains,
  names: [
    field(CHAIN_COLUMN, (own) => own.chain),
    field(column.text("model_chain", "the paired chain of the model"), (own) => own.modelChain),
  ],
  metrics: [
    ...FOLD_METRICS,
    field(
      column.number("rmsd_in_complex", "backbone RMSD under the fit of all chains", "Å"),
      (own) => own.rmsdInComplex,
    ),
    CDR_H3_METRIC,
    field(column.text("cdr_h3", "the reference's CDR-H3, IMGT 105 to 117"), (own) => own.cdrH3),
  ],
  notes: COVERAGE_FIELDS,
};

export const INTERFACE_LEVEL: CompareLevel<InterfaceComparison> = {
  parts: ({ interfaces }, { warn }) => {
    if (interfaces.length === 0) warn("no two polymer chains of the reference touch, so it has no interface");
    return interfaces;
  },
  names: [
    field(SIDE_COLUMNS[0], (own) => own.chain1),
    field(SIDE_COLUMNS[1], (own) => own.chain2),
    field(column.text("model_chain1", "the model's chains for side 1"), (own) => own.modelChain1),
    field(column.text("model_chain2", "the model's chains for side 2"), (own) => own.modelChain2),
  ],
  metrics: [
    field(column.number("dockq", "DockQ, 0 to 1"), (own) => own.dockq),
    field(column.text("capri", "incorrect, acceptable, medium or high, by DockQ"), (own) => own.capri),
    field(column.number("fnat", "share of the reference's contacts that the model has"), (own) => own.fnat),
    field(column.number("fnonnat", "share of the model's contacts that the reference lacks"), (own) => own.fnonnat),
    field(column.number("f1", "harmonic mean of the contacts' precision and recall"), (own) => own.f1),
    field(column.number("irmsd", "backbone RMSD of the interface", "Å"), (own) => own.irmsd),
    field(
      column.number("lrmsd", "backbone RMSD of the shorter side after a fit on the longer", "Å"),
      (own) => own.lrmsd,
    ),
    field(column.integer("dockq_clashes", "residue pairs of the model closer than 2 Å"), (own) => own.clashes),
    field(column.integer("ref_contacts", "residue pairs in contact in the reference"), (own) => own.referenceContacts),
    field(column.integer("model_contacts", "residue pairs in contact in the model"), (own) => own.modelContacts),
    field(column.number("lddt", "lDDT of the distances between the two sides"), (own) => own.lddt),
  ],
  notes: [],
};

/** A residue or ligand, with what names it in each structure. */
interface Located<Scores> {
  readonly scores: Scores;
  readonly id: ResidueId;
  readonly modelId?: ResidueId;
}

const LOCATION_FIELDS: readonly Field<Located<unknown>>[] = [
  ...RESIDUE_COLUMNS.map((own) => field<Located<unknown>>(own, ({ id }) => id[own.name as keyof ResidueId])),
  ...RESIDUE_COLUMNS.map((own) =>
    field<Located<unknown>>(
      { ...own, name: `model_${own.name}`, meaning: `${own.meaning} in the model` },
      ({ modelId }) => modelId?.[own.name as keyof ResidueId],
    ),
  ),
];

export const RESIDUE_LEVEL: CompareLevel<Located<ResidueComparison> & { plddt(): number | undefined }> = {
  parts: ({ residues }, subject, options) =>
    residues.map((scores) => ({
      scores,
      plddt: () => (scores.modelResidue === null ? undefined : plddtOf(subject, options)?.[scores.modelResidue]),
      id: residueId(subject.reference, scores.residue),
      modelId: scores.modelResidue === null ? undefined : residueId(subject.structure, scores.modelResidue),
    })),
  names: LOCATION_FIELDS,
  metrics: [
    field(column.number("lddt", "lDDT of the distances that its heavy atoms are in"), ({ scores }) => scores.lddt),
    field(column.number("lddt_ca", "lDDT of its CA or C1'"), ({ scores }) => scores.lddtCa),
    field(
      column.number("deviation", "of CA or C1' under the fit of all chains", "Å"),
      ({ scores }) => scores.deviation,
    ),
    field(column.number("plddt", "the model's own confidence, 0 to 100"), ({ plddt }) => plddt()),
  ],
  notes: [],
};

export const LIGAND_LEVEL: CompareLevel<Located<LigandComparison>> = {
  parts: ({ ligands }, subject) => {
    if (ligands.length === 0) subject.warn("the reference has no ligand or ion to compare");
    return ligands.map((scores) => ({
      scores,
      id: { ...residueId(subject.reference, scores.residues[0]), res_name: scores.name },
      modelId:
        scores.modelName === null
          ? undefined
          : { ...residueId(subject.structure, scores.modelResidues[0]), res_name: scores.modelName },
    }));
  },
  names: LOCATION_FIELDS,
  metrics: [
    field(column.number("ligand_rmsd", "heavy-atom RMSD after a fit on the pocket", "Å"), ({ scores }) => scores.rmsd),
    field(column.number("pocket_rmsd", "RMSD of the pocket's CA or C1' atoms", "Å"), ({ scores }) => scores.pocketRmsd),
    field(column.number("lddt_pli", "lDDT of the distances under 6 Å to polymers"), ({ scores }) => scores.lddtPli),
    field(column.boolean("pose_valid", "whether the pose passes every check"), ({ scores }) => scores.pose?.valid),
    field(column.text("pose_faults", "the checks that it fails"), ({ scores }) => scores.pose?.failed.join()),
    onRequest(
      field(
        column.number("ligand_rmsd_best_copy", "ligand_rmsd in the equivalent chain that gives the least", "Å"),
        ({ scores }) => scores.rmsdBestCopy,
      ),
    ),
    onRequest(field(column.number("lddt", "lDDT of the distances within the ligand"), ({ scores }) => scores.lddt)),
    ...Object.entries(POSE_CHECKS).map(([name, meaning]) =>
      onRequest<Located<LigandComparison>>(
        field(column.boolean(name, meaning), ({ scores }) => scores.pose?.checks[name as PoseCheck]),
      ),
    ),
  ],
  notes: [
    field(column.text("pocket_chain", "the chain fitted on"), ({ scores }) => scores.pocketChain),
    field(column.integer("atoms", "heavy atoms paired"), ({ scores }) => scores.atoms),
    field(column.number("coverage", "their share of the reference ligand's"), ({ scores }) => scores.coverage),
  ],
};
