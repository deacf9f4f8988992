// structkit check: a gate for models, by rules on their metrics.
import { resolve } from "node:path";
import type { Input } from "../../batch/inputs.js";
import { statOf } from "../../batch/local-files.js";
import { refuseOverwrite, writeWholeFile } from "../../batch/whole-file.js";
import { counted, InputError, listOf, UsageError } from "../../errors.js";
import { crc32 } from "../../parse/compression.js";
import {
  baselineRules,
  type Earlier,
  matchBaseline,
  readBaseline,
  type Watched,
  watchedMetrics,
} from "../checking/baseline.js";
import { checkCollector, printsRows, reportPath } from "../checking/collector.js";
import { type GateRule, rulePicker, SAMPLE_CHOICES } from "../checking/gate.js";
import { findRuleFile, RULE_FILE_NAMES, RuleFile, STARTER } from "../checking/rule-file.js";
import { column, type Row } from "../columns.js";
import { type BatchOptions, type BatchValues, defineBatchCommand, EXIT, type MainContext } from "../command.js";
import { readAskedJobs } from "../metrics/job.js";
import { type AskedJobs, METRIC_OPTIONS } from "../metrics/metric.js";
import { checkRequests } from "../metrics/registry.js";
import { checkSubject, geometryRules, parseRule } from "../metrics/rules.js";
import { groupByJob, rankingOf } from "../metrics/samples.js";
import { type OptionValues, option } from "../options.js";
import { READ_OPTIONS, REFERENCE_OPTIONS } from "../shared-options.js";
import type { Subject } from "../subject.js";
import { chooseSamples, IDENTITY_COLUMNS, identityOf } from "../topics/prediction.js";

const GATE_OPTIONS = {
  samples: option.choice("which", "which samples of each job must pass", SAMPLE_CHOICES),
  baseline: option.text("file", "an earlier table of score or check; a metric that has worsened fails"),
  tolerance: option.list("[metric=]n[%]", "by how much a metric may worsen, as in plddt=2,5% (default: 0)"),
};

const OPTIONS = {
  require: option.repeated("rule", "fail a model that does not meet this rule, as in 'plddt>=80'; may be repeated"),
  warn: option.repeated("rule", "the same, but only warn"),
  geometry: option.switch("add the geometry rules, which hold when there are no others"),
  config: option.text("file", "a YAML or JSON file of rules (default: structkit.yaml, if it is there)"),
  noConfig: option.switch("look for no structkit.yaml"),
  init: option.switch("write a commented structkit.yaml to start from"),
  ...GATE_OPTIONS,
  junit: option.text("file", "write a JUnit XML report"),
  markdown: option.text("file", "write a Markdown summary"),
  github: option.switch("in GitHub Actions, annotate the files and add a summary to the run's page"),
  ...METRIC_OPTIONS,
};

/** Those that a rule file may set. None says where to write. */
const FILE_OPTIONS = {
  ...GATE_OPTIONS,
  ...METRIC_OPTIONS,
  ...READ_OPTIONS,
  ...REFERENCE_OPTIONS,
  reference: option.text("file", ""),
};

interface Prepared {
  readonly ruleFile?: string;
  readonly rules: readonly GateRule[];
  readonly watched: readonly Watched[];
  /** So that a run is not resumed against another baseline. */
  readonly baselineChecksum?: number;
  readonly askedJobs?: AskedJobs;
}
type Values = OptionValues<typeof OPTIONS> & BatchValues;
type Options = BatchOptions<typeof OPTIONS, Prepared>;

const COLUMNS = [
  column.text("status", "pass, warn, fail, or error if the rule could not be checked"),
  column.text("rule", "the rule"),
  column.text("metric", "its metric"),
  column.number("value", "the metric's value; true is 1"),
  column.text("selector", "the residues to look at"),
  column.text("message", "what is wrong"),
  ...IDENTITY_COLUMNS.filter(({ name }) => name === "job" || name === "rank"),
];

function writeStarter({ config = RULE_FILE_NAMES[0], quiet }: Values, { printError }: MainContext): number {
  if (/\.json$/i.test(config)) throw new UsageError("the starter is YAML, for its comments; name it .yaml");
  if (statOf(config)) throw new UsageError(`${config} is there already; name another with --config`);
  writeWholeFile(config, STARTER);
  if (!quiet) printError(`wrote ${config}; edit its rules, then run structkit check FOLDER`);
  return EXIT.done;
}

function rulesOf(values: Values, context: MainContext): GateRule[] {
  const { samples, baseline } = values;
  const file = findRuleFile(values);
  const filed = file === undefined ? [] : new RuleFile(file, context).rules(samples);
  const typed = [
    ...values.require.map((text) => parseRule(text)),
    ...values.warn.map((text) => parseRule(text, "warning")),
    ...(values.job === undefined ? [] : [parseRule("job_mismatches==0")]),
  ];
  const hasNone = filed.length + typed.length === 0 && baseline === undefined;
  const others = [...(hasNone || values.geometry ? geometryRules() : []), ...typed];
  const all: GateRule[] = [...filed, ...others.map((rule) => ({ ...rule, samples }))];
  const keyOf = (rule: GateRule): string =>
    JSON.stringify([rule.text, rule.severity, rule.samples, rule.files, rule.ignore]);
  return [...new Map(all.map((rule) => [keyOf(rule), rule])).values()];
}

