// What the commands that draw share: their options, and reading their inputs one model at a time.
import { type Input, listInputs, oneInput } from "../../batch/inputs.js";
import { refuseOverwrite } from "../../batch/whole-file.js";
import { InputError, inFile, UsageError } from "../../errors.js";
import { baseNameOf } from "../../files.js";
import { COLOR_MAPS, type ColorMapName } from "../../render/colors.js";
import type { Drawing } from "../../render/drawing.js";
import { EXIT, type MainContext } from "../command.js";
import { describeFailure } from "../messages.js";
import { type OptionSpec, type OptionValues, option } from "../options.js";
import { DEFAULT_SCALE, pictureOption, savePicture } from "../output/picture.js";
import { chosenModels, openStructureFile } from "../reading.js";
import type { ReadValues } from "../shared-options.js";
import { Subject } from "../subject.js";
import { chooseSamples, type PredictionValues } from "./prediction.js";
import { contextFor } from "./rewriting.js";

export const PICTURE_OUTPUT_OPTION = { ...option.required(pictureOption("the picture to write")), short: "o" };
export const TITLE_OPTION = option.text("text", "a title above the picture");

export const NO_PLDDT_REMEDY = "name its file with --plddt, or use --plddt b-factor if the B-factors hold it";

export const scaleOption = (help: string, usual: number): OptionSpec<number> =>
  option.number("x", help, { default: usual, min: 0.25, max: 16 });

export const PLOT_OPTIONS = {
  output: PICTURE_OUTPUT_OPTION,
  title: TITLE_OPTION,
  scale: scaleOption("size of a PNG; 1 is 96 pixels an inch", DEFAULT_SCALE),
};

export const colormapOption = (usual: ColorMapName): OptionSpec<ColorMapName> => ({
  ...option.choice("name", "colour map", COLOR_MAPS),
  default: usual,
});

export const scaleTopOption = (help: string): OptionSpec<number | undefined> =>
  option.number("Å", help, { default: undefined, min: 0.01 });

type PlotValues = OptionValues<typeof PLOT_OPTIONS>;
export type SampleValues = ReadValues & PredictionValues & { readonly output: string };

function subjectsOf(input: Input, options: ReadValues, main: MainContext): Subject[] {
  const context = contextFor(input, main);
  const file = openStructureFile(input, options, context);
  return inFile(input.file, () =>
    chosenModels(file, options, context).map(
      (id) => new Subject(input, file, id, options, context, { cache: new Map() }),
    ),
  );
}

/** The one model that a picture is of. */
export async function oneSubject(name: string, options: SampleValues, context: MainContext): Promise<Subject> {
  if (options.model === "all") throw new UsageError("this picture is of one model; name it with --model");
  const input = await oneInput(name, context.files);
  refuseOverwrite(options.output, [input.path]);
  return subjectsOf(input, options, context)[0];
}

/** Each sample once, as `confidence` lists them. */
export async function listSamples(
  names: readonly string[],
  options: SampleValues,
  context: MainContext,
): Promise<Input[]> {
  const inputs = await listInputs(names, context.files);
  const paths = inputs.map(({ path }) => path);
  refuseOverwrite(options.output, paths);
  return chooseSamples(inputs, options, context);
}

/** Visits each model, and returns the exit status. An input that fails is reported, and the rest go on. */
export function forEachSubject(
  inputs: readonly Input[],
  options: ReadValues,
  context: MainContext,
  visit: (subject: Subject) => void,
): number {
  let status: number = EXIT.done;
  for (const input of inputs) {
    try {
      for (const subject of subjectsOf(input, options, context)) visit(subject);
    } catch (error) {
      if (error instanceof UsageError) throw error;
      context.printError(input.error ?? describeFailure(error, input.file));
      status = EXIT.input;
    }
  }
  return status;
}

/** Names each model by its file's name, or by its path where several files have that name. */
export function modelNamer(inputs: readonly Input[], { model }: ReadValues): (subject: Subject) => string {
  const isAmbiguous = new Set(inputs.map(({ file }) => baseNameOf(file))).size < inputs.length;
  return ({ input: { file }, modelIds, structure }) =>
    (isAmbiguous ? file : baseNameOf(file)) +
    (model === "all" && modelIds.length > 1 ? `, model ${structure.model}` : "");
}

/** Saves the plot of `items`, unless every input failed. */
export async function savePlot<Item>(
  items: readonly Item[],
  plot: (items: readonly Item[]) => Drawing,
  options: PlotValues,
): Promise<void> {
  if (items.length === 0) throw new InputError(`nothing could be drawn, so ${options.output} was not written`);
  await savePicture(options.output, plot(items), options);
}
