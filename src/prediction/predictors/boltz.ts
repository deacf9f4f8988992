// Boltz-1 and Boltz-2: ranked models, each with a JSON file of scores and an npz file for each array.
import { numberOf } from "../../parse/data/values.js";
import type { Predictor } from "../sample.js";
import { tmScores } from "../scores.js";

export const boltz: Predictor = {
  name: "boltz",
  paeRemedy: "run boltz predict with --write_full_pae, and keep pae_*.npz beside the model",
  signature: "confidence_score",

  find({ folder, stem }) {
    const [isModel, job, sample] = /^(.+)_model_(\d+)$/.exec(stem) ?? [];
    if (!isModel) return undefined;
    const scores = folder.file(`confidence_${stem}.json`);
    const plddtFile = folder.file(`plddt_${stem}.npz`);
    const paeFile = folder.file(`pae_${stem}.npz`);
    if (!scores && !plddtFile && !paeFile && !folder.path.endsWith(`predictions/${job}`)) return undefined;
    const scoreFiles = [scores, folder.file(`affinity_${job}.json`)];
    return { job, sample, rank: Number(sample) + 1, key: folder.key(stem), scoreFiles, plddtFile, paeFile };
  },

  readScores: (record, chains) => {
    const plddt = numberOf(record.complex_plddt);
    return {
      ...tmScores(record),
      rankingScore: numberOf(record.confidence_score),
      plddt: plddt && 100 * plddt,
      pde: numberOf(record.complex_pde),
      // These are 0 where there is no such interface.
      interfacePde: numberOf(record.complex_ipde) || undefined,
      ligandIptm: numberOf(record.ligand_iptm) || undefined,
      proteinIptm: numberOf(record.protein_iptm) || undefined,
      affinity: numberOf(record.affinity_pred_value),
      affinityProbability: numberOf(record.affinity_probability_binary),
      chainPtm: chains.each(record.chains_ptm),
      pairIptm: chains.nestedByScored(record.pair_chains_iptm),
    };
  },
};
