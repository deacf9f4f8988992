// What a run's journal says about it, so that only the same run is resumed and only parts of one run are joined.
import type { Shard } from "../../batch/shards.js";
import { crc32 } from "../../parse/compression.js";
import type { Column } from "../columns.js";
import type { Context } from "../command.js";
import { flagOf } from "../options.js";
import { chosenColumns } from "../output/table.js";
import { optionsOf } from "../signature.js";
import { VERSION } from "../version.js";
import type { RunPlan } from "./plan.js";

/** Users keep these on disk: add fields, and never change one. */
export interface RunHeader {
  readonly release: string;
  readonly command: string;
  /** Those that differ from their defaults, so that a later release may add more. */
  readonly options: Readonly<Record<string, unknown>>;
  /** A checksum of what the options led to, such as the rules in a file. It compares only within one release. */
  readonly prepared: number;
  /** A checksum of the reference's content. */
  readonly reference?: number;
  /** A checksum of the names of the inputs of all shards. */
  readonly inputs: number;
  readonly shard?: Shard;
  readonly columns: readonly Pick<Column, "name" | "type">[];
}

/** These change no row. The reference counts by its content. */
const INCIDENTAL = ["jobs", "quiet", "maxFileSize", "offline", "output", "resume", "shard", "reference"];

const checksumOf = (text: string, previous?: number): number => crc32(Buffer.from(text), previous);

export function headerOf({ command, options, reference, inputs, columns }: RunPlan, { files }: Context): RunHeader {
  const changed = Object.entries(optionsOf(command)).filter(
    ([key, spec]) => !INCIDENTAL.includes(key) && JSON.stringify(options[key]) !== JSON.stringify(spec.default),
  );
  return {
    release: VERSION,
    command: command.name,
    options: Object.fromEntries(changed.map(([key]) => [key, options[key]])),
    prepared: checksumOf(
      JSON.stringify(options.prepared ?? null, (_, value) =>
        value instanceof Map || value instanceof Set ? [...value] : value,
      ),
    ),
    reference: reference && crc32(files.read(reference.path)),
    inputs: inputs.reduce((sum, { file }) => checksumOf(`${file}\n`, sum), 0),
    shard: options.shard,
    columns: chosenColumns(columns, options.columns).map(({ name, type }) => ({ name, type })),
  };
}

/** How the work of two runs differs, inputs and shard aside; undefined if it does not. */
export function differenceOf(earlier: RunHeader, later: RunHeader): string | undefined {
  if (earlier.command !== later.command) return `the command was ${earlier.command}, not ${later.command}`;
  const shown = ({ options }: RunHeader, key: string): string => JSON.stringify(options[key]) ?? "the default";
  const key = Object.keys({ ...earlier.options, ...later.options }).find(
    (own) => shown(earlier, own) !== shown(later, own),
  );
  if (key !== undefined) return `${flagOf(key)} was ${shown(earlier, key)}, not ${shown(later, key)}`;
  if (earlier.reference !== later.reference) return "the reference was another";
  return earlier.release === later.release && earlier.prepared !== later.prepared
    ? "a file that the options name has changed"
    : undefined;
}
