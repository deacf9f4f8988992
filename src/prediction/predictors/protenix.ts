// Protenix: a folder for each seed, with the samples ranked within it.
import { numberOf } from "../../parse/data/values.js";
import { optionalNumber, type Predictor } from "../sample.js";
import { flagOf, tmScores } from "../scores.js";

export const protenix: Predictor = {
  name: "protenix",
  paeRemedy: "run Protenix with --need_atom_confidence true, and keep the full_data JSON beside the model",
  signature: "chain_pair_iptm_global",

  find({ folder, stem }) {
    const [isModel, prefix, job, namedSeed, sample] = /^((.+?)(?:_seed_(\d+))?)_sample_(\d+)$/.exec(stem) ?? [];
    if (!isModel) return undefined;
    const folderSeed = /(?:^|\/)seed_(\d+)\/predictions$/.exec(folder.path)?.[1];
    const summary = folder.file(`${prefix}_summary_confidence_sample_${sample}.json`);
    const paeFile = folder.file(`${job}_full_data_sample_${sample}.json`);
    if (!summary && !paeFile && folderSeed === undefined) return undefined;
    const seed = optionalNumber(namedSeed ?? folderSeed);
    return { job, seed, sample, rank: Number(sample) + 1, key: folder.key(stem), scoreFiles: [summary], paeFile };
  },

  // Its disorder is always 0, and so no measurement.
  readScores: (record, chains) => ({
    ...tmScores(record),
    rankingScore: numberOf(record.ranking_score),
    plddt: numberOf(record.plddt),
    hasClash: flagOf(record.has_clash),
    pde: numberOf(record.gpde),
    chainPtm: chains.each(record.chain_ptm),
    chainIptm: chains.each(record.chain_iptm),
    pairIptm: chains.matrix(record.chain_pair_iptm),
    pairIptmGlobal: chains.matrix(record.chain_pair_iptm_global),
  }),
};
