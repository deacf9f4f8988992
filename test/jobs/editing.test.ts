import { expect, test } from "vitest";
import { addConstraints, addPocketFrom } from "../../src/jobs/constraints.js";
import { createJob } from "../../src/jobs/edit.js";
import { mutateJob, rowOfMutations } from "../../src/jobs/mutate.js";
import { validateJobs } from "../../src/jobs/read.js";
import { entriesOfFasta } from "../../src/jobs/sources/fasta.js";
import { jobFromStructure } from "../../src/jobs/sources/structure.js";
import { addTemplate } from "../../src/jobs/sources/templates.js";
import { formatJobs } from "../../src/jobs/write.js";
import { parseStructure } from "../../src/parse/structure-file.js";
import { realignMsa, reindexTemplate, rowAgainst, traceEdits } from "../../src/sequence/edits.js";
import { letterOfName } from "../../src/structure/full-sequence.js";
import { ligand, memoryFiles, protein, site } from "../support/jobs.js";
import { sample, structureOf } from "../support/structures.js";

test("edits carry over to template indices and alignment rows", () => {
  const edits = traceEdits("MKTAY", "MRgg-AY");
  expect(edits.map(({ kind }) => kind[0]).join("")).toBe("msiidmm");
  expect(reindexTemplate({ queryIndices: [0, 2, 3], templateIndices: [10, 12, 13] }, edits)).toEqual({
    queryIndices: [0, 4],
    templateIndices: [10, 13],
  });
  const rows = ["MKTAY", "MKTAY", "M-sSAFw"].map((sequence) => ({ header: "", sequence }));
  expect(realignMsa(rows, edits).map(({ sequence }) => sequence)).toEqual(["MRGGAY", "MK--tAY", "M---ssAFw"]);
  expect(() => traceEdits("MKTAY", "MKT")).toThrow(/3 columns/);
});

test("mutations and new sequences become rows", () => {
  expect(rowOfMutations("MKTAY", ["K2R", "K2insGG", "T3del"])).toBe("MRgg-AY");
  expect(() => rowOfMutations("MKTAY", ["K3R"])).toThrow(/position 3 is T/);
  expect(rowAgainst("MKTAYWWHC", "GGMKTAYWWH")).toBe("ggMKTAYWWH-");
});

test("a mutation moves what is tied to positions, and lists what it drops", () => {
  const job = createJob({
    name: "x",
    entities: [
      protein("MCSNK", { copies: 2, modifications: [{ position: 3, ccd: "SEP" }], unpairedMsa: { path: "a.a3m" } }),
      ligand({ ccd: ["NAG"] }),
    ],
    bonds: [
      [site("A", 4, "ND2"), site("C", 1, "C1")],
      [site("A", 2, "SG"), site("B", 2, "SG")],
    ].map((sites) => ({ sites })),
  });
  const files = memoryFiles({ "a.a3m": ">q\nMCSNK\n>h\nLC-NK\n" });
  const { job: mutated, losses } = mutateJob(job, "A", "-ASNK", { files, oneCopy: true });
  expect(mutated.entities.slice(0, 2)).toMatchObject([
    { ids: ["A"], sequence: "ASNK", modifications: [{ position: 2 }], unpairedMsa: { text: ">q\nASNK\n>h\nlC-NK\n" } },
    { ids: ["B"], sequence: "MCSNK" },
  ]);
  expect(mutated.bonds).toEqual([{ sites: [site("A", 3, "ND2"), site("C", 1, "C1")] }]);
  expect(losses).toEqual(["the bond at A,2,SG"]);
});

test("constraints are read from short text", () => {
  const job = createJob({ name: "x", entities: [protein("MCK"), ligand({ ccd: ["ATP"] })] });
  expect(
    addConstraints(job, { bonds: ["A,3,NZ; B,PA"], pockets: ["B;A,1;A,2"], maxDistance: 8, force: true }),
  ).toMatchObject({
    bonds: [{ sites: [site("A", 3, "NZ"), site("B", 1, "PA")] }],
    pockets: [{ binder: "B", sites: [site("A", 1), site("A", 2)], maxDistance: 8, force: true }],
  });
  expect(() => addConstraints(job, { bonds: ["A,3;B,1"] })).toThrow(/atom at each end/);
  expect(() => addConstraints(job, { contacts: ["A,3;Z,1"] })).toThrow(/no chain Z/);
});

