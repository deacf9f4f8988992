// Small groups of points, such as the atoms of residues, and which groups lie near each other.
import { InputError } from "../errors.js";
import { MAX_LISTED_PAIRS } from "../limits.js";
import { CellGrid } from "./cell-grid.js";
import { squaredDistanceBetween } from "./points.js";

/** Group g holds `points[start[g]]` up to `points[start[g + 1]]`, and may be empty. */
export interface PointGroups {
  readonly start: Int32Array;
  readonly points: Int32Array;
}

/** `fill` calls `add` with each point of a group. */
export function groupPoints(count: number, fill: (group: number, add: (point: number) => void) => void): PointGroups {
  const start = new Int32Array(count + 1);
  const points: number[] = [];
  const add = (point: number): number => points.push(point);
  for (let group = 0; group < count; group++) {
    fill(group, add);
    start[group + 1] = points.length;
  }
  return { start, points: new Int32Array(points) };
}

export function groupSize({ start }: PointGroups, group: number): number {
  return start[group + 1] - start[group];
}

/** In Å. Wider groups stay out of the grid, whose cells one stray atom would otherwise blow up. */
const WIDEST = 8;
/** Twice what solid protein has at the longest cutoff in use, 30 Å. */
const MOST_PAIRS_PER_GROUP = 1500;

function boundingSpheres(coords: Float64Array, { start, points }: PointGroups): [Float64Array, Float64Array] {
  const radii = new Float64Array(start.length - 1);
  const centres = new Float64Array(3 * radii.length);
  for (let group = 0; group < radii.length; group++) {
    const [from, to] = [start[group], start[group + 1]];
    for (let k = from; k < to; k++)
      for (let axis = 0; axis < 3; axis++) centres[3 * group + axis] += coords[3 * points[k] + axis] / (to - from);
    let most = 0;
    for (let k = from; k < to; k++) most = Math.max(most, squaredDistanceBetween(centres, group, coords, points[k]));
    radii[group] = Math.sqrt(most);
  }
  return [centres, radii];
}

/** Visits, with the lower first, every two groups that have points within the cutoff, and some that nearly have. */
export function forEachNearGroups(
  coords: Float64Array,
  groups: PointGroups,
  cutoff: number,
  visit: (a: number, b: number) => void,
): void {
  const [centres, radii] = boundingSpheres(coords, groups);
  const narrow: number[] = [];
  const wide: number[] = [];
  for (let group = 0; group < radii.length; group++)
    if (groupSize(groups, group) > 0) (radii[group] > WIDEST ? wide : narrow).push(group);
  let allowed = Math.max(MAX_LISTED_PAIRS, MOST_PAIRS_PER_GROUP * radii.length);
  const visitIfNear = (a: number, b: number, squared: number): void => {
    const reach = cutoff + radii[a] + radii[b];
    if (squared > reach * reach) return;
    if (--allowed < 0)
      throw new InputError(`more residues lie near each other than the limit of ${MAX_LISTED_PAIRS} pairs allows`, {
        remedy: "look for atoms that lie on one spot, and leave them out with --exclude",
      });
    visit(a, b);
  };
  const largest = narrow.reduce((most, group) => Math.max(most, radii[group]), 0);
  new CellGrid(centres, cutoff + 2 * largest, new Int32Array(narrow)).forEachPair(visitIfNear);
  for (const [k, a] of wide.entries())
    for (const b of narrow.concat(wide.slice(0, k)))
      visitIfNear(Math.min(a, b), Math.max(a, b), squaredDistanceBetween(centres, a, centres, b));
}

/** The least squared distance between the points of two groups. */
export function closestApproach(coords: Float64Array, { start, points }: PointGroups, a: number, b: number): number {
  let least = Infinity;
  for (let k = start[a]; k < start[a + 1] && least > 0; k++) {
    for (let l = start[b]; l < start[b + 1]; l++) {
      const squared = squaredDistanceBetween(coords, points[k], coords, points[l]);
      if (squared < least) least = squared;
    }
  }
  return least;
}
