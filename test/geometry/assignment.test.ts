import fc from "fast-check";
import { expect, test } from "vitest";
import { cheapestAssignment } from "../../src/geometry/assignment.js";
import { SEEDED } from "../support/structures.js";

test("costs no more than the best of all permutations", () => {
  const least = (costs, free) =>
    costs.length === 0
      ? 0
      : Math.min(
          ...free.map(
            (j) =>
              costs[0][j] +
              least(
                costs.slice(1),
                free.filter((k) => k !== j),
              ),
          ),
        );
  fc.assert(
    fc.property(
      fc.array(fc.array(fc.integer({ min: -20, max: 20 }), { minLength: 5, maxLength: 5 }), {
        minLength: 1,
        maxLength: 5,
      }),
      (costs) => {
        const chosen = cheapestAssignment(costs.length, 5, (i, j) => costs[i][j]);
        expect(new Set(chosen).size).toBe(costs.length);
        expect(costs.reduce((sum, row, i) => sum + row[chosen[i]], 0)).toBe(least(costs, [0, 1, 2, 3, 4]));
      },
    ),
    SEEDED,
  );
});
