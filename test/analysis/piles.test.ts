// Atoms on one spot take short cuts, which must give what visiting every pair gives.
import fc from "fast-check";
import { expect, test } from "vitest";
import { interfaceResidues, residuesBetween } from "../../src/analysis/confidence/plddt.js";
import { ClashSearch } from "../../src/analysis/interactions/clashes.js";
import { tallyClashes } from "../../src/analysis/quality/clash-tally.js";
import { CellGrid } from "../../src/geometry/cell-grid.js";
import { atomContacts, residueContacts, severeClashes } from "../../src/index.js";
import { resolveSides } from "../../src/structure/sides.js";
import { backbone, SEEDED, structureOf } from "../support/structures.js";

/** Three chains and some ions. Most atoms are at the origin or in a second pile beside it, and some have conformers. */
const piled = fc
  .array(fc.tuple(fc.nat(9), fc.constantFrom("", "", "", "A", "B")), { minLength: 280, maxLength: 280 })
  .map((choices) => {
    const chains = ["A", "B", "C"].flatMap((chain) => backbone("G".repeat(30), { chain }));
    const ion = (_, k) => ({ record: "HETATM", name: "NA", residue: "NA", element: "NA", chain: "I", number: k });
    const atoms = [...chains, ...Array.from({ length: 10 }, ion)].map((atom, k) => {
      const [place, altloc] = choices[k];
      return { ...atom, altloc, at: place < 6 ? [0, 0, 0] : place < 9 ? [1.3, 0, 0] : atom.at };
    });
    const structure = structureOf([...atoms, "CONECT    2   95  200", "CONECT    3    4"], { altloc: "all" });
    expect(new CellGrid(structure.coords, 2).piles()).toHaveLength(2);
    return structure;
  });
const forPiles = (check) => fc.assert(fc.property(piled, check), { ...SEEDED, numRuns: 8 });
const residuesOf = ({ atomTable }, pairs) =>
  new Set(pairs.flatMap(({ atom1, atom2 }) => [atomTable.residue[atom1], atomTable.residue[atom2]]));

test.each([undefined, "A", "B1-3"])("clashes are tallied as they are listed, for %s", (part) => {
  forPiles((structure) => {
    const mask = part && structure.mask(part);
    const listed = severeClashes(structure).filter(({ atom1, atom2 }) => !mask || mask[atom1] || mask[atom2]);
    const chainOf = (atom) => Math.floor(atom / 90);
    const across = listed.filter(({ atom1, atom2 }) => chainOf(atom1) !== chainOf(atom2) && chainOf(atom2) < 3);
    const { all, betweenChains } = tallyClashes(structure, mask);
    expect([all.count, betweenChains.count]).toEqual([listed.length, across.length]);
    expect([all.residues, betweenChains.residues]).toEqual([listed, across].map((own) => residuesOf(structure, own)));
    expect(betweenChains.worst).toMatch(/ ([ABC]):\d+ and .* (?!\1)[ABC]:\d+ are 0.00 Å apart/);
  });
});

test.each(["A/B,I", "A1-15/A16-30"])("clashes between %s are counted as they are listed", (between) => {
  forPiles((structure) => {
    const count = new ClashSearch(structure).countBetween(resolveSides(structure, between));
    expect(count).toBe(severeClashes(structure, { between }).length);
  });
});

test("residue contacts count every pair of atoms", () => {
  forPiles((structure) => {
    const { residue } = structure.atomTable;
    const counts = {};
    for (const { atom1, atom2 } of atomContacts(structure)) {
      const key = [residue[atom1], residue[atom2]].join();
      counts[key] = (counts[key] ?? 0) + 1;
    }
    const found = residueContacts(structure).map((pair) => [[pair.residue1, pair.residue2].join(), pair.atomPairs]);
    expect(Object.fromEntries(found)).toEqual(counts);
  });
});

test("a pile's residues are at an interface only if another chain is near", () => {
  const at = (x) => (atom) => ({ ...atom, at: [x, 0, 0] });
  const pileOf = (chain, x) => backbone("G".repeat(100), { chain }).map(at(x));
  const structure = structureOf([...pileOf("A", 0), ...pileOf("B", 3), ...pileOf("C", 50)]);
  const firstTwo = Array.from({ length: 200 }, (_, k) => k);
  expect([...interfaceResidues(structure)]).toEqual(firstTwo);
  expect([...residuesBetween(structure, resolveSides(structure, "A/B,C").atoms)]).toEqual(firstTwo);
});
