// A predictor that structkit does not know, as a small file describes it: where its files are, and what its scores mean.
import { z } from "zod";
import { InputError, ignoreWarnings, listOf } from "../../errors.js";
import { arrayOf, type DataValue, isRecord, numberOf } from "../../parse/data/values.js";
import { ChainReader, type ChainValues, type PairValues } from "../../prediction/scores.js";
import { isScoreName } from "../names.js";
import { readSettings } from "../settings.js";
import type { SampleLabel } from "./entries.js";
import type { SampleScores } from "./evaluate.js";

export interface ScoreDescription {
  readonly level: "complex" | "chain" | "interface";
  readonly better: "higher" | "lower";
  /** Its key in the confidence file, with dots between nested ones. Default: the score's name. */
  readonly key?: string;
}

/** Users keep these files: a change of meaning needs a new version. */
export interface PredictorDescription {
  readonly name?: string;
  readonly model: string;
  readonly confidence?: string;
  readonly scores: Readonly<Record<string, ScoreDescription>>;
}

const FIELD = /\{(entry|seed|sample)\}/g;
const fieldsOf = (pattern: string): string[] => pattern.match(FIELD) ?? [];

export function readDescription(bytes: Uint8Array, file?: string): PredictorDescription {
  const pattern = z
    .string("expected a path in quotes")
    .refine((text) => !/[{}]/.test(text.replace(FIELD, "")), "the fields are {entry}, {seed} and {sample}")
    .transform((text) => text.replace(/^\.\//, ""));
  const scoreName = z
    .string()
    .regex(/^[a-z][a-z\d_]*$/, "name a score in lower case, and put the file's spelling under key")
    .refine(isScoreName, "the table has a column of this name; choose another, and put this one under key");
  const score = z.strictObject({
    level: z.enum(["complex", "chain", "interface"]),
    better: z.enum(["higher", "lower"]),
    key: z.string().optional(),
  });
  const schema = z
    .strictObject({
      version: z.literal(1, "this release reads version 1").optional(),
      name: z.string().optional(),
      model: pattern.refine((text) => text.includes("{entry}"), "the path needs {entry}"),
      confidence: pattern.refine((text) => !text.includes("*"), "this path takes no *").optional(),
      scores: z.record(scoreName, score).default({}),
    })
    .refine(({ confidence, scores }) => confidence !== undefined || Object.keys(scores).length === 0, {
      path: ["scores"],
      error: "scores need the path of their file, under confidence",
    })
    .refine(({ model, confidence = "" }) => fieldsOf(confidence).every((field) => model.includes(field)), {
      path: ["confidence"],
      error: "this path has a field that the model's lacks",
    });
  return readSettings(bytes, file, schema, "see docs/benchmarking.md");
}

/** Gives the label and confidence file of a path that ends as the description says, compressed or not. */
export function sampleMatcher({
  model,
  confidence,
}: PredictorDescription): (path: string) => (SampleLabel & { readonly confidence?: string }) | undefined {
  const seen = new Set<string>();
  const source = model.replace(/\{(\w+)\}|[^\w/]/g, (token, field?: string) => {
    if (field === undefined) return token === "*" ? "[^/]*" : `\\${token}`;
    return seen.size === seen.add(field).size ? `\\k<${field}>` : `(?<${field}>[^/]+)`;
  });
  const expression = new RegExp(`^(?<root>.*/|)${source}(?:\\.gz|\\.zst)?$`);
  return (path) => {
    const fields = expression.exec(path)?.groups;
    if (!fields) return undefined;
    const { root, entry, seed = "", sample = "0" } = fields;
    return {
      entry,
      seed,
      sample,
      confidence: confidence && root + confidence.replace(FIELD, (_, name) => fields[name]),
    };
  };
}

function valueAt(content: DataValue, key: string): DataValue {
  let value = content;
  for (const step of isRecord(content) && key in content ? [key] : key.split(".")) {
    const inner = isRecord(value) ? value[step] : undefined;
    if (inner === undefined)
      throw new InputError(`there is no key ${key}`, {
        remedy: `the keys there are ${listOf(isRecord(value) ? Object.keys(value) : [])}`,
      });
    value = inner;
  }
  return value;
}

function pairsOf(value: DataValue, chains: ChainReader): PairValues | undefined {
  if (arrayOf(value)) return chains.matrix(value);
  return isRecord(value) && Object.values(value).some(isRecord)
    ? chains.nestedByScored(value)
    : chains.keyedPairs(value);
}

const SHAPES = {
  complex: "a number",
  chain: "a list or object with a number for each chain",
  interface: "a matrix or object with a number for each pair of chains",
};

/** A key that is missing or of another shape is an error; null is a missing score. */
export function describedScores(
  { scores }: PredictorDescription,
  content: DataValue,
  chainNames: readonly string[],
): SampleScores {
  const complex: Record<string, number | undefined> = {};
  const chain: Record<string, ChainValues | undefined> = {};
  const pair: Record<string, PairValues | undefined> = {};
  // A misfit is an error below.
  const chains = new ChainReader(chainNames, ignoreWarnings);
  for (const [name, { level, key = name }] of Object.entries(scores)) {
    const value = valueAt(content, key);
    if (value === null || Number.isNaN(value) || (level === "interface" && chainNames.length < 2)) continue;
    if (level === "complex") complex[name] = numberOf(value);
    else if (level === "chain") chain[name] = chains.each(value);
    else pair[name] = pairsOf(value, chains);
    if ((complex[name] ?? chain[name] ?? pair[name]) === undefined)
      throw new InputError(`${key} is not ${SHAPES[level]}`, {
        remedy: `check the level of ${name}; the model's chains are ${listOf(chainNames)}`,
      });
  }
  return { complex, chain, pair };
}
