import { expect, test } from "vitest";
import { chainSequences } from "../../src/analysis/sequences.js";
import { buildAssembly, parseEnsemble, parseStructure, writeCif, writePdb } from "../../src/index.js";
import { withBFactors } from "../../src/structure/edit/b-factors.js";
import { mergeComplex, mergeEnsemble, splitChains } from "../../src/structure/edit/merge.js";
import { fixNucleicTermini } from "../../src/structure/edit/nucleic-termini.js";
import { renameChains, renumber } from "../../src/structure/edit/rename.js";
import { ACETIC_ACID, ligandStructure } from "../support/molecules.js";
import { backbone, sample, structureOf, warnings } from "../support/structures.js";

const [protease, crystal, nmr] = ["1hpv.pdb", "5eep.cif", "1ni7.pdb"].map((name) => sample(name));
const fullSequences = (structure) => chainSequences(structure, { full: true }).map(({ sequence }) => sequence);

test("renumbering puts the polymer first and clears insertion codes", () => {
  const water = { record: "HETATM", residue: "HOH", name: "O", number: 1, at: [20, 0, 0] };
  const atoms = backbone("ACD").map((atom) => ({ ...atom, number: 100, insCode: " AB"[atom.number - 1] }));
  const rows = renumber(structureOf([water, ...atoms, ...backbone("GG", { chain: "B", first: 7 })]), -1).rows();
  const ids = new Set(rows.map(({ chain, res_id, ins_code }) => `${chain}${res_id}${ins_code}`));
  expect([...ids]).toEqual(["A2", "A-1", "A0", "A1", "B-1", "B0"]);
});

test("chains swap names, and a collision or an absent chain is an error", () => {
  expect(renameChains(protease, { A: "B", B: "A" }).select("B").coords).toEqual(protease.select("A").coords);
  expect(() => renameChains(protease, { A: "B" })).toThrow("two chains would have one name");
  expect(() => renameChains(protease, { Z: "Y" })).toThrow("there is no chain Z");
});

test.each([writeCif, writePdb])("a renamed chain keeps its assembly, even under its waters' label: %o", (write) => {
  const again = parseStructure(
    write(renameChains(parseStructure(write(parseStructure(writePdb(crystal)))), { A: "B" })),
    { ids: "label" },
  );
  expect(again.select("protein").chainNames).toEqual(["B"]);
  expect(buildAssembly(again, "1").coords).toEqual(buildAssembly(crystal, "1").coords);
});

test("nucleic termini lose the 5' phosphate, and OP3 at the 3' end on request", () => {
  const nucleotide = (number) =>
    ["O3P", "P", "O1P", "O2P", "O5'", "C1'", "O3'"].map((name, k) => ({
      name,
      residue: "DA",
      number,
      at: [9 * number + 1.5 * k, 0, 0],
    }));
  const names = (options) =>
    fixNucleicTermini(structureOf([1, 2].flatMap(nucleotide)), options)
      .rows()
      .map(({ atom }) => atom)
      .join(" ");
  expect(names({})).toBe("O5' C1' O3' OP3 P OP1 OP2 O5' C1' O3'");
  expect(names({ strip3Prime: true })).toBe("O5' C1' O3' P OP1 OP2 O5' C1' O3'");
});

test("a value for each residue reaches each of its atoms", () => {
  const structure = structureOf(backbone("AG"));
  expect(
    withBFactors(structure, [7, null], "residue")
      .rows()
      .map(({ b_factor }) => b_factor),
  ).toEqual([7, 7, 7, null, null, null]);
  expect(() => withBFactors(structure, [7, 8])).toThrow("6 atoms need as many values");
});

test.each([writeCif, writePdb])("a complex renames only what collides, and keeps every sequence: %o", (write) => {
  const { structure, renamings } = mergeComplex([crystal, nmr, protease, crystal]);
  expect(renamings).toEqual([..."DEF"].map((to, k) => ({ source: k + 1, from: "A", to })));
  const again = parseStructure(write(structure));
  expect(again.atomCount).toBe(2 * crystal.atomCount + nmr.atomCount + protease.atomCount);
  expect(fullSequences(again)).toEqual([crystal, nmr, protease, crystal].flatMap(fullSequences));
  expect(splitChains(again).get("D").coords).toEqual(nmr.coords);
});

test("one placeholder name for two molecules keeps neither's chemistry", () => {
  const { messages, warn } = warnings();
  const parts = ["CC(O)=O", "CC(O)O"].map((smiles) => ligandStructure(ACETIC_ACID, { smiles }));
  expect(mergeComplex(parts, { warn }).structure.info.components.size).toBe(0);
  expect(messages).toEqual([expect.stringContaining("LIG")]);
});

test("the models of an ensemble keep their own sequences in mmCIF, and PDB says that it cannot", () => {
  const ensemble = mergeEnsemble([nmr, crystal]);
  expect(parseEnsemble(writeCif(ensemble)).models.map(fullSequences)).toEqual([nmr, crystal].map(fullSequences));
  const { messages, warn } = warnings();
  writePdb(ensemble, { warn });
  expect(messages).toContainEqual(expect.stringContaining("differ in their full sequences"));
  expect(() => mergeEnsemble([])).toThrow("nothing to merge");
});
