import fc from "fast-check";
import { expect, test } from "vitest";
import { parseBinaryCif } from "../../src/parse/cif/binary.js";
import { parseStructure } from "../../src/parse/structure-file.js";
import { withBFactors } from "../../src/structure/edit/b-factors.js";
import { writeCifBinary } from "../../src/write/cif/binary.js";
import { tableOf } from "../../src/write/cif/table.js";
import { writeCif } from "../../src/write/cif/write.js";
import { LineWriter } from "../../src/write/lines.js";
import { writePdb } from "../../src/write/pdb/write.js";
import { SEEDED, structureOf, warnings } from "../support/structures.js";

test("any BinaryCIF column reads back", () => {
  const edges = fc.constantFrom(0, 126, 127, 128, -127, -128, -129, 32767, -32768, 2 ** 31, undefined);
  const kinds = [
    edges,
    fc.integer(),
    fc.integer({ min: 1, max: 2 }),
    fc.constantFrom("a", "Å", "𝛼 b", undefined),
    fc.constant(0.25),
  ];
  fc.assert(
    fc.property(fc.oneof(...kinds.map((kind) => fc.array(kind, { minLength: 1, maxLength: 60 }))), (values) => {
      const [block] = parseBinaryCif(
        writeCifBinary("x", [
          tableOf(
            "t",
            values.map((value) => ({ value })),
          ),
        ]),
      );
      expect(block.categories.get("t").strings("value")).toEqual(values.map((value) => value?.toString()));
    }),
    { ...SEEDED, numRuns: 300 },
  );
});

test.each([
  [0, 0, 3, "  0"],
  [-0.0004, 3, 0, "0.000"],
  [-0.05, 2, 6, " -0.05"],
  [9.9996, 3, 4, "10.000"],
  [-1234567.8, 3, 0, "-1234567.800"],
])("%d with %d decimals in width %d is %j", (value, decimals, width, text) => {
  const out = new LineWriter();
  expect(out.number(value, decimals, width)).toBe(text.length);
  out.add("Å");
  expect(new TextDecoder().decode(out.bytes())).toBe(`${text}Å\n`);
});

test.each([writeCif, writePdb])("what cannot be kept gets a warning: %o", (write) => {
  const { messages, warn } = warnings();
  const structure = withBFactors(structureOf([{}, { name: "C" }]), [null, 5]).withAnnotation("mark", "number", [1, 2]);
  const written = write([structure, structure.withBonds([{ atom1: 0, atom2: 1, order: 1, kind: "covalent" }])], {
    warn,
  });
  expect(
    parseStructure(written)
      .rows()
      .map(({ b_factor }) => b_factor),
  ).toEqual([0, 5]);
  expect(messages).toEqual(
    [/mark/, /differ in their bonds/, /0 as the B-factor of 2 atoms/].map((text) => expect.stringMatching(text)),
  );
});

test("a double bond's repeats share a CONECT line", () => {
  const structure = structureOf(["P", "O1", "O2", "O3", "O4"].map((name) => ({ name, residue: "PO4" })));
  const bonds = [1, 1, 1, 2].map((order, k) => ({ atom1: 0, atom2: k + 1, order, kind: "covalent" }));
  expect(new TextDecoder().decode(writePdb(structure.withBonds(bonds)))).toMatch(/CONECT {4}1 {4}5 {4}5 /);
});
