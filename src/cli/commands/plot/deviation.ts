// structkit plot deviation: how far each residue lies from a reference.
import { rmsd } from "../../../analysis/rmsd.js";
import { oneInput } from "../../../batch/inputs.js";
import { refuseOverwrite } from "../../../batch/whole-file.js";
import { deviationProfile, plotDeviation } from "../../../render/plots/deviation.js";
import type { Profile } from "../../../render/plots/profiles.js";
import { defineActionCommand } from "../../command.js";
import { option } from "../../options.js";
import { readReference } from "../../reading.js";
import { READ_OPTIONS, REFERENCE_OPTIONS } from "../../shared-options.js";
import { FIT_OPTIONS } from "../../topics/pairing.js";
import {
  forEachSubject,
  listSamples,
  modelNamer,
  PLOT_OPTIONS,
  savePlot,
  scaleTopOption,
} from "../../topics/pictures.js";
import { contextFor } from "../../topics/rewriting.js";

export default defineActionCommand({
  name: "plot deviation",
  summary: "deviation of each residue from a reference",
  description:
    "Fits each model as rmsd does, and draws what rmsd --level residue lists along the reference's residues. A residue without a partner is a gap in the line.",
  examples: ["structkit plot deviation test/data/5eep.cif test/data/1ni7.pdb --model all -o deviation.png"],
  arguments: [
    { usage: "<reference>", help: "the structure to compare with" },
    { usage: "<inputs...>", help: "models, or the folders and archives that hold them" },
  ],
  options: {
    ...PLOT_OPTIONS,
    max: scaleTopOption("top of the axis (default: past the largest deviation)"),
    noFit: option.switch("measure the structures where they lie"),
    ...FIT_OPTIONS,
    ...READ_OPTIONS,
    ...REFERENCE_OPTIONS,
  },
  run: async ([first, ...names], options, context) => {
    const fixed = await oneInput(first, context.files);
    refuseOverwrite(options.output, [fixed.path]);
    const reference = readReference(fixed, options, contextFor(fixed, context));
    const inputs = await listSamples(names, options, context);
    const nameOf = modelNamer(inputs, options);
    const profiles: Profile[] = [];
    const status = forEachSubject(inputs, options, context, (subject) => {
      const result = rmsd(reference, subject.structure, { ...options, fit: !options.noFit, warn: subject.warn });
      profiles.push({ ...deviationProfile(reference, result), name: nameOf(subject) });
    });
    await savePlot(profiles, (all) => plotDeviation(all, options), options);
    return status;
  },
});
