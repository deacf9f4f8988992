// What a nitrogen or oxygen outside the standard residues can do in a hydrogen bond, told from the shape of its bonds.
// Bond orders are not read, since few files have them and a molecule should give one answer in every format.
import { CARBON, NITROGEN, OXYGEN } from "../../chemistry/elements.js";
import {
  ACCEPTOR,
  AMMONIUM,
  HYDROXYL,
  NO_ROLE,
  PLANAR_NH,
  PLANAR_NH2,
  type PolarRole,
  TAUTOMERIC,
} from "../../chemistry/polar-groups.js";
import { angle, dihedral, distance } from "../../geometry/points.js";

/** Atoms and their bonds. */
export interface Skeleton {
  readonly coords: Float64Array;
  readonly element: Uint8Array;
  heavyNeighbours(atom: number): readonly number[];
}

// Bond lengths in Å, each between those of the two kinds that it tells apart.
const LONGEST_CARBONYL = 1.3;
const LONGEST_NITRILE = 1.22;
const LONGEST_IMINE = 1.3;
const LONGEST_AROMATIC = 1.37;
const LONGEST_CONJUGATED = 1.41;
// Angles in degrees.
const LEAST_PLANAR_ANGLE_SUM = 350;
const LARGEST_FLAT_TORSION = 15;
/** In a flat six-membered ring the angle at NH is about 125°, and at a bare N 111° to 120°. */
const LEAST_ANGLE_AT_NH = 122.5;

function isTrigonal({ coords, heavyNeighbours }: Skeleton, atom: number): boolean {
  if (heavyNeighbours(atom).length !== 3) return false;
  const [a, b, c] = heavyNeighbours(atom);
  return angle(coords, a, atom, b) + angle(coords, b, atom, c) + angle(coords, c, atom, a) > LEAST_PLANAR_ANGLE_SUM;
}

function terminalOxygens({ element, heavyNeighbours }: Skeleton, atom: number): number[] {
  return heavyNeighbours(atom).filter((other) => element[other] === OXYGEN && heavyNeighbours(other).length === 1);
}

/** The atoms of a flat ring of this size that continues `path`. */
function flatRing(skeleton: Skeleton, path: readonly number[], size: number): readonly number[] | undefined {
  const next = skeleton.heavyNeighbours(path[path.length - 1]);
  if (path.length === size) {
    const torsionAt = (k: number): number =>
      dihedral(skeleton.coords, path[k], path[(k + 1) % size], path[(k + 2) % size], path[(k + 3) % size]);
    const isRing = next.includes(path[0]);
    return isRing && path.every((_, k) => Math.abs(torsionAt(k)) < LARGEST_FLAT_TORSION) ? path : undefined;
  }
  // An atom with more bonds is not flat, and a heap of overlapping atoms has too many paths.
  if (next.length > 3) return undefined;
  for (const atom of next) {
    const ring = path.includes(atom) ? undefined : flatRing(skeleton, [...path, atom], size);
    if (ring) return ring;
  }
  return undefined;
}

function oxygenRole(skeleton: Skeleton, atom: number): PolarRole {
  const { coords, element, heavyNeighbours } = skeleton;
  if (heavyNeighbours(atom).length !== 1) return ACCEPTOR;
  const [parent] = heavyNeighbours(atom);
  // Acids of phosphorus and sulfur are taken as ionised.
  if (element[parent] !== CARBON && element[parent] !== NITROGEN) return ACCEPTOR;
  // A carboxyl or amide oxygen has no hydrogen, however long the model has made its bond.
  const isTerminalPolar = (other: number): boolean =>
    (element[other] === OXYGEN || element[other] === NITROGEN) && heavyNeighbours(other).length === 1;
  if (heavyNeighbours(parent).filter(isTerminalPolar).length > 1 && isTrigonal(skeleton, parent)) return ACCEPTOR;
  return distance(coords, atom, parent) > LONGEST_CARBONYL ? HYDROXYL : ACCEPTOR;
}

function fiveRingRole(skeleton: Skeleton, ring: readonly number[]): PolarRole {
  const { element, heavyNeighbours } = skeleton;
  if ([ring[1], ring[4]].some((atom) => terminalOxygens(skeleton, atom).length > 0)) return PLANAR_NH;
  const others = ring.slice(1).filter((atom) => element[atom] !== CARBON);
  if (others.length === 0) return PLANAR_NH;
  // An aromatic ring of five needs one lone pair. If another atom gives it, this one has no hydrogen.
  return others.some((atom) => element[atom] !== NITROGEN || heavyNeighbours(atom).length > 2) ? ACCEPTOR : TAUTOMERIC;
}

function sixRingRole(skeleton: Skeleton, ring: readonly number[]): PolarRole {
  const { coords } = skeleton;
  const [atom, a, b] = [ring[0], ring[1], ring[5]];
  // The angle alone is too often off by a few degrees: an NH also needs a carbonyl in its ring, or single bonds.
  const canHoldHydrogen =
    ring.some((member) => terminalOxygens(skeleton, member).length > 0) ||
    Math.min(distance(coords, atom, a), distance(coords, atom, b)) > LONGEST_AROMATIC;
  return canHoldHydrogen && angle(coords, a, atom, b) > LEAST_ANGLE_AT_NH ? PLANAR_NH : ACCEPTOR;
}

function secondaryNitrogenRole(skeleton: Skeleton, atom: number): PolarRole {
  const { coords, element, heavyNeighbours } = skeleton;
  const [a, b] = heavyNeighbours(atom);
  const fiveRing = flatRing(skeleton, [atom], 5);
  if (fiveRing) return fiveRingRole(skeleton, fiveRing);
  const sixRing = flatRing(skeleton, [atom], 6);
  if (sixRing) return sixRingRole(skeleton, sixRing);
  const isAmide = (other: number): boolean =>
    terminalOxygens(skeleton, other).length > 0 && (element[other] !== CARBON || isTrigonal(skeleton, other));
  if (isAmide(a) || isAmide(b)) return PLANAR_NH;
  const [near, length] = [a, b]
    .map((other) => [other, distance(coords, atom, other)])
    .sort((first, second) => first[1] - second[1])[0];
  const isAmidine = heavyNeighbours(near).filter((other) => element[other] === NITROGEN).length > 1;
  if (length < LONGEST_IMINE && !isAmidine) return ACCEPTOR;
  return length < LONGEST_CONJUGATED ? PLANAR_NH : { ...AMMONIUM, hydrogens: 2 };
}

function nitrogenRole(skeleton: Skeleton, atom: number): PolarRole {
  const neighbours = skeleton.heavyNeighbours(atom);
  if (neighbours.length > 3) return NO_ROLE;
  // A tertiary amine may or may not be protonated.
  if (neighbours.length === 3) return isTrigonal(skeleton, atom) ? NO_ROLE : { ...TAUTOMERIC, isPlanar: false };
  if (neighbours.length === 2) return secondaryNitrogenRole(skeleton, atom);
  if (neighbours.length === 0) return AMMONIUM;
  const length = distance(skeleton.coords, atom, neighbours[0]);
  if (length < LONGEST_NITRILE) return ACCEPTOR;
  return length < LONGEST_CONJUGATED || isTrigonal(skeleton, neighbours[0]) ? PLANAR_NH2 : AMMONIUM;
}

/** Bonds to other residues are already allowed for in the role's count of hydrogens. */
export function perceiveRole(skeleton: Skeleton, atom: number): PolarRole {
  return skeleton.element[atom] === OXYGEN ? oxygenRole(skeleton, atom) : nitrogenRole(skeleton, atom);
}
