import { expect, test } from "vitest";
import { Arena } from "../../src/parse/arena.js";
import { sample } from "../support/structures.js";

test("a file read over another's memory has nothing of it, and one read outside is left alone", () => {
  const arena = new Arena();
  const outside = sample("1hpv.pdb");
  const before = outside.rows();
  for (const name of ["1ni7.pdb", "5eep.cif", "1hpv.pdb", "1ni7.pdb"]) {
    arena.reset();
    expect(sample(name, { arena }).rows()).toEqual(sample(name).rows());
  }
  expect(outside.rows()).toEqual(before);
});
