// The alignments that jobs name: A3M, Stockholm, and Boltz's CSV, in which equal keys pair rows.
import { InputError, listOf } from "../errors.js";
import { parseDelimited } from "../parse/table/delimited.js";
import { formatA3m, type Msa, type MsaRow, parseA3m, parseMsa } from "../sequence/msa.js";

export interface ChainAlignment {
  readonly query: MsaRow;
  readonly unpaired: Msa;
  /** Only a CSV has one. Row k holds key k, or gaps, so that rows pair across chains by position. */
  readonly paired?: Msa;
}

/** Boltz's mark for a row that pairs with none. */
const UNPAIRED_KEY = -1;
/** Past this, keys are taxonomy ids and not row numbers. */
const LARGEST_ROW_KEY = 20_000;

export const isCsvPath = (path = ""): boolean => /\.csv$/i.test(path);

function parseKeyedRows(text: string): ChainAlignment {
  const { columns, rows } = parseDelimited(text);
  if ([...columns].sort().join() !== "key,sequence")
    throw new InputError(`the columns are ${listOf(columns)}`, { remedy: "they must be key and sequence" });
  const cellsOf = (name: string): string[] => rows.map((row) => String(row[columns.indexOf(name)]).trim());
  const keys = cellsOf("key").map((key) => (/^\d+(\.0)?$/.test(key) ? Number(key) : UNPAIRED_KEY));
  const all = parseA3m(formatA3m(cellsOf("sequence").map((sequence, k) => ({ header: `key=${keys[k]}`, sequence }))));
  const query = { ...all[0], header: "query" };
  const byKey = new Map<number, MsaRow>();
  const unpaired = [query];
  for (const [k, row] of all.entries()) {
    if (k === 0) continue;
    if (keys[k] > 0 && keys[k] <= LARGEST_ROW_KEY && !byKey.has(keys[k])) byKey.set(keys[k], row);
    else unpaired.push(row);
  }
  if (byKey.size === 0) return { query, unpaired };
  const gaps = { header: "none", sequence: "-".repeat(query.sequence.length) };
  const paired = Array.from({ length: Math.max(...byKey.keys()) }, (_, k) => byKey.get(k + 1) ?? gaps);
  return { query, unpaired, paired: [query, ...paired] };
}

/** Whether a CSV pairs rows in a way that positions cannot hold: by large or repeated keys. */
export function hasOtherPairs({ unpaired }: ChainAlignment): boolean {
  return unpaired.some(({ header }) => /^key=[1-9]/.test(header));
}

export function parseAlignment(text: string, path?: string): ChainAlignment {
  if (isCsvPath(path)) return parseKeyedRows(text);
  const unpaired = parseMsa(text);
  return { query: unpaired[0], unpaired };
}

export function formatKeyedRows(paired: Msa, unpaired: Msa): string {
  const lines = [
    ...paired.flatMap(({ sequence }, key) => (/^-*$/.test(sequence) ? [] : `${key},${sequence}`)),
    ...unpaired.slice(1).map(({ sequence }) => `${UNPAIRED_KEY},${sequence}`),
  ];
  return `key,sequence\n${lines.join("\n")}\n`;
}
