import { expect, test } from "vitest";
import { CellGrid } from "../../src/geometry/cell-grid.js";
import { molecularSurface } from "../../src/geometry/molecular-surface.js";
import { sample } from "../support/structures.js";

const areaOf = (coords, radii, probe, density = 200) =>
  molecularSurface(Float64Array.from(coords), Float64Array.from(radii), { probe, density }).points.length / 3 / density;

test("a sphere, with or without another inside it, has the area of a sphere", () => {
  expect(areaOf([0, 0, 0], [2], 1.4)).toBeCloseTo(16 * Math.PI, 1);
  expect(areaOf([0.2, 0, 0, 0, 0, 0], [1, 2], 1.4)).toBeCloseTo(16 * Math.PI, 1);
});

test("two spheres have the area of two caps and a surface of revolution", () => {
  const [radius, probe, half] = [1.8, 1.4, 1.5];
  const tilt = Math.asin(half / (radius + probe));
  const caps = 4 * Math.PI * radius ** 2 * (1 + Math.sin(tilt));
  const saddle = 4 * Math.PI * probe * ((radius + probe) * Math.cos(tilt) * tilt - probe * Math.sin(tilt));
  expect(areaOf([-half, 0, 0, half, 0, 0], [radius, radius], probe) / (caps + saddle)).toBeCloseTo(1, 2);
});

test("a peptide's surface is closed, and no probe enters an atom or passes a dot", () => {
  const { coords } = sample("1hpv.pdb").select("A1-30");
  const radii = Float64Array.from({ length: coords.length / 3 }, (_, k) => 1.6 + 0.1 * (k % 4));
  const { points, normals } = molecularSurface(coords, radii, { probe: 1.7, density: 10 });
  const count = points.length / 3;
  const probes = points.map((value, k) => value + 1.7 * normals[k]);
  const atoms = new CellGrid(coords, 3.7);
  const tooNear = new CellGrid(probes, 1.65);
  const sum = [0, 0, 0];
  let entering = 0;
  let passed = 0;
  for (let k = 0; k < count; k++) {
    for (const axis of [0, 1, 2]) sum[axis] += normals[3 * k + axis];
    if (atoms.someNear(probes, k, (_, atom, squared) => Math.sqrt(squared) < radii[atom] + 1.7 - 1e-6)) entering++;
    if (tooNear.someNear(points, k, () => true)) passed++;
  }
  expect(count).toBeGreaterThan(10_000);
  // The normals of a closed surface cancel.
  expect(Math.hypot(...sum) / count).toBeLessThan(0.003);
  expect(entering).toBe(0);
  expect(passed / count).toBeLessThan(0.002);
});
