// Rule files, in YAML or JSON. Users keep them: a change of meaning needs a new version.
import { dirname, isAbsolute, join } from "node:path";
import { statOf } from "../../batch/local-files.js";
import { InputError, listOf, UsageError } from "../../errors.js";
import { type Document, type DocumentPath, readDocument } from "../../parse/document.js";
import { decodeText } from "../../parse/encoding.js";
import { B_FACTOR } from "../../prediction/prediction.js";
import { nearestName } from "../../spelling.js";
import type { Context } from "../command.js";
import { geometryRules, parseRule, SEVERITIES } from "../metrics/rules.js";
import { flagOf, type OptionSpecs, parseChoice } from "../options.js";
import { type GateRule, SAMPLE_CHOICES, type SampleChoice } from "./gate.js";

const RULE_FILE_VERSION = 1;
export const RULE_FILE_NAMES = ["structkit.yaml", "structkit.yml", "structkit.json"];
/** These options name files, which are found from the rule file's folder. */
const PATH_OPTIONS = ["reference", "baseline", "job", "ccd", "pae", "plddt"];
/** In place of a rule, it stands for those of `geometryRules`. */
const GEOMETRY = "geometry";

type Fields = Readonly<Record<string, unknown>>;

/** The file that --config names, else the one in the working folder. */
export function findRuleFile({ config, noConfig }: { config?: string; noConfig: boolean }): string | undefined {
  if (noConfig && config !== undefined) throw new UsageError("--config and --no-config contradict each other");
  if (noConfig || config !== undefined) return config;
  const found = RULE_FILE_NAMES.filter((name) => statOf(name));
  if (found.length > 1) throw new UsageError(`found ${found.join(" and ")}; name one with --config`);
  return found[0];
}

/** Any fault in it is a UsageError that names the file and line. */
export class RuleFile {
  private readonly file: string;
  private readonly document: Document;
  private readonly top: Fields;

  constructor(file: string, { files }: Pick<Context, "files">) {
    this.file = file;
    const text = decodeText(files.read(file));
    try {
      this.document = readDocument(text, file);
    } catch (error) {
      throw error instanceof InputError ? new UsageError(error.message) : error;
    }
    const { value } = this.document;
    const { version } = (value ?? {}) as Fields;
    if (version === undefined) this.fail([], `it has no version; start it with version: ${RULE_FILE_VERSION}`);
    if (String(version) !== String(RULE_FILE_VERSION))
      this.fail(["version"], `this structkit reads version ${RULE_FILE_VERSION}, not ${version}; update structkit`);
    this.top = this.fields([], value, ["version", "rules", "options"]);
  }

  /** The values under `options`, by their keys in `specs`. */
  options(specs: OptionSpecs): Record<string, unknown> {
    const keys = new Map(Object.keys(specs).map((key) => [flagOf(key).slice(2), key]));
    const given = Object.entries(this.fields(["options"], this.top.options ?? {}, [...keys.keys()]));
    return Object.fromEntries(
      given.map(([name, value]) => {
        const key = keys.get(name) as string;
        return [key, this.optionValue(["options", name], key, specs, value)];
      }),
    );
  }

  /** `samples` is for the rules that do not choose for themselves. */
  rules(samples: SampleChoice): GateRule[] {
    const items = this.top.rules ?? [];
    if (!Array.isArray(items)) this.fail(["rules"], "rules is a list; start each with a dash");
    return items.flatMap((item, k) => this.rulesOfItem(["rules", k], item, samples));
  }

