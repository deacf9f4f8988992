// All that a command takes: its own arguments and options, and the shared ones that its kind brings.
import type { ActionCommand, Argument, BatchCommand } from "./command.js";
import { type OptionSpecs, option } from "./options.js";
import {
  COMMON_OPTIONS,
  JOBS_OPTION,
  LONG_RUN_OPTIONS,
  READ_OPTIONS,
  REFERENCE_OPTIONS,
  TABLE_OPTIONS,
} from "./shared-options.js";

export const INPUTS_ARGUMENT: Argument = {
  usage: "<inputs...>",
  help: "files, folders, quoted globs, zip or tar archives, @list.txt, pdb:ID or afdb:ID (downloaded), or - for standard input",
};

export function argumentsOf(command: BatchCommand | ActionCommand): readonly Argument[] {
  if (command.kind === "action") return command.arguments;
  // The runner checks for inputs itself, since some options need none.
  const inputs =
    command.instead || command.referenceIsInput ? { ...INPUTS_ARGUMENT, usage: "[inputs...]" } : INPUTS_ARGUMENT;
  return command.reference === "argument"
    ? [{ usage: "<reference>", help: "the structure to measure against" }, inputs]
    : [inputs];
}

/** A command's own option takes the place of the reading option of its key, and the frame does not apply it to inputs. */
export function withoutOwn<T extends object>({ options }: BatchCommand, byKey: T): Partial<T> {
  return Object.fromEntries(Object.entries(byKey).filter(([key]) => !(key in options))) as Partial<T>;
}

/** By heading, the command's own first. */
export function optionGroupsOf(command: BatchCommand | ActionCommand): Record<string, OptionSpecs> {
  if (command.kind === "action" && command.forwards) return { Options: command.options };
  if (command.kind === "action") return { Options: command.options, Running: COMMON_OPTIONS };
  const levels = Object.keys(command.levels);
  return {
    Options: {
      ...(levels.length > 1 && { level: option.choice("level", "what one row is", levels) }),
      ...(command.listing && { count: option.switch("print only how many rows each input has") }),
      ...(command.reference === "option" && { reference: option.text("file", "the structure to measure against") }),
      ...command.options,
    },
    Reading: { ...withoutOwn(command, READ_OPTIONS), ...(command.reference && REFERENCE_OPTIONS) },
    Output: TABLE_OPTIONS,
    Running: { jobs: JOBS_OPTION, ...LONG_RUN_OPTIONS, ...COMMON_OPTIONS },
  };
}

export function optionsOf(command: BatchCommand | ActionCommand): OptionSpecs {
  return Object.assign({}, ...Object.values(optionGroupsOf(command)));
}
