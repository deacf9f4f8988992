import fc from "fast-check";
import { expect, test } from "vitest";
import { rmsd } from "../../src/index.js";
import { backbone, rigidMotion, SEEDED, sample, structureOf, warnings } from "../support/structures.js";

const TARGET = "MKTAYIAKQRQISFVKSHFSRQLEERLGLI";
const BINDER = "GSWDELVNCPHYTMAE";
const shifted =
  (x, y = 0) =>
  ([a, b, c]) => [a + x, b + y, c];

test("is the same after any rigid motion of either structure", () => {
  const [reference, model] = [sample("5eep.cif"), sample("1ni7.pdb")];
  fc.assert(
    fc.property(rigidMotion, rigidMotion, (first, second) => {
      // Biopython's Superimposer gives 1.567.
      expect(rmsd(reference.transform(first), model.transform(second))).toMatchObject({
        rmsd: expect.closeTo(1.567, 3),
        atoms: 420,
      });
      expect(rmsd(reference, reference.transform(first), { atoms: "all" }).rmsd).toBeLessThan(1e-8);
    }),
    SEEDED,
  );
});

test("never fits by reflection", () => {
  const structure = sample("5eep.cif");
  expect(rmsd(structure, structure.withCoordinates(structure.coords.map((value) => -value))).rmsd).toBeGreaterThan(5);
});

test("without a fit, a shift is the RMSD", () => {
  const structure = sample("5eep.cif");
  expect(rmsd(structure, structure.translate([3, 0, 4]), { fit: false }).rmsd).toBeCloseTo(5, 9);
});

test("pairs through renaming, reordering, offsets, gaps, tags and mutations", () => {
  const reference = structureOf([
    ...backbone(TARGET, { first: 101 }).filter(({ number }) => number < 110 || number > 114),
    ...backbone(BINDER, { chain: "B", place: shifted(10) }),
  ]);
  const mutant = `${TARGET.slice(0, 20)}W${TARGET.slice(21)}HHHHHH`;
  const result = rmsd(
    reference,
    structureOf([...backbone(BINDER, { chain: "X", place: shifted(10) }), ...backbone(mutant, { chain: "Y" })]),
  );
  expect(result).toMatchObject({
    rmsd: expect.closeTo(0, 6),
    mapping: "A=Y,B=X",
    atoms: 3 * 41,
    coverage: 1,
    identity: 40 / 41,
  });
});

test("a mutation beside a break that both chains have stays paired", () => {
  const broken = (sequence) =>
    structureOf([
      ...backbone(sequence.slice(0, 15)),
      ...backbone(sequence.slice(15), { first: 16, place: shifted(20) }),
    ]);
  expect(
    rmsd(broken(`${TARGET.slice(0, 14)}P${TARGET.slice(15)}`), broken(`${TARGET.slice(0, 14)}W${TARGET.slice(15)}`))
      .coverage,
  ).toBe(1);
});

test.each([3, 6, 60])("finds the assignment of %i shuffled copies", (count) => {
  const names = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz01234567"].slice(0, count);
  const complex = (order) =>
    structureOf(
      order.flatMap((spot, k) =>
        backbone(BINDER, { chain: names[k], place: shifted(9 * (spot % 8), 11 * (spot >> 3) + 0.3 * spot ** 1.5) }),
      ),
    );
  const order = names.map((_, k) => (7 * k + 2) % count);
  const [motion] = fc.sample(rigidMotion, { ...SEEDED, numRuns: 1 });
  const result = rmsd(complex([...names.keys()]), complex(order).transform(motion));
  expect(result.rmsd).toBeLessThan(1e-6);
  expect(result.mapping).toBe(names.map((name, spot) => `${name}=${names[order.indexOf(spot)]}`).join());
});

test("fitting on the target measures how far the binder moved", () => {
  const complex = (x) => structureOf([...backbone(TARGET), ...backbone(BINDER, { chain: "B", place: shifted(x) })]);
  const share = BINDER.length / (TARGET.length + BINDER.length);
  expect(rmsd(complex(10), complex(14), { fitOn: "A" }).rmsd).toBeCloseTo(4 * Math.sqrt(share), 6);
});

test("a designed sequence pairs with its poly-glycine backbone by position, with a note", () => {
  const { messages, warn } = warnings();
  const design = (binder) =>
    structureOf([...backbone(binder, { place: shifted(10) }), ...backbone(TARGET, { chain: "B" })]);
  expect(rmsd(design("G".repeat(16)), design(BINDER), { warn })).toMatchObject({
    atoms: 138,
    rmsd: expect.closeTo(0, 6),
  });
  expect(messages).toEqual([expect.stringContaining("A=A by position")]);
});

test("low coverage is warned of, and unrelated chains are refused", () => {
  const { messages, warn } = warnings();
  rmsd(structureOf(backbone(TARGET)), structureOf(backbone(TARGET.slice(0, 12))), { warn });
  expect(messages).toEqual([expect.stringContaining("only 40%")]);
  expect(() => rmsd(structureOf(backbone(TARGET)), structureOf(backbone(BINDER)))).toThrow(/no chain pairs/);
});

test("DNA does not pair with a peptide of the same letters", () => {
  const dna = structureOf(
    [..."GATTACA"].flatMap((base, k) =>
      ["P", "O5'", "C4'", "C1'", "O3'"].map((name, step) => ({
        name,
        residue: `D${base}`,
        number: k + 1,
        at: [1.5 * (5 * k + step), step, 0],
      })),
    ),
  );
  expect(rmsd(dna, dna, { atoms: "ca" }).atoms).toBe(7);
  expect(() => rmsd(dna, structureOf(backbone("GATTACA")))).toThrow(/no chain pairs/);
});

test("pairing by number and by position ignore the sequence", () => {
  const [reference, model] = [structureOf(backbone(TARGET)), structureOf(backbone(BINDER, { first: 21 }))];
  expect(rmsd(reference, model, { pair: "number" }).atoms).toBe(30);
  expect(rmsd(reference, model, { pair: "position" }).atoms).toBe(48);
});

test("equivalent atoms swap only when asked", () => {
  const structure = sample("5eep.cif");
  const coords = structure.coords.slice();
  for (const residue of structure.residues().filter(({ name }) => name === "ASP")) {
    const [a, b] = [residue.atom("OD1"), residue.atom("OD2")];
    if (!a || !b) continue;
    coords.set(b.position, 3 * a.index);
    coords.set(a.position, 3 * b.index);
  }
  expect(rmsd(structure, structure.withCoordinates(coords), { atoms: "heavy" }).rmsd).toBeGreaterThan(0.1);
  expect(rmsd(structure, structure.withCoordinates(coords), { atoms: "heavy", symmetric: true }).rmsd).toBeLessThan(
    1e-8,
  );
});

test("a mapping names chains that exist", () => {
  const dimer = sample("1hpv.pdb");
  expect(rmsd(dimer, dimer, { map: "A=B" }).mapping).toBe("A=B,B=A");
  expect(() => rmsd(dimer, dimer, { map: "A=Q" })).toThrow("the model has no polymer chain Q; it has A, B");
});
