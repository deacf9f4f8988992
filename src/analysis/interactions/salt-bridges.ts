// Salt bridges between charged side chains.
import { CHARGED_GROUPS, PHOSPHATE_OXYGENS } from "../../chemistry/polar-groups.js";
import { D_AMINO_ACIDS } from "../../chemistry/residues.js";
import { UsageError } from "../../errors.js";
import { codeOf, perName } from "../../structure/names.js";
import type { Sides } from "../../structure/sides.js";
import type { Structure } from "../../structure/structure.js";
import { isNucleicKind, PROTEIN } from "../../structure/tables.js";
import { byResiduePair, forEachClosePair, type InteractionOptions, type ResiduePair, sidesOf } from "./pairs.js";

export const DEFAULT_SALT_BRIDGE_CUTOFF = 4;
export const SALT_BRIDGE_METHODS = ["atoms", "ca"] as const;

/** What counts as a salt bridge. */
export interface SaltBridgeOptions extends InteractionOptions {
  /** In Å, inclusive. Default 4. */
  readonly cutoff?: number;
  /** Whether histidine counts as positive. Default false. */
  readonly histidine?: boolean;
  /** Whether the phosphates of nucleic acids count as negative. Default false. */
  readonly phosphates?: boolean;
  /** Measure between the charged `atoms` (default), or between `ca` atoms as a rough proxy. */
  readonly method?: (typeof SALT_BRIDGE_METHODS)[number];
}

const POSITIVE = 1;
const NEGATIVE = 2;

const groupOf = perName((name) => {
  const parent = D_AMINO_ACIDS.get(name) ?? name;
  const group = CHARGED_GROUPS.get(parent);
  if (!group) return null;
  return { flag: group.sign > 0 ? POSITIVE : NEGATIVE, atoms: group.atoms.map(codeOf), isHistidine: parent === "HIS" };
});
const PHOSPHATE = { flag: NEGATIVE, atoms: PHOSPHATE_OXYGENS.map(codeOf), isHistidine: false };
const ALPHA_CARBON = [codeOf("CA")];

export function checkSaltBridgeOptions({ method = "atoms", phosphates }: SaltBridgeOptions): void {
  if (!SALT_BRIDGE_METHODS.includes(method)) throw new UsageError(`the method is atoms or ca, not ${method}`);
  if (method === "ca" && phosphates) throw new UsageError("phosphates have no CA atom; use the method atoms with them");
}

/** POSITIVE, NEGATIVE or 0 for each atom. */
export function chargedAtoms({ atomTable, residueTable }: Structure, options: SaltBridgeOptions = {}): Uint8Array {
  const { kind, standardName, start } = residueTable;
  const charges = new Uint8Array(atomTable.name.length);
  for (let residue = 0; residue < kind.length; residue++) {
    const isPhosphate = options.phosphates && isNucleicKind(kind[residue]);
    const group = kind[residue] === PROTEIN ? groupOf(standardName[residue]) : isPhosphate ? PHOSPHATE : null;
    if (!group || (group.isHistidine && !options.histidine)) continue;
    const names = options.method === "ca" ? ALPHA_CARBON : group.atoms;
    for (let atom = start[residue]; atom < start[residue + 1]; atom++)
      if (names.includes(atomTable.standardName[atom])) charges[atom] = group.flag;
  }
  return charges;
}

export function saltBridgesAmong(
  structure: Structure,
  charges: Uint8Array,
  sides?: Sides,
  cutoff = DEFAULT_SALT_BRIDGE_CUTOFF,
): ResiduePair[] {
  return byResiduePair(structure, (visit) =>
    forEachClosePair(structure, { mask: charges, cutoff, sides }, (i, j, squared) => {
      if (charges[i] === charges[j]) return;
      if (charges[i] === POSITIVE) visit(i, j, squared);
      else visit(j, i, squared);
    }),
  );
}

/**
 * Residue pairs with Lys NZ or Arg NE, NH1 or NH2 at most 4 Å from Asp OD1 or OD2 or Glu OE1 or OE2
 * (Barlow and Thornton 1983). `residue1` is the positive one.
 */
export function saltBridges(structure: Structure, options: SaltBridgeOptions = {}): ResiduePair[] {
  checkSaltBridgeOptions(options);
  return saltBridgesAmong(structure, chargedAtoms(structure, options), sidesOf(structure, options), options.cutoff);
}
