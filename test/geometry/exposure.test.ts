import fc from "fast-check";
import { expect, test } from "vitest";
import { exposedAreas } from "../../src/geometry/exposure.js";
import { between, point, SEEDED, sample } from "../support/structures.js";

/** Shrake and Rupley's method as it is defined, with no short cut. */
function plainAreas(centres, radii, count) {
  return centres.map((centre, i) => {
    let exposed = 0;
    for (let k = 0; k < count; k++) {
      const y = (2 * k + 1) / count - 1;
      const longitude = k * Math.PI * (3 - Math.sqrt(5));
      const unit = [Math.cos(longitude) * Math.sqrt(1 - y * y), y, Math.sin(longitude) * Math.sqrt(1 - y * y)];
      const [px, py, pz] = centre.map((value, axis) => value + radii[i] * unit[axis]);
      if (!centres.some((c, j) => j !== i && (px - c[0]) ** 2 + (py - c[1]) ** 2 + (pz - c[2]) ** 2 < radii[j] ** 2))
        exposed++;
    }
    return (4 * Math.PI * radii[i] ** 2 * exposed) / count;
  });
}

function expectPlain(centres, radii, count) {
  const areas = exposedAreas(Float64Array.from(centres.flat()), Float64Array.from(radii), count);
  for (const [i, area] of plainAreas(centres, radii, count).entries()) expect(areas[i]).toBeCloseTo(area, 9);
}

test("the kernel counts exactly the points that brute force counts", () => {
  const spheres = fc.uniqueArray(fc.tuple(point(7), between(1, 4)), {
    minLength: 1,
    maxLength: 60,
    size: "max",
    selector: ([at]) => String(at),
  });
  fc.assert(
    fc.property(spheres, fc.constantFrom(1, 96, 128, 300), fc.constantFrom(0, 9000), (all, count, far) => {
      expectPlain(
        all.map(([at]) => at.map((value) => value + far)),
        all.map(([, radius]) => radius),
        count,
      );
    }),
    SEEDED,
  );
});

test("it is exact on a protein, with one atom far away", () => {
  const centres = [
    ...sample("5eep.cif")
      .atoms()
      .map((atom) => atom.position),
    [9999, 0, 0],
  ];
  expectPlain(
    centres,
    centres.map((_, i) => 2.8 + 0.1 * (i % 5)),
    96,
  );
});

test("thousands of spheres at one place have the area of one", () => {
  const areas = exposedAreas(new Float64Array(3 * 5000), new Float64Array(5000).fill(3), 96);
  expect(areas.reduce((a, b) => a + b)).toBeCloseTo(36 * Math.PI, 9);
});

test("it is exact in a crowd, where the candidates come in several blocks", () => {
  const centres = fc.sample(fc.tuple(fc.nat(4000), fc.nat(4000), fc.nat(4000)).map(String), { seed: 1, numRuns: 2600 });
  const distinct = [...new Set(centres)].map((text) => text.split(",").map((value) => Number(value) / 800));
  expectPlain(
    distinct,
    distinct.map((_, i) => 2.8 + 0.1 * (i % 5)),
    96,
  );
});

test("it finds neighbours that barely overlap, wherever rounding puts them", () => {
  // With one test point, at (1, 0, 0), a sphere is either bare or buried.
  const centres = Array.from({ length: 300 }, (_, k) => [20.013 * k, 0.011 * k, -0.007 * k]).flatMap(([x, y, z]) => [
    [x, y, z],
    [x + 5.9999, y, z],
  ]);
  expectPlain(
    centres,
    centres.map(() => 3),
    1,
  );
});
