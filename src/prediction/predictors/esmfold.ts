// ESMFold: a lone PDB file, with a PAE in plain text if it comes from ColabFold's notebook.
import type { Predictor } from "../sample.js";

export const esmfold: Predictor = {
  name: "esmfold",
  paeRemedy: "ESMFold saves none; save the predicted_aligned_error of its output as NAME.pae.txt beside NAME.pdb",
  wrote: ({ title = "" }) => /^ESMFOLD/i.test(title),

  find({ folder, stem }) {
    const paeFile = folder.file(`${stem}.pae.txt`);
    return paeFile === undefined ? undefined : { job: stem, key: folder.key(stem), paeFile };
  },
};
