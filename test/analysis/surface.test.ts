import { expect, test } from "vitest";
import { buriedSurface, relativeSasa, sasa } from "../../src/index.js";
import { sample, structureOf, warnings } from "../support/structures.js";

const sphere = (radius) => 4 * Math.PI * radius ** 2;

test.each([
  ["CA", {}, 1.88],
  ["C", {}, 1.61],
  ["O", {}, 1.42],
  ["OXT", {}, 1.46],
  ["CA", { radii: "bondi" }, 1.7],
])("a lone %s with %o is a sphere of %f Å plus the probe", (name, options, radius) => {
  const structure = structureOf(["N", "CA", "C", "O", "OXT"].map((own, k) => ({ name: own, at: [1.4 * k, 0, 0] })));
  expect(
    sasa(
      structure.select((atom) => atom.name === name),
      options,
    ).total,
  ).toBeCloseTo(sphere(radius + 1.4), 9);
});

test("two spheres lose the caps that geometry says", () => {
  const pair = structureOf([{ at: [0, 0, 0] }, { chain: "B", at: [3, 1, 2] }]);
  const radius = 1.7 + 1.4;
  const caps = 2 * 2 * Math.PI * radius * (radius - Math.hypot(3, 1, 2) / 2);
  expect(buriedSurface(pair, { radii: "bondi", points: 20_000 })[0].total).toBeCloseTo(caps, 1);
});

test.each(["A/B", "protein/ligand", "A1-30/A60-90,B"])(
  "the area buried between %s is the parts' SASA less the whole's",
  (between) => {
    const structure = sample("1hpv.pdb");
    const [first, second, both] = [...between.split("/"), between.replace("/", ",")].map((side) =>
      sasa(structure.select(side)),
    );
    const [buried] = buriedSurface(structure, { between });
    expect(buried.total).toBeGreaterThan(100);
    for (const part of ["total", "polar", "apolar"])
      expect(buried[part]).toBeCloseTo(first[part] + second[part] - both[part], 6);
  },
);

test("only chains that touch are paired, and two that do not give zero", () => {
  const atoms = [0, 4, 50].map((x, k) => ({ chain: "ABC"[k], at: [x, 0, 0] }));
  expect(buriedSurface(structureOf(atoms)).map(({ sides }) => sides.map(({ name }) => name))).toEqual([["A", "B"]]);
  expect(buriedSurface(structureOf(atoms.slice(1))).map(({ total }) => total)).toEqual([0]);
});

test("hydrogens and waters are left out unless asked for, and ligands are warned of", () => {
  const nmr = sample("1ni7.pdb");
  expect(sasa(nmr).total).toBe(sasa(nmr.exclude("hydrogen")).total);
  expect(sasa(nmr, { hydrogens: true }).atoms.length).toBe(nmr.atomCount);
  const { messages, warn } = warnings();
  expect(sasa(sample("1hpv.pdb"), { warn }).total).toBe(sasa(sample("1hpv.pdb").exclude("water")).total);
  expect(messages).toEqual([expect.stringContaining("478")]);
});

test("relative area is over Tien's maximum, unclamped", () => {
  expect(relativeSasa(structureOf([{ residue: "ALA" }]), 0, 258)).toBe(2);
});

test("a trace of CA atoms gets a warning, and a backbone none", () => {
  const warningsOf = (selection) => {
    const said = [];
    sasa(sample("5eep.cif").select("protein").select(selection), { warn: (message) => said.push(message) });
    return said;
  };
  expect(warningsOf(({ name }) => name === "CA")).toEqual([expect.stringContaining("only one atom")]);
  expect(warningsOf("backbone")).toEqual([]);
});
