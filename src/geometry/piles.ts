// Programs put the atoms that they cannot place at the origin. A pile of points on one spot has too many pairs to visit.
import { CellGrid, type PairVisitor } from "./cell-grid.js";
import { facingPoints, forEachPairAcross, forEachPairAcrossGroups } from "./group-pairs.js";

function without(points: Int32Array, dropped: Iterable<number>): Int32Array {
  const isDropped = new Set(dropped);
  return points.filter((point) => !isDropped.has(point));
}

/** The members of piles that are neither the first nor the last of their kind there. */
function insidesOf(piles: readonly Int32Array[], kindOf: (point: number) => unknown): number[] {
  return piles.flatMap((pile) => {
    const first = new Map(Array.from(pile.toReversed(), (point) => [kindOf(point), point]));
    const last = new Map(Array.from(pile, (point) => [kindOf(point), point]));
    return [...without(pile, [...first.values(), ...last.values()])];
  });
}

/**
 * Enough of the pairs within the cutoff to tell which points are near which kinds: of a pile, every point meets only
 * the first and the last of each kind.
 */
export function forEachTellingPair(
  coords: Float64Array,
  points: Int32Array,
  cutoff: number,
  kindOf: (point: number) => unknown,
  visit: PairVisitor,
): void {
  const whole = new CellGrid(coords, cutoff, points);
  const insides = insidesOf(whole.piles(), kindOf);
  const grid = insides.length > 0 ? new CellGrid(coords, cutoff, without(points, insides)) : whole;
  grid.forEachPair(visit);
  grid.forEachPairWith(coords, insides, visit);
}

/** The same for `forEachPairAcross`, where each side is a kind. */
export const forEachTellingPairAcross: typeof forEachPairAcross = (coords, side1, side2, cutoff, visit) => {
  const [first, second] = facingPoints(coords, side1, side2, cutoff);
  const [insides1, insides2] = [first, second].map((side) =>
    insidesOf(new CellGrid(coords, cutoff, side).piles(), () => 0),
  );
  forEachPairAcross(coords, first, without(second, insides2), cutoff, visit);
  forEachPairAcross(coords, without(first, insides1), Int32Array.from(insides2), cutoff, visit);
};

/** Visits the pairs within the cutoff, the lower index first, except those inside a pile. Returns the piles. */
export function forEachPairOutsidePiles(
  coords: Float64Array,
  points: Int32Array,
  cutoff: number,
  visit: PairVisitor,
): Int32Array[] {
  const whole = new CellGrid(coords, cutoff, points);
  const piles = whole.piles();
  const loose =
    piles.length > 0
      ? without(
          points,
          piles.flatMap((pile) => [...pile]),
        )
      : points;
  (piles.length > 0 ? new CellGrid(coords, cutoff, loose) : whole).forEachPair(visit);
  forEachPairAcrossGroups(coords, [loose, ...piles], cutoff, (i, j, squared) =>
    visit(Math.min(i, j), Math.max(i, j), squared),
  );
  return piles;
}
