// SMILES as the predictors' RDKit reads them. openchemlib forgives more, so the difference is checked here.
import { Molecule, SmilesParser } from "openchemlib";
import { bestMatching } from "../../analysis/ligands/matching.js";
import { ELEMENT_SYMBOLS, HYDROGEN } from "../../chemistry/elements.js";
import { InputError, messageOf } from "../../errors.js";

const ATOM = /\[[^\]]*\]|Cl|Br|[BCNOPSFIbcnops*]/g;
/** Of neutral atoms. */
const HIGHEST_VALENCE: Record<string, number> = { B: 3, C: 4, N: 3, O: 2, F: 1 };
const MAX_SMILES_LENGTH = 10_000;

export interface SmilesAtom {
  /** The element in capitals and its occurrence, as in CL2. */
  readonly name: string;
  readonly element: number;
  /** The atom-map label; 0 for none. */
  readonly label: number;
}

export const symbolInName = (element: number): string => (ELEMENT_SYMBOLS[element] ?? "X").toUpperCase();

export function numberedNames(elements: readonly number[]): string[] {
  const counts = new Map<number, number>();
  return elements.map((element) => {
    counts.set(element, (counts.get(element) ?? 0) + 1);
    return `${symbolInName(element)}${counts.get(element)}`;
  });
}

function syntaxFault(smiles: string): string | undefined {
  if (smiles.length > MAX_SMILES_LENGTH) return `it is longer than the limit of ${MAX_SMILES_LENGTH} characters`;
  const skeleton = smiles.replace(ATOM, "C");
  const stray = /[^C\d%()=#$:/\\.<>~-]/.exec(skeleton);
  if (stray) return `"${stray[0]}" cannot stand outside square brackets`;
  if (!skeleton.startsWith("C")) return "it does not start with an atom";
  if (skeleton.split("(").length !== skeleton.split(")").length) return "its parentheses do not match";
  if (/\([()]|[=#-]([=#)-]|$)|\.(\.|$)/.test(skeleton)) return "a bond or branch leads to no atom";
  return undefined;
}

/**
 * Gives a double bond to each aromatic atom that needs one, which openchemlib fails to do in large rings such as a
 * porphyrin's. False if that cannot be done. `aromatic` holds the atoms written in lower case, as written.
 */
function kekulize(molecule: Molecule, aromatic: ReadonlyMap<number, string>): boolean {
  const lacking = [...aromatic].flatMap(([atom, token]) => {
    const needsOne = token === "c" || (token === "n" && molecule.getConnAtoms(atom) < 3);
    return needsOne && molecule.getAtomPi(atom) === 0 ? atom : [];
  });
  if (lacking.length === 0) return true;
  const bonds = Array.from({ length: molecule.getAllBonds() }, (_, bond) => bond)
    .map((bond) => ({ bond, atom1: molecule.getBondAtom(0, bond), atom2: molecule.getBondAtom(1, bond), score: 1 }))
    .filter(({ bond, atom1, atom2 }) => molecule.isRingBond(bond) && aromatic.has(atom1) && aromatic.has(atom2));
  const doubled = bonds.filter(({ bond }) => molecule.getBondOrder(bond) === 2);
  const needy = new Set([...lacking, ...doubled.flatMap(({ atom1, atom2 }) => [atom1, atom2])]);
  const candidates = bonds.filter(({ atom1, atom2 }) => needy.has(atom1) && needy.has(atom2));
  const chosen = bestMatching(molecule.getAllAtoms(), candidates);
  if (2 * chosen.length < needy.size) return false;
  for (const own of candidates) molecule.setBondOrder(own.bond, chosen.includes(own) ? 2 : 1);
  for (const atom of lacking) {
    molecule.setAtomRadical(atom, 0);
    molecule.setAtomAbnormalValence(atom, -1);
  }
  return true;
}

function chemistryFault(smiles: string, molecule: Molecule): string | undefined {
  const tokens = (smiles.match(ATOM) ?? []).filter((token) => !/^\[\d*H[^a-z]/.test(token));
  const aromatic = new Map<number, string>();
  molecule.ensureHelperArrays(Molecule.cHelperRings);
  for (const [k, atom] of heavyAtomsOf(molecule).entries()) {
    const [symbol, token = ""] = [molecule.getAtomLabel(atom), tokens[k]];
    const hydrogens = /^\[\d*[A-Za-z][a-z]?@*H(\d?)/.exec(token);
    const valence = molecule.getOccupiedValence(atom) + (hydrogens ? Number(hydrogens[1] || 1) : 0);
    const name = `atom ${k + 1} (${symbol})`;
    if (molecule.getAtomCharge(atom) === 0 && valence > (HIGHEST_VALENCE[symbol] ?? Infinity))
      return `${name} has ${valence} bonds and no charge`;
    if (!/^\[?\d*[a-z]/.test(token)) continue;
    if (!molecule.isRingAtom(atom)) return `${name} is written as aromatic but lies in no ring`;
    aromatic.set(atom, token);
  }
  return kekulize(molecule, aromatic) ? undefined : "an aromatic ring has no Kekulé form, as when n stands for [nH]";
}

function heavyAtomsOf(molecule: Molecule): number[] {
  const all = Array.from({ length: molecule.getAllAtoms() }, (_, atom) => atom);
  return all.filter((atom) => molecule.getAtomicNo(atom) !== HYDROGEN);
}

/** Throws an InputError that says what is wrong. As in RDKit, what follows a space is a name. */
export function parseSmiles(written: string, { stereo = false } = {}): Molecule {
  const [smiles] = written.trim().split(/\s/);
  let fault = syntaxFault(smiles);
  if (fault === undefined) {
    try {
      // openchemlib would swap a plain hydrogen with the last heavy atom, whose order gives the names.
      const ordered = smiles.replaceAll("[H]", "[1H]");
      const molecule = new SmilesParser().parseMolecule(ordered, { noCoordinates: !stereo, noStereo: !stereo });
      fault = chemistryFault(smiles, molecule);
      if (fault === undefined) return molecule;
    } catch (error) {
      fault = messageOf(error).replace(/^.*SmilesParser: |[;.] position.*$/gi, "");
    }
  }
  const remedy =
    /^[A-Z\d]{1,5}$/.test(smiles) && /[^CNOPS\d]/.test(smiles)
      ? "if it is a CCD code, give it as one, or give its SMILES"
      : undefined;
  throw new InputError(`the SMILES ${smiles.slice(0, 60)} cannot be read: ${fault}`, { remedy });
}

/** The heavy atoms in the order written; undefined if the SMILES cannot be read. */
export function atomsOfSmiles(smiles: string): SmilesAtom[] | undefined {
  try {
    const molecule = parseSmiles(smiles);
    const heavy = heavyAtomsOf(molecule);
    const names = numberedNames(heavy.map((atom) => molecule.getAtomicNo(atom)));
    return heavy.map((atom, k) => ({
      name: names[k],
      element: molecule.getAtomicNo(atom),
      label: molecule.getAtomMapNo(atom),
    }));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The atoms of the element that an atom's name starts with. */
export function atomsOfSameElement(atoms: readonly SmilesAtom[], name: string): SmilesAtom[] {
  return atoms.filter(({ element }) => symbolInName(element) === name.replace(/\d+$/, ""));
}
