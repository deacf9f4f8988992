// Standard names for atoms, and the residues whose name alone says what they are.
import { standardNucleicAtom, standardProteinAtom, standardTerminalOxygen } from "../../chemistry/atom-names.js";
import { letterOfStandard } from "../../chemistry/residues.js";
import { MAX_ATOMS } from "../../limits.js";
import { codeOf, nameOf, perName } from "../../structure/names.js";
import { type AtomTable, PROTEIN, type ResidueTable, WATER } from "../../structure/tables.js";
import { columnMapper } from "./map-column.js";
import { meaningOf } from "./residue-names.js";

/** From the code of a name to that of its standard form. */
export type Renaming = (code: number) => number;

/** Oxygen, two hydrogens and the virtual sites of a five-point model. */
const MOST_WATER_SITES = 6;
const UNSETTLED = 255;

const proteinAtomNames = (residue: string): Renaming =>
  perName((name) => codeOf(standardTerminalOxygen(standardProteinAtom(residue, name))));
const inMostAminoAcids = proteinAtomNames("");
const allAsInAminoAcids = columnMapper(inMostAminoAcids);
const WITH_OWN_NAMES = new Map(["ILE", "MSE"].map((residue) => [residue, proteinAtomNames(residue)]));

export const inAminoAcid = (standardName: number): Renaming =>
  WITH_OWN_NAMES.get(nameOf(standardName)) ?? inMostAminoAcids;
export const inModifiedProtein: Renaming = perName((name) => codeOf(standardProteinAtom("", name)));
export const inNucleotide: Renaming = perName((name) => codeOf(standardNucleicAtom(name)));
export const inUpperCase: Renaming = perName((name) => codeOf(name.toUpperCase()));

export function letterOfParent(parent: string | undefined): number {
  return (letterOfStandard(parent ?? "") ?? "X").charCodeAt(0);
}

/** What a residue of some name is, if it has at most `mostAtoms`. */
interface Verdict {
  readonly kind: number;
  readonly letter: number;
  readonly rename: Renaming;
  readonly mostAtoms: number;
}

const verdictOf = perName((name): Verdict => {
  const { polymer, isStandard, isAlias, isWater, parent, standardName } = meaningOf(codeOf(name));
  // UNK and some aliases also serve as names of ligands.
  if (polymer === "protein" && isStandard && !isAlias && parent !== "UNK")
    return { kind: PROTEIN, letter: letterOfParent(parent), rename: inAminoAcid(standardName), mostAtoms: MAX_ATOMS };
  // No residue has 0 atoms, so any other name settles nothing.
  return { kind: WATER, letter: 0, rename: inUpperCase, mostAtoms: isWater ? MOST_WATER_SITES : 0 };
});

function applyVerdicts(atoms: AtomTable, { start, name, standardName, kind, letter }: ResidueTable): void {
  const { name: atomName, standardName: standardAtomName } = atoms;
  for (let r = 0; r < kind.length; r++) {
    const { kind: own, letter: ownLetter, rename, mostAtoms } = verdictOf(name[r]);
    const end = start[r + 1];
    kind[r] = end - start[r] <= mostAtoms ? own : UNSETTLED;
    letter[r] = ownLetter;
    standardName[r] = inUpperCase(name[r]);
    // The whole column has had that one.
    if (rename === inMostAminoAcids) continue;
    for (let atom = start[r]; atom < end; atom++) standardAtomName[atom] = rename(atomName[atom]);
  }
}

/** Classifies and names the standard amino acids and waters, which most residues are. Returns the others. */
export function settleByName(atoms: AtomTable, residues: ResidueTable): number[] {
  allAsInAminoAcids(atoms.name, atoms.standardName);
  applyVerdicts(atoms, residues);
  const { kind } = residues;
  const others: number[] = [];
  for (let r = kind.indexOf(UNSETTLED); r >= 0; r = kind.indexOf(UNSETTLED, r + 1)) others.push(r);
  return others;
}
