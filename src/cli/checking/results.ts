// The results of a check, by model and in sum. The sum takes the same memory for any number of models.
import { counted } from "../../errors.js";
import { EXIT } from "../command.js";
import type { RuleResult } from "../metrics/rules.js";
import type { SampleChoice } from "./gate.js";

export type Status = RuleResult["status"];

/** A row of `check`. That of a file that could not be read has only `file`, `status`, `message` and `error`. */
export type ResultRow = Partial<RuleResult> & {
  readonly file: string;
  readonly model?: number;
  readonly status: Status;
  readonly error?: string;
  readonly samples?: SampleChoice;
};

/** One model's results. */
export interface ModelResult {
  readonly file: string;
  /** The file, and the model if there may be several. */
  readonly label: string;
  /** The worst of its rows'. */
  readonly status: Status;
  readonly rows: readonly ResultRow[];
}

/** Gets each model's results as they come, and then their sum. */
export interface Reporter {
  add(model: ModelResult): void;
  finish(summary: Summary): void;
  discard?(): void;
}

type Counts = Record<Status, number>;

/** The least grave first. */
export const STATUSES: readonly Status[] = ["pass", "warn", "fail", "error"];
export const COUNT_HEADINGS = ["passed", "warned", "failed", "unchecked"];
const SHOWN_RANGES = 8;

const noCounts = (): Counts => ({ pass: 0, warn: 0, fail: 0, error: 0 });

export function worstOf(rows: readonly ResultRow[]): Status {
  return STATUSES.findLast((status) => rows.some((row) => row.status === status)) ?? "pass";
}

/** The start of a long selector. */
export function shortResidues(residues: string): string {
  const ranges = residues.split(",");
  const rest = ranges.length - SHOWN_RANGES;
  return rest > 1 ? `${ranges.slice(0, SHOWN_RANGES).join(",")} and ${rest} more` : residues;
}

/** What went wrong and where, in one line. */
export function describeRow({ message, selector }: ResultRow): string {
  return selector ? `${message}; look at ${shortResidues(selector)}` : (message ?? "");
}

export class Summary {
  readonly models = noCounts();
  readonly rules = new Map<string, Counts & { lowest: number; highest: number }>();
  /** Samples to which no rule applied, since another of their job decided. */
  passedOver = 0;
  isComplete = true;

  add({ status, rows }: ModelResult): void {
    this.models[status]++;
    for (const { rule, status: own, value } of rows) {
      if (rule === undefined) continue;
      const tally = this.rules.get(rule) ?? { ...noCounts(), lowest: Infinity, highest: -Infinity };
      tally[own]++;
      tally.lowest = Math.min(tally.lowest, value ?? Infinity);
      tally.highest = Math.max(tally.highest, value ?? -Infinity);
      this.rules.set(rule, tally);
    }
  }

  get total(): number {
    return STATUSES.reduce((sum, status) => sum + this.models[status], 0);
  }

  get status(): Status {
    return this.isComplete ? (STATUSES.findLast((status) => this.models[status] > 0) ?? "pass") : "error";
  }

  get exitStatus(): number {
    return { pass: EXIT.done, warn: EXIT.done, fail: EXIT.faults, error: EXIT.input }[this.status];
  }

  /** For each rule: its text, its counts in the order of STATUSES, and the range of its values. */
  get table(): string[][] {
    return Array.from(this.rules, ([rule, tally]) => {
      const { lowest, highest } = tally;
      const range = lowest > highest ? "" : lowest === highest ? String(lowest) : `${lowest} to ${highest}`;
      return [rule, ...STATUSES.map((status) => String(tally[status])), range];
    });
  }

  /** As in "Failed: 2 of 10 models failed, 8 passed (1 with warnings)". */
  get verdict(): string {
    const { pass, warn, fail, error } = this.models;
    const heading = { pass: "Passed", warn: "Passed", fail: "Failed", error: "Incomplete" }[this.status];
    if (this.total === 0) return `${this.isComplete ? "Empty" : heading}: no model was checked`;
    const outcomes: [number, string][] = [
      [error, "could not be checked"],
      [fail, "failed"],
      [pass + warn, warn > 0 ? `passed (${warn} with warnings)` : "passed"],
    ];
    const parts = outcomes
      .filter(([count]) => count > 0)
      .map(([count, outcome], k) => `${count}${k === 0 ? ` of ${counted(this.total, "model")}` : ""} ${outcome}`);
    const others = this.passedOver > 0 ? `; ${counted(this.passedOver, "other sample")} did not count` : "";
    return `${heading}: ${parts.join(", ")}${others}${this.isComplete ? "" : "; the run was stopped"}`;
  }
}
