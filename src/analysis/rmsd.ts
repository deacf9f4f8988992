// The RMSD of a model from a reference, with chains, residues and atoms paired first.
import { counted, InputError, ignoreWarnings, UsageError, type WarningHandler } from "../errors.js";
import { gatherPoints, squaredDistanceBetween } from "../geometry/points.js";
import { fitMoments, pairMoments } from "../geometry/superpose.js";
import { identityTransform, type Transform, transformPoints } from "../geometry/transform.js";
import type { Selection, Structure } from "../structure/structure.js";
import { ATOM_SETS, type AtomPairs, type AtomSet, forEachAtomOfSet, pairAtoms, pairsWithin } from "./pairing/atoms.js";
import { findCandidates, type PairingOptions } from "./pairing/candidates.js";
import { type Pairing, settlePairing } from "./pairing/pairing.js";
import { lowestRmsdAssignment } from "./pairing/search.js";
import { symmetricSwaps } from "./pairing/symmetric.js";

/** What to pair, fit and measure. */
export interface RmsdOptions extends PairingOptions {
  /** Default `backbone`. */
  readonly atoms?: AtomSet;
  /** False to measure the structures where they lie. Default true. */
  readonly fit?: boolean;
  /** The atoms of the reference to fit on. All paired atoms are still measured. */
  readonly fitOn?: Selection;
  /** Whether equivalent side-chain atoms may swap names. Default false. */
  readonly symmetric?: boolean;
}

/** An RMSD and how it came about. */
export interface Rmsd {
  /** In Å. */
  readonly rmsd: number;
  /** How many atom pairs it covers. */
  readonly atoms: number;
  /** The share of the reference's polymer residues that have a partner, from 0 to 1. */
  readonly coverage: number;
  /** The share of the paired residues that are the same letter, from 0 to 1. */
  readonly identity: number;
  /** Reference chain = model chain, as in `A=B,B=A`. */
  readonly mapping: string;
  /** Moves the model onto the reference. */
  readonly transform: Transform;
  /** The indices of the paired atoms. */
  readonly pairs: { readonly reference: Int32Array; readonly model: Int32Array };
  /** The squared distance of each pair after the fit, in Å². */
  readonly squaredDeviations: Float64Array;
  /** @internal */
  readonly pairing: Pairing;
}

const MOST_SWAP_ROUNDS = 5;

function fitPairs(reference: Structure, model: Structure, pairs: AtomPairs): Transform {
  const count = pairs.reference.length;
  if (count < 3)
    throw new InputError(`a fit needs 3 paired atoms, and there ${count === 1 ? "is" : "are"} ${count}`, {
      remedy: "fit on more atoms",
    });
  return fitMoments(
    pairMoments(gatherPoints(reference.coords, pairs.reference), gatherPoints(model.coords, pairs.model)),
  );
}

/** Swaps partners in place where that brings them closer. Returns whether any changed. */
function swapSymmetric(reference: Structure, moved: Float64Array, pairs: AtomPairs): boolean {
  const squared = (k: number, l: number): number =>
    squaredDistanceBetween(reference.coords, pairs.reference[k], moved, pairs.model[l]);
  const better = symmetricSwaps(reference, pairs.reference).filter(
    (swaps) =>
      swaps.reduce((gain, [k, l]) => gain + squared(k, k) + squared(l, l) - squared(k, l) - squared(l, k), 0) > 0,
  );
  for (const [k, l] of better.flat()) [pairs.model[k], pairs.model[l]] = [pairs.model[l], pairs.model[k]];
  return better.length > 0;
}

function checkAtomCoverage(
  reference: Structure,
  { chains }: Pairing,
  set: AtomSet,
  paired: number,
  warn: WarningHandler,
): void {
  if (paired === 0)
    throw new InputError(`the paired residues have no ${set} atoms in common`, {
      remedy: "choose other --atoms, or another --pair",
    });
  let present = 0;
  const count = (): number => present++;
  for (const { referenceResidues } of chains)
    for (const residue of referenceResidues) forEachAtomOfSet(reference, residue, set, count);
  if (paired < 0.7 * present)
    warn(
      `the model has only ${counted(paired, "atom")} of the ${present} that the reference has in the paired residues`,
    );
}

/**
 * Root-mean-square deviation over paired polymer atoms, after a least-squares fit by a proper rotation (Horn 1987),
 * with no outlier rejection. Chains pair by sequence, and equivalent ones by the lowest RMSD.
 */
export function rmsd(reference: Structure, model: Structure, options: RmsdOptions = {}): Rmsd {
  const { atoms: set = "backbone", fit = true, symmetric = false, warn = ignoreWarnings } = options;
  if (!ATOM_SETS.includes(set)) throw new UsageError(`the atoms are one of ${ATOM_SETS.join(", ")}, not ${set}`);
  if (!fit && options.fitOn !== undefined) throw new UsageError("there is nothing to fit on without a fit");
  const fitOn = options.fitOn === undefined ? undefined : reference.mask(options.fitOn);
  const candidates = findCandidates(reference, model, options);
  const pairing = settlePairing(candidates, lowestRmsdAssignment(candidates, { fit, fitOn }), warn);
  const pairs = pairAtoms(pairing.chains, set);
  const count = pairs.reference.length;
  checkAtomCoverage(reference, pairing, set, count, warn);

  const bestFit = (): Transform => (fit ? fitPairs(reference, model, pairsWithin(pairs, fitOn)) : identityTransform());
  let transform = bestFit();
  for (
    let round = 0;
    symmetric && round < MOST_SWAP_ROUNDS && swapSymmetric(reference, transformPoints(model.coords, transform), pairs);
    round++
  )
    transform = bestFit();

  const moved = transformPoints(gatherPoints(model.coords, pairs.model), transform);
  const squaredDeviations = new Float64Array(count);
  let sum = 0;
  for (let k = 0; k < count; k++) {
    squaredDeviations[k] = squaredDistanceBetween(reference.coords, pairs.reference[k], moved, k);
    sum += squaredDeviations[k];
  }
  const { coverage, identity, mapping } = pairing;
  return {
    rmsd: Math.sqrt(sum / count),
    atoms: count,
    coverage,
    identity,
    mapping,
    transform,
    pairs,
    squaredDeviations,
    pairing,
  };
}

export interface Deviation {
  /** Null without atoms. */
  readonly rmsd: number | null;
  readonly atoms: number;
}

/** The deviation, under the result's own fit, of each group of reference atoms. A negative group leaves an atom out. */
export function deviationsBy(
  { pairs, squaredDeviations }: Rmsd,
  groupCount: number,
  groupOf: (referenceAtom: number) => number,
): Deviation[] {
  const sums = new Float64Array(groupCount);
  const counts = new Int32Array(groupCount);
  for (let k = 0; k < squaredDeviations.length; k++) {
    const group = groupOf(pairs.reference[k]);
    if (group < 0) continue;
    sums[group] += squaredDeviations[k];
    counts[group]++;
  }
  return Array.from(counts, (atoms, group) => ({ rmsd: atoms > 0 ? Math.sqrt(sums[group] / atoms) : null, atoms }));
}
