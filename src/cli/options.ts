// Options as values. A command lists them by key, and `fitOn` becomes `--fit-on`.
import { UsageError } from "../errors.js";

/** Its value must be plain data, since workers get a copy. */
export interface OptionSpec<T> {
  readonly help: string;
  /** What to call its value in help. An option without one is a switch. */
  readonly value?: string;
  /** Makes the value optional: the text that the flag stands for on its own. */
  readonly implied?: string;
  readonly short?: string;
  readonly choices?: readonly string[];
  readonly required?: boolean;
  readonly default: T;
  /** Throws a UsageError that says what is expected. */
  parse(text: string, previous: T): T;
}

export type OptionSpecs = Readonly<Record<string, OptionSpec<unknown>>>;
export type OptionValues<Specs extends OptionSpecs> = { readonly [Key in keyof Specs]: Specs[Key]["default"] };

interface Range<Default> {
  readonly default: Default;
  readonly min?: number;
  readonly max?: number;
}

/** A literal default such as 1.4 must not narrow the option's type. */
type NumberOr<Default> = number | Exclude<Default, number>;

export function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function parseNumber(
  text: string,
  { min = -Infinity, max = Infinity }: Omit<Range<unknown>, "default"> = {},
  isWhole = false,
): number {
  const value = /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(text) ? Number(text) : Number.NaN;
  if (Number.isFinite(value) && value >= min && value <= max && (!isWhole || Number.isInteger(value))) return value;
  const lower = min === -Infinity ? "" : ` of at least ${min}`;
  const bounds = max === Infinity ? lower : ` from ${min} to the limit of ${max}`;
  throw new UsageError(`expected a ${isWhole ? "whole " : ""}number${bounds}`);
}

export function parseChoice<Choice extends string>(text: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((candidate) => candidate.toLowerCase() === text.toLowerCase());
  if (choice === undefined) throw new UsageError(`choose from ${choices.join(", ")}`);
  return choice;
}

export const option = {
  switch: (help: string): OptionSpec<boolean> => ({ help, default: false, parse: () => true }),

  /** `check` throws a UsageError for text that can never be right. */
  text: (value: string, help: string, check?: (text: string) => unknown): OptionSpec<string | undefined> => ({
    help,
    value,
    default: undefined,
    parse: (text) => {
      check?.(text);
      return text;
    },
  }),

  /** May be given several times. */
  repeated: (value: string, help: string): OptionSpec<readonly string[]> => ({
    help,
    value,
    default: [],
    parse: (text, previous) => [...previous, text],
  }),

  /** Comma-separated, and may be given several times. A comma in brackets, as in `plddt[A,B]`, separates nothing. */
  list: (value: string, help: string): OptionSpec<readonly string[]> => ({
    help,
    value,
    default: [],
    parse: (text, previous) => [
      ...previous,
      ...text
        .split(/,(?![^[]*\])/)
        .map((item) => item.trim())
        .filter((item) => item !== ""),
    ],
  }),

  number: <Default extends number | undefined>(
    value: string,
    help: string,
    range: Range<Default>,
  ): OptionSpec<NumberOr<Default>> => ({
    help,
    value,
    default: range.default as NumberOr<Default>,
    parse: (text) => parseNumber(text, range),
  }),

  integer: <Default extends number | undefined>(
    value: string,
    help: string,
    range: Range<Default>,
  ): OptionSpec<NumberOr<Default>> => ({
    ...option.number(value, help, range),
    parse: (text) => parseNumber(text, range, true),
  }),

  /** The first choice is the default. */
  choice: <const Choice extends string>(
    value: string,
    help: string,
    choices: readonly Choice[],
  ): OptionSpec<Choice> => ({
    help,
    value,
    choices,
    default: choices[0],
    parse: (text) => parseChoice(text, choices),
  }),

  optionalChoice: <const Choice extends string>(
    value: string,
    help: string,
    choices: readonly Choice[],
  ): OptionSpec<Choice | undefined> => ({
    ...option.choice(value, help, choices),
    default: undefined,
  }),

  required: <T>(spec: OptionSpec<T | undefined>): OptionSpec<T> => ({ ...spec, required: true }) as OptionSpec<T>,
};

export function defaultsOf<Specs extends OptionSpecs>(specs: Specs): OptionValues<Specs> {
  return Object.fromEntries(Object.entries(specs).map(([key, spec]) => [key, spec.default])) as OptionValues<Specs>;
}
