// The atoms of standard residues that give or take hydrogen bonds, and those that carry a charge.
import { residueTemplate } from "./templates.js";

/** What a nitrogen or oxygen can do in a hydrogen bond. */
export interface PolarRole {
  /** How many hydrogens it can carry while it has no bond to another residue. */
  readonly hydrogens: number;
  /** Whether they lie in the plane of its neighbours. */
  readonly isPlanar: boolean;
  readonly isAcceptor: boolean;
}

export const NO_ROLE: PolarRole = { hydrogens: 0, isPlanar: false, isAcceptor: false };
export const ACCEPTOR: PolarRole = { hydrogens: 0, isPlanar: false, isAcceptor: true };
export const HYDROXYL: PolarRole = { hydrogens: 1, isPlanar: false, isAcceptor: true };
export const PLANAR_NH: PolarRole = { hydrogens: 1, isPlanar: true, isAcceptor: false };
export const PLANAR_NH2: PolarRole = { hydrogens: 2, isPlanar: true, isAcceptor: false };
export const AMMONIUM: PolarRole = { hydrogens: 3, isPlanar: false, isAcceptor: false };
/** A ring nitrogen that has the hydrogen in one tautomer only, as in histidine. */
export const TAUTOMERIC: PolarRole = { hydrogens: 1, isPlanar: true, isAcceptor: true };

type Roles = Readonly<Record<string, PolarRole>>;

const SUGAR: Roles = { "O2'": HYDROXYL, "O3'": HYDROXYL, "O5'": HYDROXYL };
const BASES: Readonly<Record<string, Roles>> = {
  A: { N6: PLANAR_NH2, N1: ACCEPTOR, N3: ACCEPTOR, N7: ACCEPTOR },
  C: { N4: PLANAR_NH2, N3: ACCEPTOR },
  G: { N1: PLANAR_NH, N2: PLANAR_NH2, N3: ACCEPTOR, N7: ACCEPTOR },
  I: { N1: PLANAR_NH, N3: ACCEPTOR, N7: ACCEPTOR },
  T: { N3: PLANAR_NH },
  U: { N3: PLANAR_NH },
};
const SIDE_CHAINS: Readonly<Record<string, Roles>> = {
  ARG: { NE: PLANAR_NH, NH1: PLANAR_NH2, NH2: PLANAR_NH2 },
  ASN: { ND2: PLANAR_NH2 },
  GLN: { NE2: PLANAR_NH2 },
  HIS: { ND1: TAUTOMERIC, NE2: TAUTOMERIC },
  LYS: { NZ: AMMONIUM },
  PRO: { N: { ...AMMONIUM, hydrogens: 2 } },
  SER: { OG: HYDROXYL },
  THR: { OG1: HYDROXYL },
  TRP: { NE1: PLANAR_NH },
  TYR: { OH: HYDROXYL },
};

/** The role of a nitrogen or oxygen of a standard residue; undefined if the residue's template lacks the atom. */
export function standardPolarRole(residue: string, atom: string): PolarRole | undefined {
  if (!residueTemplate(residue)?.atoms.includes(atom)) return undefined;
  const listed =
    residue.length === 3
      ? (SIDE_CHAINS[residue]?.[atom] ?? (atom === "N" ? AMMONIUM : undefined))
      : (BASES[residue.slice(-1)][atom] ?? SUGAR[atom]);
  return listed ?? (atom[0] === "O" ? ACCEPTOR : NO_ROLE);
}

/** The sign of each amino acid that can form a salt bridge, and the atoms that bear its charge. */
export const CHARGED_GROUPS: ReadonlyMap<string, { readonly sign: 1 | -1; readonly atoms: readonly string[] }> =
  new Map([
    ["LYS", { sign: 1, atoms: ["NZ"] }],
    ["ARG", { sign: 1, atoms: ["NE", "NH1", "NH2"] }],
    ["HIS", { sign: 1, atoms: ["ND1", "NE2"] }],
    ["ASP", { sign: -1, atoms: ["OD1", "OD2"] }],
    ["GLU", { sign: -1, atoms: ["OE1", "OE2"] }],
  ]);

export const PHOSPHATE_OXYGENS: readonly string[] = ["OP1", "OP2", "OP3"];
