// structkit report: a run as one HTML page.
import type { Input } from "../../batch/inputs.js";
import { writeWholeFile } from "../../batch/whole-file.js";
import { InputError, listOf } from "../../errors.js";
import type { Report, SampleDetail } from "../../render/report/data.js";
import { type PageFiles, reportPage } from "../../render/report/page.js";
import { FILE_COLUMN, MODEL_COLUMN } from "../columns.js";
import { defineActionCommand, EXIT, type MainContext } from "../command.js";
import { columnOf } from "../metrics/registry.js";
import { byRanking } from "../metrics/samples.js";
import { formatBySuffix } from "../output/picture.js";
import { rowOrder } from "../output/table.js";
import { readReference } from "../reading.js";
import { planReport, REPORT_OPTIONS, type ReportPlan } from "../reporting/plan.js";
import { type ReportTask, reportWork, type ScoredModel } from "../reporting/samples.js";
import { runCommandTasks } from "../tasks.js";
import { listSamples } from "../topics/pictures.js";
import { contextFor } from "../topics/rewriting.js";

interface Entry extends ScoredModel {
  readonly input: Input;
  readonly notes: Set<string>;
  hasFailed: boolean;
}

/** The best first, and last those that could not be read. */
async function scoreAll(inputs: readonly Input[], plan: ReportPlan, context: MainContext): Promise<Entry[]> {
  const entries: Entry[] = [];
  await runCommandTasks<Input, ScoredModel[]>(
    { command: "report", options: plan },
    inputs,
    context,
    (outcome, input) => {
      const { error, warnings, value = [{ row: { file: input.file }, status: "error", checks: [] }] } = outcome;
      const notes = error === undefined ? warnings : [error, ...warnings];
      for (const model of value)
        entries.push({ ...model, input, notes: new Set(notes), hasFailed: error !== undefined });
    },
  );
  const bySort = rowOrder(plan.requests.map(columnOf), plan.sortKeys);
  return entries.sort(
    (a, b) => Number(a.hasFailed) - Number(b.hasFailed) || bySort(a.row, b.row) || byRanking(a.row, b.row),
  );
}

async function detailBest(
  entries: readonly Entry[],
  plan: ReportPlan,
  context: MainContext,
): Promise<Map<number, SampleDetail>> {
  const details = new Map<number, SampleDetail>();
  const best = entries.slice(0, plan.top).filter(({ hasFailed }) => !hasFailed);
  const tasks = best.map(({ input, row }, index) => ({ ...input, detailed: Number(row.model), index }));
  // The first pass has printed what reading a file warns of; the page gets the rest.
  const unwarned = { ...context, warnAbout: () => {} };
  await runCommandTasks<(typeof tasks)[number], SampleDetail>(
    { command: "report", options: plan },
    tasks,
    unwarned,
    ({ value, error, warnings }, { index }) => {
      for (const note of [error ?? [], warnings].flat()) entries[index].notes.add(note);
      if (value) details.set(index, value);
      else entries[index].hasFailed = true;
    },
  );
  return details;
}

function reportOf(title: string, entries: readonly Entry[], plan: ReportPlan): Report {
  const hasModels = plan.model === "all";
  const headings = [FILE_COLUMN, ...(hasModels ? [MODEL_COLUMN] : []), ...plan.requests.map(columnOf)].filter(
    ({ name }) => plan.named.includes(name) || entries.some(({ row }) => (row[name] ?? null) !== null),
  );
  const samples = entries.map(({ input, row, status, checks, notes }) => ({
    name: hasModels && row.model !== undefined ? `${input.file}, model ${row.model}` : input.file,
    status,
    cells: headings.map(({ name }) => row[name] ?? null),
    checks,
    notes: [...notes],
  }));
  return { title, headings, samples };
}

async function loadPageFiles(): Promise<PageFiles> {
  return {
    style: (await import("../generated/assets/report-style.js")).default,
    script: (await import("../generated/assets/report-script.js")).default,
    viewer: (await import("../generated/assets/viewer.js")).default,
  };
}

export default defineActionCommand({
  name: "report",
  summary: "one HTML page of a run: a table, checks, 3D views and plots",
  description:
    "Writes a page that works offline. Its table sorts and filters every sample, with the metrics of score and the results of check. The best --top samples also get a 3D view, their plots and their interfaces. A failed rule does not change the exit status; check is the gate.",
  examples: [
    "structkit report test/data/prediction -o report.html",
    "structkit report test/data/prediction --require 'ipsae>0.6' --between A/B --reference test/data/1hpv.pdb --sort -ipsae -o report.html",
  ],
  arguments: [{ usage: "<inputs...>", help: "models, or the folders and archives that hold them" }],
  options: REPORT_OPTIONS,
  work: (task: ReportTask, options, context) => reportWork(task, options as ReportPlan, context),
  run: async (names, options, context) => {
    if (options.output !== "-") formatBySuffix(options.output, ["html", "htm", "html.gz"]);
    const plan = await planReport(options, context);
    const { referenceInput: reference } = plan;
    // A reference that cannot be read stops the run here, and not at each sample.
    if (reference) readReference(reference, plan, contextFor(reference, context));
    const inputs = await listSamples(names, plan, context);
    if (inputs.length === 0)
      throw new InputError("found no model", { file: names.join(", "), remedy: "check the path" });
    const entries = await scoreAll(inputs, plan, context);
    if (entries.every(({ hasFailed }) => hasFailed))
      throw new InputError(`no input could be read, so ${plan.output} was not written`);
    const details = await detailBest(entries, plan, context);
    const report = reportOf(plan.title ?? listOf(names, 3), entries, plan);
    writeWholeFile(plan.output, reportPage(report, details, await loadPageFiles()));
    return entries.some(({ hasFailed }) => hasFailed) ? EXIT.input : EXIT.done;
  },
});
