// What the commands that score a model against a reference share: options, the comparison and its per-model metrics.
import type { FoldScores } from "../../analysis/compare/chains.js";
import { type Comparison, compare } from "../../analysis/compare/comparison.js";
import { LDDT_STYLES } from "../../analysis/compare/lddt.js";
import { type Column, column, type Value } from "../columns.js";
import { type OptionValues, option } from "../options.js";
import { BETWEEN_OPTION } from "../shared-options.js";
import type { Subject } from "../subject.js";
import { COVERAGE_COLUMN, IDENTITY_COLUMN, MAPPING_COLUMN, PAIRING_OPTIONS } from "./pairing.js";

export const COMPARE_OPTIONS = {
  ...PAIRING_OPTIONS,
  between: {
    ...BETWEEN_OPTION,
    help: "two sides of the reference, as in H,L/A (default: every touching pair of chains)",
  },
  lddtStyle: option.choice("style", "whose lDDT: OpenStructure's or PXMeter's", LDDT_STYLES),
  capriPeptide: option.switch("DockQ with CAPRI's cutoffs for peptides"),
};

export type CompareValues = OptionValues<typeof COMPARE_OPTIONS>;

/** The model against the run's reference. Each metric is computed when first read, and once for a model. */
export function comparisonOf(subject: Subject, values: Partial<CompareValues>): Comparison {
  const { map, pair, between, lddtStyle, capriPeptide } = values;
  const options = { map, pair, between, lddtStyle, capriPeptide };
  return subject.cached(`comparison ${JSON.stringify(options)}`, () =>
    compare(subject.reference, subject.structure, { ...options, warn: subject.warn }),
  );
}

/** A column, and how to read it off one part of a comparison. */
export interface Field<Part> extends Column {
  of(part: Part): Value | undefined;
  /** Whether `compare` leaves it out unless it is named. */
  readonly onRequest?: boolean;
}

export function field<Part>(own: Column, of: Field<Part>["of"]): Field<Part> {
  return { ...own, of };
}

export function onRequest<Part>(own: Field<Part>): Field<Part> {
  return { ...own, meaning: `${own.meaning}; only on request`, onRequest: true };
}

export const FOLD_METRICS: readonly Field<FoldScores>[] = [
  field(column.number("rmsd", "backbone RMSD after a least-squares fit", "Å"), (own) => own.rmsd),
  field(column.number("lddt", "local distance difference test over heavy atoms, 0 to 1"), (own) => own.lddt),
  field(column.number("lddt_ca", "lDDT over CA or C1'"), (own) => own.lddtCa),
  field(column.number("tm_score", "TM-score by the reference's length"), (own) => own.tmScore),
  field(column.number("gdt_ts", "global distance test at 1, 2, 4 and 8 Å, 0 to 1"), (own) => own.gdtTs),
  field(column.number("gdt_ha", "global distance test at 0.5, 1, 2 and 4 Å"), (own) => own.gdtHa),
];

export const COVERAGE_FIELDS: readonly Field<FoldScores>[] = [
  field(COVERAGE_COLUMN, (own) => own.coverage),
  field(IDENTITY_COLUMN, (own) => own.identity),
];

export const CDR_H3_METRIC = field<FoldScores>(
  column.number("cdr_h3_rmsd", "backbone RMSD of an antibody's CDR-H3 after a fit on its framework", "Å"),
  (own) => own.cdrH3Rmsd,
);

/** One value a model. */
export const COMPLEX_METRICS: readonly Field<Comparison>[] = [
  ...FOLD_METRICS,
  field(column.number("dockq", "mean DockQ of the reference's interfaces"), (own) => own.dockq),
  field(column.number("ilddt", "lDDT of the distances between chains"), (own) => own.ilddt),
  ...[
    field<Comparison>(column.number("fnat", "mean fnat of the interfaces"), (own) => own.fnat),
    field<Comparison>(column.number("irmsd", "mean iRMSD of the interfaces", "Å"), (own) => own.irmsd),
    field<Comparison>(column.number("lrmsd", "mean LRMSD of the interfaces", "Å"), (own) => own.lrmsd),
    { ...CDR_H3_METRIC, meaning: "largest framework-aligned CDR-H3 RMSD of the heavy chains" },
    field<Comparison>(
      column.number("ligand_rmsd", "largest pocket-aligned RMSD of the paired ligands", "Å"),
      (own) => own.ligandRmsd,
    ),
    field<Comparison>(column.number("lddt_pli", "lowest LDDT-PLI of the paired ligands"), (own) => own.lddtPli),
    field<Comparison>(
      column.boolean("pose_valid", "whether every paired ligand passes every check"),
      (own) => own.poseValid,
    ),
    field<Comparison>(
      column.integer("ligands_missing", "ligands of the reference without a partner"),
      (own) => own.ligandsMissing,
    ),
  ].map(onRequest<Comparison>),
];

/** What the metrics of a model rest on. They cost nothing more. */
export const MAPPING_FIELDS: readonly Field<Comparison>[] = [
  ...COVERAGE_FIELDS,
  field(MAPPING_COLUMN, (own) => own.mapping),
  field(column.text("ref_unmapped", "chains of the reference without a partner"), (own) =>
    own.unmappedReference.join(),
  ),
  field(column.text("model_unmapped", "chains of the model without a partner"), (own) => own.unmappedModel.join()),
];
