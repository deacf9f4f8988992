import { expect, test } from "vitest";
import { createJob, withMsas } from "../../src/jobs/edit.js";
import { parseJobs, readJobFile } from "../../src/jobs/read.js";
import { tokenCounts } from "../../src/jobs/tokens.js";
import { formatJobs } from "../../src/jobs/write.js";
import { ligand, memoryFiles, protein, site, through } from "../support/jobs.js";

const jobWith = (entities, more = {}) => createJob({ name: "x", entities, ...more });
const textOf = (job, dialect, options = {}) => formatJobs([job], dialect, options).files[0].text;

test("ids, copies and seeds are assigned", () => {
  const job = jobWith([protein("MK", { copies: 26 }), protein("WW", { ids: ["B"] }), ligand({ ccd: ["MG"] })], {
    seeds: 3,
  });
  expect(job.entities[0].ids.slice(0, 2)).toEqual(["A", "C"]);
  expect([job.entities[0].ids.at(-1), job.entities[2].ids[0], job.seeds]).toEqual(["AA", "AB", [1, 2, 3]]);
  expect(() => jobWith([protein("MK", { ids: ["A"], copies: 2 })])).toThrow(/copies/);
});

test.each([
  [1, {}, {}],
  [2, { unpairedMsa: { path: "a.a3m" } }, {}],
  [3, {}, { userCcd: { path: "own.cif" } }],
  [4, { description: "d" }, {}],
])("AlphaFold 3 gets version %i", (version, fields, more) => {
  expect(JSON.parse(textOf(jobWith([protein("MK", fields)], more), "alphafold3")).version).toBe(version);
});

test("paths move between the job's folder and the working directory", () => {
  const job = jobWith([protein("MK", { unpairedMsa: { path: "msas/a.a3m" } })]);
  const pathFrom = (file) =>
    JSON.parse(textOf(job, "alphafold3", { file, workingDirectory: "/w/run" })).sequences[0].protein.unpairedMsaPath;
  expect(["x.json", "out/deep/x.json", "../x.json"].map(pathFrom)).toEqual([
    "msas/a.a3m",
    "../../msas/a.a3m",
    "run/msas/a.a3m",
  ]);
  const { jobs } = parseJobs(textOf(job, "alphafold3"), { file: "in/x.json" });
  expect(textOf(jobs[0], "boltz", { allowLoss: true })).toContain("msa: in/msas/a.a3m");
});

test("Protenix's old names, unnamed copies and atom indices become sites", () => {
  const bond = {
    left_entity: "1",
    left_position: "2",
    left_atom: "SG",
    right_entity: 2,
    right_position: 1,
    right_atom: 2,
  };
  const sequences = [{ proteinChain: { sequence: "MC", count: 2 } }, { ligand: { ligand: "OCC", count: 2 } }];
  const [job] = parseJobs(JSON.stringify([{ name: "x", sequences, covalent_bonds: [bond] }])).jobs;
  expect(job.bonds.map(({ sites }) => sites)).toEqual([
    [site("A", 2, "SG"), site("C", 1, "C2")],
    [site("B", 2, "SG"), site("D", 1, "C2")],
  ]);
});

test("ids that a dialect refuses are renamed everywhere", () => {
  const job = jobWith([protein("MN", { ids: ["h1"] }), ligand({ ids: ["A"], ccd: ["NAG"] })], {
    bonds: [{ sites: [site("h1", 2, "ND2"), site("A", 1, "C1")] }],
  });
  expect(JSON.parse(textOf(job, "alphafold3")).bondedAtomPairs).toEqual([
    [
      ["B", 2, "ND2"],
      ["A", 1, "C1"],
    ],
  ]);
});

test("the Server's glycan trees come back as written, and their links count as guesses elsewhere", () => {
  const glycans = [{ residues: "NAG(FUC)(NAG(BMA))", position: 2 }];
  const [job] = parseJobs(
    JSON.stringify([
      { name: "x", modelSeeds: [], sequences: [{ proteinChain: { sequence: "MN", count: 2, glycans } }] },
    ]),
  ).jobs;
  expect(JSON.parse(textOf(job, "alphafoldserver"))[0].sequences).toEqual([
    { proteinChain: { sequence: "MN", glycans, count: 2 } },
  ]);
  expect(() => textOf(job, "alphafold3")).toThrow(/guessed as C,1,O6;C,2,C1/);
});

test("a Boltz name of a SMILES atom carries over only if its element is unique", () => {
  const yaml = (atom) =>
    `sequences:\n- protein: {id: A, sequence: MC}\n- ligand: {id: B, smiles: CCS}\nconstraints:\n- bond: {atom1: [A, 2, SG], atom2: [B, 1, ${atom}]}\n`;
  expect(through(parseJobs(yaml("S7")).jobs[0], "protenix").job.bonds[0].sites[1].atom).toBe("S1");
  expect(() => through(parseJobs(yaml("C8")).jobs[0], "protenix")).toThrow(/RDKit/);
});

test("several jobs are split where a file holds one, and their names stay within the folder", () => {
  const jobs = ["a b", "A b", "../up"].map((name) => createJob({ name, entities: [protein("MK")] }));
  const pathsIn = (dialect) => formatJobs(jobs, dialect, { file: "out.x" }).files.map(({ path }) => path);
  expect(pathsIn("boltz")).toEqual(["out/a_b.yaml", "out/A_b_2.yaml", "out/up.yaml"]);
  expect(pathsIn("protenix")).toEqual(["out.x"]);
});

test("alignments put into a Boltz job are written as keyed rows", () => {
  const { jobs, dialect } = readJobFile(
    "j.yaml",
    memoryFiles({ "j.yaml": "sequences:\n- protein: {id: A, sequence: MK}\n" }),
  );
  const job = withMsas(jobs[0], () => ({ unpaired: ">q\nMK\n>u\nM-\n", paired: ">q\nMK\n>p\nMR\n" }));
  expect(formatJobs([job], dialect, { file: "k.yaml" }).files).toMatchObject([
    { text: expect.stringContaining("msa: k_files/A/msa.csv") },
    { path: "k_files/A/msa.csv", text: "key,sequence\n0,MK\n1,MR\n-1,M-\n" },
  ]);
});

test("tokens are residues, and the heavy atoms of ligands and modified residues", () => {
  const entities = [
    protein("MSN", { modifications: [{ position: 2, ccd: "SEP" }] }),
    ...[{ ccd: ["ATP"] }, { smiles: "[H]OCC" }, { ccd: ["NAG"] }, { ccd: ["Q9Z"] }].map(ligand),
  ];
  const job = jobWith(entities, { bonds: [{ sites: [site("A", 3, "ND2"), site("D", 1, "C1")] }] });
  // Phosphoserine in a chain is C3 N O5 P; ATP is C10 N5 O13 P3; bonded GlcNAc is C8 N O5.
  expect([...tokenCounts(job).values()]).toEqual([12, 31, 3, 14, null]);
});

test("a nucleotide loses its OP3 only in a nucleic acid, and a faulty sequence has no count", () => {
  // N2-methylguanosine phosphate is C11 N5 O8 P.
  const modifications = [{ position: 2, ccd: "2MG" }];
  const job = jobWith([
    { type: "rna", sequence: "AG", modifications },
    protein("AG", { modifications }),
    protein("A G"),
  ]);
  expect([...tokenCounts(job).values()]).toEqual([25, 26, null]);
});
