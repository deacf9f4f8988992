import { expect, test } from "vitest";
import { chainSequences, findGaps } from "../../src/analysis/sequences.js";
import { parseStructure } from "../../src/parse/structure-file.js";
import { writeCif } from "../../src/write/cif/write.js";
import { ACETIC_ACID, ligandAtoms } from "../support/molecules.js";
import { backbone, structureOf, warnings } from "../support/structures.js";

const seqres = (names) => `SEQRES   1 A ${String(names.split(" ").length).padStart(4)}  ${names}`;
const renamed = (atoms, names) => atoms.map((atom) => ({ ...atom, residue: names[atom.number] ?? atom.residue }));
const without = (atoms, ...numbers) => atoms.filter(({ number }) => !numbers.includes(number));
const sequence = (structure, options) => chainSequences(structure, options)[0].sequence;
const spans = (structure, options?) =>
  findGaps(structure, options).map(({ first, length, source }) => [first, length, source]);

test("a modified residue is its parent, inline or skipped", () => {
  const structure = structureOf(renamed(backbone("ASHAG"), { 2: "SEP", 3: "HIE", 4: "Q9Z" }));
  expect(sequence(structure, {})).toBe("ASHXG");
  expect(sequence(structure, { modified: "inline" })).toBe("A(SEP)H(Q9Z)G");
  expect(sequence(structure, { modified: "skip" })).toBe("AHG");
  expect(() => sequence(structure, { unknown: "error" })).toThrow("unknown parent: Q9Z");
});

test("the full sequence shows gaps at the ends and within a repeat, and ligands make none", () => {
  const ligand = ligandAtoms(
    ACETIC_ACID.map(([element, [x, y]]) => [element, [x + 30, y, 0]]),
    { number: 500 },
  );
  const full = seqres("MET LYS HIS HIS HIS HIS TRP ASP GLU");
  const structure = structureOf([full, ...without(backbone("MKHHHHWDE", { first: 11 }), 11, 14, 15, 19), ...ligand]);
  expect([sequence(structure, {}), sequence(structure, { full: true })]).toEqual(["KHHWD", "MKHHHHWDE"]);
  expect(spans(structure)).toEqual([
    [11, 1, "sequence"],
    [14, 2, "sequence"],
    [19, 1, "sequence"],
  ]);
  expect(spans(structure, { by: "numbering" })).toEqual([[14, 2, "numbering"]]);
  expect(spans(parseStructure(writeCif(structure)))).toEqual(spans(structure));
});

test("a jump in the numbers needs a break, and a break without one has no length", () => {
  const atoms = backbone("ACDEFG");
  const shifted = (all, by) =>
    all.map((atom) => ({ ...atom, number: atom.number > 3 ? atom.number + by : atom.number }));
  expect(spans(structureOf(shifted(atoms, 10)))).toEqual([]);
  expect(spans(structureOf(shifted(without(atoms, 3), -1)))).toEqual([[null, null, "backbone"]]);
  expect(() => spans(structureOf(atoms), { by: "sequence" })).toThrow("no full sequence for chain A");
});

test("a mutation changes the full sequence, and that of another protein is not used", () => {
  const full = seqres("MET LYS THR LEU ASP GLU TRP");
  expect(sequence(structureOf([full, ...backbone("KTADEW", { first: 2 })]), { full: true })).toBe("MKTADEW");
  const { messages, warn } = warnings();
  expect(sequence(structureOf([full, ...backbone("GGGG")]), { full: true, warn })).toBe("GGGG");
  expect(messages).toEqual([expect.stringContaining("do not fit")]);
});

test("two residue types at one position take one place in the sequence", () => {
  const atoms = backbone("ASG");
  const rivals = ["SER", "CYS"].flatMap((residue, k) =>
    without(atoms, 1, 3).map((atom) => ({ ...atom, residue, altloc: "AB"[k] })),
  );
  const structure = structureOf(
    [seqres("MET ALA SER GLY"), ...without(atoms, 2, 3), ...rivals, ...without(atoms, 1, 2)],
    { altloc: "all" },
  );
  expect(sequence(parseStructure(writeCif(structure), { altloc: "all" }), { full: true })).toBe("MASG");
});
