// Reports for CI: JUnit XML, a Markdown summary and GitHub's annotations. Users' text stays text in each.
import { appendFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import { onFile } from "../../batch/system-errors.js";
import { openSink } from "../../batch/whole-file.js";
import { printable } from "../messages.js";
import {
  COUNT_HEADINGS,
  describeRow,
  type ModelResult,
  type Reporter,
  type ResultRow,
  type Summary,
} from "./results.js";

/** GitHub refuses a summary of over 1 MiB, and shows few annotations of a step. */
const MOST_MARKDOWN_FAULTS = 100;
const MOST_ANNOTATIONS = 50;
const UNREADABLE = "the file can be read";
const MARKS = { pass: "✅", warn: "⚠️", fail: "❌", error: "❓" };

/** XML 1.0 cannot hold control characters or lone surrogates, even escaped. */
const xml = (text: string): string =>
  printable(text)
    .replace(/[\p{Cs}\ufffe\uffff]/gu, "?")
    .replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

function testCase(label: string, row: ResultRow): string {
  const opening = `    <testcase classname="${xml(label)}" name="${xml(row.rule ?? UNREADABLE)}" file="${xml(row.file)}"`;
  if (row.status === "pass") return `${opening}/>\n`;
  const text = xml(row.selector ? `${row.message}; look at ${row.selector}` : (row.message ?? ""));
  const tag = row.status === "fail" ? "failure" : "error";
  const inner =
    row.status === "warn"
      ? `<system-out>warning: ${text}</system-out>`
      : `<${tag} message="${xml(describeRow(row))}">${text}</${tag}>`;
  return `${opening}>${inner}</testcase>\n`;
}

function testSuite({ label, rows }: Pick<ModelResult, "label" | "rows">): string {
  const count = (status: string): number => rows.filter((row) => row.status === status).length;
  const counts = `tests="${rows.length}" failures="${count("fail")}" errors="${count("error")}"`;
  return `  <testsuite name="${xml(label)}" ${counts}>\n${rows.map((row) => testCase(label, row)).join("")}  </testsuite>\n`;
}

/** A suite for each model and a case for each rule, written as they come. */
export function junitReporter(path: string): Reporter {
  const sink = openSink(path);
  sink.write('<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="structkit check">\n');
  return {
    add: (model) => sink.write(testSuite(model)),
    finish: ({ isComplete, verdict }) => {
      const stopped: ResultRow = { file: "", rule: "the run finishes", status: "error", message: verdict };
      if (!isComplete) sink.write(testSuite({ label: "structkit check", rows: [stopped] }));
      sink.write("</testsuites>\n");
      sink.commit();
    },
    discard: () => sink.discard(),
  };
}

/** As code, in which nothing becomes a link, a mention or markup. A table reads its bars first, even there. */
function code(text: string | null | undefined): string {
  if (!text) return "";
  const longest = Math.max(0, ...(text.match(/`+/g) ?? []).map(({ length }) => length));
  const [fence, gap] = ["`".repeat(longest + 1), longest > 0 ? " " : ""];
  return fence + gap + printable(text).replace(/\\*\|/g, (bar) => `${bar.slice(0, -1).repeat(2)}\\|`) + gap + fence;
}

const tableRow = (cells: readonly string[]): string => `| ${cells.join(" | ")} |`;

function markdownOf(summary: Summary, faults: readonly string[], faultCount: number): string {
  const rules = summary.table.map(([rule, ...rest]) => tableRow([code(rule), ...rest]));
  const blocks = [
    [`### ${MARKS[summary.status]} structkit check`],
    [`${summary.verdict}.`],
    rules.length > 0 ? [tableRow(["rule", ...COUNT_HEADINGS, "values"]), "|---|--:|--:|--:|--:|---|", ...rules] : [],
    faults.length > 0 ? [tableRow(["", "model", "rule", "finding"]), "|---|---|---|---|", ...faults] : [],
    faultCount > faults.length ? [`${faultCount - faults.length} more are not shown.`] : [],
  ];
  return `${blocks.flatMap((lines) => (lines.length > 0 ? lines.join("\n") : [])).join("\n\n")}\n`;
}

/** Failures come before warnings, so that many warnings hide none. */
function summaryReporter(write: (markdown: string) => void): Reporter {
  const [failures, warnings]: string[][] = [[], []];
  let count = 0;
  return {
    add: ({ label, rows }) => {
      for (const row of rows.filter(({ status }) => status !== "pass")) {
        const kept = row.status === "warn" ? warnings : failures;
        count++;
        if (kept.length < MOST_MARKDOWN_FAULTS)
          kept.push(tableRow([MARKS[row.status], code(label), code(row.rule), code(describeRow(row))]));
      }
    },
    finish: (summary) => write(markdownOf(summary, [...failures, ...warnings].slice(0, MOST_MARKDOWN_FAULTS), count)),
  };
}

export function markdownReporter(path: string): Reporter {
  const sink = openSink(path);
  const write = (markdown: string): void => {
    sink.write(markdown);
    sink.commit();
  };
  return { ...summaryReporter(write), discard: () => sink.discard() };
}

const annotationText = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
const annotationProperty = (text: string): string => annotationText(text).replace(/[:,]/g, encodeURIComponent);

/** Annotations, which a runner reads from either stream, and the summary of the step where there is one. */
export function githubReporter(print: (line: string) => void): Reporter {
  const { GITHUB_STEP_SUMMARY: page, GITHUB_WORKSPACE: workspace } = process.env;
  const summary = page
    ? summaryReporter((markdown) => onFile(page, () => appendFileSync(page, `\n${markdown}`)))
    : undefined;
  const counts = { error: 0, warning: 0 };
  return {
    add: (model) => {
      summary?.add(model);
      for (const row of model.rows.filter(({ status }) => status !== "pass")) {
        const level = row.status === "warn" ? "warning" : "error";
        if (++counts[level] > MOST_ANNOTATIONS) continue;
        const file = annotationProperty(workspace ? relative(workspace, resolve(model.file)) : model.file);
        const text = annotationText(row.rule === undefined ? describeRow(row) : `${model.label}: ${describeRow(row)}`);
        print(`::${level} file=${file},title=${annotationProperty(row.rule ?? UNREADABLE)}::${text}`);
      }
    },
    finish: (sum) => summary?.finish(sum),
  };
}
