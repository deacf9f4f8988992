// What the commands that upload a query share: the connection, the loop over queries, and the columns of a hit.
import { connect } from "../../batch/downloads.js";
import { InputError, UsageError } from "../../errors.js";
import type { Hit } from "../../remote/hit.js";
import { DEFAULT_MAX_WAIT, type Http } from "../../remote/http.js";
import { type Column, column, type Row } from "../columns.js";
import { EXIT, type MainContext } from "../command.js";
import { describeFailure } from "../messages.js";
import { option } from "../options.js";
import { openTable } from "../output/table.js";
import { Progress } from "../progress.js";
import type { CommonValues, TableValues } from "../shared-options.js";

export const MAX_WAIT_OPTION = option.integer("seconds", "give up on a job that takes longer", {
  default: DEFAULT_MAX_WAIT,
  min: 0,
});

/** Runs `work` with a connection that shows what it waits for. */
export async function online<T>(
  { offline, quiet, maxFileSize, maxWait }: CommonValues & { readonly maxWait: number },
  work: (http: Http) => Promise<T>,
): Promise<T> {
  if (offline) throw new UsageError("this command needs the network, which --offline forbids");
  const progress = new Progress(quiet);
  try {
    return await work(connect({ maxWait, maxBytes: maxFileSize, progress: (text) => progress.show(text) }));
  } finally {
    progress.stop();
  }
}

export interface Labelled {
  /** What each of its rows starts with. */
  readonly labels: { readonly file?: string; readonly name?: string; readonly chain?: string };
}

/** The message for a query's InputError. Any other failure ends the run. */
export function failureOf(error: unknown, { labels: { file, name } }: Labelled): string {
  if (!(error instanceof InputError)) throw error;
  // An input that could not be listed brings a whole message.
  if (file !== undefined && error.message.startsWith(`${file}:`)) return error.message;
  return describeFailure(error, [file, name].filter(Boolean).join(", ") || "--sequence");
}

/** One query at a time, as the services ask. A failure becomes a row. Returns the exit status. */
export async function printQueryRows<Query extends Labelled>(
  queries: readonly Query[],
  rowsOf: (query: Query) => Promise<readonly Row[]>,
  columns: readonly Column[],
  options: Partial<TableValues>,
  { printError }: MainContext,
): Promise<number> {
  const table = openTable(columns, options);
  let failures = 0;
  try {
    for (const query of queries) {
      const rows = await rowsOf(query).catch((failure) => {
        const error = failureOf(failure, query);
        printError(error);
        failures++;
        return [{ error }];
      });
      table.write(rows.map((row) => ({ ...query.labels, ...row })));
    }
    // A lone query's failure is the run's, and leaves an earlier output as it was.
    if (failures === 0 || queries.length > 1) table.finish();
  } finally {
    table.discard();
  }
  return failures > 0 ? EXIT.input : EXIT.done;
}

export const ALIGNMENTS_OPTION = option.switch("add the aligned sequences");

export const HIT_COLUMNS: readonly Column[] = [
  column.text("database", "where the hit was found"),
  column.text("target", "the hit's id"),
  column.number("identity", "share of the alignment's columns that are the same"),
  column.number("coverage", "share of the query that the alignment spans"),
  { ...column.number("evalue", "hits this good expected by chance"), digits: 4 },
];

export const HIT_DETAIL_COLUMNS: readonly Column[] = [
  column.integer("alignment_length", "columns of the alignment"),
  column.integer("query_start", "first aligned position in the query's sequence, from 1; not a residue number"),
  column.integer("query_end", "last aligned position in the query"),
  column.integer("target_start", "first aligned position in the hit"),
  column.integer("target_end", "last aligned position in the hit"),
  column.integer("target_length", "length of the hit"),
  column.integer("tax_id", "NCBI taxon"),
  column.text("organism", "its name"),
  column.text("description", "the hit's title"),
  { ...column.text("query_aligned", "the query's row of the alignment"), onlyWith: "alignments" },
  { ...column.text("target_aligned", "the hit's row of the alignment"), onlyWith: "alignments" },
];

export function columnsFor(columns: readonly Column[], options: Readonly<Record<string, unknown>>): Column[] {
  return columns.filter(({ onlyWith }) => onlyWith === undefined || options[onlyWith]);
}

export function hitRow(hit: Hit): Row {
  const { database, target, identity, evalue, score, length, organism, description } = hit;
  return {
    ...{ database, target, identity, evalue, score, alignment_length: length, organism, description },
    // A hit on the reverse strand ends before it starts.
    coverage: (Math.abs(hit.queryEnd - hit.queryStart) + 1) / hit.queryLength,
    query_start: hit.queryStart,
    query_end: hit.queryEnd,
    target_start: hit.targetStart,
    target_end: hit.targetEnd,
    target_length: hit.targetLength,
    tax_id: hit.taxId,
    query_aligned: hit.queryAligned,
    target_aligned: hit.targetAligned,
  };
}
