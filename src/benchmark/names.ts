// The names in the long table, which are PXMeter's. Users store these tables: add names, and never change one.
import { POSE_CHECKS, type PoseCheck } from "../analysis/compare/pose/validity.js";

export const ENTITY_TYPES = {
  Protein: "polypeptide(L)",
  DNA: "polydeoxyribonucleotide",
  RNA: "polyribonucleotide",
  Ligand: "ligand",
} as const;
export type EntityKind = keyof typeof ENTITY_TYPES;

export const CHECK_NAMES = Object.keys(POSE_CHECKS) as PoseCheck[];

/** The columns that are aggregated. */
export const METRIC_NAMES: readonly string[] = ["lddt", "dockq", "lig_rmsd", "lddt_pli", "cdr_h3_bb_rmsd"];

/** Lists the scores that rank low first, in the table of a described predictor. */
export const LOWER_IS_BETTER = "lower_is_better";

const LABELS =
  /^(|file|model|error|type|predictor|name|seed|sample|subset|id|index|unnamed.*|__.*|(entry|pdb)_id|(model_)?chain_id.*|entity_(id|type).*|cluster_id.*|ref_pocket_.*)$/;
const OTHER_MEASUREMENTS = /^(bb_lddt|clashes|f1|fnat|irmsd|lrmsd|(lig|pocket)_rmsd.*|pb_.*)$/;

/** Whether a column can hold a predictor's own score: any that is no label and no measurement against the reference. */
export function isScoreName(name: string): boolean {
  const isKnown = METRIC_NAMES.includes(name) || Object.hasOwn(POSE_CHECKS, name) || name === LOWER_IS_BETTER;
  return !isKnown && !LABELS.test(name) && !OTHER_MEASUREMENTS.test(name);
}

/** Predicted errors and clashes are better when low. */
export const ranksLowFirst = (score: string): boolean => /pde|pae|clash/.test(score);

/** By code unit, so that the order is the same on every machine. */
export const compareText = (a: string, b: string): number => (a < b ? -1 : Number(a > b));
