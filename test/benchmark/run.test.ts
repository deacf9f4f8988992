// Labelling samples, describing predictors and making a sample's rows.
import { describe, expect, test } from "vitest";
import { describedScores, readDescription, sampleMatcher } from "../../src/benchmark/run/description.js";
import { labelSample, References } from "../../src/benchmark/run/entries.js";
import { evaluateSample } from "../../src/benchmark/run/evaluate.js";
import { parseDataFile } from "../../src/parse/data/data-file.js";
import { changed, shifted } from "../support/comparing.js";
import { backbone, sample, structureOf } from "../support/structures.js";

const bytes = (text) => new TextEncoder().encode(text);

describe("labels", () => {
  const files = { list: () => new Set(), read: () => bytes("") };
  const references = new References(files, ["r/7abc.pdb", "r/7ABC.cif.gz", "r/1e10.cif", "r/1234.cif"]);

  test.each([
    ["p/7abc/seed_101/predictions/7abc_sample_3.cif", "7abc", "101", "3"],
    ["p/7abc/seed-5_sample-2/7abc_seed-5_sample-2_model.cif", "7abc", "5", "2"],
    ["p/7ABC/seed_9/boltz_results_7ABC/predictions/7ABC/7ABC_model_1.cif", "7abc", "9", "1"],
    ["p/1e10/42/pred.model_idx_4.cif", "1e10", "42", "4"],
    ["p/1234/pred.model_idx_0.cif", "1234", "", "0"],
    ["p/1e10.pdb", "1e10", "", "0"],
    ["p/1e10_relaxed.pdb", "1e10", "", "relaxed"],
    ["p/9zzz/42/pred.model_idx_4.cif", "9zzz", "42", "4"],
  ])("of %s", (path, entry, seed, own) => {
    expect(labelSample(files, path, references)).toMatchObject({ entry, seed, sample: own });
  });

  test("mmCIF is the preferred reference", () => {
    expect(references.pathsOf("7abc")).toEqual(["r/7ABC.cif.gz"]);
  });
});

describe("a described predictor", () => {
  const read = (text) => readDescription(bytes(text), "p.yaml");
  const PATHS = 'model: "{entry}/s{seed}/{entry}+*_{sample}.cif"\nconfidence: "{entry}/{seed}.{sample}.json"\n';

  test("is found by the end of a path", () => {
    const match = sampleMatcher(read(PATHS));
    expect(match("out/t_1/s7/t_1+x_2.cif.gz")).toEqual({
      entry: "t_1",
      seed: "7",
      sample: "2",
      confidence: "out/t_1/7.2.json",
    });
    expect(match("out/t_1/s7/t_2+x_2.cif")).toBeUndefined();
  });

  test("has its scores read at each level", () => {
    const description = read(
      `${PATHS}scores:\n  q: {level: complex, better: higher, key: a.Q}\n  c: {level: chain, better: lower}\n  p: {level: interface, better: lower}`,
    );
    const scoresOf = (content) =>
      describedScores(description, parseDataFile(bytes(JSON.stringify(content))), ["B", "A"]);
    const { complex, chain, pair } = scoresOf({ a: { Q: 3 }, c: [1, 2], p: { "A-B": 5 } });
    expect([complex.q, chain.c.get("A"), pair.p.get("A").get("B")]).toEqual([3, 2, 5]);
    expect(() => scoresOf({ a: { q: 3 } })).toThrow("there is no key a.Q; the keys there are q");
    expect(() => scoresOf({ a: { Q: 3 }, c: [1, 2, 3] })).toThrow(/c is not a list/);
  });

  test.each([
    ['model: "{entry}.cif"\nscore: {}', /p.yaml:2: score: there is no such key/],
    ['model: "{target}.cif"', /p.yaml:1: model: the fields are/],
    [`version: 2\n${PATHS}`, /reads version 1/],
    [`${PATHS}scores:\n  lddt: {level: complex, better: higher}`, /p.yaml:4: .*has a column of this name/],
    [`${PATHS}scores:\n  q: {level: complex}`, /p.yaml:4: scores.q.better/],
  ])("%j is refused", (text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});

describe("a sample's rows", () => {
  const reference = sample("1hpv.pdb");
  const namesOf = (rows) => rows.map((row) => [row.type, row.chain_id_1, row.chain_id_2].filter(Boolean).join(" "));

  test("leave out a chain that the model lacks", () => {
    const model = changed(reference, (atom) => (atom.chain === "B" ? [] : [atom]));
    const rows = evaluateSample(reference, model);
    expect(rows.filter(({ dockq }) => dockq !== undefined)).toEqual([]);
    expect(rows.filter(({ type }) => type === "chain")).toHaveLength(2);
    expect(rows[0].lddt).toBe(1);
  });

  test("take scores by the model's chains, and a ligand those of its pocket", () => {
    const model = changed(reference.exclude("water"), (atom) =>
      atom.record === "HETATM"
        ? { ...shifted(atom, [3, 0, 0]), chain: "Z" }
        : { ...atom, chain: { A: "Y", B: "X" }[atom.chain] },
    );
    const pair = new Map(
      Object.entries({ X: { Y: 1, Z: 2 }, Y: { Z: 3 } }).map(([k, own]) => [k, new Map(Object.entries(own))]),
    );
    const scores = {
      complex: { q: 7 },
      chain: { c: new Map(Object.entries({ X: 4, Y: 5, Z: 6 })) },
      pair: { p: pair },
    };
    const rows = evaluateSample(reference, model, { scores });
    const [, a, b, ligand, dimer] = rows;
    expect(namesOf([a, b, dimer])).toEqual(["chain A", "chain B", "interface A B"]);
    expect([a.c, b.c, ligand.c, dimer.p, dimer.q]).toEqual([5, 4, 6, 1, 7]);
    expect(ligand.p).toBe({ A: 3, B: 2 }[ligand.ref_pocket_chain]);
    expect(ligand.lig_rmsd).toBeCloseTo(3, 1);
    expect([a.entity_id_1 === b.entity_id_1, a.entity_id_1 === ligand.entity_id_1]).toEqual([true, false]);
    expect(rows).toHaveLength(7);
  });

  test("map the copies of a homomer so that a right pose counts, whichever chain holds it", () => {
    const turned = ({ at: [x, y, z], ...atom }) => ({ ...atom, at: [-x, -y, z] });
    const half = backbone("ACDEFGHIKL", { place: ([x, y, z]) => [x + 6, y, z] });
    const dimer = [...half, ...half.map((atom) => ({ ...turned(atom), chain: "B" }))];
    const ligand = ["C1", "O1"].map((name, k) => ({
      ...half[12],
      ...{ record: "HETATM", name, element: name[0], residue: "MOH", chain: "L" },
      at: [12 + 1.4 * k, 0, half[12].at[2]],
    }));
    const [own, model] = [ligand, ligand.map(turned)].map((atoms) => structureOf([...dimer, ...atoms]));
    const [, a, , pose] = evaluateSample(own, model);
    expect(a).toMatchObject({ chain_id_1: "A", model_chain_id_1: "B" });
    expect(pose.lig_rmsd).toBeCloseTo(0, 3);
  });

  test("have poses only of the ligands listed, which must exist", () => {
    expect(evaluateSample(reference, reference, { ligands: [] }).some((row) => "lig_rmsd" in row)).toBe(false);
    expect(() => evaluateSample(reference, reference, { ligands: ["Q"] })).toThrow(/no ligand Q; its ligands are/);
  });
});
