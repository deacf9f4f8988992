// The columns of the long table. Users store these tables: add columns, and never change one.
import { POSE_CHECKS } from "../../analysis/compare/pose/validity.js";
import { CHECK_NAMES, LOWER_IS_BETTER } from "../../benchmark/names.js";
import type { PredictorDescription } from "../../benchmark/run/description.js";
import { type Column, column } from "../columns.js";

const sideColumns = (side: number): Column[] => [
  column.text(`chain_id_${side}`, `the reference's chain, side ${side}`),
  column.text(`entity_id_${side}`, "its entity"),
  column.text(`entity_type_${side}`, "polypeptide(L), polydeoxyribonucleotide, polyribonucleotide or ligand"),
  column.text(`model_chain_id_${side}`, "its partner in the model"),
];

const MEASURED_COLUMNS: readonly Column[] = [
  column.text("predictor", "the program that made the model"),
  column.text("entry_id", "the target, as its reference's file is named"),
  column.text("seed", "the predictor's random seed"),
  column.text("sample", "the sample of that seed"),
  column.text("type", "complex, chain or interface; a ligand is a chain"),
  ...[1, 2].flatMap(sideColumns),
  column.number("lddt", "all-atom lDDT, in PXMeter's style"),
  column.number("dockq", "DockQ of two polymers"),
  column.number("cdr_h3_bb_rmsd", "backbone RMSD of a heavy chain's CDR-H3", "Å"),
  column.number("lig_rmsd", "ligand RMSD after a fit on the pocket", "Å"),
  column.number("pocket_rmsd", "RMSD of that fit", "Å"),
  column.text("ref_pocket_chain", "the pocket's chain"),
  column.text("ref_pocket_entity", "its entity"),
  column.number("lddt_pli", "lDDT of the ligand's distances to polymers"),
  ...CHECK_NAMES.map((name) => column.boolean(name, POSE_CHECKS[name])),
];

/** Named as in `knownScores`. */
const SCORE_COLUMNS: readonly Column[] = [
  column.number("ranking_score", "what the predictor ranks by"),
  column.number("plddt", "the model's mean pLDDT, on 0-100"),
  column.number("ptm", "predicted TM-score"),
  column.number("iptm", "the same for interfaces"),
  column.number("ligand_iptm", "Boltz's ipTM of ligands"),
  column.number("protein_iptm", "Boltz's ipTM between proteins"),
  column.number("gpde", "predicted distance error", "Å"),
  column.number("ipde", "the same for interfaces", "Å"),
  column.boolean("has_clash", "the predictor's clash flag"),
  column.number("disorder", "the share that is predicted to be disordered"),
  column.number("chain_plddt", "the chain's mean pLDDT, on 0-100"),
  column.number("chain_ptm", "the chain's pTM"),
  column.number("chain_iptm", "its ipTM with all other chains"),
  column.number("chain_pair_iptm", "ipTM of the interface, or of a ligand and its pocket"),
  column.number("chain_pair_iptm_global", "Protenix's and OpenFold3's variant of it"),
  column.number("chain_pair_pae_min", "the pair's least PAE", "Å"),
];

export function longTableColumns(description?: PredictorDescription): Column[] {
  if (!description) return [...MEASURED_COLUMNS, ...SCORE_COLUMNS];
  return [
    ...MEASURED_COLUMNS,
    ...Object.keys(description.scores).map((name) => column.number(name, "a score of the predictor")),
    column.text(LOWER_IS_BETTER, "the scores that rank low first"),
  ];
}
