// A report's work on one input, on any thread: first its rows, and later the detail of the best.
import type { Input } from "../../batch/inputs.js";
import { InputError, ignoreWarnings } from "../../errors.js";
import type { CheckResult, CheckStatus, SampleDetail } from "../../render/report/data.js";
import { rulePicker } from "../checking/gate.js";
import { describeRow, worstOf } from "../checking/results.js";
import type { Row } from "../columns.js";
import type { Context } from "../command.js";
import { measureOrWarn, usualRow } from "../metrics/measure.js";
import type { MetricRequest } from "../metrics/registry.js";
import { checkSubject } from "../metrics/rules.js";
import { rankingOf } from "../metrics/samples.js";
import { chosenModels, openStructureFile, readReference } from "../reading.js";
import { type RunState, Subject } from "../subject.js";
import { detailOf } from "./detail.js";
import type { ReportPlan } from "./plan.js";

export interface ReportTask extends Input {
  /** The model to detail; without one, the task is to score the input's models. */
  readonly detailed?: number;
}

export interface ScoredModel {
  readonly row: Row;
  readonly status: CheckStatus | null;
  readonly checks: readonly CheckResult[];
}

/** A thread has one copy of the plan, and so reads the reference once. */
const runStates = new WeakMap<ReportPlan, RunState>();

function runStateOf(plan: ReportPlan, { files }: Context): RunState {
  const { referenceInput } = plan;
  const state = runStates.get(plan) ?? {
    reference: referenceInput && readReference(referenceInput, plan, { files, warn: ignoreWarnings }),
    cache: new Map(),
  };
  runStates.set(plan, state);
  return state;
}

/** A metric that does not apply to this model leaves one cell empty, and not its whole row. */
function cellsOf(subject: Subject, request: MetricRequest, plan: ReportPlan): Row {
  try {
    if (!plan.named.includes(request.name)) return usualRow(subject, [request], plan);
    return { [request.name]: measureOrWarn(subject, request, plan) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    subject.warn(`no ${request.name}: ${error.message}`);
    return {};
  }
}

function scored(subject: Subject, plan: ReportPlan): ScoredModel {
  const { input, structure } = subject;
  const { rules } = plan.prepared;
  const positions = subject.cachedForRun("rule picker", () => rulePicker(rules))(input.path);
  const results = checkSubject(
    subject,
    positions.map((position) => rules[position]),
    plan,
  ).map((result) => ({ ...result, file: input.file }));
  const cells = plan.requests.map((request) => cellsOf(subject, request, plan));
  return {
    row: Object.assign({ file: input.file, model: structure.model }, rankingOf(subject, plan), ...cells),
    status: results.length > 0 ? worstOf(results) : null,
    checks: results.map((result) => ({
      status: result.status,
      rule: result.rule,
      finding: describeRow(result) || String(result.value ?? ""),
    })),
  };
}

export function reportWork(task: ReportTask, plan: ReportPlan, context: Context): ScoredModel[] | SampleDetail {
  const file = openStructureFile(task, plan, context);
  const subjectOf = (model: number): Subject =>
    new Subject(task, file, model, plan, context, runStateOf(plan, context));
  if (task.detailed !== undefined) return detailOf(subjectOf(task.detailed), plan);
  return chosenModels(file, plan, context).map((model) => scored(subjectOf(model), plan));
}
