// Chooses the inputs of `benchmark run`: each sample with its entry and reference, entry by entry.
import { resolve } from "node:path";
import { type Input, listInputs } from "../../batch/inputs.js";
import { refuseOverwrite } from "../../batch/whole-file.js";
import { sampleKey } from "../../benchmark/long-table.js";
import { compareText } from "../../benchmark/names.js";
import { type PredictorDescription, sampleMatcher } from "../../benchmark/run/description.js";
import { labelSample, References, type SampleLabel } from "../../benchmark/run/entries.js";
import { entryKey } from "../../benchmark/sheet.js";
import { counted, InputError, listOf } from "../../errors.js";
import type { MainContext } from "../command.js";
import { chooseSamples } from "./prediction.js";

/** The `detail` of an input. */
export interface SampleDetail extends SampleLabel {
  /** Why it has no one reference. */
  readonly fault?: string;
  readonly confidence?: string;
}

interface SampleChoice {
  readonly references: string;
  readonly description?: PredictorDescription;
  readonly entries?: ReadonlySet<string>;
  readonly limit?: number;
  readonly output?: string;
}

type Labelled = Input & { readonly detail: SampleDetail };

function describedSamples(
  inputs: readonly Input[],
  description: PredictorDescription,
  references: References,
  { warn }: MainContext,
): Labelled[] {
  const match = sampleMatcher(description);
  const others: string[] = [];
  const samples = inputs.flatMap((input) => {
    const found = match(input.path);
    if (!found) others.push(input.file);
    return found ? { ...input, detail: { ...found, entry: references.entryNamed(found.entry) ?? found.entry } } : [];
  });
  if (others.length === 0) return samples;
  if (samples.length === 0)
    throw new InputError(`no path ends in ${description.model}`, { remedy: `the files are ${listOf(others, 3)}` });
  warn(`skipped ${counted(others.length, "file")} unlike ${description.model}: ${listOf(others, 3)}`);
  return samples;
}

function knownSamples(
  inputs: readonly Input[],
  references: References,
  only: string | undefined,
  context: MainContext,
): Labelled[] {
  const shortenings = new Set<string>();
  const samples = chooseSamples(inputs, {}, context).map((input) => {
    const { shortened, ...detail } = labelSample(context.files, input.path, references, only);
    if (shortened) shortenings.add(`${shortened} as ${detail.entry}`);
    return { ...input, detail };
  });
  if (shortenings.size > 0) context.warn(`told entries by the start of a name: ${listOf([...shortenings], 3)}`);
  return samples;
}

function refuseRepeats(samples: readonly Labelled[]): void {
  const seen = new Map<string, string>();
  for (const { file, detail } of samples) {
    const key = `${detail.entry}\t${sampleKey(detail)}`;
    if (seen.has(key) && detail.fault === undefined)
      throw new InputError(
        `this and ${seen.get(key)} are both sample ${detail.sample}${detail.seed && ` of seed ${detail.seed}`} of ${detail.entry}`,
        { file, remedy: "give one predictor at a time, with seeds in folders such as seed_1, or use --predictor" },
      );
    seen.set(key, file);
  }
}

function withReference(sample: Labelled, paths: readonly string[], folder: string): Labelled {
  const { detail } = sample;
  const fault =
    paths.length === 0
      ? `${folder} has no reference for ${detail.entry}; name one ${detail.entry}.cif, or choose with --entries`
      : `${detail.entry} has several references (${listOf(paths, 3)}); keep one`;
  return {
    ...sample,
    group: detail.entry,
    ...(paths.length === 1 ? { reference: paths[0] } : { detail: { ...detail, fault } }),
  };
}

export async function chooseBenchmarkSamples(
  inputs: readonly Input[],
  { references: folder, description, entries, limit, output }: SampleChoice,
  context: MainContext,
): Promise<Input[]> {
  const listed = await listInputs([folder], context.files);
  const unlisted = listed.find(({ error }) => error !== undefined);
  if (unlisted) throw new InputError(unlisted.error as string);
  const paths = listed.map(({ path }) => path);
  refuseOverwrite(output, paths);
  const references = new References(context.files, paths);
  const isOneFile = listed.length === 1 && listed[0].foundIn === undefined;
  // A missing file is listed all the same, and would fail once for every sample.
  if (isOneFile) context.files.read(paths[0]);

  // The references may lie among the predictions.
  const isReference = new Set(isOneFile ? [] : paths.map((path) => resolve(path)));
  const readable = inputs.filter(({ error }) => error === undefined);
  const others = readable.filter(({ path }) => !isReference.has(resolve(path)));
  const models = others.length > 0 ? others : readable;
  const found = description
    ? describedSamples(models, description, references, context)
    : knownSamples(models, references, isOneFile ? references.entries[0] : undefined, context);
  const predicted = new Set(found.map(({ detail }) => entryKey(detail.entry)));
  const wanted = [...predicted].filter((entry) => entries?.has(entry) ?? true).sort();
  if (wanted.length === 0 && found.length > 0)
    throw new InputError("no prediction is of an entry in the list", {
      remedy: `they are of ${listOf([...predicted], 5)}`,
    });
  const expected = entries ?? (isOneFile ? [] : references.entries);
  const unpredicted = [...expected].filter((entry) => !predicted.has(entryKey(entry)));
  if (unpredicted.length > 0 && found.length > 0) context.warn(`found no prediction of ${listOf(unpredicted, 5)}`);

  const chosen = new Set(wanted.slice(0, limit));
  const samples = found
    .filter(({ detail }) => chosen.has(entryKey(detail.entry)))
    .sort((a, b) => compareText(a.detail.entry, b.detail.entry))
    .map((sample) => withReference(sample, isOneFile ? paths : references.pathsOf(sample.detail.entry), folder));
  refuseRepeats(samples);
  return [...samples, ...inputs.filter(({ error }) => error !== undefined)];
}