test("a pocket from a structure follows the job's own numbering", () => {
  const structure = sample("1hpv.pdb");
  const job = createJob({
    name: "x",
    entities: [
      protein(`GSH${structure.chain("A").sequence}`, { ids: ["P", "Q"] }),
      ligand({ ids: ["L"], ccd: ["478"] }),
    ],
  });
  const inhibitor = structure.select("ligand").atoms();
  const isNear = ({ position }) =>
    inhibitor.some((atom) => Math.hypot(...position.map((value, k) => value - atom.position[k])) <= 4);
  const near = structure
    .select("protein")
    .residues()
    .filter((residue) => residue.atoms().some(isNear));
  expect(near.length).toBeGreaterThan(10);
  expect(addPocketFrom(job, "L", structure, { around: "ligand", maxDistance: 4 }).pockets[0].sites).toEqual(
    near.map(({ chain, number }) => site(chain.name === "A" ? "P" : "Q", number + 3)),
  );
});

test("FASTA gives chains by their letters", () => {
  expect(entriesOfFasta(">sp|P1|X_Y d\nmkt*\n>b\nACGT:ACGU\n")).toEqual([
    { name: "P1", entities: [protein("MKT")] },
    {
      name: "b",
      entities: [
        { type: "dna", sequence: "ACGT" },
        { type: "rna", sequence: "ACGU" },
      ],
    },
  ]);
  expect(() => entriesOfFasta(">a\nMK-T\n", { file: "a.fa" })).toThrow(/a.fa:1.*"-"/);
});

test("a structure gives its modifications, ligands and covalent links", () => {
  const records = [
    ["ATOM  ", "N", "ASN", 1, 0, 0],
    ["ATOM  ", "CA", "ASN", 1, 1.4, 0],
    ["ATOM  ", "C", "ASN", 1, 2.8, 0],
    ["ATOM  ", "ND2", "ASN", 1, 1.4, 4],
    ["HETATM", "N", "SEP", 2, 4.1, 0],
    ["HETATM", "CA", "SEP", 2, 5.5, 0],
    ["HETATM", "C", "SEP", 2, 6.9, 0],
    ["HETATM", "C1", "NAG", 50, 1.4, 5.44],
    ["HETATM", "C2", "NAG", 50, 1.4, 6.96],
    ["HETATM", "ZN", "ZN", 60, 20, 20],
  ];
  const lines = records.map(
    ([record, name, residue, number, x, y], k) =>
      `${record}${String(k + 1).padStart(5)} ${name === "ZN" ? "ZN  " : ` ${name.padEnd(3)}`} ${residue.padStart(3)} A${String(number).padStart(4)}    ${[x, y, 0].map((value) => value.toFixed(3).padStart(8)).join("")}`,
  );
  expect(jobFromStructure(structureOf(lines))).toMatchObject({
    entities: [
      { ids: ["A"], sequence: "NS", modifications: [{ position: 2, ccd: "SEP" }] },
      { ids: ["B"], ccd: ["NAG"] },
      { ids: ["C"], ccd: ["ZN"] },
    ],
    bonds: [{ sites: [site("A", 1, "ND2"), site("B", 1, "C1")] }],
  });
});

test("a template has one chain, and its indices count the residues without coordinates", () => {
  const structure = sample("5eep.cif");
  const sequence = `WW${structure.chain("A").sequence.slice(5, 60)}`;
  const job = addTemplate(
    createJob({ name: "x", entities: [protein(sequence, { unpairedMsa: { text: "" } })] }),
    structure,
  );
  const [{ structure: mmcif, queryIndices, templateIndices }] = job.entities[0].templates;
  const template = parseStructure(mmcif.text);
  const full = template.info.entities[0].sequence;
  expect(full.length).toBeGreaterThan(template.residueCount);
  expect(
    templateIndices
      .slice(-55)
      .map((index) => letterOfName(full[index]))
      .join(""),
  ).toBe(sequence.slice(2));
  expect(queryIndices.at(-55)).toBe(2);
  expect(validateJobs(formatJobs([job], "alphafold3").files[0].text).faults).toEqual([]);
});
