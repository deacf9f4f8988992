import fc from "fast-check";
import { expect, test } from "vitest";
import { CellGrid } from "../../src/geometry/cell-grid.js";
import { between, point, SEEDED } from "../support/structures.js";

const cloud = fc.array(
  fc.oneof(
    { weight: 20, arbitrary: point(12) },
    { weight: 1, arbitrary: point(9999) },
    { weight: 1, arbitrary: fc.constant([0, 0, 0]) },
  ),
  { maxLength: 150, size: "max" },
);
const squared = (a, b) => (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2;
const closePairs = (first, second, cutoff) =>
  first.flatMap((a, i) => second.flatMap((b, j) => (squared(a, b) <= cutoff * cutoff ? [[i, j]] : [])));
const sorted = (pairs) => pairs.map(String).sort();

test("finds the same pairs within a set as brute force", () => {
  fc.assert(
    fc.property(cloud, between(0, 9), (points, cutoff) => {
      const found = [];
      new CellGrid(Float64Array.from(points.flat()), cutoff).forEachPair((i, j) => found.push([i, j]));
      expect(sorted(found)).toEqual(sorted(closePairs(points, points, cutoff).filter(([i, j]) => i < j)));
    }),
    SEEDED,
  );
});

test("finds the same pairs between two sets as brute force", () => {
  fc.assert(
    fc.property(cloud, cloud, between(0, 9), (queries, points, cutoff) => {
      const found = [];
      new CellGrid(Float64Array.from(points.flat()), cutoff).forEachPairWith(
        Float64Array.from(queries.flat()),
        [...queries.keys()],
        (i, j) => found.push([i, j]),
      );
      expect(sorted(found)).toEqual(sorted(closePairs(queries, points, cutoff)));
    }),
    SEEDED,
  );
});
