// Where a donor's hydrogens lie, given its heavy neighbours.
import { cross, pointAt, type Vector3 } from "../../geometry/points.js";
import { added, direction, perpendicular, scaled, unit } from "../../geometry/vectors.js";
import type { Skeleton } from "./perceive-roles.js";

/** In Å. */
const BOND_LENGTH = 1;
const TETRAHEDRAL = Math.acos(-1 / 3);
const TRIGONAL = (2 * Math.PI) / 3;

/** The unit vector at `angle` from `axis`, leaning towards `side`, which is at right angles to it. */
function leaning(axis: Vector3, side: Vector3, angle: number): Vector3 {
  return added(scaled(axis, Math.cos(angle)), side, Math.sin(angle));
}

function hydrogenDirections(skeleton: Skeleton, donor: number, isPlanar: boolean, acceptor: number): Vector3[] {
  const { coords, heavyNeighbours } = skeleton;
  const neighbours = heavyNeighbours(donor);
  const bonds = neighbours.map((atom) => direction(coords, donor, atom));
  if (bonds.length === 0) return [direction(coords, donor, acceptor)];
  if (bonds.length === 1) {
    const [axis] = bonds;
    const inPlane = isPlanar ? heavyNeighbours(neighbours[0]).find((atom) => atom !== donor) : undefined;
    if (inPlane === undefined)
      return [leaning(axis, perpendicular(axis, direction(coords, donor, acceptor)), TETRAHEDRAL)];
    const side = perpendicular(axis, direction(coords, neighbours[0], inPlane));
    return [leaning(axis, side, TRIGONAL), leaning(axis, side, -TRIGONAL)];
  }
  const outward = unit(bonds.reduce((sum, bond) => added(sum, bond, -1), [0, 0, 0]));
  if (isPlanar || bonds.length > 2) return [outward];
  const normal = unit(cross(bonds[0], bonds[1]));
  return [leaning(outward, normal, TETRAHEDRAL / 2), leaning(outward, normal, -TETRAHEDRAL / 2)];
}

/** Fixed where the neighbours fix them. A group that turns freely points one hydrogen as near `acceptor` as it can. */
export function placeHydrogens(skeleton: Skeleton, donor: number, isPlanar: boolean, acceptor: number): Vector3[] {
  const at = pointAt(skeleton.coords, donor);
  return hydrogenDirections(skeleton, donor, isPlanar, acceptor).map((bond) => added(at, bond, BOND_LENGTH));
}
