// structkit benchmark run: scores every sample of a predictor against its entry's reference.
import { refuseOverwrite } from "../../../batch/whole-file.js";
import { NATIVE_EXPANDERS } from "../../../batch/zlib.js";
import { readEntries, readLigands } from "../../../benchmark/lists.js";
import { LOWER_IS_BETTER } from "../../../benchmark/names.js";
import { describedScores, type PredictorDescription, readDescription } from "../../../benchmark/run/description.js";
import { evaluateSample, type SampleScores } from "../../../benchmark/run/evaluate.js";
import { knownScores } from "../../../benchmark/run/scores.js";
import { entryKey } from "../../../benchmark/sheet.js";
import { InputError, inFile, UsageError } from "../../../errors.js";
import { parseDataFile } from "../../../parse/data/data-file.js";
import { B_FACTOR } from "../../../prediction/prediction.js";
import { placeOf } from "../../../prediction/sample.js";
import type { Structure } from "../../../structure/structure.js";
import type { Row } from "../../columns.js";
import { type BatchValues, defineBatchCommand } from "../../command.js";
import { option } from "../../options.js";
import { readReference } from "../../reading.js";
import { READ_OPTIONS } from "../../shared-options.js";
import type { Subject } from "../../subject.js";
import { longTableColumns } from "../../topics/benchmark-columns.js";
import { chooseBenchmarkSamples, type SampleDetail } from "../../topics/benchmark-samples.js";
import { type PredictionValues, predictionOf } from "../../topics/prediction.js";

/** Samples come entry by entry, so a thread keeps only its latest reference. */
function referenceOf(subject: Subject, path: string, options: BatchValues): Structure {
  const latest = subject.cachedForRun("latest reference", () => new Map<string, Structure>());
  if (!latest.has(path)) {
    latest.clear();
    const warn = (message: string): void => subject.warn(`its reference ${path}: ${message}`);
    latest.set(path, readReference({ file: path, path }, options, { files: subject.files, warn }));
  }
  return latest.get(path) as Structure;
}

function scoresIn(path: string, description: PredictorDescription, { files, whole }: Subject): SampleScores {
  const { folder, stem } = placeOf(files, path);
  const bytes = files.read(folder.file(stem) ?? path);
  return inFile(path, () =>
    describedScores(description, parseDataFile(bytes, { expanders: NATIVE_EXPANDERS }), whole.chainNames),
  );
}

/** What the predictor says of a sample: its scores, and the columns that go on every row. */
function ownAccount(
  subject: Subject,
  description: PredictorDescription | undefined,
  options: PredictionValues,
): { scores?: SampleScores; columns: Row } {
  if (!description) {
    const prediction = predictionOf(subject, options);
    return { scores: knownScores(prediction), columns: { predictor: prediction.identity.predictor } };
  }
  const { confidence } = subject.input.detail as SampleDetail;
  const lower = Object.keys(description.scores).filter((name) => description.scores[name].better === "lower");
  return {
    scores: confidence === undefined ? undefined : scoresIn(confidence, description, subject),
    columns: { predictor: description.name, [LOWER_IS_BETTER]: lower.join(" ") || null },
  };
}

const labelColumns = ({ entry, seed, sample }: SampleDetail): Row => ({ entry_id: entry, seed: seed || null, sample });

export default defineBatchCommand({
  name: "benchmark run",
  summary: "score every seed and sample of a predictor against the references",
  description:
    "Pairs each sample with the reference that is named as its job or folder is, and writes one long table by PXMeter's conventions: a row for the complex, each chain, ligand and interface, with the predictor's own scores. benchmark aggregate takes that table.",
  examples: [
    "structkit benchmark run test/data/prediction --references test/data/1hpv.pdb -o protease.parquet",
    "structkit benchmark run test/data/prediction --references test/data/1hpv.pdb --predictor test/data/benchmark/predictor.yaml --limit 5",
  ],
  options: {
    references: option.required(option.text("folder", "holds ENTRY.cif for each entry; or one file for all samples")),
    ligands: option.text("file", "a CSV of entry_id, label_asym_id: the ligands whose poses are scored (default: all)"),
    entries: option.text("file", "score only these entries, one a line"),
    predictor: option.text("file", "a YAML description of a predictor that structkit does not know"),
    limit: option.integer("n", "score only the first n entries", { default: undefined, min: 1 }),
    plddt: option.optionalChoice("source", "where the pLDDT is, if nothing names a predictor", [B_FACTOR]),
    assembly: option.text("id", "build this biological assembly of each reference"),
    altloc: { ...READ_OPTIONS.altloc, help: `${READ_OPTIONS.altloc.help}, in the references`, default: "first" },
    ids: option.choice("kind", "the references' chain names", ["label", "auth"]),
  },
  prepare: async ({ ligands, entries, predictor, model, output }, { files }) => {
    if (model === "all") throw new UsageError("a sample is one model; structkit split writes each to a file");
    refuseOverwrite(output, [ligands ?? [], entries ?? [], predictor ?? []].flat());
    return {
      ligands: ligands === undefined ? undefined : await readLigands(files.read(ligands), ligands),
      entries: entries === undefined ? undefined : await readEntries(files.read(entries), entries),
      description: predictor === undefined ? undefined : readDescription(files.read(predictor), predictor),
    };
  },
  chooseInputs: async (inputs, { references, limit, output, prepared, ligands }, context) => {
    const samples = await chooseBenchmarkSamples(inputs, { ...prepared, references, limit, output }, context);
    if (prepared.ligands && !samples.some(({ group = "" }) => prepared.ligands?.has(entryKey(group))))
      context.warn(`${ligands} names none of the entries, so no pose is scored`);
    return samples;
  },
  levels: {
    sample: {
      columns: longTableColumns(),
      chooseColumns: ({ prepared }) => longTableColumns(prepared.description),
      rows: (subject, options) => {
        const detail = subject.input.detail as SampleDetail;
        const { reference } = subject.input;
        if (reference === undefined) throw new InputError(detail.fault as string);
        const { ligands, description } = options.prepared;
        const { scores, columns } = ownAccount(subject, description, options);
        const rows = evaluateSample(referenceOf(subject, reference, options), subject.structure, {
          scores,
          ligands: ligands && (ligands.get(entryKey(detail.entry)) ?? []),
          isAssembly: options.assembly !== undefined,
          warn: subject.warn,
        });
        return rows.map((row) => ({ ...columns, ...labelColumns(detail), ...row }));
      },
    },
  },
  collect: () => ({
    // A failed sample keeps its place, so that aggregation knows that its entry is incomplete.
    take: (rows, { detail }) =>
      rows.map((row) =>
        row.error && detail ? { ...row, ...labelColumns(detail as SampleDetail), type: "complex" } : row,
      ),
    finish: () => ({}),
  }),
});
