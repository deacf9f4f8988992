// The AlphaFold Protein Structure Database: a model and its PAE, each downloaded on its own.
import type { Predictor } from "../sample.js";

export const alphafoldDb: Predictor = {
  name: "alphafolddb",
  paeRemedy: "download the entry's predicted_aligned_error JSON into the same folder",
  wrote: ({ id = "", title = "" }) => /^AF-\w+-F\d+$/.test(id) || /^ALPHAFOLD .*PREDICTION FOR/.test(title),

  find({ folder, stem }) {
    const [isModel, entry, version] = /^(AF-.+)-model_(v\d+)$/.exec(stem) ?? [];
    if (!isModel) return undefined;
    return {
      job: entry,
      key: folder.key(stem),
      plddtFile: folder.file(`${entry}-confidence_${version}.json`),
      paeFile: folder.file(`${entry}-predicted_aligned_error_${version}.json`),
    };
  },
};
