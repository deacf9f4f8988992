import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { buildAssembly, parseEnsemble, parseStructure, writeCif, writePdb } from "../../src/index.js";
import { writeBinaryCif } from "../../src/write/cif/write.js";
import { numberField } from "../../src/write/pdb/fields.js";
import { between, point, SEEDED, sampleBytes, structureOf } from "../support/structures.js";

const withoutSerials = (models) => models.rows().map(({ serial, ...row }) => row);
const sortedBonds = ({ bonds }) => bonds.map(({ atom1, atom2, kind }) => [atom1, atom2, kind].join()).sort();

const atoms = fc.uniqueArray(
  fc.record({
    name: fc.constantFrom("N", "CA", "C", "O5'", "HD21", 'H5"'),
    at: point(900),
    occupancy: fc.integer({ min: 0, max: 100 }).map((n) => n / 100),
    b: between(0, 500),
  }),
  { minLength: 1, selector: ({ name }) => name },
);
const residues = fc.uniqueArray(
  fc.record({
    chain: fc.constantFrom("A", "b", "1", "_"),
    number: fc.integer({ min: -999, max: 9999 }),
    insCode: fc.constantFrom("", "A"),
    residue: fc.constantFrom("ALA", "DA", "LIG", "POPC"),
    record: fc.constantFrom("ATOM", "HETATM"),
    atoms,
  }),
  { minLength: 1, selector: ({ number }) => number },
);

describe.each([
  ["PDB", writePdb],
  ["mmCIF", writeCif],
  ["BinaryCIF", writeBinaryCif],
])("%s", (_, write) => {
  test("any atoms read back as they were written", () => {
    fc.assert(
      fc.property(residues, (all) => {
        const structure = structureOf(
          all.flatMap(({ atoms: own, ...residue }) => own.map((atom) => ({ ...residue, ...atom }))),
        );
        expect(withoutSerials(parseStructure(write(structure)))).toEqual(withoutSerials(structure));
      }),
      { ...SEEDED, numRuns: 200 },
    );
  });

  test.each(["5eep.cif", "1ni7.pdb", "1hpv.pdb"])("%s keeps its models, conformers, bonds and header", (name) => {
    const before = parseEnsemble(sampleBytes(name), { altloc: "all" });
    const after = parseEnsemble(write(before), { altloc: "all" });
    expect(withoutSerials(after)).toEqual(withoutSerials(before));
    expect(sortedBonds(after.first())).toEqual(sortedBonds(before.first()));
    const header = ({ info: { id, title, method, resolution, cell, entities } }) => ({
      id,
      title,
      method,
      resolution,
      cell,
      sequences: entities.flatMap(({ sequence }) => sequence),
    });
    expect(header(after.first())).toEqual(header(before.first()));
    for (const { id } of before.first().info.assemblies)
      expect(buildAssembly(after.first(), id).coords).toEqual(buildAssembly(before.first(), id).coords);
  });
});

test("large numbers are hybrid-36", () => {
  expect([9999, 10000, 10000 + 26 * 36 ** 3].map((value) => numberField("number", value, 4))).toEqual([
    "9999",
    "A000",
    "a000",
  ]);
});

test("what PDB cannot hold is refused, with a pointer to mmCIF", () => {
  expect(() => writePdb(structureOf([{}]).translate([10_000, 0, 0]))).toThrow(/coordinate 10000.000; write mmCIF/);
});
