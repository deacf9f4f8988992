import { expect, test } from "vitest";
import { parseEnsemble, StructureEnsemble } from "../../src/index.js";
import { backbone, sample, sampleBytes, structureOf, warnings } from "../support/structures.js";

const antibody = structureOf(
  [
    [-5, ""],
    [99, ""],
    [100, ""],
    [100, "A"],
    [101, ""],
  ].map(([number, insCode]) => ({ chain: "H", number, insCode })),
);
const numbersOf = (structure) =>
  structure
    .residues()
    .map(({ number, insCode }) => number + insCode)
    .join(" ");

test.each([
  ["H100", "100"],
  ["H:100A", "100A"],
  ["H99-100", "99 100 100A"],
  ["H:-5-99", "-5 99"],
  ["H101,H99", "99 101"],
  ["H&protein&H101", "101"],
])("%s selects %s", (selector, numbers) => {
  expect(numbersOf(antibody.select(selector))).toBe(numbers);
});

test("a chain or residue that does not exist is an error that lists what does", () => {
  expect(() => antibody.select("L")).toThrow("there is no chain L; the chains are H");
  expect(() => antibody.select("H7")).toThrow(/no residue 7; it has H:-5/);
});

test("a residue number that insertion codes make ambiguous is warned of", () => {
  const { messages, warn } = warnings();
  expect(antibody.chain("H").residue(100, { warn }).insCode).toBe("");
  expect(antibody.chain("H").residue(100, { insCode: "A", warn }).index).toBe(3);
  expect(messages).toEqual([expect.stringContaining("ambiguous")]);
});

test("annotations are checked, follow subsets, and can be removed", () => {
  const scored = antibody.withAnnotation("score", "integer", [1, 2, 3, 4, 5]);
  expect(scored.select("H101").rows()).toMatchObject([{ score: 5 }]);
  expect(scored.withoutAnnotation("score").annotations.size).toBe(0);
  expect(() => antibody.withAnnotation("score", "integer", [1])).toThrow(/1 values for 5 atoms/);
  expect(() => antibody.withAnnotation("score", "integer", [1, 2, 3, 4, 0.5])).toThrow(/value 4 is 0.5/);
  expect(() => antibody.withoutAnnotation("x")).toThrow(/mandatory/);
});

test("a subset renumbers its bonds and drops those cut", () => {
  const bonded = structureOf(backbone("GG")).withBonds(
    [
      [2, 3],
      [4, 5],
    ].map(([atom1, atom2]) => ({ atom1, atom2, order: 1, kind: "covalent" })),
  );
  expect(bonded.select((atom) => atom.residue.number === 2).bonds).toMatchObject([{ atom1: 1, atom2: 2 }]);
});

test("ensembles and stacks go by model id, and slice by position", () => {
  const ensemble = parseEnsemble(sampleBytes("1ni7.pdb"));
  for (const series of [ensemble, ensemble.toStack(), ensemble.toStack().toEnsemble()]) {
    expect(series.slice(1).first().coords).toBe(series.model(2).coords);
    expect(series.remove(2).append(series.first()).modelIds).toEqual([1, 3, 4]);
    expect(series.remove(1).renumber().rows().at(-1).model).toBe(2);
    expect(() => series.model(9)).toThrow("the models are 1, 2, 3");
  }
});

test("models with other atoms cannot be stacked", () => {
  expect(() => new StructureEnsemble([antibody]).append(sample("5eep.cif")).toStack()).toThrow(
    /cannot be stacked: they have 5 and \d+ atoms/,
  );
});
