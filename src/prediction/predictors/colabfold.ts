// ColabFold: many jobs in one flat folder, with one JSON file for each model.
import { numberOf } from "../../parse/data/values.js";
import { optionalNumber, type Predictor } from "../sample.js";
import { tmScores } from "../scores.js";

const MODEL_NAME = /^(.+)_(relaxed|unrelaxed)_((?:rank_(\d+)_)?(?:\w+?_)??(model_\d+)(?:_seed_(\d+))?)$/;

export const colabfold: Predictor = {
  name: "colabfold",
  paeRemedy: "run a ptm or multimer model type, and keep the scores JSON beside the model",
  signature: "max_pae",

  find({ folder, stem }) {
    const [isModel, job, kind, tag, rank, sample, seed] = MODEL_NAME.exec(stem) ?? [];
    if (!isModel) return undefined;
    const scores = folder.file(`${job}_scores_${tag}.json`, `${job}_unrelaxed_${tag}_scores.json`);
    if (!scores && rank === undefined && seed === undefined) return undefined;
    const ofBest = Number(rank) === 1 ? folder.file(`${job}_predicted_aligned_error_v1.json`) : undefined;
    return {
      job,
      seed: optionalNumber(seed),
      sample,
      rank: optionalNumber(rank),
      key: folder.key(`${job}_${tag}`),
      copy: kind === "relaxed" ? 0 : 1,
      scoreFiles: [scores],
      plddtFile: scores,
      paeFile: scores ?? ofBest,
    };
  },

  readScores: (record, chains) => ({
    ...tmScores(record),
    actifptm: numberOf(record.actifptm),
    chainPtm: chains.each(record.per_chain_ptm),
    pairIptm: chains.keyedPairs(record.pairwise_iptm),
    pairActifptm: chains.keyedPairs(record.pairwise_actifptm),
  }),
};
