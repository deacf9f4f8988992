// What the shells' completion scripts need to know of each command.
import type { Command } from "../command.js";
import { flagOf } from "../options.js";
import { optionsOf } from "../signature.js";

export interface Flag {
  readonly long: string;
  readonly short?: string;
  readonly help: string;
  readonly takesValue: boolean;
  readonly choices: readonly string[];
}

/** The program itself (whose name is empty), a group or a command. */
export interface Entry {
  readonly name: string;
  readonly subcommands: readonly { readonly word: string; readonly summary: string }[];
  readonly flags: readonly Flag[];
}

const HELP: Flag = { long: "--help", short: "-h", help: "show help", takesValue: false, choices: [] };

function flagsOf(command: Command): Flag[] {
  return Object.entries(command.kind === "group" ? {} : optionsOf(command)).map(
    ([key, { short, help, value, choices = [] }]) => ({
      long: flagOf(key),
      short: short && `-${short}`,
      help,
      takesValue: value !== undefined,
      choices,
    }),
  );
}

export function entriesOf(commands: readonly Command[]): Entry[] {
  const under = (parent: string): Entry["subcommands"] =>
    commands.flatMap(({ name, summary }) => {
      const words = name.split(" ");
      return words.slice(0, -1).join(" ") === parent ? { word: words[words.length - 1], summary } : [];
    });
  return [
    {
      name: "",
      subcommands: under(""),
      flags: [HELP, { ...HELP, long: "--version", short: "-V", help: "show the version" }],
    },
    ...commands.map((command) => ({
      name: command.name,
      subcommands: under(command.name),
      flags: [...flagsOf(command), HELP],
    })),
  ];
}
