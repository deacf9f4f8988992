// Chai-1: unranked models with npz scores from a local run, or ranked ones with a PAE from its web service.
import { numberOf } from "../../parse/data/values.js";
import type { Predictor } from "../sample.js";
import { flagOf, tmScores } from "../scores.js";

export const chai: Predictor = {
  name: "chai",
  paeRemedy: "Chai-1 saves none; save the pae that run_inference returns as pae_scores.npy beside the models",
  signature: "aggregate_score",
  wrote: ({ title = "" }) => title.startsWith("Chai-1"),

  find({ folder, stem }) {
    const [isModel, tag, kind, number] = /^pred\.((model_idx|rank)_(\d+))$/.exec(stem) ?? [];
    if (!isModel) return undefined;
    const isInTrunk = /^trunk_\d+$/.test(folder.name ?? "");
    const ownPae = folder.file(`pae.${tag}.npy`, `pae.${tag}.npz`);
    const sharedPae = !ownPae && kind === "model_idx" ? folder.file("pae_scores.npy") : undefined;
    return {
      job: (isInTrunk ? folder.parent : folder).name,
      sample: isInTrunk ? `${folder.name}_${number}` : number,
      rank: kind === "rank" ? Number(number) + 1 : undefined,
      key: folder.key(stem),
      scoreFiles: [folder.file(`scores.${tag}.npz`, `scores.${tag}.json`)],
      paeFile: ownPae ?? sharedPae,
      paeIndex: kind === "model_idx" ? Number(number) : undefined,
    };
  },

  readScores: (record, chains) => ({
    ...tmScores(record),
    rankingScore: numberOf(record.aggregate_score),
    hasClash: flagOf(record.has_inter_chain_clashes),
    chainPtm: chains.each(record.per_chain_ptm),
    pairIptm: chains.matrix(record.per_chain_pair_iptm),
  }),
};
