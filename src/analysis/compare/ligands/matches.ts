// Pairs the reference's ligands with the model's, each by its RMSD after a fit on its pocket.
import { InputError } from "../../../errors.js";
import { cheapestAssignment } from "../../../geometry/assignment.js";
import { CellGrid } from "../../../geometry/cell-grid.js";
import { gatherPoints, squaredDistanceBetween } from "../../../geometry/points.js";
import { type Superposition, superpose } from "../../../geometry/superpose.js";
import { type Transform, transformPoints } from "../../../geometry/transform.js";
import { traceAtom } from "../../../structure/chains.js";
import { oncePerStructure } from "../../../structure/once.js";
import type { Structure } from "../../../structure/structure.js";
import type { Assignment, Candidates } from "../../pairing/candidates.js";
import type { ChainPair } from "../../pairing/residues.js";
import { polymerOfResidues } from "../contacts.js";
import { type Correspondence, cheapestImage, correspondenceOf, type Image } from "./correspondence.js";
import { type Molecule, moleculesOf } from "./molecules.js";

interface Site {
  /** Its chain's index among the reference's polymers. */
  readonly polymer: number;
  readonly residues: ReadonlySet<number>;
}

export interface Pocket extends Site, Superposition {}

export interface LigandMatch {
  readonly own: Molecule;
  readonly other: Molecule;
  readonly correspondence: Correspondence;
  /** The one of the least RMSD. */
  readonly image: Image;
  readonly pocket: Pocket;
  readonly rmsd: number;
}

const POCKET_RADIUS = 10;
/** Each is weighed against every one of the other structure. */
const MOST_MOLECULES = 5000;
/** In Å for each unpaired atom, so that a whole molecule anywhere wins over a part of one. */
const UNPAIRED_ATOM_COST = 1000;

/** For each molecule, the residues of each chain whose CA or C1' is near it; the chain with most comes first. */
export const surroundingsOf = oncePerStructure((structure): Site[][] => {
  const polymerOf = polymerOfResidues(structure);
  const trace = polymerOf.map((_, residue) => traceAtom(structure, residue)).filter((atom) => atom >= 0);
  const grid = new CellGrid(structure.coords, POCKET_RADIUS, trace);
  return moleculesOf(structure).map(({ atoms }) => {
    const byPolymer = new Map<number, Set<number>>();
    grid.forEachPairWith(structure.coords, atoms, (_, atom) => {
      const residue = structure.atomTable.residue[atom];
      byPolymer.set(polymerOf[residue], (byPolymer.get(polymerOf[residue]) ?? new Set<number>()).add(residue));
    });
    return Array.from(byPolymer, ([polymer, residues]) => ({ polymer, residues })).sort(
      (a, b) => b.residues.size - a.residues.size || a.polymer - b.polymer,
    );
  });
});

/** Undefined with under three paired residues. */
export function fitPocket(pair: ChainPair, residues: ReadonlySet<number>): Superposition | undefined {
  const [reference, model] = [pair.reference.structure, pair.model.structure];
  const fixed: number[] = [];
  const moving: number[] = [];
  for (const [k, residue] of pair.referenceResidues.entries()) {
    if (!residues.has(residue)) continue;
    const [atom, partner] = [traceAtom(reference, residue), traceAtom(model, pair.modelResidues[k])];
    if (atom < 0 || partner < 0) continue;
    fixed.push(atom);
    moving.push(partner);
  }
  if (fixed.length < 3) return undefined;
  return superpose(gatherPoints(reference.coords, fixed), gatherPoints(model.coords, moving));
}

/** In the paired chain that has most residues near. Where those are too few to fit on, its whole chain serves. */
function pocketOf(near: readonly Site[], candidates: Candidates, assignment: Assignment): Pocket | undefined {
  const home = near.find(({ polymer }) => assignment[polymer] >= 0);
  if (!home && near.length > 0) return undefined;
  const polymer = home?.polymer ?? assignment.findIndex((partner) => partner >= 0);
  const pair = candidates.pair(polymer, assignment[polymer]);
  const fitOn = (residues: ReadonlySet<number>): Pocket | undefined => {
    const fit = fitPocket(pair, residues);
    return fit && { polymer, residues, ...fit };
  };
  return (home && fitOn(home.residues)) ?? fitOn(new Set(pair.referenceResidues));
}

/** The RMSD under a given fit, over the symmetries of the molecule; undefined for different molecules. */
export function placed(own: Molecule, other: Molecule, transform: Transform): Omit<LigandMatch, "pocket"> | undefined {
  const correspondence = correspondenceOf(own, other);
  if (!correspondence) return undefined;
  const moved = transformPoints(other.coords, transform);
  const { image, sum } = cheapestImage(correspondence, (a, b) => squaredDistanceBetween(own.coords, a, moved, b));
  return { own, other, correspondence, image, rmsd: Math.sqrt(sum / correspondence.pairedCount) };
}

function costOf(own: Molecule, other: Molecule, transform: Transform): number {
  // A ribosome has thousands of ions, and so millions of pairs of them.
  if (own.atoms.length === 1 && other.atoms.length === 1 && own.elements[0] === other.elements[0])
    return Math.sqrt(squaredDistanceBetween(own.coords, 0, transformPoints(other.coords, transform), 0));
  const rmsd = placed(own, other, transform)?.rmsd ?? Infinity;
  return rmsd + UNPAIRED_ATOM_COST * Math.abs(own.atoms.length - other.atoms.length);
}

/** For each molecule of the reference its match, if the model has both the molecule and its pocket. */
export function matchLigands(
  reference: Structure,
  model: Structure,
  candidates: Candidates,
  assignment: Assignment,
): (LigandMatch | undefined)[] {
  const molecules = moleculesOf(reference);
  if (molecules.length === 0) return [];
  const others = moleculesOf(model);
  if (molecules.length * others.length > MOST_MOLECULES ** 2)
    throw new InputError(`there are more ligands and ions to pair than the limit of ${MOST_MOLECULES} a side`, {
      remedy: "leave some out, as with --exclude ion",
    });
  const pockets = surroundingsOf(reference).map((near) => pocketOf(near, candidates, assignment));
  const chosen = cheapestAssignment(molecules.length, others.length, (i, j) => {
    const pocket = pockets[i];
    return pocket ? costOf(molecules[i], others[j], pocket.transform) : Infinity;
  });
  return pockets.map((pocket, i) => {
    if (!pocket || chosen[i] < 0) return undefined;
    const match = placed(molecules[i], others[chosen[i]], pocket.transform);
    return match && { ...match, pocket };
  });
}
