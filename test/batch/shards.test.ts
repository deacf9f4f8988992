import fc from "fast-check";
import { expect, test } from "vitest";
import { inputsOfShard, parseShard } from "../../src/batch/shards.js";
import { SEEDED } from "../support/structures.js";

const shardsOf = (inputs, count) =>
  Array.from({ length: count }, (_, k) => inputsOfShard(inputs, { index: k + 1, count }));

test("shards are even blocks that make up the whole", () => {
  fc.assert(
    fc.property(fc.nat(60), fc.integer({ min: 1, max: 20 }), (size, count) => {
      const inputs = Array.from({ length: size }, (_, k) => ({ file: `${k}` }));
      const shards = shardsOf(inputs, count);
      expect(shards.flat()).toEqual(inputs);
      for (const { length } of shards) expect(Math.abs(length - size / count)).toBeLessThan(1);
    }),
    SEEDED,
  );
});

test("a group stays in one shard", () => {
  expect(
    shardsOf(
      [..."aaab"].map((group) => ({ group })),
      2,
    ).map(({ length }) => length),
  ).toEqual([3, 1]);
});

test("shards count from 1", () => {
  expect(() => parseShard("0/4")).toThrow("from 1 to N");
});
