// Atom names in polymers: the backbone sets, symmetric pairs, and other programs' spellings.

export const PROTEIN_BACKBONE: readonly string[] = ["N", "CA", "C"];
export const NUCLEIC_BACKBONE: readonly string[] = "P OP1 OP2 O5' C5' C4' O4' C3' O3' C2' O2' C1'".split(" ");

type NamePair = readonly [string, string];
const RING_FLIP: readonly NamePair[] = [
  ["CD1", "CD2"],
  ["CE1", "CE2"],
];

/** Chemically equivalent atoms. The pairs of one residue swap together. */
export const SYMMETRIC_ATOMS: ReadonlyMap<string, readonly NamePair[]> = new Map([
  ["ASP", [["OD1", "OD2"]]],
  ["GLU", [["OE1", "OE2"]]],
  ["ARG", [["NH1", "NH2"]]],
  ["PHE", RING_FLIP],
  ["TYR", RING_FLIP],
]);

const PROTEIN_SPELLINGS = new Map(
  Object.entries({
    OT1: "O",
    OC1: "O",
    OCT1: "O",
    OT2: "OXT",
    OC2: "OXT",
    OCT2: "OXT",
    OT: "OXT",
    HN: "H",
    HT1: "H1",
    HT2: "H2",
    HT3: "H3",
  }),
);
const NUCLEIC_SPELLINGS = new Map(Object.entries({ O1P: "OP1", O2P: "OP2", O3P: "OP3", C5M: "C7", "O1'": "O4'" }));

/** 1HB is HB1. */
function withDigitLast(name: string): string {
  return /^\d[HD]/.test(name) ? name.slice(1) + name[0] : name;
}

/** Today's wwPDB name for an atom of an amino acid. */
export function standardProteinAtom(residue: string, atom: string): string {
  const name = withDigitLast(atom.toUpperCase());
  if (residue === "ILE" && name === "CD") return "CD1";
  if (residue === "MSE" && name === "SED") return "SE";
  return PROTEIN_SPELLINGS.get(name) ?? name;
}

/** GROMOS calls the terminal oxygens O1 and O2; in a modified residue those names can be other atoms. */
export function standardTerminalOxygen(atom: string): string {
  if (atom === "O1") return "O";
  return atom === "O2" ? "OXT" : atom;
}

/** Today's wwPDB name for an atom of a nucleotide. */
export function standardNucleicAtom(atom: string): string {
  const name = withDigitLast(atom.toUpperCase()).replace(/[*`]/g, "'");
  return NUCLEIC_SPELLINGS.get(name) ?? name;
}
