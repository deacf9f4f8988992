// structkit plot distances: the distance map of one model.
import { inFile } from "../../../errors.js";
import { plotDistances } from "../../../render/plots/maps.js";
import { defineActionCommand, EXIT } from "../../command.js";
import { savePicture } from "../../output/picture.js";
import { READ_OPTIONS } from "../../shared-options.js";
import { colormapOption, oneSubject, PLOT_OPTIONS, scaleTopOption } from "../../topics/pictures.js";

export default defineActionCommand({
  name: "plot distances",
  summary: "map of the distances between CA atoms",
  description: "Draws the matrix of structkit distances: between CA atoms, or C1' for nucleotides.",
  examples: ["structkit plot distances test/data/1hpv.pdb -o distances.png"],
  arguments: [{ usage: "<file>", help: "a structure" }],
  options: {
    ...PLOT_OPTIONS,
    colormap: colormapOption("viridis"),
    max: scaleTopOption("top of the scale (default: past the longest distance)"),
    ...READ_OPTIONS,
  },
  run: async ([name], options, context) => {
    const { input, structure } = await oneSubject(name, options, context);
    const drawing = inFile(input.file, () => plotDistances(structure, options));
    await savePicture(options.output, drawing, options);
    return EXIT.done;
  },
});
