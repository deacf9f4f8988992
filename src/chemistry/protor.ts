// ProtOr united-atom radii (Tsai et al. 1999), which follow from an atom's element and bonds.
import { residueTemplate } from "./templates.js";

export const PROTOR_WATER_RADIUS = 1.46;

const BY_ELEMENT: Record<string, number> = { N: 1.64, S: 1.77, P: 1.8 };

// Residues that FreeSASA knows and that have no template here.
const PEPTIDE = { N: 1.64, CA: 1.88, C: 1.61, O: 1.42, OXT: 1.46, CB: 1.88 };
const WITHOUT_TEMPLATE = new Map<string, Record<string, number>>([
  ["ACE", { C: 1.76, O: 1.42, CH3: 1.88 }],
  ["NH2", { N: 1.64 }],
  ["ASX", { ...PEPTIDE, CG: 1.61, XD1: 1.5, XD2: 1.5, AD1: 1.5, AD2: 1.5 }],
  ["GLX", { ...PEPTIDE, CG: 1.88, CD: 1.61, XE1: 1.5, XE2: 1.5, AE1: 1.5, AE2: 1.5 }],
  [
    "PYL",
    {
      ...PEPTIDE,
      CG: 1.88,
      CD: 1.88,
      CE: 1.88,
      NZ: 1.64,
      C2: 1.61,
      O2: 1.42,
      CA2: 1.88,
      CB2: 1.88,
      CG2: 1.88,
      CD2: 1.88,
      CE2: 1.76,
      N2: 1.64,
    },
  ],
]);

/** The radius for standard residue and atom names, or undefined where ProtOr has none. */
export function protorRadius(residue: string, atom: string): number | undefined {
  const template = residueTemplate(residue);
  if (!template) return WITHOUT_TEMPLATE.get(residue)?.[atom];
  const bonds = template.bonds.filter((bond) => bond.atom1 === atom || bond.atom2 === atom);
  if (bonds.length === 0) return undefined;
  const trigonal = bonds.some((bond) => bond.order === 2);
  if (atom === "SE") return 1.9;
  if (atom[0] === "O") return trigonal ? 1.42 : 1.46;
  if (atom[0] !== "C") return BY_ELEMENT[atom[0]];
  if (!trigonal) return 1.88;
  return bonds.length === 3 ? 1.61 : 1.76;
}
