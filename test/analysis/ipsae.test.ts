// Expected values are worked out from the papers' formulas.
import { expect, test } from "vitest";
import { ipsae } from "../../src/analysis/confidence/ipsae.js";
import { findTokens } from "../../src/analysis/confidence/tokens.js";
import { matrixOf } from "../support/predictions.js";
import { structureOf } from "../support/structures.js";

const term = (error, d0) => 1 / (1 + (error / d0) ** 2);
const d0 = (length) => 1.24 * (length - 15) ** (1 / 3) - 1.8;

/** Straight chains of CA atoms, 7.5 Å apart, so that each residue touches only the one across from it. */
function modelOf(lengths, errorAt, nucleic = "") {
  const atoms = Object.entries(lengths).flatMap(([chain, length], row) =>
    Array.from({ length }, (_, k) =>
      (nucleic.includes(chain) ? ["P", "C1'", "C3'"] : ["CA"]).map((name) => ({
        chain,
        name,
        residue: nucleic.includes(chain) ? "DA" : "GLY",
        number: k + 1,
        at: [3.8 * k, 7.5 * row, name === "C3'" ? 0 : nucleic.includes(chain) ? 3 + name.length : 0],
      })),
    ).flat(),
  );
  const structure = structureOf(atoms);
  const size = structure.residueCount;
  const pae = { size, values: Float32Array.from(matrixOf(size, errorAt).flat()), tokens: findTokens(structure, size) };
  return { structure, pae, atomPlddt: new Float64Array(structure.atomCount).fill(80) };
}

// Aligned on the first 10 residues of A, the first 40 of B are at 2 Å; aligned on B, all of A is at 6 Å.
const errors = (i, j) => (i >= 50 ? 6 : i < 10 && j < 90 ? 2 : 20);
const dimer = modelOf({ A: 50, B: 60 }, errors);

test("each variant takes its own d0, in each direction", () => {
  const [{ directions }] = ipsae(dimer);
  expect(directions[0]).toMatchObject({
    names: ["A", "B"],
    ipsae: expect.closeTo(term(2, d0(40)), 9),
    ipsaeD0chn: expect.closeTo(term(2, d0(110)), 9),
    ipsaeD0dom: expect.closeTo(term(2, d0(50)), 9),
    iptmD0chn: expect.closeTo((40 * term(2, d0(110)) + 20 * term(20, d0(110))) / 60, 9),
    lis: expect.closeTo(10 / 12, 9),
  });
  expect(directions[0].byResidue.map(({ partners }) => partners)).toEqual([
    ...Array(10).fill(40),
    ...Array(40).fill(0),
  ]);
  expect(directions[1].ipsae).toBeCloseTo(term(6, d0(50)), 9);
});

test("a pair has the larger direction, the mean LIS, and pDockQ from its 50 contacts", () => {
  const curve = (x) => 1.31 / (1 + Math.exp(-0.075 * (x - 84.733))) + 0.005;
  expect(ipsae(dimer)[0]).toMatchObject({
    ipsae: expect.closeTo(term(2, d0(40)), 9),
    ipsaeMin: expect.closeTo(term(6, d0(50)), 9),
    lis: expect.closeTo((10 / 12 + 6 / 12) / 2, 9),
    pdockq: expect.closeTo(0.724 / (1 + Math.exp(-0.052 * (80 * Math.log10(50) - 152.611))) + 0.018, 9),
    pdockq2: expect.closeTo(curve(80 * term(6, 10)), 9),
    interfaceResidues: [50, 51],
  });
});

test("an error at the cutoff does not count, though 32 bits round it down", () => {
  const [pair] = ipsae(
    modelOf({ A: 3, B: 3 }, () => 7.1),
    { paeCutoff: 7.1 },
  );
  expect([pair.ipsae, pair.lis]).toEqual([0, expect.closeTo(4.9 / 12, 6)]);
});

test("d0 is at least 1, or 2 with a nucleic chain", () => {
  expect(ipsae(modelOf({ A: 5, B: 5 }, () => 2))[0].ipsae).toBeCloseTo(0.2, 9);
  expect(ipsae(modelOf({ A: 5, B: 5 }, () => 2, "B"))[0].ipsae).toBeCloseTo(0.5, 9);
});

test("chains that do not touch are scored too, and a group is one side", () => {
  const trimer = modelOf({ H: 30, L: 30, A: 30 }, () => 3);
  expect(ipsae(trimer).map(({ names, pdockq }) => [names.join(""), pdockq > 0])).toEqual([
    ["HL", true],
    ["HA", false],
    ["LA", true],
  ]);
  expect(ipsae(trimer, { between: "H,L/A" })).toMatchObject([
    { ipsae: expect.closeTo(term(3, d0(60)), 9), ipsaeMin: expect.closeTo(term(3, d0(30)), 9) },
  ]);
});

test("a score whose input is missing is undefined, never 0", () => {
  expect(ipsae({ ...dimer, pae: undefined })[0]).toMatchObject({
    ipsae: undefined,
    pdockq2: undefined,
    pdockq: expect.any(Number),
  });
  expect(ipsae({ ...dimer, atomPlddt: undefined })[0]).toMatchObject({
    pdockq: undefined,
    pdockq2: undefined,
    ipsae: expect.any(Number),
  });
});
