// structkit render: a pseudo-3D picture of one model.
import { inFile } from "../../errors.js";
import { renderStructure } from "../../render/molecule/render.js";
import { defineActionCommand, EXIT } from "../command.js";
import { savePicture } from "../output/picture.js";
import { READ_OPTIONS } from "../shared-options.js";
import { oneSubject, PICTURE_OUTPUT_OPTION } from "../topics/pictures.js";
import { plddtToColorBy, RENDER_OPTIONS, renderOptionsOf } from "../topics/rendering.js";

export default defineActionCommand({
  name: "render",
  summary: "draw a structure in pseudo-3D",
  description:
    "Draws a depth-sorted trace with outline and shadow, on the structure's principal axes. The trace breaks where CA atoms are over 5 Å apart. Nucleotides get a stick for the base, ligands are sticks and ions are balls. Waters and hydrogens are left out.",
  examples: [
    "structkit render test/data/1hpv.pdb -o protease.png",
    "structkit render test/data/prediction/fold_protease_model_1.pdb.gz --color plddt -o confidence.svg",
    "structkit render test/data/5eep.cif --vdw --color type --background black -o surface.png",
  ],
  arguments: [{ usage: "<file>", help: "a structure" }],
  options: { output: PICTURE_OUTPUT_OPTION, ...RENDER_OPTIONS, ...READ_OPTIONS },
  run: async ([name], options, context) => {
    const subject = await oneSubject(name, options, context);
    const drawing = inFile(subject.input.file, () =>
      renderStructure(subject.structure, { ...renderOptionsOf(options), atomPlddt: plddtToColorBy(subject, options) }),
    );
    await savePicture(options.output, drawing, options);
    return EXIT.done;
  },
});
