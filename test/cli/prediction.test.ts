import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { folderWith, rows, run } from "../support/cli.js";
import { madeUpDimer, predictionFiles, predictionFolder } from "../support/predictions.js";
import { sampleBytes } from "../support/structures.js";

const { pdb, pae } = madeUpDimer();

test("a tree that mixes predictors, a zip file and an experimental entry gives a row for each sample", () => {
  const zipped = {
    "fold_z_model_0.cif": Buffer.from(pdb),
    "fold_z_full_data_0.json.gz": gzipSync(JSON.stringify({ pae })),
    "templates/fold_z_template_hit_0_chains_a.cif": Buffer.from(pdb),
  };
  const cwd = folderWith({
    ...predictionFiles(),
    "boltz/b_model_0.pdb": pdb,
    "boltz/confidence_b_model_0.json": '{"ptm":0.5}',
    "boltz/affinity_b.json": '{"affinity_pred_value":-1}',
    "server.zip": zipSync(zipped),
    "xray.pdb": sampleBytes("1hpv.pdb"),
  });
  expect(rows(["confidence", "."], { cwd })).toMatchObject([
    { predictor: "boltz", plddt: 78, ptm: 0.5, iptm: null, pae_mean: null, affinity_kcal: 9.548 },
    {
      predictor: "colabfold",
      pae_mean: 3.4,
      pae_interchain: 6,
      plddt_low: 0.4,
      plddt_very_high: 0.6,
      plddt_confident: 0,
    },
    { predictor: "alphafoldserver", job: "z", pae_mean: 3.4 },
    { predictor: null, plddt: null },
  ]);
});

test("chains, pairs and residues", () => {
  const level = (name) => rows(["confidence", predictionFolder(), "--level", name]);
  expect(level("chain")).toMatchObject([
    { chain: "A", plddt: 90, pae_mean: 1 },
    { chain: "B", plddt: 60 },
  ]);
  expect(level("pair")).toMatchObject([{ pae_mean: 6, pae_min: 4, pae_mean1: 4, pae_mean2: 8, iptm: null }]);
  expect(level("residue")[6]).toMatchObject({ chain: "B", res_id: 1, plddt: 60, band: "low", pae_mean: 5.2 });
});

test("a selection applies after the confidences are tied to atoms", () => {
  const folder = predictionFolder();
  expect(rows(["confidence", folder, "--select", "A5-6,B1-2"])).toMatchObject([{ plddt: 75, pae_mean: 3.5, ptm: 0.8 }]);
  expect(
    rows(["ipsae", folder, "--exclude", "A1-3", "--level", "residue"]).map(
      ({ chain, res_id, partners }) => chain + res_id + partners,
    ),
  ).toEqual(["A44", "A54", "A64", "B13", "B23", "B33", "B43"]);
});

test("ipsae prints its cutoff, and both directions", () => {
  expect(rows(["ipsae", predictionFolder(), "--level", "directed", "--pae-cutoff", "5"])).toMatchObject([
    { chain1: "A", ipsae: 0.0588, lis: 0.6667, pae_cutoff: 5, rank: 1 },
    { chain1: "B", ipsae: 0, lis: 0.3333 },
  ]);
});

test("with no PAE it gives pDockQ, and says how to get one", () => {
  const folder = folderWith({ "b_model_0.pdb": pdb, "confidence_b_model_0.json": "{}" });
  const { status, stdout, stderr } = run(["ipsae", folder, "--format", "json"]);
  expect([status, stderr]).toEqual([0, expect.stringMatching(/found no PAE.*--write_full_pae/)]);
  expect(JSON.parse(stdout)).toMatchObject([{ ipsae: null, pdockq: expect.any(Number) }]);
});

test("a damaged confidence file fails its own sample only", () => {
  const broken = predictionFiles({ job: "a" });
  const scores = Object.keys(broken)[1];
  const folder = folderWith({ ...broken, [scores]: broken[scores].slice(0, 150), ...predictionFiles() });
  const { status, stdout } = run(["confidence", folder, "--format", "json"]);
  expect(status).toBe(3);
  expect(JSON.parse(stdout)).toMatchObject([
    { error: expect.stringContaining(`${scores}:1: the JSON is cut short`) },
    { plddt: 78 },
  ]);
});

test("one PAE is not applied to several models", () => {
  const { status, stderr } = run(["ipsae", predictionFolder([{}, {}]), "--pae", "p.json"]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/--pae names the file of one model/)]);
});
