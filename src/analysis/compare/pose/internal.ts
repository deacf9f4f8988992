// Whether a ligand's own geometry is possible: lengths, angles, clashes, flat groups and strain.
import { CARBON, isMetal, VDW_RADII } from "../../../chemistry/elements.js";
import { symmetricEigen } from "../../../geometry/eigen.js";
import { angle, distance, dot, pointAt, type Vector3 } from "../../../geometry/points.js";
import { type IdealGeometry, RADIANS } from "./ideal-geometry.js";

const TOLERANCE = 0.25;
/** In Å: the half-widths of RDKit's distance bounds. */
const SLACK = { bond: 0.01, angle: 0.04 };
const CLASH_SHARE = 0.7;
/** In Å. */
const FLATNESS = 0.25;
/** The share of their van der Waals radii that atoms four and five bonds apart need, as in RDKit's bounds. */
const NEAR_SHARES: Readonly<Record<number, number>> = { 4: 0.7, 5: 0.85 };

/** In kcal/mol: for each Å² of stretch, for each square radian of bend, and the depth of the van der Waals well. */
const STIFFNESS = { bond: 400, angle: 100, well: 0.1 };
/** The well lies this far out, as a multiple of the summed radii. */
const WELL_DISTANCE = 1.13;
/** In kcal/mol for each heavy atom: a hundred times what UFF gives a relaxed drug-like molecule. */
const MOST_STRAIN = 250;

/** The greatest distance of the atoms from their best plane. */
function outOfPlane(coords: Float64Array, atoms: readonly number[]): number {
  const points = atoms.map((atom) => pointAt(coords, atom));
  const mean = (axis: number): number => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  const offsets = points.map(([x, y, z]): Vector3 => [x - mean(0), y - mean(1), z - mean(2)]);
  const scatter = Array.from({ length: 9 }, (_, k) =>
    offsets.reduce((sum, offset) => sum + offset[k % 3] * offset[Math.floor(k / 3)], 0),
  );
  const [x, y, z] = symmetricEigen(scatter, 3)[2].vector;
  return Math.max(...offsets.map((offset) => Math.abs(dot(offset, [x, y, z]))));
}

/** For each atom the shortest path to it from `first`, where that has five bonds or fewer. */
function shortPaths({ neighbours }: IdealGeometry, first: number): Map<number, number[]> {
  const paths = new Map([[first, [first]]]);
  for (const [atom, path] of paths)
    for (const next of path.length <= 5 ? neighbours[atom] : []) if (!paths.has(next)) paths.set(next, [...path, next]);
  return paths;
}

export interface InternalChecks {
  readonly bond_lengths: boolean;
  readonly bond_angles: boolean;
  readonly internal_steric_clash: boolean;
  readonly aromatic_ring_flatness: boolean;
  readonly double_bond_flatness: boolean;
  readonly internal_energy: boolean;
}

export function checkInternal(ideal: IdealGeometry, coords: Float64Array): InternalChecks {
  const { elements, neighbours, bonds } = ideal;
  const atoms = [...elements.keys()].filter((atom) => !isMetal(elements[atom]));
  const isNear = (value: number, wanted: number, slack: number): boolean =>
    value >= (1 - TOLERANCE) * (wanted - slack) && value <= (1 + TOLERANCE) * (wanted + slack);
  let [lengthsHold, anglesHold, isClashFree, strain] = [true, true, true, 0];
  for (const a of atoms) {
    const paths = shortPaths(ideal, a);
    for (const b of atoms.filter((other) => other > a)) {
      const path = paths.get(b) ?? [];
      const apart = distance(coords, a, b);
      if (path.length === 2) {
        lengthsHold &&= isNear(apart, ideal.length(a, b), SLACK.bond);
        strain += STIFFNESS.bond * (apart - ideal.length(a, b)) ** 2;
      } else if (path.length === 3) {
        const wanted = ideal.angle(a, path[1], b);
        if (wanted === undefined) continue;
        anglesHold &&= isNear(apart, ideal.span(a, path[1], b, wanted), SLACK.angle);
        strain += STIFFNESS.angle * ((angle(coords, a, path[1], b) - wanted) * RADIANS) ** 2;
      } else {
        const radii = VDW_RADII[elements[a]] + VDW_RADII[elements[b]];
        const least =
          path.length === 4 ? ideal.cisDistance(a, path[1], path[2], b) : radii * (NEAR_SHARES[path.length - 1] ?? 1);
        isClashFree &&= apart >= CLASH_SHARE * least;
        strain += STIFFNESS.well * Math.max(0, ((WELL_DISTANCE * radii) / apart) ** 6 - 1) ** 2;
      }
    }
  }
  const alkenes = bonds.filter(
    ({ atom1, atom2, order }) =>
      order === 2 &&
      !ideal.isAromatic(atom1, atom2) &&
      [atom1, atom2].every((atom) => elements[atom] === CARBON && ideal.piBonds(atom) === 1),
  );
  return {
    bond_lengths: lengthsHold,
    bond_angles: anglesHold,
    internal_steric_clash: isClashFree,
    aromatic_ring_flatness: ideal.aromaticRings.every((ring) => outOfPlane(coords, ring) <= FLATNESS),
    double_bond_flatness: alkenes.every(
      ({ atom1, atom2 }) => outOfPlane(coords, [...neighbours[atom1], ...neighbours[atom2]]) <= FLATNESS,
    ),
    internal_energy: strain <= MOST_STRAIN * elements.length,
  };
}
