// Clashes among atoms on one spot, counted without visiting them: all pairs but the few that are excused.
import type { Structure } from "../../structure/structure.js";

function tally<Key>(atoms: Int32Array, keyOf: (atom: number) => Key): (key: Key) => number {
  const counts = new Map<Key, number>();
  for (const atom of atoms) counts.set(keyOf(atom), (counts.get(keyOf(atom)) ?? 0) + 1);
  return (key) => counts.get(key) ?? 0;
}

export function areAlternatives({ atomTable: { altloc } }: Structure, i: number, j: number): boolean {
  return altloc[i] !== 0 && altloc[j] !== 0 && altloc[i] !== altloc[j];
}

export class PileClashes {
  readonly atoms: Int32Array;
  private readonly structure: Structure;
  private readonly bondedTo: (atom: number) => readonly number[];

  /** `bondedTo` gives, once each, the atoms that count as bonded to one even at no distance. */
  constructor(structure: Structure, atoms: Int32Array, bondedTo: (atom: number) => readonly number[]) {
    this.structure = structure;
    this.atoms = atoms;
    this.bondedTo = bondedTo;
  }

  private canMeet(i: number, j: number): boolean {
    const { residue } = this.structure.atomTable;
    return residue[i] !== residue[j] && !areAlternatives(this.structure, i, j);
  }

  /** Those of `among` that clash with an atom. */
  partnersOf(atom: number, among: Int32Array): Int32Array {
    const bonded = this.bondedTo(atom);
    return among.filter((other) => this.canMeet(atom, other) && !bonded.includes(other));
  }

  /** Returns a function that gives the length of `partnersOf` at once. */
  partnerCounter(among: Int32Array): (atom: number) => number {
    const { residue, altloc } = this.structure.atomTable;
    const members = new Set(among);
    const inResidue = tally(among, (atom) => residue[atom]);
    const inConformer = tally(among, (atom) => altloc[atom]);
    const inBoth = tally(among, (atom) => `${residue[atom]} ${altloc[atom]}`);
    return (atom) => {
      const outside = (conformer: number): number => inConformer(conformer) - inBoth(`${residue[atom]} ${conformer}`);
      const met = altloc[atom] === 0 ? among.length - inResidue(residue[atom]) : outside(0) + outside(altloc[atom]);
      return met - this.bondedTo(atom).filter((other) => members.has(other) && this.canMeet(atom, other)).length;
    };
  }
}
