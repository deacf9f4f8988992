// Tying arrays to residues and atoms, and when B-factors count.
import { describe, expect, test } from "vitest";
import { openPrediction } from "../../src/prediction/prediction.js";
import { filesInMemory, madeUpDimer, matrixOf, npyBytes, npzBytes } from "../support/predictions.js";
import { backbone, pdbText, warnings } from "../support/structures.js";

const open = (contents, options = {}) => openPrediction(filesInMemory(contents), Object.keys(contents)[0], options);
const { atoms, pdb, plddt, pae } = madeUpDimer();
const ligand = (residue, chain, names, y) =>
  names.split(" ").map((name, k) => ({ record: "HETATM", residue, chain, name, at: [1.5 * k, y, 0] }));

describe("tokens", () => {
  const peptide = backbone("ASA").map((atom) => (atom.number === 2 ? { ...atom, residue: "SEP" } : atom));
  const ion = { record: "HETATM", residue: "ZN", chain: "C", name: "ZN", element: "ZN", at: [0, 40, 0] };
  const model = pdbText([...peptide, ...ligand("LIG", "B", "C1 O1 H1", 20), ion]);
  const tokensOf = (text, size, more = {}) =>
    open({ "m.pdb": text, "p.json": { pae: matrixOf(size, () => 5), ...more } }, { pae: "p.json" }).pae.tokens;

  test("a modified residue takes one for each atom or one in all, and ligands one for each heavy atom", () => {
    expect([...tokensOf(model, 8).residue]).toEqual([0, 1, 1, 1, 2, 3, 3, 4]);
    expect([...tokensOf(model, 8).atom]).toEqual([-1, 3, 4, 5, -1, 9, 10, 12]);
    expect([...tokensOf(model, 6).residue]).toEqual([0, 1, 2, 3, 3, 4]);
  });

  test("any other size is an error that gives both counts", () => {
    expect(() => tokensOf(model, 7)).toThrow(/^p.json: the PAE has 7 tokens, but the model has 8 \(6 with/);
  });

  test("the file's own residue numbers decide where it has them", () => {
    const ids = { token_chain_ids: [..."AAAAABBC"], token_res_ids: [1, 1, 1, 2, 3, 1, 1, 1] };
    expect([...tokensOf(model, 8, ids).residue]).toEqual([0, 0, 0, 1, 2, 3, 3, 4]);
  });

  test("a matrix of the right size for other chains is refused", () => {
    expect(() => tokensOf(pdb, 10, { token_chain_ids: [..."AAAABBBBBB"] })).toThrow(
      /have 4, 6 tokens, but the model's have 6, 4/,
    );
  });

  test("a bonded sugar's lost O1 keeps its place", () => {
    const glycan = pdbText([...backbone("N"), ...ligand("NAG", "B", "C1 C2 C3 C4 C5 N2 O3 O4 O5", 20)]);
    expect([...tokensOf(glycan, 11).atom]).toEqual([-1, 3, 4, 5, 6, 7, 8, -2, 9, 10, 11]);
  });

  test("a standard residue with an extra link may be split", () => {
    const linked = pdbText([...backbone("AC"), ...ligand("LIG", "B", "C1 C2", 3), "CONECT    5    7"]);
    expect([...tokensOf(linked, 6).residue]).toEqual([0, 1, 1, 1, 2, 2]);
  });

  test("a residue's pLDDT is the mean of its tokens", () => {
    const prediction = open({ "m.pdb": model, "p.json": [10, 20, 30, 70, 50, 60, 80, 90] }, { plddt: "p.json" });
    expect([...prediction.plddt]).toEqual([10, 40, 50, 70, 90]);
  });
});

describe("files named by hand", () => {
  const paeFrom = (content) => open({ "m.pdb": pdb, p: content }, { pae: "p" }).pae;

  test.each([
    ["a bare matrix", pae],
    ["a wrapped matrix", { first: pae }],
    ["a wrapped object", { first: { pae, plddt } }],
    ["npy with a batch axis", npyBytes(pae, [1, 10, 10])],
    ["an unnamed npz member", npzBytes({ arr_0: [pae, [10, 10]] })],
  ])("%s", (_, content) => {
    expect([...paeFrom(content).values]).toEqual(pae.flat());
  });

  test.each([
    [npzBytes({ pde: [pae, [10, 10]] }), /holds no PAE \(its keys are pde\)/],
    [{ ptm: 0.5, iptm: 0.5 }, /holds no PAE .*not its summary/],
    [pae.slice(1), /\(9, 10\), which is not square/],
    [[pae, pae], /holds 2 matrices/],
    [matrixOf(10, (i, j) => (i === 2 && j === 4 ? null : 3)), /row 3, column 5 is missing/],
  ])("refuses what is no PAE %#", (content, message) => {
    expect(() => paeFrom(content)).toThrow(message);
  });

  test("a pLDDT of the wrong length or scale is refused", () => {
    const plddtFrom = (content) => open({ "m.pdb": pdb, p: content }, { plddt: "p" }).plddt;
    expect(() => plddtFrom(plddt.slice(1))).toThrow(/9 values, but the model's tokens number 10/);
    expect(() => plddtFrom([...plddt.slice(1), 120])).toThrow(/number 10 is 120/);
  });
});

describe("B-factors", () => {
  const firstOf = (text, options = {}) => open({ "m.pdb": text }, options).plddt?.[0];

  test("count in a lone model, with a note", () => {
    const { messages, warn } = warnings();
    expect(firstOf(pdb, { warn })).toBe(90);
    expect(messages).toEqual([expect.stringMatching(/B-factors as pLDDT/)]);
  });

  test.each([
    ["an experimental method", pdbText(["EXPDTA    X-RAY DIFFRACTION", ...atoms])],
    ["a real cell", pdbText(["CRYST1   50.000   50.000   50.000  90.00  90.00  90.00 P 1", ...atoms])],
    ["the low values of a crystal's core", madeUpDimer({ plddtB: 4 }).pdb],
    ["one value throughout", madeUpDimer({ plddtB: 90 }).pdb],
  ])("count only on request with %s", (_, text) => {
    expect([firstOf(text), firstOf(text, { plddt: "b-factor" })]).toEqual([undefined, 90]);
  });

  test("never count above 100", () => {
    expect(() => firstOf(madeUpDimer({ plddtB: 140 }).pdb, { plddt: "b-factor" })).toThrow(/not on 0-100/);
  });

  test("of 1 throughout are no pLDDT of 100", () => {
    expect(open({ "predictions/a/a_model_0.cif": madeUpDimer({ plddtA: 1, plddtB: 1 }).pdb }).plddt).toBeUndefined();
  });
});

test("the PAE's file is not read for pLDDT or scores, and only once for the PAE", () => {
  const files = filesInMemory({
    "fold_a_model_0.cif": pdb,
    "fold_a_full_data_0.json": { pae },
    "fold_a_summary_confidences_0.json": { ptm: 0.5 },
  });
  const prediction = openPrediction(files, "fold_a_model_0.cif");
  expect([prediction.plddt[0], prediction.scores.ptm]).toEqual([90, 0.5]);
  expect(files.reads).not.toContain("fold_a_full_data_0.json");
  expect([prediction.pae.size, prediction.pae.size]).toEqual([10, 10]);
  expect(files.reads).toHaveLength(3);
});

test("an unrelated or broken JSON file of the model's name does no harm", () => {
  for (const content of [{ name: "job", modelSeeds: [1] }, [1, 2, 3], "{broken"]) {
    const prediction = open({ "m.pdb": pdb, "m.json": content });
    expect([prediction.plddt[0], prediction.pae]).toEqual([90, undefined]);
  }
});
