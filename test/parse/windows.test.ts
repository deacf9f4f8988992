// The kernel sees a file a window at a time; nothing may depend on where the windows end.
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseStructure } from "../../src/index.js";
import { parseDataFile } from "../../src/parse/data/data-file.js";
import { nameOf } from "../../src/structure/names.js";
import { SEEDED, structureOf } from "../support/structures.js";

const TAGS = "label_atom_id label_comp_id label_asym_id label_seq_id Cartn_x Cartn_y Cartn_z B_iso_or_equiv";
const cifWith = (values) =>
  `data_x\nloop_\n${TAGS.replace(/(\S+) ?/g, "_atom_site.$1\n")}${values.map((value, k) => `CA GLY A ${k + 1} 0 0 0 ${value}\n`).join("")}`;

test("a decimal of any length reads as the nearest number", () => {
  const decimal = fc.stringMatching(/^-?(\d{1,9}|\d{1,9}\.\d{0,9}|\.\d{1,9})$/);
  fc.assert(
    fc.property(fc.array(decimal, { minLength: 50 }), (texts) => {
      const read = parseStructure(cifWith(texts)).atoms();
      expect(read.map((atom) => atom.bFactor)).toEqual(texts.map((text) => Number(text) + 0));
    }),
    SEEDED,
  );
});

test.each(["1.2.3", "1/2", "1:2", "12a", "-", "-.", "1-2", "..", "1,5"])("%s is no number", (text) => {
  const warnings: string[] = [];
  parseStructure(cifWith([text]), { warn: (message) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringContaining("1 unreadable")]);
});

test.each([0, 1, 2])("residues that only a repeated atom name tells apart, after %i other atoms", (lead) => {
  const water = (name) => ({ name, residue: "HOH", number: 1, element: name[0] });
  const ligand = ["C1", "C2"].slice(0, lead).map((name) => ({ name, residue: "LIG", number: 0 }));
  const { residueTable } = structureOf([...ligand, ...Array(3000).fill(["O", "H1", "H2"].map(water)).flat()]);
  expect([...residueTable.start.slice(-3001)]).toEqual(Array.from({ length: 3001 }, (_, k) => lead + 3 * k));
});

test("atoms appended far from their residues keep their own values", () => {
  const numbers = Array.from({ length: 5000 }, (_, k) => k + 1);
  const part = (name, y) => numbers.map((number) => ({ name, number, at: [number, y, 0], b: y }));
  const structure = structureOf([...part("CA", 1), ...part("HA2", 2)]);
  const { serial } = structure.atomTable;
  expect(structure.atoms().map(({ position, bFactor }, k) => [serial[k], ...position, bFactor])).toEqual(
    numbers.flatMap((number) => [
      [number, number, 1, 0, 1],
      [5000 + number, number, 2, 0, 2],
    ]),
  );
});

test.each([0, 1])("a long JSON matrix reads whole with an indent of %i", (indent) => {
  const odd = [1e-7, 0.1 + 0.2, null];
  const matrix = Array.from({ length: 300 }, (_, i) =>
    Array.from({ length: 300 }, (_, j) => (j % 97 === 50 ? odd[i % 3] : ((i * j) % 3175) / 100)),
  );
  const { pae, names } = parseDataFile(Buffer.from(JSON.stringify({ pae: matrix, names: ["A", "]"] }, null, indent)));
  expect(pae.values).toEqual(Float32Array.from(matrix.flat(), (value) => value ?? Number.NaN));
  expect(names).toEqual(["A", "]"]);
});

test("with more atom names than the kernel remembers, each still gets its standard form", () => {
  const names = Array.from({ length: 10_000 }, (_, k) => `x${k}`);
  const rows = [...names, ...names].map((name, k) => `${name} GLY A ${k >> 3} 0 0 0 1\n`);
  const { atomTable } = parseStructure(cifWith([]) + rows.join(""));
  expect(Array.from(atomTable.standardName, nameOf)).toEqual([...names, ...names].map((name) => name.toUpperCase()));
});
