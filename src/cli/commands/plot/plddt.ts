// structkit plot plddt: the confidence of each residue, for all samples of a run.
import { InputError } from "../../../errors.js";
import { plotPlddt, residueProfile } from "../../../render/plots/plddt.js";
import { panelsOf } from "../../../render/plots/profiles.js";
import { defineActionCommand } from "../../command.js";
import { option } from "../../options.js";
import { READ_OPTIONS } from "../../shared-options.js";
import { bestSamples } from "../../topics/best-samples.js";
import { NO_PLDDT_REMEDY, PLOT_OPTIONS, savePlot } from "../../topics/pictures.js";
import { PREDICTION_OPTIONS, plddtOf } from "../../topics/prediction.js";

const MOST_PANELS = 12;

export default defineActionCommand({
  name: "plot plddt",
  summary: "pLDDT of each residue, with all samples overlaid",
  description:
    "Draws each sample as a line over the four confidence bands, with its scores in the legend, the best first and on top. Each job gets a panel. A ligand or ion is a dot at the mean of its atoms.",
  examples: ["structkit plot plddt test/data/prediction -o plddt.png"],
  arguments: [{ usage: "<inputs...>", help: "models, or the folders and archives that hold them" }],
  options: {
    ...PLOT_OPTIONS,
    top: option.integer("n", "draw only the best n samples", { default: undefined, min: 1 }),
    plddt: PREDICTION_OPTIONS.plddt,
    ...READ_OPTIONS,
  },
  run: async (names, options, context) => {
    const { samples, status } = await bestSamples(names, options, context, (subject) => {
      const values = plddtOf(subject, options);
      if (values) return residueProfile(subject.structure, values);
      throw new InputError("found no pLDDT", { remedy: NO_PLDDT_REMEDY });
    });
    const panels = panelsOf(samples);
    if (panels.length > MOST_PANELS)
      context.warn(`drew the best ${MOST_PANELS} of ${panels.length} jobs; structkit report suits more`);
    await savePlot(panels.slice(0, MOST_PANELS).flat(), (profiles) => plotPlddt(profiles, options), options);
    return status;
  },
});
