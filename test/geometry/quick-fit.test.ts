import fc from "fast-check";
import { expect, test } from "vitest";
import { allIndices } from "../../src/geometry/points.js";
import { quickFit } from "../../src/geometry/quick-fit.js";
import { rootMeanSquareDeviation, superpose } from "../../src/geometry/superpose.js";
import { transformPoints } from "../../src/geometry/transform.js";
import { point, SEEDED } from "../support/structures.js";

function excess(fixedPoints, movingPoints) {
  const [fixed, moving] = [fixedPoints, movingPoints].map((points) => Float64Array.from(points.flat()));
  const transform = new Float64Array(16);
  quickFit(fixed, moving, allIndices(fixedPoints.length), fixedPoints.length, transform);
  return Math.abs(rootMeanSquareDeviation(fixed, transformPoints(moving, transform)) - superpose(fixed, moving).rmsd);
}

test("the quick fit is as good as the fit by Jacobi rotations", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(point(30), point(30)), { minLength: 1, maxLength: 12 }), (pairs) => {
      expect(
        excess(
          pairs.map(([a]) => a),
          pairs.map(([, b]) => b),
        ),
      ).toBeLessThan(1e-5);
    }),
    { ...SEEDED, numRuns: 500 },
  );
});

test("points on a line, or all in one place, are fitted too", () => {
  const along = (direction) => [0, 1, 2, 5].map((step) => direction.map((value) => 3 + value * step));
  expect(excess(along([1, 0, 0]), along([0, -1, 0]))).toBeLessThan(1e-6);
  expect(excess(along([0, 0, 0]), along([0, 0, 0]))).toBeLessThan(1e-6);
});
