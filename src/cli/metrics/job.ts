// Whether a model is what the predictor's input asked for, as a metric.
import { InputError, listOf } from "../../errors.js";
import { compareWithJob, type JobMismatch } from "../../jobs/fulfilment/compare.js";
import type { Job } from "../../jobs/model.js";
import { column } from "../columns.js";
import type { MainContext } from "../command.js";
import { identityOf } from "../topics/prediction.js";
import type { AskedJobs, Metric, MetricValues, Scope } from "./metric.js";

/** For a command's `prepare`, whose result must hold this as `askedJobs`. The readers load only here. */
export async function readAskedJobs(
  { job, ccd }: Pick<MetricValues, "job" | "ccd">,
  context: MainContext,
): Promise<AskedJobs | undefined> {
  if (job === undefined) return undefined;
  const { readJobSource } = await import("../topics/jobs.js");
  const { jobs, options } = await readJobSource(job, { ccd }, context);
  return { jobs, components: options.components };
}

/** Predictors change the case and punctuation of a name for their files. */
const plain = (name = ""): string => name.toLowerCase().replace(/[^a-z\d]/g, "");

function jobOfModel({ subject, options }: Scope, jobs: readonly Job[]): Job {
  if (jobs.length === 1) return jobs[0];
  const { job } = identityOf(subject, options);
  const exact = jobs.filter(({ name }) => name === job);
  const found = exact.length > 0 ? exact : jobs.filter(({ name }) => plain(name) === plain(job));
  if (job !== undefined && found.length === 1) return found[0];
  throw new InputError(`cannot tell which job of ${options.job} this is${job ? `, since its own is ${job}` : ""}`, {
    remedy: `the jobs there are ${listOf(jobs.map(({ name }) => name ?? "unnamed"))}`,
  });
}

function mismatchesOf(scope: Scope): JobMismatch[] {
  const { jobs = [], components } = scope.options.prepared?.askedJobs ?? {};
  return scope.subject.cached("job mismatches", () =>
    compareWithJob(scope.subject.whole, jobOfModel(scope, jobs), { components }),
  );
}

export const JOB_METRIC: Metric = {
  ...column.integer("job_mismatches", "chains, ligands, bonds and constraints that are not as the job asks"),
  onlyWith: "job",
  source: "job",
  value: (scope) => mismatchesOf(scope).length,
  locate: (scope) => ({
    residues: [],
    message: mismatchesOf(scope)
      .map(({ message }) => message)
      .join("; "),
  }),
};
