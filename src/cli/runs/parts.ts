// The parts of a sharded run: their order, and which are missing.
import type { Input } from "../../batch/inputs.js";
import { type RunRecord, readRunRecord } from "../../batch/journal.js";
import { MOST_SHARDS, type Shard } from "../../batch/shards.js";
import { InputError } from "../../errors.js";
import { baseNameOf } from "../../files.js";
import { differenceOf, type RunHeader } from "./header.js";

export interface Part extends Input {
  /** From its record, else from a name such as 3of8.tsv. */
  readonly shard?: Shard;
  readonly record?: RunRecord<RunHeader>;
}

function partOf(input: Input): Part {
  if (input.error !== undefined) throw new InputError(input.error);
  const record = readRunRecord<RunHeader>(input.path);
  const [, index, count] = (/(\d+)[-_]?of[-_]?(\d+)/i.exec(baseNameOf(input.file)) ?? []).map(Number);
  return {
    ...input,
    record,
    shard:
      record?.header.shard ?? (index >= 1 && index <= count && count <= MOST_SHARDS ? { index, count } : undefined),
  };
}

function refuseStrangers(parts: readonly Part[]): void {
  const [first] = parts;
  const recorded = parts.find(({ record }) => record)?.record?.header;
  const seen = new Map<number | undefined, string>();
  for (const { file, shard, record } of parts) {
    const fail = (reason: string, remedy = "give the parts of one run only"): never => {
      throw new InputError(reason, { file, remedy });
    };
    if (shard?.count !== first.shard?.count) fail(`this is not a part of the same split as ${first.file}`);
    if (!shard) continue;
    if (seen.has(shard.index)) fail(`this and ${seen.get(shard.index)} are both part ${shard.index}`);
    seen.set(shard.index, file);
    if (!recorded || !record) continue;
    const difference = differenceOf(record.header, recorded);
    if (difference) fail(`this part is from another run: ${difference}`);
    if (record.header.inputs !== recorded.inputs)
      fail("the parts did not all see the same inputs", "run them again with --resume");
  }
}

/** Finished parts in order. `missing` has the numbers of the others; it is undefined if nothing tells how many there should be. */
export function sortParts(inputs: readonly Input[], expected?: number): { parts: Part[]; missing?: string[] } {
  const parts = inputs.map(partOf).filter(({ record }) => !record || record.status !== undefined);
  refuseStrangers(parts);
  const byName = new Intl.Collator("en", { numeric: true });
  parts.sort((a, b) =>
    a.shard && b.shard
      ? a.shard.index - b.shard.index
      : a.foundIn === undefined
        ? 0
        : a.foundIn === b.foundIn
          ? byName.compare(a.file, b.file)
          : 0,
  );
  const count = parts[0]?.shard?.count ?? expected;
  if (count === undefined) return { parts };
  // Without anything better, the last number in a name is the part's.
  const present = new Set(
    parts.map(({ shard, file }) => shard?.index ?? Number(baseNameOf(file).match(/\d+/g)?.at(-1))),
  );
  return {
    parts,
    missing: Array.from({ length: count }, (_, k) => k + 1).flatMap((index) =>
      present.has(index) ? [] : `${index}/${count}`,
    ),
  };
}
