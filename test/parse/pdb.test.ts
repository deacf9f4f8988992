import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { parseEnsemble, parseStructure } from "../../src/index.js";
import { atomLine, backbone, pdbText, sampleBytes, structureOf, warnings } from "../support/structures.js";

const PEPTIDE = pdbText(["TITLE     CAF\xe9", ...backbone("MKT")]);

test.each([
  ["CRLF", PEPTIDE.replaceAll("\n", "\r\n")],
  ["CR", PEPTIDE.replaceAll("\n", "\r")],
  ["a byte-order mark", `\ufeff${PEPTIDE}`],
  ["UTF-16", Buffer.from(`\ufeff${PEPTIDE}`, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\ufeff${PEPTIDE}`, "utf16le").swap16()],
  ["Latin-1", Buffer.from(PEPTIDE, "latin1")],
  ["no END", PEPTIDE.replace("\nEND\n", "")],
  ["gzip in two members", Buffer.concat([gzipSync(PEPTIDE.slice(0, 200)), gzipSync(PEPTIDE.slice(200))])],
])("reads the same with %s", (_, data) => {
  const structure = parseStructure(data);
  expect(structure.rows()).toEqual(parseStructure(PEPTIDE).rows());
  expect([structure.atomCount, structure.info.title]).toEqual([9, "CAFé"]);
});

test("simulation names stand for the standard ones, and are kept", () => {
  const structure = structureOf([
    ...["N", "CA", "CD", "OT1", "1HB"].map((name) => ({ name, residue: "ILE", element: "" })),
    ...[
      ["HSD", "CA"],
      ["TIP3", "OH2"],
      ["SOD", "SOD"],
    ].map(([residue, name], k) => ({ residue, name, number: k + 2, element: "" })),
  ]);
  expect(
    structure
      .atoms()
      .map((atom) => `${atom.standardName} ${atom.element}`)
      .slice(2, 5),
  ).toEqual(["CD1 C", "O O", "HB1 H"]);
  expect(
    structure
      .residues()
      .map(({ name, kind, letter }) => [name, kind, letter])
      .slice(1),
  ).toEqual([
    ["HSD", "protein", "H"],
    ["TIP3", "water", null],
    ["SOD", "ion", null],
  ]);
});

test("CA is carbon in an amino acid and calcium alone, and HG in serine is hydrogen", () => {
  const structure = structureOf(
    [
      ["SER", "CA"],
      ["SER", "HG"],
      ["CA", "CA"],
    ].map(([residue, name]) => ({ residue, name, number: residue.length, element: "" })),
  );
  expect(structure.atoms().map(({ element }) => element)).toEqual(["C", "H", "Ca"]);
});

test("a modified residue in a chain is polymer, and a free amino acid is a ligand", () => {
  const chain = backbone("AMK").map((atom) =>
    atom.number === 2 ? { ...atom, residue: "MSE", record: "HETATM" } : atom,
  );
  const free = backbone("E", { first: 500, place: ([x, y, z]) => [x + 30, y, z] }).map((atom) => ({
    ...atom,
    record: "HETATM",
  }));
  const structure = structureOf([...chain, "TER", ...free]);
  expect([structure.chain("A").sequence, structure.residue(3).kind]).toEqual(["AMK", "ligand"]);
});

test("one whole conformer is kept by the rule asked for", () => {
  const atoms = [
    { name: "N" },
    { altloc: "A", occupancy: 0.3 },
    { altloc: "B", occupancy: 0.7 },
    { number: 2, altloc: "B" },
  ];
  const kept = (altloc) =>
    structureOf(atoms, { altloc })
      .atoms()
      .map((atom) => atom.altloc || "-")
      .join("");
  expect(["occupancy", "first", "all", "A"].map(kept)).toEqual(["-BB", "-AB", "-ABB", "-AB"]);
});

test("hybrid-36 numbers, odd serials and touching coordinates", () => {
  const structure = structureOf([
    { number: "A000", serial: "*****", at: [-100.123, -200.456, -300.789] },
    { number: 12, serial: "A0000" },
  ]);
  expect(structure.residues().map(({ number }) => number)).toEqual([10000, 12]);
  expect(structure.atom(0).position).toEqual([-100.123, -200.456, -300.789]);
});

test("blank chains are split at TER, and the names are reported", () => {
  const { messages, warn } = warnings();
  const structure = structureOf(
    [...backbone("MK", { chain: "" }), "TER", ...backbone("AW", { chain: "", place: ([x, y, z]) => [x + 20, y, z] })],
    { warn },
  );
  expect(structure.chains().map(({ name, sequence }) => name + sequence)).toEqual(["AMK", "BAW"]);
  expect(messages).toHaveLength(1);
});

test("frames that only END separates are models, and absent B-factors are unknown", () => {
  const frame = `${atomLine({}).slice(0, 54)}\nEND\n`;
  const ensemble = parseEnsemble(frame.repeat(3));
  expect([ensemble.modelIds, ensemble.first().atom(0).bFactor]).toEqual([[1, 2, 3], null]);
});

test("PQR and PDBQT have charges in place of other fields", () => {
  const pqr = parseStructure(
    "ATOM 1 N MET 1 -1.5 2.25 3.0 -0.3000 1.8240\nATOM 2 CA MET 1 -1.0 2.0 4.0 0.0221 1.9080\n",
  );
  expect(pqr.rows()[0]).toMatchObject({ x: -1.5, partial_charge: -0.3, radius: 1.824, b_factor: null, element: "N" });
  const pdbqt = parseStructure(
    `ROOT\n${atomLine({ name: "N1", residue: "UNL" }).slice(0, 66)}    -0.276 NA\nENDROOT\nTORSDOF 0\n`,
  );
  expect(pdbqt.rows()[0]).toMatchObject({ element: "N", partial_charge: -0.276 });
});

test("SSBOND and CONECT become bonds", () => {
  const sulfurs = [1, 9].map((number) => ({ residue: "CYS", name: "SG", number, serial: number }));
  const expected = [expect.objectContaining({ atom1: 0, atom2: 1, kind: "disulfide" })];
  expect(structureOf(["SSBOND   1 CYS A    1    CYS A    9", ...sulfurs]).bonds).toEqual(expected);
  expect(structureOf([...sulfurs, "CONECT    1    9"]).bonds).toEqual(expected);
});

test.each([
  ["", /^x.pdb: the file is empty/],
  ["<!DOCTYPE html><html>", /^x.pdb: the file is an HTML page/],
  ["HEADER    NOTHING\n", /^x.pdb: the file has no ATOM/],
  [`${atomLine({})}\n${atomLine({}).slice(0, 44)}`, /^x.pdb:2: .*cut short/],
  [pdbText([{}, { number: 2, at: [Number.NaN, 0, 0] }]), /^x.pdb:2: .*not a finite number/],
  [gzipSync(sampleBytes("1hpv.pdb")).subarray(0, 9000), /^x.pdb: the gzip data is cut short/],
])("a bad file is refused with its cause (%#)", (data, message) => {
  expect(() => parseStructure(data, { file: "x.pdb" })).toThrow(message);
});
