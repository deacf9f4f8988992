// Heavy atoms and bonds of the standard residues, under their wwPDB names.

export interface TemplateBond {
  readonly atom1: string;
  readonly atom2: string;
  readonly order: 1 | 2;
}

export interface ResidueTemplate {
  /** Includes the atoms that only a chain's end has: OXT and OP3. */
  readonly atoms: readonly string[];
  /** Rings are given in one Kekulé form. */
  readonly bonds: readonly TemplateBond[];
}

// Each word is a walk along bonds: `-` single, `=` double.
const PEPTIDE = "N-CA-C=O C-OXT";
const SIDE_CHAINS: Record<string, string> = {
  GLY: "",
  ALA: "CA-CB",
  ARG: "CA-CB-CG-CD-NE-CZ-NH1 CZ=NH2",
  ASN: "CA-CB-CG=OD1 CG-ND2",
  ASP: "CA-CB-CG=OD1 CG-OD2",
  CYS: "CA-CB-SG",
  GLN: "CA-CB-CG-CD=OE1 CD-NE2",
  GLU: "CA-CB-CG-CD=OE1 CD-OE2",
  HIS: "CA-CB-CG-ND1=CE1-NE2-CD2=CG",
  ILE: "CA-CB-CG1-CD1 CB-CG2",
  LEU: "CA-CB-CG-CD1 CG-CD2",
  LYS: "CA-CB-CG-CD-CE-NZ",
  MET: "CA-CB-CG-SD-CE",
  MSE: "CA-CB-CG-SE-CE",
  PHE: "CA-CB-CG=CD1-CE1=CZ-CE2=CD2-CG",
  PRO: "CA-CB-CG-CD-N",
  SEC: "CA-CB-SE",
  SER: "CA-CB-OG",
  THR: "CA-CB-OG1 CB-CG2",
  TRP: "CA-CB-CG=CD1-NE1-CE2=CD2-CG CE2-CZ2=CH2-CZ3=CE3-CD2",
  TYR: "CA-CB-CG=CD1-CE1=CZ-CE2=CD2-CG CZ-OH",
  VAL: "CA-CB-CG1 CB-CG2",
};

const DEOXYRIBOSE = "OP3-P=OP1 OP2-P-O5'-C5'-C4'-O4'-C1'-C2'-C3'-C4' C3'-O3'";
const HYPOXANTHINE = "C1'-N9-C8=N7-C5-C6-N1-C2=N3-C4=C5 C4-N9 C6=O6";
const URACIL = "C1'-N1-C2-N3-C4-C5=C6-N1 C2=O2 C4=O4";
const BASES: Record<string, string> = {
  A: "C1'-N9-C8=N7-C5-C6=N1-C2=N3-C4=C5 C4-N9 C6-N6",
  C: "C1'-N1-C2-N3=C4-C5=C6-N1 C2=O2 C4-N4",
  G: `${HYPOXANTHINE} C2-N2`,
  I: HYPOXANTHINE,
  T: `${URACIL} C5-C7`,
  U: URACIL,
};

function walksOf(name: string): string | undefined {
  if (Object.hasOwn(SIDE_CHAINS, name)) return `${PEPTIDE} ${SIDE_CHAINS[name]}`;
  if (Object.hasOwn(BASES, name)) return `${DEOXYRIBOSE} C2'-O2' ${BASES[name]}`;
  return name[0] === "D" && Object.hasOwn(BASES, name.slice(1)) ? `${DEOXYRIBOSE} ${BASES[name[1]]}` : undefined;
}

function templateOfWalks(walks: string): ResidueTemplate {
  const bonds: TemplateBond[] = [];
  for (const walk of walks.split(" ")) {
    const steps = walk.split(/([-=])/);
    for (let i = 1; i < steps.length; i += 2) {
      bonds.push({ atom1: steps[i - 1], atom2: steps[i + 1], order: steps[i] === "=" ? 2 : 1 });
    }
  }
  return { atoms: [...new Set(bonds.flatMap((bond) => [bond.atom1, bond.atom2]))], bonds };
}

const templates = new Map<string, ResidueTemplate | undefined>();

/** The template of a standard amino acid or nucleotide, selenomethionine or selenocysteine. */
export function residueTemplate(name: string): ResidueTemplate | undefined {
  if (!templates.has(name)) {
    const walks = walksOf(name);
    templates.set(name, walks === undefined ? undefined : templateOfWalks(walks));
  }
  return templates.get(name);
}
