// Builds commander's parser and help from command values.
import { InvalidArgumentError, Option, Command as Parser } from "commander";
import { UsageError } from "../errors.js";
import type { Column } from "./columns.js";
import type { ActionCommand, BatchCommand, Command } from "./command.js";
import { defaultsOf, flagOf, type OptionSpec } from "./options.js";
import { COMMAND_NAMES, loadCommand } from "./registry.js";
import { argumentsOf, optionGroupsOf, optionsOf } from "./signature.js";
import { VERSION } from "./version.js";

/** A command line that has been understood. */
export interface Invocation {
  readonly command: BatchCommand | ActionCommand;
  readonly names: readonly string[];
  readonly options: Readonly<Record<string, unknown>>;
  /** The options as they were typed: each one's key and text. */
  readonly given: readonly (readonly [string, string | undefined])[];
}

const FOOTER = `
Run structkit COMMAND --help for its options, columns and an example.
Exit status: 0 done, 1 a check found faults, 2 wrong usage, 3 an input could not be read or analysed.`;

export function flagsOf(key: string, { short, value, implied }: OptionSpec<unknown>): string {
  const placeholder = implied === undefined ? ` <${value}>` : ` [${value}]`;
  return `${short ? `-${short}, ` : ""}${flagOf(key)}${value ? placeholder : ""}`;
}

export function helpOf({ help, choices, default: value, required }: OptionSpec<unknown>): string {
  const hasDefault = typeof value === "string" || typeof value === "number";
  const notes = [choices?.join(", "), hasDefault && `default: ${value}`, required && "required"].filter(Boolean);
  return notes.length > 0 ? `${help} (${notes.join("; ")})` : help;
}

export function meaningOf({ meaning, unit, onlyWith }: Column): string {
  return `${meaning}${unit ? ` (${unit})` : ""}${onlyWith ? `; with ${flagOf(onlyWith)}` : ""}`;
}

function columnHelp(heading: string, columns: readonly Column[] = []): string {
  const width = Math.max(...columns.map(({ name }) => name.length));
  return columns.length === 0
    ? ""
    : `\n${heading}:\n${columns.map((own) => `  ${own.name.padEnd(width)}  ${meaningOf(own)}\n`).join("")}`;
}

function helpFooter(command: BatchCommand | ActionCommand): string {
  const levels = command.kind === "batch" ? Object.entries(command.levels) : [];
  const columns =
    command.kind === "action"
      ? columnHelp("Columns", command.columns)
      : levels
          .map(([name, level]) =>
            columnHelp(levels.length > 1 ? `Columns with --level ${name}` : "Columns", level.columns),
          )
          .join("");
  return `${columns}\nExamples:\n${command.examples.map((example) => `  ${example}`).join("\n")}`;
}

function declare(
  parser: Parser,
  command: BatchCommand | ActionCommand,
  accept: (invocation: Invocation) => void,
): void {
  const options: Record<string, unknown> = { ...defaultsOf(optionsOf(command)) };
  const given: [string, string | undefined][] = [];
  if (command.kind === "action" && command.forwards) parser.allowUnknownOption();
  for (const { usage, help } of argumentsOf(command)) parser.argument(usage, help);
  for (const [heading, specs] of Object.entries(optionGroupsOf(command))) {
    for (const [key, spec] of Object.entries(specs)) {
      const declared = new Option(flagsOf(key, spec), helpOf(spec))
        .helpGroup(`${heading}:`)
        .preset(spec.implied)
        .makeOptionMandatory(spec.required === true);
      parser.addOption(
        declared.argParser((text) => {
          try {
            options[key] = spec.parse(text, options[key]);
            given.push([key, text]);
            return text;
          } catch (error) {
            throw error instanceof UsageError
              ? new InvalidArgumentError(`${error.message[0].toUpperCase()}${error.message.slice(1)}.`)
              : error;
          }
        }),
      );
    }
  }
  parser.addHelpText("after", () => helpFooter(command));
  parser.action(() =>
    accept({ command, names: parser.args, options: { ...options, typed: given.map(([key]) => key) }, given }),
  );
}

/** Only the command that the words name, and its group; all of them where the words name none. */
function namesNeeded(words: readonly string[]): readonly string[] {
  const [first, second] = words;
  if (!COMMAND_NAMES.includes(first)) return COMMAND_NAMES;
  if (COMMAND_NAMES.includes(`${first} ${second}`)) return [first, `${first} ${second}`];
  return COMMAND_NAMES.filter((name) => name === first || name.startsWith(`${first} `));
}

/** Throws a CommanderError once it has printed help, the version or a mistake. */
export async function parseCommandLine(words: readonly string[]): Promise<Invocation> {
  const program = new Parser("structkit")
    .description("Read, compare, measure and check macromolecular structures and predicted models.")
    .version(VERSION)
    .enablePositionalOptions()
    .showHelpAfterError("Add --help to see the usage.")
    .addHelpText("after", FOOTER)
    .exitOverride();
  const commands: Command[] = await Promise.all(namesNeeded(words).map(loadCommand));
  const groups = new Map<string, Parser>();
  let invocation: Invocation | undefined;
  for (const command of commands) {
    const [first, second] = command.name.split(" ");
    const parser = (groups.get(first) ?? program).command(second ?? first).summary(command.summary);
    parser.description(command.kind === "group" ? command.summary : (command.description ?? command.summary));
    if (command.kind === "group") groups.set(first, parser);
    else {
      declare(parser, command, (parsed) => {
        invocation = parsed;
      });
    }
  }
  const forwards = commands.some(
    (command) => command.name === words[0] && command.kind === "action" && command.forwards,
  );
  const end = forwards && words.includes("--") ? words.indexOf("--") : words.length;
  program.parse(words.slice(0, end), { from: "user" });
  const parsed = invocation as Invocation;
  return { ...parsed, names: [...parsed.names, ...words.slice(end)] };
}
