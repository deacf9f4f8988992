// Settles which samples of each job count, sums their results up, and hands them to the reports.
import { extname } from "node:path";
import { despiteClosedPipe } from "../../batch/whole-file.js";
import type { Row } from "../columns.js";
import type { BatchValues, Collector, MainContext } from "../command.js";
import { byRanking, JobBuffer } from "../metrics/samples.js";
import { githubReporter, junitReporter, markdownReporter } from "./ci-reports.js";
import { type ModelResult, type Reporter, type ResultRow, Summary, worstOf } from "./results.js";
import { textReporter } from "./text-report.js";

export interface ReportValues extends BatchValues {
  readonly junit?: string;
  readonly markdown?: string;
  readonly github: boolean;
  readonly prepared: { readonly ruleFile?: string };
}

type Sample = readonly ResultRow[];

/** Each shard has a report of its own: junit.xml becomes junit.3of8.xml. */
export function reportPath(path: string, { shard }: Pick<BatchValues, "shard">): string {
  if (!shard || path === "-") return path;
  const suffix = extname(path);
  return `${path.slice(0, path.length - suffix.length)}.${shard.index}of${shard.count}${suffix}`;
}

/** Rows are printed only where an option speaks of them. */
export function printsRows({ output, format, columns, sort, noHeader }: BatchValues): boolean {
  return output === undefined ? format !== undefined || columns.length + sort.length > 0 || noHeader : output === "-";
}

function samplesOf(rows: readonly Row[]): Sample[] {
  const byModel = new Map<unknown, ResultRow[]>();
  for (const row of rows as readonly ResultRow[]) {
    const own = row.status === undefined ? { ...row, status: "error" as const, message: row.error } : row;
    byModel.set(row.model, [...(byModel.get(row.model) ?? []), own]);
  }
  return [...byModel.values()];
}

/** Of one job's samples, the rows that count. One sample must meet all the `any` rules. */
function decidingRows(samples: readonly Sample[]): Sample[] {
  const ranked = [...samples].sort((a, b) => byRanking(a[0], b[0]));
  const under = (choice: string): Sample[] => ranked.filter((rows) => rows.some((row) => row.samples === choice));
  const faults = (rows: Sample): number =>
    rows.filter((row) => row.samples === "any" && (row.status === "fail" || row.status === "error")).length;
  const deciders = { best: under("best")[0], any: under("any").sort((a, b) => faults(a) - faults(b))[0] };
  return samples.map((rows) =>
    rows.filter(({ samples: choice = "every" }) => choice === "every" || deciders[choice] === rows),
  );
}

function openReporters(options: ReportValues, { printError }: MainContext, opened: Reporter[]): void {
  const { junit, markdown, github, quiet } = options;
  const isOutputTaken = printsRows(options) || junit === "-" || markdown === "-";
  const verdictOnly: Reporter = { add: () => {}, finish: ({ verdict }) => quiet || printError(verdict) };
  if (junit !== undefined) opened.push(junitReporter(reportPath(junit, options)));
  if (markdown !== undefined) opened.push(markdownReporter(reportPath(markdown, options)));
  opened.push(isOutputTaken ? verdictOnly : textReporter(quiet, options.prepared.ruleFile));
  if (github) opened.push(githubReporter(printError));
}

export function checkCollector(options: ReportValues, context: MainContext): Collector {
  const summary = new Summary();
  const reporters: Reporter[] = [];
  const discard = (): void => {
    for (const reporter of reporters) reporter.discard?.();
  };
  try {
    openReporters(options, context, reporters);
  } catch (error) {
    discard();
    throw error;
  }
  const report = (rows: Sample): Row[] => {
    if (rows.length === 0) {
      summary.passedOver++;
      return [];
    }
    const [{ file, model: id }] = rows;
    const label = options.model === "all" && id !== undefined ? `${file} (model ${id})` : file;
    const model: ModelResult = { file, label, status: worstOf(rows), rows };
    summary.add(model);
    for (const reporter of reporters) despiteClosedPipe(() => reporter.add(model));
    return rows.map((row) => {
      if (row.status !== "error" || row.rule === undefined) return row;
      const error = `${label}: cannot check ${row.rule}: ${row.message}`;
      context.printError(error);
      return { ...row, error };
    });
  };
  const jobs = new JobBuffer<Sample>((samples) => decidingRows(samples).flatMap(report));
  return {
    replacesTable: options.output === undefined && !printsRows(options),
    givesVerdict: true,
    take: (rows, input) => jobs.add(samplesOf(rows), input),
    finish: (isComplete) => {
      const rows = jobs.flush();
      summary.isComplete = isComplete;
      for (const reporter of reporters) despiteClosedPipe(() => reporter.finish(summary));
      return { rows, status: summary.exitStatus };
    },
    discard,
  };
}
