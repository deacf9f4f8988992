import fc from "fast-check";
import { expect, test } from "vitest";
import { rmsf } from "../../src/analysis/rmsf.js";
import { backboneCoordinates, center, distanceMatrix, distancesFrom, shapeOf } from "../../src/analysis/shape.js";
import { backbone, rigidMotion, SEEDED, structureOf, warnings } from "../support/structures.js";

const near = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));
const pair = structureOf([
  { name: "C", at: [0, 0, 0] },
  { name: "O", at: [2, 0, 0] },
]);

test("two atoms have the shape of a diatomic molecule", () => {
  const [carbon, oxygen] = [12.0107, 15.9994];
  const mass = carbon + oxygen;
  expect(shapeOf(pair)).toEqual({
    mass: expect.closeTo(mass),
    centerOfMass: near([(2 * oxygen) / mass, 0, 0]),
    centroid: [1, 0, 0],
    radiusOfGyration: expect.closeTo((2 * Math.sqrt(carbon * oxygen)) / mass, 6),
    volume: expect.closeTo((4 / 3) * Math.PI * (1.7 ** 3 + 1.52 ** 3), 6),
  });
  expect(shapeOf(center(pair, [1, 2, 3])).centerOfMass).toEqual(near([1, 2, 3]));
  expect([...distancesFrom(pair, [2, 0, 1.5])]).toEqual([2.5, 1.5]);
});

test("the backbone comes in order, whatever the file's", () => {
  const structure = structureOf(
    ["O", "C", "CB", "N", "CA"].map((name, x) => ({ name, residue: "ALA", at: [x, 0, 0] })),
  );
  expect([...backboneCoordinates(structure).coords]).toEqual([3, 0, 0, 4, 0, 0, 1, 0, 0]);
});

test("the distance matrix is of CA atoms, and never of calcium", () => {
  const calcium = { record: "HETATM", residue: "CA", element: "CA", number: 9, at: [9, 9, 9] };
  const { values } = distanceMatrix(structureOf([{ at: [0, 0, 0] }, { number: 2, at: [3, 4, 0] }, calcium]));
  expect([...values]).toEqual([0, 5, 5, 0]);
});

const chain = structureOf(backbone("ACDEFGHI"));

test("rigid motion is no fluctuation", () => {
  fc.assert(
    fc.property(rigidMotion, (motion) => {
      expect(Math.max(...rmsf([chain, chain.transform(motion)], { atoms: "backbone" }).values)).toBeLessThan(1e-6);
    }),
    SEEDED,
  );
});

test("an atom at two places 2 Å apart fluctuates by 1 Å", () => {
  const moved = chain.withCoordinates(chain.coords.with(3 * 22, chain.coords[3 * 22] + 2));
  const expected = near([0, 0, 0, 0, 0, 0, 0, 1]);
  expect([...rmsf([chain, moved], { fit: false }).values]).toEqual(expected);
  expect([...rmsf([chain, moved.translate([5, 0, 0])], { fitOn: "A1-7" }).values]).toEqual(expected);
});

test("only shared atoms count, and one model is no ensemble", () => {
  const { messages, warn } = warnings();
  expect(rmsf([chain.exclude("A1"), chain], { warn }).atoms).toHaveLength(7);
  expect(messages).toEqual(["used the 7 atoms that every model has, of up to 8"]);
  expect(() => rmsf([chain])).toThrow("two models");
});
