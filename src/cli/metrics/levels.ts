// Metrics that are read off the one row that a command gives for a model.
import type { Row } from "../columns.js";
import type { BatchCommand, BatchOptions } from "../command.js";
import info from "../commands/info.js";
import props from "../commands/props.js";
import sasa from "../commands/sasa.js";
import ss from "../commands/ss.js";
import { defaultsOf, type OptionSpecs } from "../options.js";
import { optionsOf } from "../signature.js";
import { Subject } from "../subject.js";
import type { Metric, Scope } from "./metric.js";

/** The first row of a level that needs no waiting. `overrides` are plain data, laid over the run's options. */
export function rowOfLevel(command: BatchCommand, level: string, { subject, options }: Scope, overrides: object): Row {
  return subject.cached(JSON.stringify([command.name, level, overrides]), () => {
    const defaults = subject.cachedForRun(`defaults of ${command.name}`, () => defaultsOf(optionsOf(command)));
    const values = { ...defaults, ...options, ...overrides } as unknown as BatchOptions<OptionSpecs>;
    const [row = {}] = command.levels[level].rows(subject, values) as Iterable<Row>;
    return row;
  });
}

/** The part in brackets as a model of its own, as --select would leave it. */
function partAlone({ subject, part }: Scope): Subject {
  if (part === undefined) return subject;
  const file = { modelIds: subject.modelIds, model: () => subject.structure };
  return subject.cached(
    `alone ${part}`,
    () => new Subject(subject.input, file, subject.structure.model, { select: part }, subject, { cache: new Map() }),
  );
}

/** A command that has --show measures a part within the whole; the others measure it alone. */
function metricsOf(command: BatchCommand, whyMissing?: string): Metric[] {
  const rowOf = (scope: Scope): Row =>
    "show" in command.options
      ? rowOfLevel(command, "structure", scope, { show: scope.part })
      : rowOfLevel(command, "structure", { ...scope, subject: partAlone(scope) }, {});
  return command.levels.structure.columns.map((own) => ({
    ...own,
    source: command.name,
    takes: "selection",
    value: (scope) => rowOf(scope)[own.name],
    whyMissing: () => whyMissing,
  }));
}

export const STRUCTURE_METRICS: readonly Metric[] = [
  ...metricsOf(info, "the file does not give it"),
  ...metricsOf(sasa),
  ...metricsOf(props, "it needs a protein of known residues"),
  ...metricsOf(ss, "it needs a protein with N, CA, C and O"),
];
