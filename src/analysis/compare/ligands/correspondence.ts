// All the ways in which the atoms of two molecules correspond, by their bonds and whatever their names.
import { InputError } from "../../../errors.js";
import { cheapestAssignment } from "../../../geometry/assignment.js";
import { graphMatches, type MoleculeGraph, neighbourLists } from "../../ligands/graph.js";
import type { Molecule } from "./molecules.js";

/** For each atom of the reference's molecule that of the model's, or -1. */
export type Image = readonly number[];

/** Of pairing an atom of the reference's molecule with one of the model's. */
export type AtomCost = (own: number, other: number) => number;

const MOST_CORES = 5000;
/** Pairing them takes cubic time. */
const MOST_LOOSE_ATOMS = 500;
/** Of a differently named molecule that is only part of the other: glycerol must not match a sugar. */
const LEAST_PART_ATOMS = 8;
const LEAST_PART_SHARE = 0.5;

/**
 * The placements of one graph in another. End atoms are left out of the search and placed afterwards, since each
 * phosphate or trifluoromethyl group would multiply the matches by six. So are atoms without bonds, which is all of
 * them in a collapsed or exploded model.
 */
class Embedding {
  /** Each gives the atom of `whole` for every atom of the core, and -1 for the end atoms. */
  readonly cores: number[][] = [];
  private readonly part: MoleculeGraph;
  private readonly whole: MoleculeGraph;
  private readonly around: number[][];
  /** The end atoms of each core atom that has any; last, with no stem, the atoms without bonds. */
  private readonly ends: { readonly stem?: number; readonly atoms: number[] }[];

  constructor(part: MoleculeGraph, whole: MoleculeGraph) {
    this.part = part;
    this.whole = whole;
    this.around = neighbourLists(whole);
    const own = neighbourLists(part);
    const isEnd = (atom: number): boolean => own[atom].length === 1 && own[own[atom][0]].length > 1;
    const core = [...own.keys()].filter((atom) => !isEnd(atom) && own[atom].length > 0);
    const loose = [...own.keys()].filter((atom) => own[atom].length === 0);
    if (loose.length > MOST_LOOSE_ATOMS)
      throw new InputError(`a ligand has ${loose.length} atoms without bonds, past the limit of ${MOST_LOOSE_ATOMS}`, {
        remedy: "mend its coordinates, or leave it out with --exclude",
      });
    this.ends = [...core.map((stem) => ({ stem, atoms: own[stem].filter(isEnd) })), { atoms: loose }].filter(
      ({ atoms }) => atoms.length > 0,
    );
    // In graphs of one size an atom keeps its number of bonds, which prunes the search.
    const isSameSize = part.elements.length === whole.elements.length && part.bonds.length === whole.bonds.length;
    const label = (element: number, degree: number): number => (isSameSize ? element + 256 * degree : element);
    const matches = graphMatches(
      {
        elements: core.map((atom) => label(part.elements[atom], own[atom].length)),
        bonds: part.bonds
          .filter(({ atom1, atom2 }) => !isEnd(atom1) && !isEnd(atom2))
          .map(({ atom1, atom2, order }) => ({ atom1: core.indexOf(atom1), atom2: core.indexOf(atom2), order })),
      },
      { ...whole, elements: whole.elements.map((element, atom) => label(element, this.around[atom].length)) },
    );
    for (const match of matches) {
      const image = own.map(() => -1);
      for (const [k, atom] of core.entries()) image[atom] = match[k];
      if (!this.completed(image, () => 0).includes(-1) && this.cores.push(image) === MOST_CORES) break;
    }
  }

  completed(core: readonly number[], cost: AtomCost): number[] {
    const image = [...core];
    for (const { stem, atoms } of this.ends) {
      const targets = stem === undefined ? [...this.around.keys()] : this.around[image[stem]];
      const free = targets.filter((target) => !image.includes(target));
      const chosen = cheapestAssignment(atoms.length, free.length, (i, j) =>
        this.part.elements[atoms[i]] === this.whole.elements[free[j]] ? cost(atoms[i], free[j]) : Infinity,
      );
      for (const [i, atom] of atoms.entries()) image[atom] = free[chosen[i]] ?? -1;
    }
    return image;
  }
}

