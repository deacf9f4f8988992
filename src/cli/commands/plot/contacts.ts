// structkit plot contacts: the contact map of one model.
import { inFile } from "../../../errors.js";
import { plotContacts } from "../../../render/plots/maps.js";
import { defineActionCommand, EXIT } from "../../command.js";
import { option } from "../../options.js";
import { savePicture } from "../../output/picture.js";
import { READ_OPTIONS } from "../../shared-options.js";
import { CONTACT_CUTOFF_OPTION, ONLY_BETWEEN_OPTION } from "../../topics/interactions.js";
import { oneSubject, PLOT_OPTIONS } from "../../topics/pictures.js";

export default defineActionCommand({
  name: "plot contacts",
  summary: "contact map",
  description:
    "Marks the residue pairs that structkit contacts --within-chains lists. With --between, side 1 runs down and side 2 across.",
  examples: [
    "structkit plot contacts test/data/1hpv.pdb -o contacts.png",
    "structkit plot contacts test/data/1hpv.pdb --between A/B -o interface.svg",
  ],
  arguments: [{ usage: "<file>", help: "a structure" }],
  options: {
    ...PLOT_OPTIONS,
    between: ONLY_BETWEEN_OPTION,
    cutoff: CONTACT_CUTOFF_OPTION,
    noHydrogens: option.switch("leave hydrogens out"),
    ...READ_OPTIONS,
  },
  run: async ([name], options, context) => {
    const { input, structure, warn } = await oneSubject(name, options, context);
    const drawing = inFile(input.file, () =>
      plotContacts(structure, { ...options, hydrogens: !options.noHydrogens, warn }),
    );
    await savePicture(options.output, drawing, options);
    return EXIT.done;
  },
});
