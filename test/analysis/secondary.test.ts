import { vec3 } from "gl-matrix";
import { expect, test } from "vitest";
import { secondaryStructure } from "../../src/analysis/secondary/secondary.js";
import { sample, structureOf } from "../support/structures.js";

const RADIANS = Math.PI / 180;

/** The point at this length, angle and torsion from the three before it. */
function extend([a, b, c], length, angle, torsion) {
  const along = vec3.normalize([], vec3.sub([], c, b));
  const normal = vec3.normalize([], vec3.cross([], vec3.sub([], b, a), along));
  const reach = length * Math.sin(angle * RADIANS);
  const point = vec3.scaleAndAdd([], c, along, -length * Math.cos(angle * RADIANS));
  vec3.scaleAndAdd(point, point, vec3.cross([], normal, along), reach * Math.cos(torsion * RADIANS));
  return vec3.scaleAndAdd(point, point, normal, reach * Math.sin(torsion * RADIANS));
}

function regularChain(phi, psi) {
  const path = [
    [0, 1, 0],
    [0, 0, 0],
    [1.3, -0.7, 0],
  ];
  const atoms = Array.from({ length: 12 }, (_, k) => {
    for (const step of [
      [1.33, 116.2, psi],
      [1.46, 121.7, 180],
      [1.52, 111.2, phi],
    ])
      path.push(extend(path.slice(-3), ...step));
    const places = [...path.slice(-3), extend(path.slice(-3), 1.23, 120.8, psi + 180)];
    return ["N", "CA", "C", "O"].map((name, i) => ({ name, residue: "ALA", number: k + 1, at: places[i] }));
  });
  return structureOf(atoms.flat());
}

test.each([
  ["H", -57, -47],
  ["G", -49, -26],
  ["I", -57, -70],
  ["P", -75, 145],
  ["C", -120, 130],
])("an ideal chain is %s at phi %d and psi %d", (code, phi, psi) => {
  const found = secondaryStructure(regularChain(phi, psi));
  expect(found.codes.join("")).toBe(`C${code.repeat(10)}C`);
  expect([found.phi[5], found.psi[5]]).toEqual([expect.closeTo(phi, 0), expect.closeTo(psi, 0)]);
  expect([found.phi[0], found.psi[11]]).toEqual([Number.NaN, Number.NaN]);
});

test("the sheet that joins the ends of HIV protease needs both chains", () => {
  const lastResidues = (structure) => secondaryStructure(structure).codes.slice(95, 98).join("");
  expect(lastResidues(sample("1hpv.pdb"))).toBe("EEE");
  expect(lastResidues(sample("1hpv.pdb").select("A"))).not.toMatch(/[EB]/);
});

test("a residue without its oxygen is unassigned, not coil", () => {
  const structure = regularChain(-57, -47).exclude([4 * 5 + 3]);
  expect(secondaryStructure(structure).codes[5]).toBeNull();
});
