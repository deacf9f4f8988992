// Hydrogen bonds, with the file's hydrogens or inferred ones.
import { UsageError } from "../../errors.js";
import { dot, pointAt } from "../../geometry/points.js";
import { added, unit } from "../../geometry/vectors.js";
import type { Sides } from "../../structure/sides.js";
import type { Structure } from "../../structure/structure.js";
import { warnOfEmptySides } from "../interfaces.js";
import { type AtomPair, forEachClosePair, type InteractionOptions, inAtomOrder, sidesOf, soluteMask } from "./pairs.js";
import { PolarAtoms } from "./polar-atoms.js";

export const DEFAULT_HBOND_CUTOFF = 3.5;
export const DEFAULT_HBOND_ANGLE = 120;

/** A hydrogen needs this much room between two atoms, in Å. */
const SHORTEST_HBOND = 1.5;

/** What counts as a hydrogen bond. */
export interface HydrogenBondOptions extends InteractionOptions {
  /** The longest donor-acceptor distance in Å. Default 3.5. */
  readonly cutoff?: number;
  /** The least donor-hydrogen-acceptor angle in degrees. Default 120. */
  readonly angle?: number;
  /** Whether waters take part. Default false. */
  readonly waters?: boolean;
}

/** `atom1` is the donor and `atom2` the acceptor. */
export interface HydrogenBond extends AtomPair {
  /** Donor-hydrogen-acceptor, in degrees. */
  readonly angle: number;
  /** Whether the hydrogen was inferred, the file having none on the donor. */
  readonly inferred: boolean;
}

/** With the best-placed hydrogen, whatever its angle. */
function donation(polar: PolarAtoms, donor: number, acceptor: number, distance: number): HydrogenBond | undefined {
  if (!polar.isAcceptor(acceptor) || !polar.isDonor(donor)) return undefined;
  const from = pointAt(polar.coords, donor);
  const to = pointAt(polar.coords, acceptor);
  let cosine = 1;
  for (const hydrogen of polar.hydrogensOf(donor, acceptor))
    cosine = Math.min(cosine, dot(unit(added(from, hydrogen, -1)), unit(added(to, hydrogen, -1))));
  const angle = (Math.acos(Math.max(cosine, -1)) * 180) / Math.PI;
  return { atom1: donor, atom2: acceptor, distance, angle, inferred: !polar.hasGivenHydrogens(donor) };
}

/** The bond of two close polar atoms. If either could donate, a hydrogen of the file wins, then the wider angle. */
export function hydrogenBondOf(
  polar: PolarAtoms,
  i: number,
  j: number,
  squaredDistance: number,
  leastAngle = DEFAULT_HBOND_ANGLE,
): HydrogenBond | undefined {
  const distance = Math.sqrt(squaredDistance);
  if (distance < SHORTEST_HBOND || polar.areJoined(i, j)) return undefined;
  const [forward, backward] = [donation(polar, i, j, distance), donation(polar, j, i, distance)].map((bond) =>
    bond && bond.angle >= leastAngle ? bond : undefined,
  );
  if (!forward || !backward) return forward ?? backward;
  if (forward.inferred !== backward.inferred) return forward.inferred ? backward : forward;
  return forward.angle >= backward.angle ? forward : backward;
}

export function hydrogenBondsAmong(
  structure: Structure,
  polar: PolarAtoms,
  sides?: Sides,
  { cutoff = DEFAULT_HBOND_CUTOFF, angle }: HydrogenBondOptions = {},
): HydrogenBond[] {
  const bonds: HydrogenBond[] = [];
  forEachClosePair(structure, { mask: polar.mask, cutoff, sides }, (i, j, squared) => {
    const bond = hydrogenBondOf(polar, i, j, squared, angle);
    if (bond) bonds.push(bond);
  });
  return bonds.sort(inAtomOrder);
}

/**
 * Hydrogen bonds between nitrogens and oxygens of different residues: donor-acceptor at most 3.5 Å and
 * donor-hydrogen-acceptor at least 120°. One for each pair of atoms; with `between`, in both directions.
 * Missing hydrogens are inferred: fixed for planar groups, and at the best rotation for OH and NH3.
 */
export function hydrogenBonds(structure: Structure, options: HydrogenBondOptions = {}): HydrogenBond[] {
  const { angle = DEFAULT_HBOND_ANGLE, waters = false, warn } = options;
  if (!(angle >= 0 && angle <= 180)) throw new UsageError(`the angle must be from 0 to 180 degrees, not ${angle}`);
  const sides = sidesOf(structure, options);
  if (sides && !waters) warnOfEmptySides(sides, soluteMask(structure), warn);
  const polar = new PolarAtoms(structure, waters);
  if (!polar.mask.includes(1)) warn?.("there is no nitrogen or oxygen to form a hydrogen bond");
  return hydrogenBondsAmong(structure, polar, sides, options);
}
