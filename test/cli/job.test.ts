import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, ROOT, rows, run } from "../support/cli.js";

const POCKET = join(ROOT, "test/data/jobs/pocket.yaml");

test("validate gives 0 for sound files, 1 for faults and 3 for an absent file", () => {
  expect(rows(["job", "validate", "test/data/jobs"])).toEqual([]);
  const cwd = folderWith({ "a.yaml": "sequences: []\n" });
  expect(run(["job", "validate", "a.yaml"], { cwd }).status).toBe(1);
  expect(run(["job", "validate", "a.yaml", "b.yaml"], { cwd }).status).toBe(3);
});

test("convert writes nothing when something would be lost, and never replaces its input", () => {
  const cwd = folderWith({ "a.yaml": readFileSync(POCKET) });
  const convert = (...more) => run(["job", "convert", "a.yaml", ...more], { cwd });
  expect(convert("--to", "alphafold3", "-o", "b.json")).toMatchObject({
    status: 3,
    stderr: expect.stringMatching(/pocket.*affinity/),
  });
  expect(existsSync(join(cwd, "b.json"))).toBe(false);
  expect(convert("--to", "boltz", "-o", "a.yaml").status).toBe(2);
});

test("a constraint on an atom that the residue lacks is refused", () => {
  expect(run(["job", "constraint", POCKET, "--bond", "A,2,SG;A,14,SG"])).toMatchObject({
    status: 3,
    stdout: "",
    stderr: expect.stringMatching(/LYS/),
  });
});

test("a component from SMILES repeats, and can be bonded in an AlphaFold 3 job", () => {
  const cwd = folderWith({ "p.fa": ">p\nMKCW\n" });
  const job = (...words) => run(["job", ...words], { cwd });
  job("ccd", "CO", "--name", "methyl alcohol", "-o", "own.cif");
  const text = readFileSync(join(cwd, "own.cif"), "utf8");
  expect(job("ccd", "CO", "--name", "methyl alcohol").stdout).toBe(text);
  expect(text).toMatch(/'methyl alcohol'.*'C H4 O'.*32\.042/s);
  expect(text.match(/(?<=^LIG-1 )\w+(?= \w 0)/gm)).toEqual(["C1", "O1", "H1", "H2", "H3", "H4"]);
  job("new", "p.fa", "--ligand", "LIG-1", "--user-ccd", "own.cif", "-o", "jobs/a.json");
  expect(job("constraint", "jobs/a.json", "--bond", "A,3,SG;B,C1", "-o", "b.json")).toMatchObject({
    status: 0,
    stderr: "",
  });
  expect(rows(["job", "info", "b.json", "--level", "job"], { cwd })).toMatchObject([{ tokens: 6, bonds: 1 }]);
});

test("a mutant's files never replace those of the job that it came from", () => {
  const [yaml, msa] = ["sequences:\n- protein: {id: A, sequence: MK, msa: a_files/A/msa.a3m}\n", ">q\nMK\n"];
  const cwd = folderWith({ "a.yaml": yaml, "a_files/A/msa.a3m": msa });
  expect(run(["job", "mutate", "a.yaml", "--mutations", "K2R", "-o", "a.yml"], { cwd }).status).toBe(2);
  expect(readFileSync(join(cwd, "a_files/A/msa.a3m"), "utf8")).toBe(msa);
  run(["job", "mutate", "a.yaml", "--mutations", "K2R", "-o", "b.yaml"], { cwd });
  expect(readFileSync(join(cwd, "b_files/A/msa.a3m"), "utf8")).toBe(">q\nMR\n");
});

test("an alignment is found from an output folder that does not exist yet", () => {
  const cwd = folderWith({
    "a.yaml": "sequences:\n- protein: {id: A, sequence: MK, msa: a.a3m}\n",
    "a.a3m": ">q\nMW\n",
  });
  expect(run(["job", "convert", "a.yaml", "--to", "alphafold3", "-o", "new/a.json"], { cwd })).toMatchObject({
    status: 3,
    stderr: expect.stringMatching(/W at position 2/),
  });
});
