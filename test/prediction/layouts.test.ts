// Each predictor's layout, made small.
import { describe, expect, test } from "vitest";
import { distinctSamples } from "../../src/prediction/find.js";
import { openPrediction } from "../../src/prediction/prediction.js";
import { filesInMemory, madeUpDimer, npyBytes, npzBytes, predictionFiles } from "../support/predictions.js";
import { backbone, pdbText, warnings } from "../support/structures.js";

const { pdb, plddt, pae } = madeUpDimer();
const blank = madeUpDimer({ plddtA: 1, plddtB: 1 }).pdb;
const unit = plddt.map((value) => value / 100);
const ofAtoms = (values) => values.flatMap((value) => [value, value, value]);
const open = (contents, options = {}) => openPrediction(filesInMemory(contents), Object.keys(contents)[0], options);

const AF3_SUMMARY = { ptm: 0.8, iptm: 0.7, ranking_score: 0.72, has_clash: 0, fraction_disordered: 0.1 };
const AF3_TABLE = "seed,sample,ranking_score\r\n7,0,0.5\r\n7,1,0.72\r\n8,0,0.9\r\n";

// The B-factors are blank wherever the predictor writes its pLDDT to a file.
const LAYOUTS = {
  "AlphaFold 2": [
    { predictor: "alphafold2", job: "job", sample: "model_2_multimer_v3_pred_0", rank: 2 },
    { rankingScore: 0.72 },
    {
      "job/ranked_1.pdb": blank,
      "job/ranking_debug.json": {
        order: ["x", "model_2_multimer_v3_pred_0"],
        "iptm+ptm": { model_2_multimer_v3_pred_0: 0.72 },
      },
      "job/confidence_model_2_multimer_v3_pred_0.json": { confidenceScore: plddt, residueNumber: [1] },
      "job/pae_model_2_multimer_v3_pred_0.json": [{ predicted_aligned_error: pae }],
    },
  ],
  "ColabFold 1.5": [
    { predictor: "colabfold", job: "dimer", seed: 0, sample: "model_1", rank: 1 },
    { ptm: 0.8, iptm: 0.7 },
    predictionFiles(),
  ],
  "ColabFold, unfinished": [
    { predictor: "colabfold", job: "a_b", seed: 3, sample: "model_4" },
    {},
    {
      "a_b_unrelaxed_alphafold2_ptm_model_4_seed_003.pdb": blank,
      "a_b_scores_alphafold2_ptm_model_4_seed_003.json": { plddt, pae },
    },
  ],
  "ColabFold 1.3": [
    { predictor: "colabfold", job: "a", sample: "model_3", rank: 2 },
    { ptm: 0.8 },
    { "a_relaxed_rank_2_model_3.pdb": blank, "a_unrelaxed_rank_2_model_3_scores.json": { plddt, pae, ptm: 0.8 } },
  ],
  "AlphaFold DB, first layout": [
    { predictor: "alphafolddb", job: "AF-P1-F1" },
    {},
    {
      "AF-P1-F1-model_v2.pdb": pdb,
      "AF-P1-F1-predicted_aligned_error_v2.json": [
        {
          residue1: pae.flat().map((_, k) => 1 + (k % 10)),
          residue2: pae.flat().map((_, k) => 1 + Math.floor(k / 10)),
          distance: pae.flat().map((_, k) => pae[k % 10][Math.floor(k / 10)]),
        },
      ],
    },
  ],
  "AlphaFold 3, old names": [
    { predictor: "alphafold3", job: "job", seed: 7, sample: "1", rank: 2 },
    { ptm: 0.8, iptm: 0.7, rankingScore: 0.72, hasClash: false, fractionDisordered: 0.1 },
    {
      "job/seed-7_sample-1/model.cif": blank,
      "job/seed-7_sample-1/confidences.json": { pae, atom_plddts: ofAtoms(plddt) },
      "job/seed-7_sample-1/summary_confidences.json": AF3_SUMMARY,
      "job/ranking_scores.csv": AF3_TABLE,
    },
  ],
  "AlphaFold 3, new names and zstd": [
    { predictor: "alphafold3", job: "My_job", seed: 7, sample: "0", rank: 3 },
    { rankingScore: 0.5 },
    {
      "x/seed-7_sample-0/My_job_seed-7_sample-0_model.cif.zst": pdb,
      "x/seed-7_sample-0/My_job_seed-7_sample-0_confidences.json.zst": { pae },
      "x/My_job_ranking_scores.csv": AF3_TABLE,
    },
  ],
  "AlphaFold Server": [
    { predictor: "alphafoldserver", job: "a", sample: "2", rank: 3 },
    { ptm: 0.8, iptm: 0.7, rankingScore: 0.72, hasClash: false, fractionDisordered: 0.1 },
    { "fold_a_model_2.cif": pdb, "fold_a_full_data_2.json": { pae }, "fold_a_summary_confidences_2.json": AF3_SUMMARY },
  ],
  "Boltz-2": [
    { predictor: "boltz", job: "fold_a", sample: "0", rank: 1 },
    { rankingScore: 0.9, proteinIptm: 0.7, pde: 0.3, affinity: -1, affinityProbability: 0.6 },
    {
      "fold_a_model_0.pdb": blank,
      "confidence_fold_a_model_0.json": { confidence_score: 0.9, ligand_iptm: 0, protein_iptm: 0.7, complex_pde: 0.3 },
      "plddt_fold_a_model_0.npz": npzBytes({ plddt: [unit, [10]] }),
      "pae_fold_a_model_0.npz": npzBytes({ pae: [pae, [10, 10]] }),
      "affinity_fold_a.json": { affinity_pred_value: -1, affinity_probability_binary: 0.6 },
    },
  ],
  "Chai-1 with a stack of matrices": [
    { predictor: "chai", job: "job", sample: "trunk_2_1" },
    { rankingScore: 0.5, hasClash: true },
    {
      "job/trunk_2/pred.model_idx_1.cif": pdb,
      "job/trunk_2/scores.model_idx_1.npz": npzBytes({
        aggregate_score: [[0.5], [1]],
        has_inter_chain_clashes: [[1], [1]],
      }),
      "job/trunk_2/pae_scores.npy": npyBytes([madeUpDimer({ paeAB: 30 }).pae, pae], [2, 10, 10]),
    },
  ],
  "Protenix with the seed in its names": [
    { predictor: "protenix", job: "a", seed: 5, sample: "0", rank: 1 },
    { pde: 0.4, hasClash: false },
    {
      "a_seed_5_sample_0.cif": blank,
      "a_seed_5_summary_confidence_sample_0.json": { gpde: 0.4, has_clash: false, disorder: 0 },
      "a_full_data_sample_0.json": {
        token_pair_pae: pae,
        atom_plddt: ofAtoms(unit),
        atom_to_token_idx: ofAtoms([...plddt.keys()]),
      },
    },
  ],
  "Protenix with the seed in its folder": [
    { predictor: "protenix", job: "a", seed: 5, sample: "1", rank: 2 },
    {},
    {
      "a/seed_5/predictions/a_sample_1.cif": pdb,
      "a/seed_5/predictions/a_full_data_sample_1.json": { token_pair_pae: pae },
    },
  ],
  OpenFold3: [
    { predictor: "openfold3", job: "q", seed: 42, sample: "1" },
    { rankingScore: 0.4, fractionDisordered: 0.2 },
    {
      "q_seed_42_sample_1_model.cif.gz": blank,
      "q_seed_42_sample_1_confidences_aggregated.json": { sample_ranking_score: 0.4, disorder: 0.2 },
      "q_seed_42_sample_1_confidences.npz": npzBytes({ plddt: [ofAtoms(plddt), [30]], pae: [pae, [10, 10]] }),
    },
  ],
  "ESMFold's notebook": [
    { predictor: "esmfold", job: "my protein" },
    {},
    {
      "my protein.pdb": madeUpDimer({ plddtA: 0.9, plddtB: 0.6 }).pdb,
      "my protein.pae.txt": pae.map((row) => row.join(" ")).join("\n"),
    },
  ],
  "a hosted service's wrapper": [
    {},
    { rankingScore: 0.9 },
    { "a.pdb": blank, "a.json": { 1: { confidence_score: 0.9, pae, plddt: unit } } },
  ],
};

