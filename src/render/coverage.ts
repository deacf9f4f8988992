// What an alignment covers of its query: the numbers behind the coverage plot.
import { InputError } from "../errors.js";
import { arrayOf, type DataValue, isRecord, numberOf } from "../parse/data/values.js";
import { alignedColumns, type Msa } from "../sequence/msa.js";
import type { Position } from "./plots/positions.js";

/** An alignment as numbers. The first row is the query. */
export interface AlignmentMatrix {
  readonly positions: readonly Position[];
  /** A code for each letter; 0 is a gap. */
  readonly rows: readonly Uint8Array[];
}

function positionsOfChains(lengths: readonly number[]): Position[] {
  const nameOf = (k: number): string => (lengths.length === 1 ? "" : k < 26 ? String.fromCharCode(65 + k) : `${k + 1}`);
  return lengths.flatMap((length, k) =>
    Array.from({ length }, (_, index) => ({ chain: nameOf(k), number: index + 1, isPolymer: true })),
  );
}

const GAP = "-".charCodeAt(0);

/** `chainLengths` cuts the columns into chains, if they add up. */
export function matrixOfMsa(msa: Msa, chainLengths: readonly number[] = []): AlignmentMatrix {
  const encoder = new TextEncoder();
  const rows = msa.map(({ sequence }) =>
    encoder.encode(alignedColumns(sequence)).map((code) => (code === GAP ? 0 : code)),
  );
  const fits = chainLengths.reduce((sum, length) => sum + length, 0) === rows[0].length;
  return { positions: positionsOfChains(fits ? chainLengths : [rows[0].length]), rows };
}

/** ColabFold opens a complex's A3M with its chains' lengths and copies, as in `#110,95<tab>1,1`. */
export function chainLengthsOfA3m(text: string): number[] {
  return /^\s*#(\d+(?:,\d+)*)\s/.exec(text)?.[1].split(",").map(Number) ?? [];
}

const ALPHAFOLD_GAP = 21;

/** From the content of AlphaFold 2's features.pkl, without the rows that pad a multimer's alignment. */
export function matrixOfFeatures(features: DataValue): AlignmentMatrix {
  const msa = isRecord(features) ? arrayOf(features.msa) : undefined;
  if (!isRecord(features) || msa?.shape.length !== 2 || msa.values.length === 0)
    throw new InputError("there is no msa array", {
      remedy: "give AlphaFold's features.pkl, or an A3M or Stockholm file",
    });
  const [count, width] = msa.shape;
  const mask = arrayOf(features.msa_mask)?.values;
  const depth = Math.min(count, numberOf(features.num_alignments) || count);
  const rows: Uint8Array[] = [];
  for (let start = 0; start < depth * width; start += width) {
    if (start > 0 && mask?.subarray(start, start + width).every((flag) => flag === 0)) continue;
    rows.push(
      Uint8Array.from(msa.values.subarray(start, start + width), (code) => (code === ALPHAFOLD_GAP ? 0 : code + 1)),
    );
  }
  const chains = arrayOf(features.asym_id)?.values;
  const lengths = chains?.length === width ? [] : [width];
  for (let k = 0; chains?.length === width && k < width; k++) {
    if (k === 0 || chains[k] !== chains[k - 1]) lengths.push(0);
    lengths[lengths.length - 1]++;
  }
  return { positions: positionsOfChains(lengths), rows };
}

export interface CoveringRow {
  readonly codes: Uint8Array;
  /** The share of the query's letters that it repeats, within the chains that it covers at all. */
  readonly identity: number;
}

/** The rows, most like the query first; those of a complex are first grouped by the chains that they cover. */
export function rowsByIdentity({ positions, rows }: AlignmentMatrix): CoveringRow[] {
  const [query] = rows;
  const starts = positions.flatMap(({ number }, k) => (number === 1 ? [k] : []));
  const measured = rows.map((codes) => {
    let [same, length, chains] = [0, 0, ""];
    for (const [k, start] of starts.entries()) {
      const end = starts[k + 1] ?? codes.length;
      const isCovered = codes.subarray(start, end).some((code) => code !== 0);
      chains += Number(isCovered);
      for (let column = start; isCovered && column < end; column++) {
        if (query[column] !== 0) length++;
        if (query[column] !== 0 && codes[column] === query[column]) same++;
      }
    }
    return { codes, chains, identity: length > 0 ? same / length : 0 };
  });
  return measured.sort((a, b) => (a.chains === b.chains ? b.identity - a.identity : a.chains < b.chains ? 1 : -1));
}

/** How many rows have a letter in each column. */
export function depthOf({ positions, rows }: AlignmentMatrix): Int32Array {
  const depth = new Int32Array(positions.length);
  for (const codes of rows) for (let k = 0; k < codes.length; k++) if (codes[k] !== 0) depth[k]++;
  return depth;
}
