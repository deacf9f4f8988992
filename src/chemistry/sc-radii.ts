// The united-atom radii with which shape complementarity is customarily computed: those of CCP4's program sc.
import { CARBON, NITROGEN, OXYGEN, SULFUR, VDW_RADII } from "./elements.js";
import { residueTemplate } from "./templates.js";

/** By the number of hydrogens on the atom. */
const TETRAHEDRAL_CARBON = [1.8, 1.85, 1.9, 1.95];
const NITROGENS = [1.65, 1.65, 1.7, 1.75];
const HYDROXYLS = ["OG", "OG1", "OH", "O2'"];
const BY_ELEMENT: Readonly<Record<number, number>> = { [CARBON]: 1.85, [NITROGEN]: 1.65, [OXYGEN]: 1.6, [SULFUR]: 1.9 };

/** In Å. Atoms outside the standard residues take a middling radius for their element. */
export function scRadius(residue: string, atom: string, element: number): number {
  const bonds = residueTemplate(residue)?.bonds.filter(({ atom1, atom2 }) => atom1 === atom || atom2 === atom) ?? [];
  if (bonds.length > 0 && element === CARBON) {
    if (bonds.some(({ order }) => order === 2)) return bonds.length === 3 ? 1.8 : 1.9;
    return TETRAHEDRAL_CARBON[4 - bonds.length];
  }
  if (bonds.length === 1 && element === NITROGEN && atom !== "N") return NITROGENS[atom === "NZ" ? 3 : 2];
  if (bonds.length > 0 && HYDROXYLS.includes(atom)) return 1.7;
  return BY_ELEMENT[element] ?? VDW_RADII[element];
}
