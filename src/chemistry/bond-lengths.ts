// Usual lengths of the bonds in standard residues, in Å: medians over entries of the Protein Data Bank.

/** Any bond that is not listed joins two saturated carbons. */
const CARBON_CARBON = 1.52;
export const PEPTIDE_BOND = 1.33;
export const PHOSPHODIESTER_BOND = 1.61;

const BACKBONES =
  "N-CA 1.46, C-O 1.23, C-OXT 1.25, P-OP1 1.48, P-OP2 1.48, P-OP3 1.52, P-O5' 1.59, O5'-C5' 1.42, C4'-O4' 1.45, " +
  "C1'-O4' 1.41, C3'-O3' 1.42, C2'-O2' 1.42, C1'-N1 1.48, C1'-N9 1.47";
const BENZENE = "CG-CD1 1.39, CG-CD2 1.39, CD1-CE1 1.39, CD2-CE2 1.39, CE1-CZ 1.38, CE2-CZ 1.38";
const PURINE = "N9-C8 1.37, C8-N7 1.31, N7-C5 1.39, C5-C6 1.41, C2-N3 1.33, N3-C4 1.35, C4-C5 1.38, C4-N9 1.37";
const HYPOXANTHINE = `${PURINE}, C6-N1 1.39, N1-C2 1.38, C6-O6 1.24`;
const PYRIMIDINE = "N1-C2 1.38, C2-N3 1.36, C4-C5 1.44, C5-C6 1.34, C6-N1 1.37, C2-O2 1.23";
const URACIL = `${PYRIMIDINE}, N3-C4 1.38, C4-O4 1.23`;

const OWN_BONDS: Readonly<Record<string, string>> = {
  ARG: "CD-NE 1.46, NE-CZ 1.33, CZ-NH1 1.33, CZ-NH2 1.33",
  ASN: "CG-OD1 1.23, CG-ND2 1.33",
  ASP: "CG-OD1 1.25, CG-OD2 1.25",
  CYS: "CB-SG 1.80",
  GLN: "CD-OE1 1.23, CD-NE2 1.33",
  GLU: "CD-OE1 1.25, CD-OE2 1.25",
  HIS: "CB-CG 1.50, CG-ND1 1.38, CG-CD2 1.36, ND1-CE1 1.32, CE1-NE2 1.32, NE2-CD2 1.37",
  LYS: "CE-NZ 1.49",
  MET: "CG-SD 1.80, SD-CE 1.79",
  MSE: "CG-SE 1.95, SE-CE 1.95",
  PHE: BENZENE,
  PRO: "CB-CG 1.50, CD-N 1.47",
  SEC: "CB-SE 1.95",
  SER: "CB-OG 1.42",
  THR: "CB-OG1 1.43",
  TRP:
    "CB-CG 1.50, CG-CD1 1.37, CG-CD2 1.43, CD1-NE1 1.38, NE1-CE2 1.37, CD2-CE2 1.41, CD2-CE3 1.40, CE2-CZ2 1.40, " +
    "CE3-CZ3 1.39, CZ2-CH2 1.37, CZ3-CH2 1.40",
  TYR: `${BENZENE}, CZ-OH 1.38`,
  A: `${PURINE}, C6-N1 1.35, N1-C2 1.34, C6-N6 1.34`,
  C: `${PYRIMIDINE}, N3-C4 1.33, C4-N4 1.34`,
  G: `${HYPOXANTHINE}, C2-N2 1.34`,
  I: HYPOXANTHINE,
  T: `${URACIL}, C5-C7 1.50`,
  U: URACIL,
};

/** For a bond of a residue that has a template. */
export function usualBondLength(residue: string, atom1: string, atom2: string): number {
  const own = OWN_BONDS[residue.replace(/^D(?=.$)/, "")] ?? "";
  const entry = `${own}, ${BACKBONES}`
    .split(", ")
    .find((text) => text.startsWith(`${atom1}-${atom2} `) || text.startsWith(`${atom2}-${atom1} `));
  return entry === undefined ? CARBON_CARBON : Number(entry.split(" ")[1]);
}
