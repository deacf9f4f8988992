// Severe clashes. Any two atoms this close look bonded, so bonds are told by records and chemistry, not by distance.
import { HYDROGEN, VDW_RADII } from "../../chemistry/elements.js";
import type { PairVisitor } from "../../geometry/cell-grid.js";
import { facingPoints, joinedIndices } from "../../geometry/group-pairs.js";
import { forEachPairOutsidePiles } from "../../geometry/piles.js";
import type { Sides } from "../../structure/sides.js";
import type { Structure } from "../../structure/structure.js";
import { indicesOf } from "../../structure/tables.js";
import { areLinked, chainLinksIn } from "./implied-bonds.js";
import {
  type AtomPair,
  checkPairCount,
  forEachClosePair,
  type InteractionOptions,
  inAtomOrder,
  sidesOf,
  soluteMask,
} from "./pairs.js";
import { areAlternatives, PileClashes } from "./pile-clashes.js";

/** Of the two atoms' summed van der Waals radii. */
const CLASH_FRACTION = 0.5;

function partnersIn(pairs: readonly (readonly [number, number])[]): Map<number, number[]> {
  const partners = new Map<number, number[]>();
  for (const pair of pairs)
    for (const [k, atom] of pair.entries())
      if (!partners.get(atom)?.push(pair[1 - k])) partners.set(atom, [pair[1 - k]]);
  return partners;
}

/** Prepares once for any number of searches of a structure. */
export class ClashSearch {
  private readonly structure: Structure;
  private readonly mask: Uint8Array;
  private readonly cutoff: number;
  /** The atoms that the file bonds to each. */
  private readonly declared: Map<number, number[]>;

  constructor(structure: Structure) {
    const { element } = structure.atomTable;
    const mask = soluteMask(structure);
    let largest = 0;
    for (let atom = 0; atom < mask.length; atom++) {
      if (element[atom] === HYDROGEN) mask[atom] = 0;
      else largest = Math.max(largest, VDW_RADII[element[atom]]);
    }
    this.structure = structure;
    this.mask = mask;
    this.cutoff = 2 * CLASH_FRACTION * largest;
    this.declared = partnersIn(structure.bonds.map(({ atom1, atom2 }) => [atom1, atom2]));
  }

  private ifClashing(visit: PairVisitor): PairVisitor {
    const { structure, declared } = this;
    const { element, residue } = structure.atomTable;
    return (i, j, squared) => {
      if (residue[i] === residue[j]) return;
      const length = Math.sqrt(squared);
      if (length >= CLASH_FRACTION * (VDW_RADII[element[i]] + VDW_RADII[element[j]])) return;
      if (areAlternatives(structure, i, j) || declared.get(i)?.includes(j)) return;
      if (!areLinked(structure, i, j, length)) visit(i, j, squared);
    };
  }

  /** Visits the clashes among `atoms` but those inside piles, which it returns. */
  forEachOutsidePiles(visit: PairVisitor, atoms = indicesOf(this.mask)): PileClashes[] {
    const { structure, declared } = this;
    return forEachPairOutsidePiles(structure.coords, atoms, this.cutoff, this.ifClashing(visit)).map((pile) => {
      const linked = partnersIn(chainLinksIn(structure, pile));
      const bondedTo = (atom: number): number[] => [
        ...new Set([declared, linked].flatMap((own) => own.get(atom) ?? [])),
      ];
      return new PileClashes(structure, pile, bondedTo);
    });
  }

  list(sides?: Sides): AtomPair[] {
    const clashes: AtomPair[] = [];
    const add: PairVisitor = (atom1, atom2, squared) =>
      checkPairCount(clashes.push({ atom1, atom2, distance: Math.sqrt(squared) }));
    forEachClosePair(this.structure, { mask: this.mask, cutoff: this.cutoff, sides }, this.ifClashing(add));
    return clashes.sort(inAtomOrder);
  }

  /** The length of `list`. */
  countBetween(sides: Sides): number {
    const { coords } = this.structure;
    const [first, second] = sides.atoms.map((atoms) => atoms.filter((atom) => this.mask[atom]));
    const [near1, near2] = facingPoints(coords, first, second, this.cutoff);
    const isFirst = new Set(near1);
    let count = 0;
    const add: PairVisitor = (i, j) => {
      if (isFirst.has(i) !== isFirst.has(j)) count++;
    };
    for (const pile of this.forEachOutsidePiles(add, joinedIndices([near1, near2]))) {
      const partnerCount = pile.partnerCounter(pile.atoms.filter((atom) => !isFirst.has(atom)));
      for (const atom of pile.atoms) if (isFirst.has(atom)) count += partnerCount(atom);
    }
    return count;
  }
}

/**
 * Unbonded heavy atoms of different residues that are closer than half their summed van der Waals radii (Bondi 1964),
 * within and between chains, or only between the sides of `between`. Waters are left out.
 */
export function severeClashes(structure: Structure, options: InteractionOptions = {}): AtomPair[] {
  return new ClashSearch(structure).list(sidesOf(structure, options));
}
