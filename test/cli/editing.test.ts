import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { shapeOf } from "../../src/analysis/shape.js";
import { parseEnsemble, parseStructure } from "../../src/index.js";
import { folderWith, rows, run } from "../support/cli.js";
import { ACETIC_ACID, ligandAtoms } from "../support/molecules.js";
import { backbone, pdbText, samplePath } from "../support/structures.js";

const PEPTIDE = pdbText(backbone("ACD", { first: 5 }));
const read = (cwd, name, options?) => parseStructure(readFileSync(join(cwd, name)), options);
const bFactors = (structure) => structure.rows().map(({ b_factor }) => b_factor);

test("convert keeps all models, and its options work with and without a value", () => {
  const cwd = folderWith();
  const edits = [
    "--exclude",
    "hydrogen",
    "--renumber",
    "10",
    "--center",
    "--translate",
    "1,2,3",
    "--rename-chains",
    "A=XY",
  ];
  expect(run(["convert", samplePath("1ni7.pdb"), ...edits, "-o", "out.bcif.gz"], { cwd })).toMatchObject({
    status: 0,
    stdout: "",
  });
  const { models } = parseEnsemble(readFileSync(join(cwd, "out.bcif.gz")));
  expect(models).toHaveLength(3);
  expect(models[2].rows()[0]).toMatchObject({ chain: "XY", res_id: 10 });
  expect(shapeOf(models[0]).centerOfMass).toEqual([1, 2, 3].map((value) => expect.closeTo(value, 2)));
  expect(run(["convert", "out.bcif.gz", "-o", "out.pdb"], { cwd })).toMatchObject({
    status: 3,
    stderr: expect.stringMatching(/XY; write mmCIF/),
  });
  expect(existsSync(join(cwd, "out.pdb"))).toBe(false);
  expect(run(["convert", "out.bcif.gz", "--rename-chains", "short", "-o", "out.pdb"], { cwd }).stderr).toContain(
    "XY=A",
  );
});

test("convert fills a folder, goes on past a bad file, and replaces nothing unasked", () => {
  const cwd = folderWith({
    "in/a.pdb": PEPTIDE,
    "in/a.ent": PEPTIDE,
    "in/bad.pdb": "",
    "in/sub/b.pdb": PEPTIDE,
    "out/sub/b.cif": "mine",
  });
  const convert = (...more) =>
    JSON.parse(run(["convert", "in", "--to", "cif", "-o", "out", "--format", "json", ...more], { cwd }).stdout).map(
      ({ output }) => output,
    );
  expect(convert()).toEqual(["out/a.cif", "out/a_1.cif", null, null]);
  expect(readFileSync(join(cwd, "out/sub/b.cif"), "utf8")).toBe("mine");
  expect(convert("--overwrite")).toEqual(["out/a.cif", "out/a_1.cif", null, "out/sub/b.cif"]);
  expect(run(["convert", "in", "--renumber", "-o", "in", "--overwrite"], { cwd }).status).toBe(2);
  expect(readFileSync(join(cwd, "in/a.pdb"), "utf8")).toBe(PEPTIDE);
});

test("convert writes a table's column, pLDDT or SASA as the B-factor", () => {
  const conformers = ["A", "B"].map((altloc, x) => ({ altloc, at: [x, 0, 0] }));
  const cwd = folderWith({
    "a.pdb": PEPTIDE,
    "scores.csv": "Chain;res_id;score\r\nA;5;1,5\r\nA;7.0;3\r\n",
    "low.pdb": pdbText(backbone("AC").map((atom) => ({ ...atom, b: 0.5 }))),
    "alt.pdb": pdbText(conformers),
  });
  const written = (...args) => {
    expect(run(["convert", ...args, "-o", "out.cif"], { cwd }).status).toBe(0);
    return bFactors(read(cwd, "out.cif", { altloc: "all" }));
  };
  expect(written("a.pdb", "--b-factor", "score", "--b-factor-table", "scores.csv")).toEqual([
    1.5, 1.5, 1.5, 0, 0, 0, 3, 3, 3,
  ]);
  expect(new Set(written("low.pdb", "--b-factor", "plddt", "--plddt", "b-factor"))).toEqual(new Set([50]));
  // One conformer does not hide the other.
  const sphere = expect.closeTo(4 * Math.PI * (1.88 + 1.4) ** 2, 1);
  expect(written("alt.pdb", "--b-factor", "atom-sasa")).toEqual([sphere, sphere]);
});