export interface Correspondence {
  /** Whether the bonds differ, so that names had to serve. */
  readonly isByName: boolean;
  readonly pairedCount: number;
  /** One for each symmetry of the core, with the end atoms placed at the least cost. */
  images(cost: AtomCost): Image[];
}

function byBonds(own: MoleculeGraph, other: MoleculeGraph, isByName: boolean): Correspondence | undefined {
  const isFlipped = (own.elements.length - other.elements.length || own.bonds.length - other.bonds.length) > 0;
  const embedding = isFlipped ? new Embedding(other, own) : new Embedding(own, other);
  if (embedding.cores.length === 0) return undefined;
  const imageOf = (core: readonly number[], cost: AtomCost): Image => {
    if (!isFlipped) return embedding.completed(core, cost);
    const inverse = embedding.completed(core, (a, b) => cost(b, a));
    return own.elements.map((_, atom) => inverse.indexOf(atom));
  };
  return {
    isByName,
    pairedCount: Math.min(own.elements.length, other.elements.length),
    images: (cost) => embedding.cores.map((core) => imageOf(core, cost)),
  };
}

/** The model's molecule with the reference's bonds, if it has all the reference's names. */
function rebondedByName(own: Molecule, other: Molecule): MoleculeGraph | undefined {
  const image = own.atomNames.map((name) => other.atomNames.indexOf(name));
  const isAlike = image.every((target, atom) => other.elements[target] === own.elements[atom]);
  if (own.name !== other.name || !isAlike || new Set(image).size < image.length) return undefined;
  const bonds = own.skeleton.bonds.map((bond) => ({ ...bond, atom1: image[bond.atom1], atom2: image[bond.atom2] }));
  return { elements: other.elements, bonds };
}

function findCorrespondence(own: Molecule, other: Molecule): Correspondence | undefined {
  const [fewer, more] = [own, other].map(({ atoms }) => atoms.length).sort((a, b) => a - b);
  const isNamesake = own.name.split("-")[0] === other.name.split("-")[0];
  if (fewer < more && !isNamesake && (fewer < LEAST_PART_ATOMS || fewer < LEAST_PART_SHARE * more)) return undefined;
  const found = byBonds(own.skeleton, other.skeleton, false);
  // With as many atoms but other bonds, a ring could be laid on a chain; only a broken copy deserves that.
  const isBroken = fewer === more && own.skeleton.bonds.length !== other.skeleton.bonds.length;
  if (found && (!isBroken || isNamesake || !other.isDescribed)) return found;
  const rebonded = rebondedByName(own, other);
  return rebonded && byBonds(own.skeleton, rebonded, true);
}

const KEPT_PER_MOLECULE = 64;
const known = new WeakMap<Molecule, Map<string, Correspondence | undefined>>();

/** Undefined if the two are different molecules. One may lack atoms that the other has. */
export function correspondenceOf(own: Molecule, other: Molecule): Correspondence | undefined {
  const kept = known.get(own) ?? new Map<string, Correspondence | undefined>();
  if (kept.size > KEPT_PER_MOLECULE) kept.clear();
  if (!kept.has(other.key)) known.set(own, kept.set(other.key, findCorrespondence(own, other)));
  return kept.get(other.key);
}

/** The image of the least summed cost, and that sum. */
export function cheapestImage(correspondence: Correspondence, cost: AtomCost): { image: Image; sum: number } {
  return correspondence
    .images(cost)
    .map((image) => ({ image, sum: image.reduce((sum, other, own) => sum + (other < 0 ? 0 : cost(own, other)), 0) }))
    .reduce((best, next) => (next.sum < best.sum ? next : best));
}