test.each(Object.entries(LAYOUTS))("%s", (_, [identity, scores, contents]) => {
  const prediction = open(contents);
  expect(prediction.identity).toEqual(identity);
  expect(prediction.scores).toEqual(scores);
  expect([...prediction.plddt]).toEqual(plddt.map((value) => expect.closeTo(value, 4)));
  expect([...prediction.pae.values]).toEqual(pae.flat());
});

describe("scores of chains", () => {
  const bothWays = ({ scores }) => [scores.pairIptm.get("A").get("B"), scores.pairIptm.get("B").get("A")];

  test("Boltz's pairs are turned to put the aligned chain first, and Chai's are not", () => {
    const pair_chains_iptm = { 0: { 0: 1, 1: 0.2 }, 1: { 0: 0.3, 1: 1 } };
    expect(bothWays(open({ "a_model_0.cif": pdb, "confidence_a_model_0.json": { pair_chains_iptm } }))).toEqual([
      0.3, 0.2,
    ]);
    const per_chain_pair_iptm = [
      [
        [1, 0.2],
        [0.3, 1],
      ],
    ];
    expect(bothWays(open({ "pred.rank_0.cif": pdb, "scores.rank_0.json": { per_chain_pair_iptm } }))).toEqual([
      0.2, 0.3,
    ]);
  });

  test("OpenFold3's pair serves both directions", () => {
    const scores = { chain_pair_iptm: { "(A, B)": 0.4 } };
    expect(
      bothWays(open({ "q_seed_1_sample_1_model.cif": pdb, "q_seed_1_sample_1_confidences_aggregated.json": scores })),
    ).toEqual([0.4, 0.4]);
  });

  test("a list follows the file's order, not the alphabet", () => {
    const model = pdbText([
      ...backbone("AC", { chain: "Z" }),
      ...backbone("DE", { place: ([x, y, z]) => [x + 9, y, z] }),
    ]);
    const { scores } = open({ "a_model.cif": model, "a_summary_confidences.json": { chain_ptm: [0.1, 0.2] } });
    expect(Object.fromEntries(scores.chainPtm)).toEqual({ Z: 0.1, A: 0.2 });
  });

  test("a single chain has no ipTM, and values for more chains are dropped with a warning", () => {
    const { messages, warn } = warnings();
    const contents = {
      "pred.rank_0.cif": pdbText(backbone("ACD")),
      "scores.rank_0.json": { ptm: 0.5, iptm: 0, per_chain_ptm: [1, 1] },
    };
    expect(open(contents, { warn }).scores).toEqual({ ptm: 0.5 });
    expect(messages).toEqual([expect.stringMatching(/other chains/)]);
  });
});

