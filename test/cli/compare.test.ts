import { expect, test } from "vitest";
import { folderWith, rows, run } from "../support/cli.js";
import { atomsOf } from "../support/comparing.js";
import { pdbText, sample, sampleBytes } from "../support/structures.js";

const DIMER = "test/data/1hpv.pdb";

test("--metrics chooses the columns, and the mapping always comes too", () => {
  const [row] = rows(["compare", DIMER, DIMER, "--metrics", "dockq,ligand_rmsd", "--map", "A=A"]);
  expect(row).toEqual({
    file: DIMER,
    model: 1,
    dockq: 1,
    ligand_rmsd: 0,
    coverage: 1,
    identity: 1,
    mapping: "A=A,B=B",
    ref_unmapped: "",
    model_unmapped: "",
  });
  expect(rows(["compare", DIMER, DIMER, "--level", "ligand", "--columns", "res_name,bond_lengths"])).toEqual([
    { res_name: "478", bond_lengths: true },
  ]);
});

test("a metric of another level is wrong usage", () => {
  const { status, stderr } = run(["compare", DIMER, DIMER, "--level", "chain", "--metrics", "dockq"]);
  expect(status).toBe(2);
  expect(stderr).toMatch(/no dockq at this level; choose from rmsd, lddt/);
});

test("a model of another protein is an error row, and the others go on", () => {
  const folder = folderWith({ "a.pdb": sampleBytes("1ni7.pdb"), "b.pdb": sampleBytes("1hpv.pdb") });
  const { status, stdout } = run(["compare", DIMER, folder, "--level", "interface", "--format", "json"]);
  expect(status).toBe(3);
  expect(JSON.parse(stdout)).toMatchObject([
    { dockq: null, error: expect.stringMatching(/no chain pairs/) },
    { chain1: "A", chain2: "B", dockq: 1, capri: "high" },
  ]);
});

test("residues have the model's pLDDT beside them, and those that it lacks keep their rows", () => {
  const atoms = atomsOf(sample("1hpv.pdb").select("A2-99")).map((atom) => ({ ...atom, b: atom.number }));
  const folder = folderWith({ "model.pdb": pdbText(atoms) });
  const residues = rows([
    "compare",
    DIMER,
    `${folder}/model.pdb`,
    "--ref-select",
    "A",
    "--level",
    "residue",
    "--plddt",
    "b-factor",
  ]);
  expect(residues[0]).toMatchObject({ res_id: 1, model_res_id: null, lddt: 0, deviation: null, plddt: null });
  expect(residues[49]).toMatchObject({ res_id: 50, model_res_id: 50, deviation: 0, plddt: 50 });
});
