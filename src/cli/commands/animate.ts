// structkit animate: the models of an ensemble or of several files in turn, or a spin.
import { rmsd } from "../../analysis/rmsd.js";
import { counted, InputError, UsageError } from "../../errors.js";
import { type Pose, renderPoses } from "../../render/molecule/render.js";
import { defineActionCommand } from "../command.js";
import { option } from "../options.js";
import { animationFormatOf, checkAnimation, saveAnimation } from "../output/animation.js";
import { READ_OPTIONS, type ReadValues } from "../shared-options.js";
import { FIT_OPTIONS } from "../topics/pairing.js";
import { forEachSubject, listSamples, modelNamer } from "../topics/pictures.js";
import { plddtToColorBy, RENDER_OPTIONS, renderOptionsOf } from "../topics/rendering.js";

const MOST_FRAMES = 2000;
const SPIN_FRAMES = 36;
const INTERVALS = { spin: 100, models: 200 };

export default defineActionCommand({
  name: "animate",
  summary: "animate an ensemble, several files, or a spin",
  description:
    "Draws a frame for each model as render does, each fitted on the first as rmsd fits. A single model spins. GIF is built in; WebP and MP4 need ffmpeg on PATH.",
  examples: [
    "structkit animate test/data/1ni7.pdb --title CsdE -o ensemble.gif",
    "structkit animate test/data/prediction --color plddt --interval 800 -o samples.gif",
    "structkit animate test/data/1hpv.pdb --frames 12 -o spin.gif",
  ],
  arguments: [{ usage: "<inputs...>", help: "structures, or the folders and archives that hold them" }],
  options: {
    output: {
      ...option.required(option.text("file", "the animation to write: .gif, .webp or .mp4", animationFormatOf)),
      short: "o",
    },
    spin: option.switch("make one full turn while the models are shown"),
    frames: option.integer("n", `frames of a spin (default: ${SPIN_FRAMES}, or one for each model)`, {
      default: undefined,
      min: 2,
      max: MOST_FRAMES,
    }),
    interval: option.integer("ms", `time of a frame (default: ${INTERVALS.models}, or ${INTERVALS.spin} in a spin)`, {
      default: undefined,
      min: 20,
      max: 600_000,
    }),
    loops: option.integer("n", "how often a GIF or WebP plays; 0 is for ever", { default: 0, min: 0, max: 65_535 }),
    subtitle: option.repeated("text", "once for each model, or once for all (default: the model's name)"),
    noFit: option.switch("draw the models where they lie"),
    fitOn: { ...FIT_OPTIONS.fitOn, help: "fit on these atoms of the first model only" },
    map: FIT_OPTIONS.map,
    pair: FIT_OPTIONS.pair,
    ...RENDER_OPTIONS,
    ...READ_OPTIONS,
    model: { ...READ_OPTIONS.model, help: "which model of each file", default: "all" as ReadValues["model"] },
  },
  run: async (names, options, context) => {
    checkAnimation(options.output, options.background);
    if (options.noFit && options.fitOn !== undefined)
      throw new UsageError("--no-fit and --fit-on contradict each other");
    const inputs = await listSamples(names, options, context);
    const nameOf = modelNamer(inputs, options);
    const poses: Pose[] = [];
    const status = forEachSubject(inputs, options, context, (subject) => {
      if (poses.length === MOST_FRAMES) throw new UsageError(`there are more models than the limit of ${MOST_FRAMES}`);
      const { structure, warn } = subject;
      const fit = poses.length > 0 && !options.noFit && rmsd(poses[0].structure, structure, { ...options, warn });
      poses.push({
        structure: fit ? structure.transform(fit.transform) : structure,
        atomPlddt: plddtToColorBy(subject, options),
        subtitle: nameOf(subject),
      });
    });
    if (poses.length === 0) throw new InputError(`nothing could be drawn, so ${options.output} was not written`);
    const { subtitle: given, frames } = options;
    if (given.length > 1 && given.length !== poses.length)
      throw new UsageError(`there are ${given.length} subtitles for ${counted(poses.length, "model")}`);
    if (frames !== undefined && frames < poses.length)
      throw new UsageError(`${frames} frames cannot show ${poses.length} models; give more --frames`);
    const captioned = poses.map((pose, k) => ({
      ...pose,
      subtitle: given[k] ?? given[0] ?? (poses.length > 1 ? pose.subtitle : undefined),
    }));
    const spins = options.spin || frames !== undefined || poses.length === 1;
    const spinFrames = spins ? (frames ?? Math.max(SPIN_FRAMES, poses.length)) : undefined;
    const interval = options.interval ?? (spins ? INTERVALS.spin : INTERVALS.models);
    const drawings = renderPoses(captioned, { ...renderOptionsOf(options), spinFrames });
    await saveAnimation(options.output, drawings, { ...options, interval });
    return status;
  },
});
