// Close pairs of points from different groups, without visiting the many pairs within a group.
import { CellGrid, type PairVisitor } from "./cell-grid.js";
import { boundingBox, pointsInBox } from "./points.js";

/** Each side without the points that its box shows to be beyond the cutoff of the other. */
export function facingPoints(
  coords: Float64Array,
  first: Int32Array,
  second: Int32Array,
  cutoff: number,
): [Int32Array, Int32Array] {
  const near1 = pointsInBox(coords, first, boundingBox(coords, second), cutoff);
  return [near1, pointsInBox(coords, second, boundingBox(coords, near1), cutoff)];
}

/** Every pair of one of `first` and one of `second` within the cutoff. */
export function forEachPairAcross(
  coords: Float64Array,
  first: Int32Array,
  second: Int32Array,
  cutoff: number,
  visit: PairVisitor,
): void {
  const [near1, near2] = facingPoints(coords, first, second, cutoff);
  if (near2.length > 0) new CellGrid(coords, cutoff, near2).forEachPairWith(coords, near1, visit);
}

export function joinedIndices(parts: readonly Int32Array[]): Int32Array {
  const all = new Int32Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((at, part) => {
    all.set(part, at);
    return at + part.length;
  }, 0);
  return all;
}

/** The point of the earlier group comes first. Halving the list costs log(groups) passes, not one for each pair. */
export function forEachPairAcrossGroups(
  coords: Float64Array,
  groups: readonly Int32Array[],
  cutoff: number,
  visit: PairVisitor,
  searchAcross = forEachPairAcross,
): void {
  if (groups.length < 2) return;
  const halves = [groups.slice(0, groups.length >> 1), groups.slice(groups.length >> 1)];
  searchAcross(coords, joinedIndices(halves[0]), joinedIndices(halves[1]), cutoff, visit);
  for (const half of halves) forEachPairAcrossGroups(coords, half, cutoff, visit, searchAcross);
}
