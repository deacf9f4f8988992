// Severe clashes. Any two atoms this close look bonded, so bonds are told by records and chemistry, not by distance.
import { CARBON, HYDROGEN, NITROGEN, OXYGEN, PHOSPHORUS, VDW_RADII } from "../../chemistry/elements.js";
import { CAP_NAMES } from "../../chemistry/residues.js";
import { residueTemplate } from "../../chemistry/templates.js";
import type { PairVisitor } from "../../geometry/cell-grid.js";
import { joinedIndices } from "../../geometry/group-pairs.js";
import { forEachPairOutsidePiles } from "../../geometry/piles.js";
import { boundingBox, distance, pointsInBox } from "../../geometry/points.js";
import { atomsByResidue } from "../../structure/grouping.js";
import { codeOf, nameOf } from "../../structure/names.js";
import type { Sides } from "../../structure/sides.js";
import type { Structure } from "../../structure/structure.js";
import { indicesOf, isPolymerKind, LIGAND } from "../../structure/tables.js";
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
/** In Å: the range of a bond that no record declares and no standard residue implies. */
const SHORTEST_LINK = 1.2;
const LONGEST_LINK = 1.7;
const SHORTEST_THIOETHER = 1.6;

const SG = codeOf("SG");
const LINK_NAMES = ["C N", "O3' P"];
const SUGAR_BEARERS = /^(O\d|ND2|OG1?)$/;

function partnersIn(pairs: readonly (readonly [number, number])[]): Map<number, number[]> {
  const partners = new Map<number, number[]>();
  for (const pair of pairs)
    for (const [k, atom] of pair.entries())
      if (!partners.get(atom)?.push(pair[1 - k])) partners.set(atom, [pair[1 - k]]);
  return partners;
}

/** Whether a residue is a monomer or a cap in the chain of `other`. */
function isInChainOf(
  { residueTable: { chain, kind, standardName } }: Structure,
  residue: number,
  other: number,
): boolean {
  return (
    chain[residue] === chain[other] && (isPolymerKind(kind[residue]) || CAP_NAMES.has(nameOf(standardName[residue])))
  );
}

/** Whether `from` bonds to `to` along a chain: to the next residue, or from the last to the first of a ring. */
function isChainLink(structure: Structure, from: number, to: number, length: number): boolean {
  const { atomTable } = structure;
  const { chain, standardName } = structure.residueTable;
  const [before, after] = [atomTable.residue[from], atomTable.residue[to]];
  if (chain[before] !== chain[after]) return false;
  const isInChain = (residue: number): boolean => isInChainOf(structure, residue, before);
  const closesRing = after < before && !isInChain(before + 1) && !isInChain(after - 1);
  if (after !== before + 1 && !closesRing) return false;
  if (LINK_NAMES.includes(`${nameOf(atomTable.standardName[from])} ${nameOf(atomTable.standardName[to])}`)) return true;
  // Other residues name their linking atoms freely.
  if (!isInChain(before) || !isInChain(after) || length < SHORTEST_LINK) return false;
  if ([before, after].every((residue) => residueTemplate(nameOf(standardName[residue])))) return false;
  const [first, second] = [atomTable.element[from], atomTable.element[to]];
  return (first === CARBON && second === NITROGEN) || (first === OXYGEN && second === PHOSPHORUS);
}

/** Whether a sugar's anomeric carbon bonds to `other`. Predictors often write glycans with no record of it. */
function isGlycosidic(structure: Structure, carbon: number, other: number, length: number): boolean {
  const { residue, name, coords } = structure.atomTable;
  const { kind, start } = structure.residueTable;
  const sugar = residue[carbon];
  if (kind[sugar] !== LIGAND || length < SHORTEST_LINK) return false;
  if (!/^C[12]$/.test(nameOf(name[carbon])) || !SUGAR_BEARERS.test(nameOf(name[other]))) return false;
  for (let atom = start[sugar]; atom < start[sugar + 1]; atom++)
    if (/^O[456]$/.test(nameOf(name[atom])) && distance(coords, atom, carbon) < LONGEST_LINK) return true;
  return false;
}

/** Whether a cysteine bonds to a ligand's carbon, as in haem c. Such a bond is hardly longer than the clash limit. */
function isThioether({ atomTable, residueTable }: Structure, sulfur: number, carbon: number, length: number): boolean {
  const isLigandCarbon =
    atomTable.element[carbon] === CARBON && residueTable.kind[atomTable.residue[carbon]] === LIGAND;
  return atomTable.standardName[sulfur] === SG && isLigandCarbon && length >= SHORTEST_THIOETHER;
}

/** Whether two atoms are bonded although no record says so. */
function areLinked(structure: Structure, i: number, j: number, length: number): boolean {
  const { standardName } = structure.atomTable;
  const links = (from: number, to: number): boolean =>
    isChainLink(structure, from, to, length) ||
    isGlycosidic(structure, from, to, length) ||
    isThioether(structure, from, to, length);
  return (length >= SHORTEST_LINK && standardName[i] === SG && standardName[j] === SG) || links(i, j) || links(j, i);
}

/** The pairs of a pile that `isChainLink` accepts. Only their names can make them so. */
function chainLinksIn(structure: Structure, pile: Int32Array): [number, number][] {
  const { residue, standardName } = structure.atomTable;
  return LINK_NAMES.flatMap((names) => {
    const [froms, tos] = names
      .split(" ")
      .map((name) => [...pile.filter((atom) => standardName[atom] === codeOf(name))]);
    const byResidue = atomsByResidue(structure, Int32Array.from(tos));
    const ringStarts = tos.filter((to) => !isInChainOf(structure, residue[to] - 1, residue[to]));
    return froms.flatMap((from) => {
      const isLast = !isInChainOf(structure, residue[from] + 1, residue[from]);
      return [...(byResidue.get(residue[from] + 1) ?? []), ...(isLast ? ringStarts : [])]
        .filter((to) => isChainLink(structure, from, to, 0))
        .map((to): [number, number] => [from, to]);
    });
  });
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
    const near1 = pointsInBox(coords, first, boundingBox(coords, second), this.cutoff);
    const near2 = pointsInBox(coords, second, boundingBox(coords, near1), this.cutoff);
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
