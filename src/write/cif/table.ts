// CIF categories to be written, apart from the syntax that they will be written in.

/** Undefined is unknown (`?`); null does not apply (`.`). */
export type CifValue = string | number | undefined | null;

export interface CifColumn {
  readonly tag: string;
  /** For numbers that are written with a fixed number of decimals. */
  readonly decimals?: number;
  value(row: number): CifValue;
}

export interface CifTable {
  /** Without the leading underscore. */
  readonly name: string;
  readonly rowCount: number;
  readonly columns: readonly CifColumn[];
}

/** The first record's keys are the tags. */
export function tableOf(name: string, records: readonly Readonly<Record<string, CifValue>>[]): CifTable {
  return {
    name,
    rowCount: records.length,
    columns: Object.keys(records[0] ?? {}).map((tag) => ({ tag, value: (row) => records[row][tag] })),
  };
}