  private rulesOfItem(path: DocumentPath, item: unknown, usualSamples: SampleChoice): GateRule[] {
    const keys = ["require", "severity", "samples", "files", "ignore"];
    const fields = typeof item === "string" ? { require: item } : this.fields(path, item, keys);
    const choice = <Choice extends string>(key: string, choices: readonly Choice[]): Choice | undefined =>
      key in fields ? this.at([...path, key], () => parseChoice(String(fields[key]), choices), key) : undefined;
    const patterns = (key: string): string[] | undefined =>
      key in fields ? this.texts([...path, key], fields[key]) : undefined;
    const severity = choice("severity", SEVERITIES);
    const scope = {
      samples: choice("samples", SAMPLE_CHOICES) ?? usualSamples,
      files: patterns("files"),
      ignore: patterns("ignore"),
      folder: dirname(this.file),
    };
    return this.texts([...path, "require"], fields.require)
      .flatMap((text, k) =>
        text === GEOMETRY ? geometryRules() : this.at([...path, "require", k], () => parseRule(text)),
      )
      .map((rule) => ({ ...rule, severity: severity ?? rule.severity, ...scope }));
  }

  private optionValue(path: DocumentPath, key: string, specs: OptionSpecs, value: unknown): unknown {
    const spec = specs[key];
    if (spec.value === undefined)
      return typeof value === "boolean" ? value : this.fail(path, `${path.at(-1)} is true or false`);
    const texts = this.texts(path, value);
    if (texts.length > 1 && !Array.isArray(spec.default)) this.fail(path, `${path.at(-1)} takes one value, not a list`);
    return texts.reduce((previous, text) => {
      const isRelative = PATH_OPTIONS.includes(key) && text !== B_FACTOR && !isAbsolute(text);
      return this.at(path, () => spec.parse(isRelative ? join(dirname(this.file), text) : text, previous), path.at(-1));
    }, spec.default);
  }

  /** One value, or a list of at least one. */
  private texts(path: DocumentPath, value: unknown): string[] {
    const items = [value].flat();
    if (items.length > 0 && items.every((own) => typeof own === "number" || (typeof own === "string" && own !== "")))
      return items.map(String);
    return this.fail(path, `${path.at(-1)} needs a value, or a list of them`);
  }

  private fields(path: DocumentPath, value: unknown, known: readonly string[]): Fields {
    if (typeof value !== "object" || value === null || Array.isArray(value))
      this.fail(path, `expected keys with values here, among ${listOf(known)}`);
    const stray = Object.keys(value).find((key) => !known.includes(key));
    if (stray === undefined) return value as Fields;
    const { name, edits } = nearestName(stray, known);
    const remedy = edits <= 2 ? `did you mean ${name}?` : `the keys are ${listOf(known, Infinity)}`;
    return this.fail([...path, stray], `there is no key ${stray} here; ${remedy}`);
  }

  private at<T>(path: DocumentPath, parse: () => T, key?: string | number): T {
    try {
      return parse();
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      return this.fail(path, key === undefined ? error.message : `${key}: ${error.message}`);
    }
  }

  private fail(path: DocumentPath, message: string): never {
    throw new UsageError(`${this.file}:${this.document.positionOf(path).line}: ${message}`);
  }
}

export const STARTER = `# Rules for structkit check. structkit score --list-metrics shows every metric.
version: ${RULE_FILE_VERSION}

rules:
  # Fails on inverted centres and overlapping chains, and warns of other faults of geometry.
  - ${GEOMETRY}

  # A rule is a metric, one of < <= > >= == !=, and a number. A model that lacks the metric never passes.
  - plddt >= 70

  # A warning is reported, but does not fail the check. Brackets limit a metric to a selection.
  # - require: plddt[A] >= 85
  #   severity: warning

  # Rules for some files only, and only for the predictor's favourite sample of each job.
  # - require:
  #     - ipsae > 0.6
  #     - bsa >= 800
  #   files: binders/
  #   ignore: "*_control_*"
  #   samples: best

# Options of structkit check, without their dashes. The command line wins. Paths start from this file's folder.
options:
  # Which samples of a job must pass: every, best or any.
  samples: every
  # between: A/B
  # reference: design.pdb
  # baseline: scores.json
  # tolerance: [plddt=2, 5%]
`;
