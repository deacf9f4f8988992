import { expect, test } from "vitest";
import { createJob } from "../../src/jobs/edit.js";
import { compareWithJob } from "../../src/jobs/fulfilment/compare.js";
import { ligand, protein, site } from "../support/jobs.js";
import { sample, structureOf } from "../support/structures.js";

const structure = sample("1hpv.pdb");
const { sequence } = structure.chain("A");
const AMPRENAVIR = "CC(C)CN(C[C@H]([C@H](Cc1ccccc1)NC(=O)O[C@H]1CCOC1)O)S(=O)(=O)c1ccc(N)cc1";
const [DIMER, INHIBITOR] = [protein(sequence, { copies: 2 }), ligand({ ccd: ["478"] })];
const compare = (entities, more = {}) => compareWithJob(structure, createJob({ name: "x", entities, ...more }));
const kindsOf = (...given) => compare(...given).map(({ kind, chain }) => `${kind} ${chain}`);

test("finds chains under any ids, and a ligand by its code or its SMILES", () => {
  expect(compare([DIMER, INHIBITOR])).toEqual([]);
  expect(compare([ligand({ ids: ["A"], smiles: AMPRENAVIR }), { ...DIMER, ids: ["X", "Y"] }])).toEqual([]);
});

test("names what is missing, different or extra", () => {
  expect(kindsOf([{ ...DIMER, copies: 3 }, INHIBITOR])).toEqual(["chain C"]);
  expect(kindsOf([protein(sequence), INHIBITOR])).toEqual(["extra B"]);
  expect(kindsOf([DIMER, ligand({ smiles: "CCO" })])).toEqual(["ligand C", "extra C"]);
  expect(compare([protein(sequence), protein(sequence.replace("LLDT", "LLNT")), INHIBITOR])).toMatchObject([
    { kind: "sequence", message: "protein B has ASP at position 25, not ASN" },
  ]);
  expect(kindsOf([{ ...DIMER, modifications: [{ position: 4, ccd: "TPO" }] }, INHIBITOR])).toEqual([
    "sequence A",
    "sequence B",
  ]);
});

test("measures bonds, closures, contacts and pockets", () => {
  // Asp 25 of each chain binds the inhibitor and faces the other; Trp 6 lies on the far surface.
  const met = {
    bonds: [{ sites: [site("A", 1, "C"), site("A", 2, "N")] }],
    contacts: [{ sites: [site("A", 25), site("B", 25)], maxDistance: 4 }],
    pockets: [{ binder: "C", sites: [site("A", 25), site("B", 25)], maxDistance: 4 }],
  };
  expect(compare([DIMER, INHIBITOR], met)).toEqual([]);
  const [a, b] = [67, 95].map((number) => structure.chain("A").residue(number).atom("SG").position);
  expect(compare([DIMER, INHIBITOR], { bonds: [{ sites: [site("A", 67, "SG"), site("A", 95, "SG")] }] })).toMatchObject(
    [{ kind: "bond", distance: expect.closeTo(Math.hypot(...a.map((value, k) => value - b[k])), 6) }],
  );
  const unmet = {
    bonds: [{ sites: [site("A", 1, "SG"), site("A", 2, "N")] }],
    contacts: [{ ...met.contacts[0], minDistance: 5, maxDistance: 9 }],
    pockets: [{ binder: "C", sites: [site("A", 25), site("A", 6)] }],
  };
  expect(kindsOf([{ ...DIMER, cyclic: true }, INHIBITOR], unmet)).toEqual([
    "bond A",
    "bond A",
    "bond B",
    "contact A",
    "pocket C",
  ]);
});

test("a lone sugar does not take the first residue of a glycan in the chain of its id", () => {
  const sugars = structureOf(
    [
      ["A", 1, "BGC"],
      ["A", 2, "GAL"],
      ["B", 1, "BGC"],
    ].map(([chain, number, residue], k) => ({ chain, number, residue, name: "C1", at: [5 * k, 0, 0] })),
  );
  const entities = [ligand({ ids: ["A"], ccd: ["BGC"] }), ligand({ ids: ["B"], ccd: ["BGC", "GAL"] })];
  expect(compareWithJob(sugars, createJob({ name: "x", entities }))).toEqual([]);
});
