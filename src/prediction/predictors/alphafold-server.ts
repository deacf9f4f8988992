// AlphaFold Server: five ranked models in a zip file, with AlphaFold 3's keys.
import type { Predictor } from "../sample.js";
import { alphafold3 } from "./alphafold3.js";

export const alphafoldServer: Predictor = {
  name: "alphafoldserver",
  paeRemedy: "keep the download's full_data JSON beside the model",
  readScores: alphafold3.readScores,

  find({ folder, stem }) {
    const [isModel, name, sample] = /^(.+)_model_(\d+)$/.exec(stem) ?? [];
    if (!isModel) return undefined;
    const summary = folder.file(`${name}_summary_confidences_${sample}.json`);
    const paeFile = folder.file(`${name}_full_data_${sample}.json`);
    if (!summary && !paeFile && !name.startsWith("fold_")) return undefined;
    const job = name.replace(/^fold_/, "");
    return { job, sample, rank: Number(sample) + 1, key: folder.key(stem), scoreFiles: [summary], paeFile };
  },
};