describe("each sample once", () => {
  const modelsOf = (contents) =>
    distinctSamples(
      filesInMemory(contents),
      Object.keys(contents).filter((path) => /\.(pdb|cif)$/.test(path)),
    );
  const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, ""]));

  test("AlphaFold 2's ranked PDB file stands for its copies", () => {
    const contents = empty(
      "ranked_0.cif",
      "ranked_0.pdb",
      "relaxed_model_2.pdb",
      "unrelaxed_model_1.pdb",
      "unrelaxed_model_2.pdb",
    );
    expect(modelsOf({ ...contents, "ranking_debug.json": { order: ["model_2", "model_1"] } })).toEqual([
      "ranked_0.pdb",
      "unrelaxed_model_1.pdb",
    ]);
  });

  test("AlphaFold 3's top model goes if its sample is there, and stays if not", () => {
    const top = { ...empty("j/j_model.cif", "j/j_summary_confidences.json"), "j/ranking_scores.csv": AF3_TABLE };
    expect(modelsOf({ ...top, ...empty("j/seed-8_sample-0/model.cif") })).toEqual(["j/seed-8_sample-0/model.cif"]);
    expect(modelsOf({ ...top, ...empty("j/seed-7_sample-0/model.cif") })).toHaveLength(2);
    expect(modelsOf(empty("j/j_model.cif", "j/j_summary_confidences.json", "j/seed-7_sample-0/model.cif"))).toEqual([
      "j/seed-7_sample-0/model.cif",
    ]);
  });

  test("a user's own file in a sample's folder is no copy", () => {
    expect(modelsOf(empty("seed-1_sample-0/aligned_model.cif", "seed-1_sample-0/model.cif"))).toHaveLength(2);
  });

  test("ColabFold's zip, unrelaxed copy and templates go, and ordinary files stay", () => {
    const name = "relaxed_rank_001_alphafold2_ptm_model_1_seed_000.pdb";
    const kept = [`a_${name}`, `b_un${name}`, "templates/1abc.cif", "x.cif", "x.pdb"];
    const dropped = [
      `a_un${name}`,
      `a.result.zip/a_un${name}`,
      "a_env/templates_101/1abc.cif",
      "templates/fold_a_template_hit_0_chains_a.cif",
    ];
    expect(modelsOf(empty(...dropped, ...kept))).toEqual(kept);
  });

  test("a flat folder's names are never gone through for each model", () => {
    const names = Array.from({ length: 500 }, (_, k) => [
      `a${k}_model.cif`,
      `a${k}_summary_confidences.json`,
      `b${k}.pdb`,
    ]).flat();
    const listing = new Set(names);
    let passes = 0;
    listing[Symbol.iterator] = () => {
      passes++;
      return names.values();
    };
    const models = names.filter((name) => !name.endsWith(".json"));
    expect(distinctSamples({ list: () => listing, read: () => new Uint8Array() }, models)).toEqual(models);
    expect(passes).toBeLessThanOrEqual(1);
  });
});
