// What the commands that pair a model with a reference share.
import { ATOM_SETS } from "../../analysis/pairing/atoms.js";
import { parseChainMap } from "../../analysis/pairing/chain-map.js";
import { PAIR_BY } from "../../analysis/pairing/residues.js";
import { deviationsBy, type Rmsd } from "../../analysis/rmsd.js";
import type { Structure } from "../../structure/structure.js";
import { type Column, column, type Row } from "../columns.js";
import { option } from "../options.js";
import { selectorOption } from "../shared-options.js";

export const PAIRING_OPTIONS = {
  map: option.text("A=B,B=A", "reference chain = model chain; the others pair automatically", parseChainMap),
  pair: option.choice("rule", "what pairs residues", PAIR_BY),
};

export const FIT_OPTIONS = {
  atoms: option.choice("set", "atoms to fit and measure", ATOM_SETS),
  fitOn: selectorOption("fit on these atoms of the reference only, and measure all"),
  symmetric: option.switch("let equivalent side-chain atoms swap names"),
  ...PAIRING_OPTIONS,
};

export const RMSD_COLUMN = column.number("rmsd", "root-mean-square deviation of the paired atoms", "Å");
export const PAIRED_ATOMS_COLUMN = column.integer("atoms", "atom pairs measured");
export const COVERAGE_COLUMN = column.number(
  "coverage",
  "share of the reference's polymer residues that have a partner",
);
export const IDENTITY_COLUMN = column.number("identity", "share of the paired residues that are the same");
export const MAPPING_COLUMN = column.text("mapping", "reference chain = model chain");

export const FIT_COLUMNS: readonly Column[] = [
  RMSD_COLUMN,
  { ...column.number("rmsd_fitted", "RMSD of the atoms fitted on", "Å"), onlyWith: "fitOn" },
  { ...column.number("rmsd_rest", "RMSD of the other atoms, such as a binder's", "Å"), onlyWith: "fitOn" },
  PAIRED_ATOMS_COLUMN,
  COVERAGE_COLUMN,
  IDENTITY_COLUMN,
  MAPPING_COLUMN,
];

/** With `shown`, a flag for each atom of the reference, only those atoms are measured. */
export function fitRow(reference: Structure, result: Rmsd, fitOn?: string, shown?: Uint8Array): Row {
  const { coverage, identity, mapping } = result;
  const [whole] = deviationsBy(result, 1, (atom) => (shown?.[atom] === 0 ? -1 : 0));
  if (fitOn === undefined) return { ...whole, coverage, identity, mapping };
  const isFitted = reference.mask(fitOn);
  const [rest, fitted] = deviationsBy(result, 2, (atom) => (shown?.[atom] === 0 ? -1 : isFitted[atom]));
  return { ...whole, rmsd_fitted: fitted.rmsd, rmsd_rest: rest.rmsd, coverage, identity, mapping };
}
