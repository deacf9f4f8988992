// OpenFold3: a folder for each seed, with unranked samples.
import { numberOf } from "../../parse/data/values.js";
import type { Predictor } from "../sample.js";
import { flagOf, tmScores } from "../scores.js";

export const openfold3: Predictor = {
  name: "openfold3",
  paeRemedy: "use a version of OpenFold3 that writes pae into its confidences file; the pde there is no substitute",
  signature: "sample_ranking_score",

  find({ folder, stem }) {
    const [isModel, prefix, job, seed, sample] = /^((.+)_seed_(\d+)_sample_(\d+))_model$/.exec(stem) ?? [];
    if (!isModel) return undefined;
    return {
      job,
      seed: Number(seed),
      sample,
      key: folder.key(stem),
      scoreFiles: [folder.file(`${prefix}_confidences_aggregated.json`)],
      paeFile: folder.file(`${prefix}_confidences.json`, `${prefix}_confidences.npz`),
    };
  },

  readScores: (record, chains) => ({
    ...tmScores(record),
    rankingScore: numberOf(record.sample_ranking_score),
    plddt: numberOf(record.avg_plddt),
    hasClash: flagOf(record.has_clash),
    fractionDisordered: numberOf(record.disorder),
    pde: numberOf(record.gpde),
    chainPtm: chains.each(record.chain_ptm),
    pairIptm: chains.keyedPairs(record.chain_pair_iptm),
    pairIptmGlobal: chains.keyedPairs(record.bespoke_iptm),
  }),
};