test("merge prints each renaming, and needs an input", () => {
  const cwd = folderWith({ "a.pdb": PEPTIDE, "more/a.pdb": PEPTIDE });
  const renamings = (...args) =>
    rows(["merge", "a.pdb", "more", ...args], { cwd }).map(({ renamed, from, to }) => `${renamed} ${from} ${to}`);
  expect(renamings("-o", "complex.cif")).toEqual(["chain A B"]);
  expect(read(cwd, "complex.cif").chainNames).toEqual(["A", "B"]);
  expect(renamings("--as", "ensemble", "-o", "ensemble.pdb")).toEqual(["model 1 2"]);
  expect(renamings("-o", "all.zip")).toEqual(["entry a a_1"]);
  expect(new TextDecoder().decode(unzipSync(readFileSync(join(cwd, "all.zip")))["a_1.pdb"])).toBe(PEPTIDE);
  renamings("--prefix", "-o", "all/");
  expect(readdirSync(join(cwd, "all"))).toEqual(["PDB1_a.pdb", "PDB2_a.pdb"]);
  expect(run(["merge", "-o", "none.cif"], { cwd }).status).toBe(2);
});

test("split gives any chain a safe file name of its own", () => {
  const cwd = folderWith({ "x.pdb": pdbText([..."Aa/"].flatMap((chain) => backbone("AC", { chain }))) });
  expect(rows(["split", "x.pdb", "-o", "out"], { cwd }).map(({ output }) => output)).toEqual([
    "out/x_A.pdb",
    "out/x_a_1.pdb",
    "out/x__.pdb",
  ]);
  expect(read(cwd, "out/x_a_1.pdb").chainNames).toEqual(["a"]);
  expect(
    rows(["split", samplePath("1ni7.pdb"), "--by", "model", "-o", "out"], { cwd }).map(({ model }) => model),
  ).toEqual([1, 2, 3]);
});

test("what seq writes, props reads, with the result for the structure", () => {
  const cwd = folderWith({ "my model.pdb": PEPTIDE });
  const { stdout } = run(["seq", "my model.pdb"], { cwd });
  expect(stdout).toBe(">my_model_A protein\nACD\n");
  const [{ length, mw, pi, charge }] = rows(["props", "my model.pdb", "--ph", "5"], { cwd });
  expect(rows(["props", "-", "--sequence", "acd*", "--ph", "5"], { input: stdout })).toMatchObject(
    Array(2).fill({ length, mw, pi, charge }),
  );
  expect(run(["props", "-"], { input: ">a\nAC\n>b\nA1" })).toMatchObject({
    status: 3,
    stderr: expect.stringContaining("-:3: at position 2"),
  });
});

test("distances come as rows or as a square", () => {
  const input = pdbText([0, 3, 7].map((x, k) => ({ number: k + 1, at: [x, 0, 0] })));
  expect(
    rows(["distances", "-", "--cutoff", "4"], { input }).map(({ res_id1, res_id2, distance }) => [
      res_id1,
      res_id2,
      distance,
    ]),
  ).toEqual([
    [1, 2, 3],
    [2, 3, 4],
  ]);
  expect(run(["distances", "-", "--matrix", "--format", "csv"], { input }).stdout).toBe(
    "residue,A:1,A:2,A:3\nA:1,0,3,7\nA:2,3,0,4\nA:3,7,4,0\n",
  );
});

test("ligands writes a file for each molecule", () => {
  const cwd = folderWith({ "x.pdb": pdbText(ligandAtoms(ACETIC_ACID)) });
  expect(rows(["ligands", "x.pdb", "--sdf", "out", "--add-hydrogens"], { cwd })).toMatchObject([
    { formula: "C2H4O2", output: "out/x_LIG_A_1.sdf" },
  ]);
  expect(readFileSync(join(cwd, "out/x_LIG_A_1.sdf"), "utf8").split("\n")[3]).toMatch(/^ {2}8 {2}7 /);
});

test("gaps and ss list residues", () => {
  const input = pdbText(backbone("ACDEF").filter(({ number }) => number !== 3));
  expect(rows(["gaps", "-"], { input })).toMatchObject([
    { place: "middle", first: 3, last: 3, before: "2", after: "4" },
  ]);
  expect(rows(["ss", samplePath("1hpv.pdb"), "--show", "A96-98", "--level", "chain"])).toMatchObject([
    { ss: "EEE", strand: 1 },
  ]);
});

test.each([
  ["HELIX    1   1 ALA A    5  ASP A    7  1\n", /left out the helix and sheet lists\n/],
  ["REMARK   2\nREMARK   3 REFINEMENT.\n", /left out the remarks\n/],
  ["REMARK   2 RESOLUTION.    1.90 ANGSTROMS.\n", /^$/],
])("convert says which records it leaves out: %j", (header, warning) => {
  const { status, stderr } = run(["convert", "-", "--to", "pdb", "-o", "-"], { input: header + PEPTIDE });
  expect([status, stderr]).toEqual([0, expect.stringMatching(warning)]);
});

test("a file in place of a folder is blamed on the option that named it", () => {
  const cwd = folderWith({ "a.pdb": PEPTIDE });
  expect(run(["ligands", "a.pdb", "--sdf", "a.pdb"], { cwd }).stderr).toContain("--sdf must name a folder");
});
