// Writes docs/commands.md from the command definitions. With --check, fails if that page is stale.
import { readFileSync, writeFileSync } from "node:fs";
import type { Column } from "../src/cli/columns.js";
import type { ActionCommand, BatchCommand } from "../src/cli/command.js";
import type { OptionSpecs } from "../src/cli/options.js";
import { flagsOf, helpOf, meaningOf } from "../src/cli/program.js";
import { loadAllCommands } from "../src/cli/registry.js";
import {
  COMMON_OPTIONS,
  JOBS_OPTION,
  LONG_RUN_OPTIONS,
  READ_OPTIONS,
  REFERENCE_OPTIONS,
  TABLE_OPTIONS,
} from "../src/cli/shared-options.js";
import { argumentsOf, optionsOf } from "../src/cli/signature.js";

const PAGE = "docs/commands.md";
const SHARED: OptionSpecs = {
  ...READ_OPTIONS,
  ...REFERENCE_OPTIONS,
  ...TABLE_OPTIONS,
  jobs: JOBS_OPTION,
  ...LONG_RUN_OPTIONS,
  ...COMMON_OPTIONS,
};

function table(header: readonly string[], rows: readonly (readonly string[])[]): string[] {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return rows.length === 0 ? [] : [[header, header.map(() => "---"), ...rows].map(line).join("\n")];
}

function optionTable(specs: OptionSpecs): string[] {
  return table(
    ["Option", "Meaning"],
    Object.entries(specs).map(([key, spec]) => [`\`${flagsOf(key, spec)}\``, helpOf(spec)]),
  );
}

function columnTable(heading: string, columns: readonly Column[] = []): string[] {
  return table(
    [heading, "Type", "Meaning"],
    columns.map((column) => [`\`${column.name}\``, column.type, meaningOf(column)]),
  );
}

function section(command: BatchCommand | ActionCommand): string[] {
  const options = Object.entries(optionsOf(command));
  const shared = options.filter(([key, spec]) => SHARED[key] === spec && !(key in COMMON_OPTIONS));
  const levels = command.kind === "batch" ? Object.entries(command.levels) : [];
  const usage = ["structkit", command.name, ...argumentsOf(command).map((argument) => argument.usage)].join(" ");
  return [
    `## ${command.name}`,
    `\`${usage}\`: ${command.summary}.`,
    ...(command.description ? [command.description] : []),
    ["```sh", ...command.examples, "```"].join("\n"),
    ...optionTable(Object.fromEntries(options.filter(([key, spec]) => SHARED[key] !== spec))),
    ...(command.kind === "action" && shared.length > 0
      ? [
          `Shared options: ${shared.map(([key, spec]) => `\`${flagsOf(key, { ...spec, value: undefined, short: undefined })}\``).join(", ")}.`,
        ]
      : []),
    ...(command.kind === "action" ? columnTable("Column", command.columns) : []),
    ...levels.flatMap(([name, level]) =>
      columnTable(levels.length > 1 ? `Column, \`--level ${name}\`` : "Column", level.columns),
    ),
  ];
}

const commands = (await loadAllCommands()).filter((command) => command.kind !== "group");
const page = `${[
  "# Command reference",
  "`npm run docs` writes this page from the command definitions. [Using the command line](usage.md) explains inputs, selectors, output and exit statuses.",
  ...table(
    ["Command", "Does"],
    commands.map(({ name, summary }) => [`[${name}](#${name.replace(" ", "-")})`, summary]),
  ),
  "## Shared options",
  "A command that prints rows for each model takes all of these (the `--ref-` ones if it has a reference), and starts each row with `file` and `model`. Any other command lists those it takes. All but `slurm` take `--quiet` and `--max-file-size`.",
  ...optionTable(SHARED),
  ...commands.flatMap(section),
].join("\n\n")}\n`;

if (!process.argv.includes("--check")) writeFileSync(PAGE, page);
else if (readFileSync(PAGE, "utf8") !== page) {
  console.error(`${PAGE} is stale; run npm run docs`);
  process.exitCode = 1;
}
