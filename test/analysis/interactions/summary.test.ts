import { expect, test, vi } from "vitest";
import { shapeComplementarity } from "../../../src/analysis/interactions/shape-complementarity.js";
import { interfaceSummaries } from "../../../src/analysis/interactions/summary.js";
import { sasa, sumAreas } from "../../../src/analysis/surface/sasa.js";
import { spiralPoints } from "../../../src/geometry/exposure.js";
import { sample, structureOf } from "../../support/structures.js";

vi.mock("../../../src/analysis/interactions/shape-complementarity.js", { spy: true });

/** Chain B: a closed shell of CA atoms, of radius 1.85 for Sc, around the origin. */
function shell(radius, count) {
  const points = spiralPoints(count);
  return Array.from({ length: count }, (_, k) => ({
    residue: "ALA",
    chain: "B",
    number: k + 1,
    at: [...points.subarray(3 * k, 3 * k + 3)].map((value) => radius * value),
  }));
}

test.each([0, 0.5, 1, 1.5])("a ball in a round cavity with a gap of %d Å has the Sc of the formula", (gap) => {
  const [summary] = interfaceSummaries(structureOf([{ residue: "ALA" }, ...shell(3.7 + gap, 220)]));
  // The cavity's wall is bumpy by a few hundredths of an Å.
  expect(Math.abs(summary.shapeComplementarity - Math.exp(-0.5 * gap * gap))).toBeLessThan(0.04);
});

test("a buried oxygen is unsatisfied until a donor of either side reaches it", () => {
  const oxygen = { name: "O", at: [0, 0, 0] };
  const donor = (chain) => ({ name: "NZ", residue: "LYS", chain, number: 500, at: [2.9, 0, 0] });
  const unsatisfied = (atoms) => interfaceSummaries(structureOf(atoms))[0].buriedUnsatisfied;
  expect(unsatisfied([oxygen, ...shell(4, 40)])).toEqual([0]);
  expect(unsatisfied([oxygen, ...shell(4, 40), donor("B")])).toEqual([]);
  expect(unsatisfied([oxygen, donor("A"), ...shell(4, 40)])).toEqual([]);
  expect(unsatisfied([oxygen, ...shell(4, 40).slice(0, 10)])).toEqual([]);
});

test("the areas are those of whole surfaces, and asking for them does not compute Sc", () => {
  const dimer = sample("1hpv.pdb").select("protein");
  vi.mocked(shapeComplementarity).mockClear();
  const [summary] = interfaceSummaries(dimer);
  const both = sasa(dimer);
  expect(summary.buried.total).toBeCloseTo(
    sasa(dimer.select("A")).total + sasa(dimer.select("B")).total - both.total,
    6,
  );
  const left = sumAreas(dimer, both.atomAreas, dimer.indices("B"));
  expect(summary.apolarShares[1]).toBeCloseTo(left.apolar / left.total, 9);
  expect(shapeComplementarity).not.toHaveBeenCalled();
  expect(summary.shapeComplementarity).toBe(summary.shapeComplementarity);
  expect(shapeComplementarity).toHaveBeenCalledTimes(1);
});

test("two chains apart give zeros, and among more only those that touch are described", () => {
  const apart = [{}, { chain: "B", at: [50, 0, 0] }];
  expect({ ...interfaceSummaries(structureOf(apart))[0] }).toMatchObject({
    buried: { total: 0 },
    contacts: [],
    hydrogenBonds: [],
    clashCount: 0,
    shapeComplementarity: null,
  });
  const three = structureOf([...apart, { chain: "C", at: [54, 0, 0] }]);
  expect(interfaceSummaries(three).map(({ names }) => names)).toEqual([["B", "C"]]);
});

test("chains heaped on one point are all clashes", () => {
  const heap = [..."AB"].flatMap((chain) => Array.from({ length: 200 }, (_, k) => ({ chain, number: k + 1 })));
  const [summary] = interfaceSummaries(structureOf(heap));
  expect(summary.clashCount).toBe(200 * 200);
});
