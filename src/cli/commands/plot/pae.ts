// structkit plot pae: the predicted aligned error, a panel for each sample.
import { InputError } from "../../../errors.js";
import { LARGEST_PAE, paePanel, plotPae } from "../../../render/plots/pae.js";
import { defineActionCommand } from "../../command.js";
import { option } from "../../options.js";
import { READ_OPTIONS } from "../../shared-options.js";
import { bestSamples } from "../../topics/best-samples.js";
import { colormapOption, PLOT_OPTIONS, savePlot, scaleTopOption } from "../../topics/pictures.js";
import { PREDICTION_OPTIONS, paeOf, predictionOf } from "../../topics/prediction.js";

export default defineActionCommand({
  name: "plot pae",
  summary: "predicted aligned error, a panel for each sample",
  description:
    "Draws the samples on one scale, the best first. A row is the residue aligned on, and a column the residue whose error is shown. Tokens that are single atoms, as in ligands, are marked along the edges.",
  examples: [
    "structkit plot pae test/data/prediction -o pae.png",
    "structkit plot pae test/data/prediction --top 1 --colormap bwr -o pae.pdf",
  ],
  arguments: [{ usage: "<inputs...>", help: "models, or the folders and archives that hold them" }],
  options: {
    ...PLOT_OPTIONS,
    top: option.integer("n", "draw only the best n samples", { default: 25, min: 1, max: 100 }),
    colormap: colormapOption("green"),
    max: { ...scaleTopOption("top of the scale"), default: LARGEST_PAE },
    ...PREDICTION_OPTIONS,
    ...READ_OPTIONS,
  },
  run: async (names, options, context) => {
    const { samples, status } = await bestSamples(names, options, context, (subject) => {
      const pae = paeOf(subject, options);
      if (!pae) throw new InputError("found no PAE", { remedy: predictionOf(subject, options).paeRemedy });
      if (pae.size === 0) throw new InputError("the selection leaves no token of the PAE");
      return paePanel(subject.structure, pae);
    });
    await savePlot(samples, (panels) => plotPae(panels, options), options);
    return status;
  },
});
