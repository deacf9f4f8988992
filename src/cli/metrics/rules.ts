// Rules of the form `metric OP value`, which are parsed and never run as code, and a model's results under them.
import { InputError, UsageError } from "../../errors.js";
import { formatResidues } from "../../structure/selector.js";
import type { Value } from "../columns.js";
import { parseNumber } from "../options.js";
import type { Subject } from "../subject.js";
import { measure, whyMissing } from "./measure.js";
import type { MetricValues } from "./metric.js";
import { type MetricRequest, metricOf, parseMetric, scaleOf } from "./registry.js";

export const SEVERITIES = ["error", "warning"] as const;
export type Severity = (typeof SEVERITIES)[number];
type Operator = "<" | "<=" | ">" | ">=" | "==" | "!=";

/** What a model must meet. Plain data. */
export interface Rule {
  /** As it is shown, such as `plddt>=80`. */
  readonly text: string;
  readonly request: MetricRequest;
  readonly operator: Operator;
  /** True and false are 1 and 0. */
  readonly limit: number | string;
  readonly severity: Severity;
  /** Follows the value in the message of a failure. */
  readonly note?: string;
}

/** How one model did under one rule. It is a row of `check`. */
export type RuleResult = {
  /** `error`: the rule's input is missing, so that it neither passed nor failed. */
  readonly status: "pass" | "warn" | "fail" | "error";
  readonly rule: string;
  readonly metric: string;
  /** True and false are 1 and 0. Null for text. */
  readonly value: number | null;
  /** The residues to look at. */
  readonly selector: string | null;
  readonly message: string | null;
};

const SPELLINGS: Readonly<Record<string, Operator>> = { "=": "==", "≥": ">=", "≤": "<=", "≠": "!=" };
const RULE = /^([^<>=!≥≤≠[\]]+(?:\[[^\]]*\])?)\s*(<=|>=|==|!=|[<>=≥≤≠])([^<>=]+)$/;

function parseLimit(text: string, request: MetricRequest, operator: Operator): number | string {
  const { type } = metricOf(request);
  if ((type === "text" || type === "boolean") && operator !== "==" && operator !== "!=" && !/^[\d.]+$/.test(text))
    throw new UsageError(`${request.name} is no number; use == or !=`);
  if (type === "text") {
    if (operator === "==" || operator === "!=") return text;
    throw new UsageError(`${request.name} is text; use == or !=`);
  }
  if (type === "boolean" && /^(true|false)$/i.test(text)) return Number(/^t/i.test(text));
  try {
    return parseNumber(text);
  } catch {
    throw new UsageError(
      `${request.name} must be compared with ${type === "boolean" ? "true or false" : "a number"}, not "${text}"`,
    );
  }
}

/** A limit on the other scale would pass every model, or none. */
function checkScale(request: MetricRequest, limit: number): void {
  const top = scaleOf(metricOf(request));
  if (top === 100 ? limit > 0 && limit < 1 : top === 1 && limit > 1) {
    const meant = Number((top === 100 ? limit * 100 : limit / 100).toPrecision(12));
    throw new UsageError(`${request.name} runs from 0 to ${top}; for ${limit} write ${meant}`);
  }
}

/** Throws a UsageError that says how to write it. */
export function parseRule(text: string, severity: Severity = "error"): Rule {
  const [, name, sign, rest] = RULE.exec(text.trim()) ?? [];
  if (name === undefined) {
    const hint = /[<>=]/.test(text) ? "one comparison a rule" : "in quotes, or the shell takes < and > for itself";
    throw new UsageError(`cannot read the rule "${text}"; write it as 'plddt>=70', ${hint}`);
  }
  const [request, operator] = [parseMetric(name), SPELLINGS[sign] ?? (sign as Operator)];
  const limit = parseLimit(rest.trim(), request, operator);
  if (typeof limit === "number") checkScale(request, limit);
  return { text: `${request.name}${operator}${rest.trim()}`, request, operator, limit, severity };
}

/** What `check` asks of a model when it is given no rules. */
export function geometryRules(): Rule[] {
  const warnings = ["clashes", "chain_breaks", "bond_outliers", "cis_peptides", "twisted_peptides", "missing_atoms"];
  return [
    ...["inverted_centers==0", "has_clash==false", "chain_clashes==0"].map((text) => parseRule(text)),
    ...warnings.map((name) => parseRule(`${name}==0`, "warning")),
  ];
}

/** A missing value meets no rule. */
export function meets(value: Value, { operator, limit }: Pick<Rule, "operator" | "limit">): boolean {
  if (value === null) return false;
  const own = typeof value === "boolean" ? Number(value) : value;
  if (operator === "==" || operator === "!=") return (own === limit) === (operator === "==");
  return own === limit ? operator.endsWith("=") : own < limit === operator.startsWith("<");
}

function checkRule(subject: Subject, rule: Rule, options: MetricValues): Partial<RuleResult> {
  const { request, note } = rule;
  const value = measure(subject, request, options);
  if (value === null) return { message: whyMissing(subject, request, options) };
  const number = typeof value === "string" ? null : Number(value);
  if (meets(value, rule)) return { status: "pass", value: number };
  const metric = metricOf(request);
  const clue = metric.locate?.({ subject, options, part: request.part }, (own) => !meets(own, rule));
  const residues = [...new Set(clue?.residues)].sort((a, b) => a - b);
  const finding = `${request.name} is ${value}${metric.unit ? ` ${metric.unit}` : ""}${note ? `, ${note}` : ""}`;
  return {
    status: rule.severity === "error" ? "fail" : "warn",
    value: number,
    selector: formatResidues(subject.structure, residues) || null,
    message: clue?.message ? `${finding}; ${clue.message}` : finding,
  };
}

/** One result for each rule, in order. A rule that cannot be judged gives an `error`, and the others go on. */
export function checkSubject(subject: Subject, rules: readonly Rule[], options: MetricValues): RuleResult[] {
  return rules.map((rule) => {
    const unjudged = { rule: rule.text, metric: rule.request.name, value: null, selector: null, message: null };
    try {
      return { status: "error", ...unjudged, ...checkRule(subject, rule, options) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { status: "error", ...unjudged, message: error.message };
    }
  });
}