function refuseClashingOutputs(values: Options, inputs: readonly Input[]): void {
  const reports = [values.junit, values.markdown].flatMap((path) =>
    path === undefined ? [] : reportPath(path, values),
  );
  const outputs = [...reports, ...(printsRows(values) ? ["-"] : values.output === undefined ? [] : [values.output])];
  if (new Set(outputs.map((path) => resolve(path))).size < outputs.length)
    throw new UsageError("the rows, --junit and --markdown each need a place of their own");
  const named = [
    values.prepared.ruleFile,
    values.baseline,
    values.reference,
    values.job,
    values.ccd,
    values.pae,
    values.plddt,
  ];
  const read = [...named.filter((path) => path !== undefined), ...inputs.map(({ path }) => path)];
  for (const path of outputs)
    refuseOverwrite(
      path,
      read.filter((own) => own !== "-"),
    );
}

/** A pattern that matches nothing must not open the gate unseen. */
function inputsWithRules(inputs: readonly Input[], rules: readonly GateRule[], { warn }: MainContext): Input[] {
  const [rulesFor, unused] = [rulePicker(rules), new Set(rules.keys())];
  const skipped: string[] = [];
  const kept = inputs.filter(({ file, path, detail, error }) => {
    const positions = rulesFor(path);
    for (const position of positions) unused.delete(position);
    if (positions.length > 0 || detail !== undefined || error !== undefined) return true;
    skipped.push(file);
    return false;
  });
  if (kept.length === 0 && skipped.length > 0)
    throw new InputError(`no rule holds for any model, such as ${skipped[0]}`, {
      remedy: "check the patterns under files and ignore, which start from the rule file's folder",
    });
  for (const position of unused) warn(`no model matches the files of the rule ${rules[position].text}`);
  if (skipped.length > 0) warn(`no rule holds for ${counted(skipped.length, "file")}: ${listOf(skipped, 3)}`);
  return kept;
}

const goesByJob = ({ samples, prepared: { rules, watched } }: Options): boolean =>
  rules.some((rule) => rule.samples !== "every") || (watched.length > 0 && samples !== "every");

function rowsOf(subject: Subject, options: Options): Row[] {
  const { input, structure } = subject;
  const { prepared, samples } = options;
  const rulesFor = subject.cachedForRun("rule picker", () => rulePicker(prepared.rules));
  const rules: GateRule[] = [
    ...rulesFor(input.path).map((position) => prepared.rules[position]),
    ...baselineRules(input.detail as Earlier, structure.model, prepared.watched).map((rule) => ({ ...rule, samples })),
  ];
  if (rules.length === 0)
    throw new InputError(`the baseline has this file, but not its model ${structure.model}`, {
      remedy: "use the --model that the baseline was made with",
    });
  const { job, rank } = identityOf(subject, options);
  const ranking = goesByJob(options) ? rankingOf(subject, options) : {};
  return checkSubject(subject, rules, options).map((result, k) => ({
    ...result,
    ...ranking,
    job,
    rank,
    samples: rules[k].samples,
  }));
}

export default defineBatchCommand<typeof OPTIONS, Prepared>({
  name: "check",
  summary: "pass or fail models by rules on their metrics, with reports for CI",
  description:
    "Checks each model against rules on the metrics of structkit score, or with no rules its geometry, and reports each fault with the residues to look at. --format or -o gives a row for each model and rule. Exit status: 0 passed, 1 failed, 2 a rule is wrong, 3 a model or a rule's input is missing.",
  examples: [
    "structkit check test/data/1hpv.pdb",
    "structkit check test/data/prediction --require 'plddt>=70' --warn 'ipsae>0.6' --between A/B",
    "structkit check test/data/prediction --require 'rmsd[A]<1' --reference test/data/1hpv.pdb --samples best",
  ],
  reference: "option",
  options: OPTIONS,
  instead: (values, context) => (values.init ? writeStarter(values, context) : undefined),
  configure: (values, context) => {
    const file = findRuleFile(values);
    return file === undefined ? {} : new RuleFile(file, context).options(FILE_OPTIONS);
  },
  prepare: async (values, context) => {
    const { baseline, tolerance } = values;
    if (baseline === undefined && values.typed?.includes("tolerance"))
      throw new UsageError("--tolerance needs --baseline");
    const rules = rulesOf(values, context);
    const watched = baseline === undefined ? [] : watchedMetrics(await readBaseline(baseline, context), tolerance);
    checkRequests(
      [...rules, ...watched].map(({ request }) => request),
      values,
    );
    const baselineChecksum = baseline === undefined ? undefined : crc32(context.files.read(baseline));
    const askedJobs = await readAskedJobs(values, context);
    return { ruleFile: findRuleFile(values), rules, watched, baselineChecksum, askedJobs };
  },
  chooseInputs: async (inputs, options, context) => {
    const { baseline, prepared } = options;
    refuseClashingOutputs(options, inputs);
    const samples = chooseSamples(inputs, options, context);
    const matched =
      baseline === undefined || samples.length === 0
        ? samples
        : matchBaseline(samples, await readBaseline(baseline, context), baseline, context);
    const checked = inputsWithRules(matched, prepared.rules, context);
    return goesByJob(options) ? groupByJob(checked, context) : checked;
  },
  levels: { rule: { columns: COLUMNS, rows: rowsOf } },
  collect: checkCollector,
});
