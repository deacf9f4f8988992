import { expect, test } from "vitest";
import { severeClashes } from "../../../src/analysis/interactions/clashes.js";
import { disulfides } from "../../../src/analysis/interactions/disulfides.js";
import { saltBridges } from "../../../src/analysis/interactions/salt-bridges.js";
import { backbone, sample, structureOf } from "../../support/structures.js";

const atomsOf = (pairs) => pairs.map(({ atom1, atom2 }) => [atom1, atom2]);

test("a salt bridge is one residue pair, the positive residue first, and histidine and phosphates are optional", () => {
  const structure = structureOf([
    { name: "OD1", residue: "ASP", at: [0, 0, 0] },
    { name: "OD2", residue: "ASP", at: [0, 2, 0] },
    { name: "NH1", residue: "ARG", chain: "B", at: [3, 0, 0] },
    { name: "NE2", residue: "HIS", chain: "B", number: 2, at: [-3, 0, 0] },
    { name: "OP1", residue: "DA", chain: "C", at: [7, 0, 0] },
  ]);
  expect(saltBridges(structure)).toEqual([{ residue1: 1, residue2: 0, atom1: 2, atom2: 0, distance: 3, atomPairs: 2 }]);
  expect(atomsOf(saltBridges(structure, { histidine: true, between: "A/B" }))).toEqual([
    [2, 0],
    [3, 0],
  ]);
  expect(atomsOf(saltBridges(structure, { phosphates: true, between: "C/B" }))).toEqual([[2, 4]]);
});

test("the CA proxy needs no side chains", () => {
  const structure = structureOf([{ residue: "GLU" }, { residue: "LYS", number: 2, at: [3.8, 0, 0] }]);
  expect(saltBridges(structure)).toEqual([]);
  expect(atomsOf(saltBridges(structure, { method: "ca" }))).toEqual([[1, 0]]);
});

test("a sulfur bonds to its closest partner only, even if another is across the interface", () => {
  const structure = structureOf([
    { name: "SG", residue: "CYS", at: [-2.3, 0, 0] },
    { name: "CB", residue: "CYS", chain: "B", at: [0, 1.8, 0] },
    { name: "SG", residue: "CYS", chain: "B", at: [0, 0, 0] },
    { name: "CB", residue: "CYS", chain: "C", at: [2, 0, 1.8] },
    { name: "SG", residue: "CYS", chain: "C", at: [2, 0, 0] },
  ]);
  expect(disulfides(structure)).toEqual([{ atom1: 2, atom2: 4, distance: 2, chi3: 90 }]);
  expect(atomsOf(disulfides(structure, { between: "C/B" }))).toEqual([[4, 2]]);
  expect(disulfides(structure, { between: "A/B" })).toEqual([]);
});

test.each(["1hpv.pdb", "1ni7.pdb", "5eep.cif"])("the refined structure %s has no severe clash", (name) => {
  expect(severeClashes(sample(name))).toEqual([]);
});

test("two carbons clash under 1.7 Å, within or between chains, unless bonded or alternatives", () => {
  const pair = (length, first = {}, second = {}) =>
    structureOf([{ ...first }, { number: 5, at: [length, 0, 0], ...second }], { altloc: "all" });
  expect(severeClashes(pair(1.69))).toEqual([{ atom1: 0, atom2: 1, distance: 1.69 }]);
  expect(severeClashes(pair(1.7))).toEqual([]);
  expect(atomsOf(severeClashes(pair(1.5, {}, { chain: "B" }), { between: "B/A" }))).toEqual([[1, 0]]);
  expect(severeClashes(pair(1.5, { altloc: "A" }, { altloc: "B" }))).toEqual([]);
  expect(severeClashes(pair(1.5).withBonds([{ atom1: 0, atom2: 1, order: 1, kind: "covalent" }]))).toEqual([]);
});

test("C and N are bonded from tail to head of a chain, but not between chains or mid-chain", () => {
  const moved = (from, to, change = {}) => {
    const atoms = backbone("GGGG").map((atom, k) => ({ ...atom, at: [10 * k, 0, 0], ...(k >= 9 && change) }));
    atoms[from].at = [10 * to, 1.33, 0];
    return severeClashes(structureOf(atoms)).length;
  };
  expect(moved(11, 0)).toBe(0);
  expect(moved(11, 3)).toBe(1);
  expect(moved(8, 9)).toBe(0);
  expect(moved(8, 9, { chain: "B" })).toBe(1);
});

test("a glycan's undeclared link is no clash, but another ligand at that distance is", () => {
  const linked = (ringAtom) =>
    structureOf([
      { name: "ND2", residue: "ASN" },
      { record: "HETATM", name: "C1", residue: "LIG", chain: "B", at: [1.44, 0, 0] },
      { record: "HETATM", name: ringAtom, residue: "LIG", chain: "B", at: [2.1, 1.2, 0] },
    ]);
  expect(severeClashes(linked("O5"))).toEqual([]);
  expect(severeClashes(linked("C2"))).toHaveLength(1);
});

test("a cysteine's short thioether bond to a ligand is no clash", () => {
  const at = (length) =>
    structureOf([
      { name: "SG", residue: "CYS" },
      { record: "HETATM", name: "CAB", residue: "HEC", number: 9, at: [length, 0, 0] },
    ]);
  expect([1.7, 1.3].map((length) => severeClashes(at(length)).length)).toEqual([0, 1]);
});
