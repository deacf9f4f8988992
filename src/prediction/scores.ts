// The scores that a predictor gives its own sample, under one set of names.
import type { WarningHandler } from "../errors.js";
import { arrayOf, type DataRecord, type DataValue, isRecord, numberOf } from "../parse/data/values.js";

/** By chain name. */
export type ChainValues = ReadonlyMap<string, number>;
/** By the name of the aligned chain, then of the scored chain. */
export type PairValues = ReadonlyMap<string, ChainValues>;

/** A predictor's own scores for a whole model. What it did not write is undefined. */
export interface Scores {
  readonly ptm?: number;
  /** Undefined for a single chain. */
  readonly iptm?: number;
  /** What the predictor ranks by. AlphaFold 2's mean pLDDT is given on 0-1, like the others. */
  readonly rankingScore?: number;
  /** The predictor's own mean pLDDT, over atoms or tokens, on 0-100. */
  readonly plddt?: number;
  readonly hasClash?: boolean;
  readonly fractionDisordered?: number;
  /** Predicted distance error, weighted by contact probability, in Å. */
  readonly pde?: number;
  readonly interfacePde?: number;
  readonly ligandIptm?: number;
  readonly proteinIptm?: number;
  readonly actifptm?: number;
  /** log10 of the IC50 in µM. */
  readonly affinity?: number;
  readonly affinityProbability?: number;
  readonly chainPtm?: ChainValues;
  readonly chainIptm?: ChainValues;
  readonly pairIptm?: PairValues;
  /** Protenix's chain_pair_iptm_global and OpenFold3's bespoke_iptm. */
  readonly pairIptmGlobal?: PairValues;
  readonly pairActifptm?: PairValues;
  readonly pairPaeMin?: PairValues;
}

export function flagOf(value: DataValue | undefined): boolean | undefined {
  const number = numberOf(value);
  return number === undefined ? undefined : number !== 0;
}

export function tmScores(record: DataRecord): Scores {
  return { ptm: numberOf(record.ptm), iptm: numberOf(record.iptm) };
}

/** Ties the values of chains and their pairs to a model's chains, whether they are listed, numbered or lettered. */
export class ChainReader {
  private readonly names: readonly string[];
  private readonly warn: WarningHandler;

  constructor(names: readonly string[], warn: WarningHandler) {
    this.names = names;
    this.warn = warn;
  }

  private misfit(): undefined {
    this.warn("the scores are for other chains than the model has, so those of chains and pairs are left out");
    return undefined;
  }

  private byChain(valueAt: (chain: number) => number | undefined): ChainValues {
    const entries = this.names.map((name, chain) => [name, valueAt(chain) ?? Number.NaN] as const);
    return new Map(entries.filter(([, value]) => Number.isFinite(value)));
  }

  private byPair(valueAt: (aligned: number, scored: number) => number | undefined): PairValues {
    return new Map(this.names.map((name, aligned) => [name, this.byChain((scored) => valueAt(aligned, scored))]));
  }

  /** The keys in the order of the model's chains: their names, else numbers from 0, else letters from A. */
  private keysAmong(keys: readonly string[]): readonly string[] | undefined {
    const { names } = this;
    const spellings = [names, names.map((_, k) => String(k)), names.map((_, k) => String.fromCharCode(65 + k))];
    const given = new Set(keys);
    return spellings.find((own) => own.length === given.size && own.every((key) => given.has(key))) ?? this.misfit();
  }

  /** From a list in file order, or an object with a key for each chain. */
  each(value: DataValue | undefined): ChainValues | undefined {
    if (isRecord(value)) {
      const keys = this.keysAmong(Object.keys(value));
      return keys && this.byChain((chain) => numberOf(value[keys[chain]]));
    }
    const values = arrayOf(value)?.values;
    return values && (values.length === this.names.length ? this.byChain((chain) => values[chain]) : this.misfit());
  }

  /** From a matrix whose rows are the aligned chains. */
  matrix(value: DataValue | undefined): PairValues | undefined {
    const [values, count] = [arrayOf(value)?.values, this.names.length];
    return values && (values.length === count ** 2 ? this.byPair((i, j) => values[i * count + j]) : this.misfit());
  }

  /** From an object of objects, keyed first by the scored chain. */
  nestedByScored(value: DataValue | undefined): PairValues | undefined {
    const keys = isRecord(value) ? this.keysAmong(Object.keys(value)) : undefined;
    if (!keys || !isRecord(value)) return undefined;
    return this.byPair((aligned, scored) => {
      const inner = value[keys[scored]];
      return isRecord(inner) ? numberOf(inner[keys[aligned]]) : undefined;
    });
  }

  /** From an object with each pair once, keyed as in `A-B` or `(A, B)`. */
  keyedPairs(value: DataValue | undefined): PairValues | undefined {
    if (!isRecord(value) || Object.keys(value).length === 0) return undefined;
    const pairs = Object.keys(value).map((key) => ({ key, chains: key.match(/\w+/g) ?? [] }));
    const keys = this.keysAmong(pairs.flatMap(({ chains }) => chains));
    const values = new Map(pairs.map(({ key, chains }) => [chains.join(" "), numberOf(value[key])]));
    return keys && this.byPair((i, j) => values.get(`${keys[i]} ${keys[j]}`) ?? values.get(`${keys[j]} ${keys[i]}`));
  }
}
