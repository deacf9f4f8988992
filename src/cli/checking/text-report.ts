// The report for people, on a terminal or in a log: each model's faults as they come, then a line for each rule.
import chalk from "chalk";
import { isTerminal, STDOUT } from "../../batch/descriptors.js";
import { openSink } from "../../batch/whole-file.js";
import { printable } from "../messages.js";
import { clearProgress } from "../progress.js";
import { COUNT_HEADINGS, type Reporter, STATUSES, type Status, type Summary, shortResidues } from "./results.js";

type Style = "bold" | "dim" | "green" | "yellow" | "red";
type Paint = (style: Style, text: string) => string;

const COLOURS: Readonly<Record<Status, Style>> = { pass: "green", warn: "yellow", fail: "red", error: "red" };

function ruleLines({ table }: Summary, paint: Paint): string[] {
  const rows = [["rule", ...COUNT_HEADINGS, "values"], ...table].map((cells) => cells.map(printable));
  const widths = rows[0].map((_, k) => Math.max(...rows.map((cells) => cells[k].length)));
  return rows.map(([rule, ...rest], row) => {
    const counts = STATUSES.flatMap((status, k) => {
      if (status !== "pass" && table.every((cells) => cells[k + 1] === "0")) return [];
      const text = rest[k].padStart(widths[k + 1]);
      return row === 0 ? text : paint(rest[k] === "0" ? "dim" : COLOURS[status], text);
    });
    const line = [rule.padEnd(widths[0]), ...counts, rest.at(-1)].join("  ").trimEnd();
    return row === 0 ? paint("bold", line) : line;
  });
}

/** What could not be checked is not here: it goes to standard error, as with every command. */
export function textReporter(quiet: boolean, ruleFile?: string): Reporter {
  const hasColour = !process.env.NO_COLOR && (isTerminal(STDOUT) || Boolean(process.env.FORCE_COLOR));
  const paint: Paint = (style, text) => (hasColour ? chalk[style](text) : text);
  const sink = openSink(undefined);
  const print = (lines: readonly string[]): void => {
    clearProgress();
    sink.write(`${lines.join("\n")}\n`);
  };
  return {
    add: ({ label, rows }) => {
      const faults = rows.filter(({ status }) => status === "fail" || (status === "warn" && !quiet));
      if (faults.length === 0) return;
      const width = Math.max(...faults.map(({ rule = "" }) => rule.length));
      const lines = faults.flatMap(({ status, rule = "", message, selector }) => [
        `  ${paint(COLOURS[status], status)}  ${printable(rule.padEnd(width))}  ${printable(message ?? "")}`,
        ...(selector ? [" ".repeat(width + 10) + paint("dim", `look at ${printable(shortResidues(selector))}`)] : []),
      ]);
      // A CI runner takes a line that starts with two colons for a command.
      print([paint("bold", printable(label).replace(/^(?=\s*::)/, "./")), ...lines, ""]);
    },
    finish: (summary) => {
      const source = ruleFile === undefined ? [] : [paint("dim", `with the rules of ${printable(ruleFile)}`)];
      const table = quiet || summary.rules.size === 0 ? [] : [...ruleLines(summary, paint), ...source, ""];
      print([...table, paint("bold", paint(COLOURS[summary.status], summary.verdict))]);
    },
  };
}
