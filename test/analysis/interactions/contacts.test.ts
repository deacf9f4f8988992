import fc from "fast-check";
import { expect, test } from "vitest";
import { atomContacts, countAtomContacts, residueContacts } from "../../../src/analysis/interactions/contacts.js";
import { hydrophobicPatches } from "../../../src/analysis/interactions/patches.js";
import { sasa } from "../../../src/analysis/surface/sasa.js";
import { distance } from "../../../src/geometry/points.js";
import { point, SEEDED, sample, structureOf, warnings } from "../../support/structures.js";

test("contacts between any number of chains are those that a test of every pair finds", () => {
  fc.assert(
    fc.property(
      fc.array(fc.tuple(point(8), fc.constantFrom(..."ABCDE")), { minLength: 2, maxLength: 60, size: "max" }),
      (atoms) => {
        const structure = structureOf(atoms.map(([at, chain], k) => ({ at, chain, number: k + 1 })));
        const chainOf = (atom) => structure.chainTable.ofResidue[structure.atomTable.residue[atom]];
        const close = atoms.flatMap((_, i) =>
          atoms.flatMap((_, j) => (i !== j && distance(structure.coords, i, j) <= 4.5 ? [[i, j]] : [])),
        );
        const expected = close.filter(([i, j]) => chainOf(i) < chainOf(j));
        expect(atomContacts(structure).map(({ atom1, atom2 }) => [atom1, atom2])).toEqual(expected);
        expect(countAtomContacts(structure, { withinChains: true })).toBe(close.length / 2);
      },
    ),
    SEEDED,
  );
});

const small = structureOf([
  { name: "CA", at: [0, 0, 0] },
  { name: "HA2", at: [1, 0, 0] },
  { name: "CA", chain: "B", at: [4.5, 0, 0] },
  { record: "HETATM", name: "O", residue: "HOH", chain: "B", number: 2, at: [0, 3, 0] },
]);

test("the cutoff is inclusive, hydrogens count and waters do not", () => {
  expect(countAtomContacts(small)).toBe(2);
  expect(countAtomContacts(small, { hydrogens: false })).toBe(1);
  expect(countAtomContacts(small, { waters: true })).toBe(4);
});

test("a residue pair has its closest atoms, the first side first", () => {
  expect(residueContacts(small, { between: [[2], [0, 1]] })).toEqual([
    { residue1: 1, residue2: 0, atom1: 2, atom2: 1, distance: 3.5, atomPairs: 2 },
  ]);
});

test("a zero that says nothing of the structure comes with a warning", () => {
  const { messages, warn } = warnings();
  atomContacts(small, { between: "A/water", warn });
  atomContacts(small.select("A"), { warn });
  expect(messages).toEqual([expect.stringMatching(/water holds only waters/), expect.stringMatching(/only one chain/)]);
  expect(() => atomContacts(small, { cutoff: Number.NaN })).toThrow(/cutoff/);
});

test("a patch is a chain of close hydrophobic residues outside the interface", () => {
  const residues = ["LEU", "VAL", "ILE", "SER", "PHE", "ALA", "TRP"];
  const structure = structureOf([
    ...residues.map((residue, k) => ({ residue, number: k + 1, at: [5.5 * k, 0, 0] })),
    { chain: "B", residue: "LEU", at: [33, 4, 0] },
  ]);
  const selectors = (options) => hydrophobicPatches(structure, options).map(({ selector }) => selector);
  expect(selectors({})).toEqual(["A:1-3", "A:5-6"]);
  expect(selectors({ cutoff: 3 })).toEqual(["A:5-7,B:1", "A:1-3"]);
  expect(selectors({ target: "A4-7" })).toEqual(["A:5-6"]);
  expect(selectors({ patchCutoff: 5 })).toEqual([]);
  // Two whole spheres of radius 1.88 + 1.4 have 270 Å².
  expect(selectors({ minArea: 271 })).toEqual(["A:1-3"]);
});

test("a patch's selector gives back its area", () => {
  const structure = sample("1hpv.pdb");
  const { atomAreas } = sasa(structure);
  const [{ selector, area }] = hydrophobicPatches(structure);
  expect(Array.from(structure.indices(selector)).reduce((sum, atom) => sum + atomAreas[atom], 0)).toBeCloseTo(area, 6);
});

test("a target that can hold no patch gets a warning", () => {
  const said = [];
  expect(hydrophobicPatches(sample("1hpv.pdb"), { target: "ligand", warn: (text) => said.push(text) })).toEqual([]);
  expect(said).toContain("the target has no hydrophobic amino acid");
});
