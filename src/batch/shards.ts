// Splits a run's inputs among several processes.
import { UsageError } from "../errors.js";
import type { Input } from "./inputs.js";

/** Part `index`, counted from 1, of `count`. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export const MOST_SHARDS = 100_000;

export function parseShard(text: string): Shard {
  const [, index, count] = (/^(\d+)(?:\/|of)(\d+)$/i.exec(text.trim()) ?? []).map(Number);
  if (index >= 1 && index <= count && count <= MOST_SHARDS) return { index, count };
  throw new UsageError("expected I/N or IofN, with I from 1 to N");
}

/** Shards are consecutive blocks, so that joining them in order gives the whole run. A group is never split. */
export function inputsOfShard(inputs: readonly Input[], { index, count }: Shard): Input[] {
  const firstOfGroup = new Map<string | undefined, number>();
  return inputs.filter(({ group }, position) => {
    if (group !== undefined && !firstOfGroup.has(group)) firstOfGroup.set(group, position);
    return Math.floor(((firstOfGroup.get(group) ?? position) * count) / inputs.length) === index - 1;
  });
}
