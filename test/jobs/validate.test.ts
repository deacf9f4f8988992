import { expect, test } from "vitest";
import { validateJobs } from "../../src/jobs/read.js";
import { memoryFiles } from "../support/jobs.js";

const SEQUENCE = "MKNCSIAKQC";
const af3 = (protein = {}, more = {}, others = []) => ({
  dialect: "alphafold3",
  version: 4,
  name: "x",
  modelSeeds: [1],
  sequences: [{ protein: { id: "A", sequence: SEQUENCE, ...protein } }, ...others],
  ...more,
});
const listed = (chain = {}, more = {}, others = []) => [
  { name: "x", sequences: [{ proteinChain: { sequence: SEQUENCE, count: 1, ...chain } }, ...others], ...more },
];
const SERVER = { dialect: "alphafoldserver", version: 1, modelSeeds: [] };
const of3 = (chain = {}, query = {}) => ({
  queries: { x: { chains: [{ molecule_type: "protein", chain_ids: "A", sequence: SEQUENCE, ...chain }], ...query } },
});
const boltz = (more = "", id = "A") =>
  `sequences:\n  - protein:\n      id: ${id}\n      sequence: ${SEQUENCE}\n${more}`;
const NAG = { ligand: { id: "B", ccdCodes: ["NAG"] } };
const NO_MSAS = { unpairedMsa: "", pairedMsa: "" };
const template = (mmcif, queryIndices = [0]) => ({
  ...NO_MSAS,
  templates: [{ mmcif, queryIndices, templateIndices: [0] }],
});
const DATE = "_pdbx_audit_revision_history.revision_date 2001-01-01\n";
const atoms = (rows) => `loop_\n_atom_site.label_asym_id\n_atom_site.label_seq_id\n${rows}\n`;
const bondTo = (first, second) => ({ bondedAtomPairs: [[first, second]] });

const faultsOf = (job, options = {}) =>
  validateJobs(typeof job === "string" ? job : JSON.stringify(job, null, 1), options).faults;
const said = ({ severity, message, remedy }) => `${severity}: ${message}; ${remedy}`;

test.each([
  ["alphafold3", af3()],
  ["alphafoldserver", listed({ glycans: [{ residues: "NAG(FUC)(NAG)", position: 3 }] }, SERVER)],
  ["alphafoldserver", listed({}, { modelSeeds: ["7"] })],
  ["protenix", listed()],
  ["openfold3", of3()],
  ["boltz", boltz("", "N")],
  ["boltz-fasta", ">A|Protein|empty\nMK\n"],
  ["chai", ">protein|name=a\nAA(SEP)A\n"],
])("a sound file is told as %s, and has no fault", (dialect, job) => {
  expect(validateJobs(typeof job === "string" ? job : JSON.stringify(job))).toMatchObject({ dialect, faults: [] });
});

test.each([
  [[af3()], /^error.*list/],
  [listed({}, SERVER)[0], /^error.*list of jobs/],
  [listed({}, SERVER, [{ ligand: { smiles: "CCO", count: 1 } }]), /^error.*smiles.*AlphaFold 3/],
  [af3({}, { ligand: NAG.ligand }), /^error.*item of sequences/],
  [af3({}, {}, [{ ...NAG, dna: { id: "C", sequence: "A" } }]), /^error.*takes one/],
  [JSON.stringify(af3()).replace('{"protein"', '{"protein":{},"protein"'), /^error.*given twice/],
  [af3({ sequence: undefined, sequense: SEQUENCE }), /^error.*did you mean sequence/],
  [af3({ description: "d" }, { version: 1 }), /^warning.*description.*version 4/],
  [af3({}, { version: 5 }), /^error.*no version 5/],
  [af3({}, { modelSeeds: [2 ** 32] }), /^error.*4294967295/],
  [af3({ id: "A1" }), /^error.*capital/],
  [af3({ sequence: "MKb" }), /^warning.*b3.*unknown/],
  [af3({ sequence: "MK T" }), /^error.*position 3/],
  [af3({ modifications: [{ ptmType: "CCD_SEP", ptmPosition: 5 }] }), /^error.*not start with CCD_/],
  [af3({ modifications: [{ ptmType: "SEP", ptmPosition: 4 }] }), /^warning.*derives from S.*C4/],
  [af3({ unpairedMsa: "" }), /^error.*set pairedMsa to ""/],
  [af3({ ...NO_MSAS, unpairedMsa: "msas/a.a3m" }), /^error.*A3M text/],
  [af3({ ...NO_MSAS, unpairedMsa: SEQUENCE }), /^error.*bare sequence/],
  [af3({ ...NO_MSAS, unpairedMsa: ">q\nMKNCAIAKQC\n" }), /^error.*A at position 5, not S/],
  [af3({ ...NO_MSAS, unpairedMsa: `>q\n${SEQUENCE}\n>h\nMK\n` }), /^error.*row 2 has 2 columns/],
  [af3(template(`data_t\n${atoms("A 1")}`)), /^error.*release date/],
  [af3(template(`data_t\n${DATE}${atoms("A 1 B 1")}`)), /^error.*one polymer chain.*A, B/],
  [af3(template(`data_t\n${DATE}${atoms("A 1")}`, [10])), /^error.*0 to 9/],
  [af3({}, bondTo(["A", 4, "SG"], ["A", 10, "SG"])), /^warning.*discards/],
  [
    af3({}, bondTo(["A", 4, "SG"], ["B", 1, "C1"]), [{ ligand: { id: "B", smiles: "CCO" } }]),
    /^error.*SMILES.*userCCD/,
  ],
  [af3({}, bondTo(["A", 3, "N"], ["B", 1, "C1"]), [NAG]), /^warning.*ND2/],
  [af3({}, bondTo(["A", 2, "ND2"], ["B", 1, "C1"]), [NAG]), /^error.*LYS.*NZ/],
  [af3({}, bondTo(["A", 3, "ND2"], ["B", 2, "C1"]), [NAG]), /^error.*no residue 2/],
  [
    af3({}, bondTo(["A", 3, "ND2"], ["B", 1, "C1"]), [{ ligand: { id: 7, ccdCodes: ["NAG"] } }]),
    /^error.*id must be text/,
  ],
  [af3({}, { userCCD: "data_X\n_chem_comp.id X\n" }), /^error.*lacks _chem_comp.name/],
  [listed({ glycans: [{ residues: "NAG", position: 2 }] }, SERVER), /^error.*LYS/],
  [listed({}, SERVER, [{ ligand: { ligand: "CCD_SAH", count: 1 } }]), /^error.*offers no ligand SAH/],
  [listed({ count: 1e9 }), /^error.*limit/],
  [listed({ count: undefined }), /^error.*count is missing/],
  [listed({}, { covalent_bonds: { entity1: 1 } }), /^error.*must be a list/],
  [
    listed(
      { count: 2 },
      { covalent_bonds: [{ entity1: 1, position1: 2, atom1: "SG", entity2: 2, position2: 1, atom2: "C1" }] },
      [{ ligand: { ligand: "CCO", count: 2 } }],
    ),
    /^error.*LYS/,
  ],
  [of3({ use_msas: false }), /^error.*belongs on the query/],
  [of3({ main_msa_file_paths: "mine.a3m" }), /^warning.*skips mine.a3m/],
  [boltz("", "heavy1"), /^error.*limit of 5/],
  [boltz("", "NO"), /^error.*not false.*quotes/],
  [boltz("ligands:\n  - id: B\n"), /^warning.*ligands.*never reads/],
  [boltz(`  - protein: {id: B, sequence: ${SEQUENCE}, cyclic: true}\n`), /^warning.*that one's/],
  [boltz("  - protein: {id: B, sequence: MK, msa: b.a3m}\n"), /^error.*protein A has no MSA/],
  [boltz("templates:\n  - {cif: t.cif, force: true}\n"), /^error.*threshold/],
  [boltz("constraints:\n  - contact: {token1: [A, 1], token2: [A, 11]}\n"), /^error.*no residue 11/],
  [">sp|P12345|NAME_HUMAN A protein\nMK\n", /^error.*type\|label/],
  [`>protein|a\n${"A".repeat(2049)}\n`, /^error.*2048/],
  ["", /^error.*empty/],
])("one mistake gives one fault %#", (job, pattern) => {
  expect(faultsOf(job).map(said)).toEqual([expect.stringMatching(pattern)]);
});

test.each(["C1CC", "C(C", "C(C)(C)(C)(C)C", "c1cccc1", "c1ccnc1", "CN(C)(C)C", "ATP", "cc", "C==C"])(
  "refuses the SMILES %s",
  (smiles) => {
    expect(faultsOf(af3({}, {}, [{ ligand: { id: "B", smiles } }]))).toMatchObject([
      { severity: "error", path: "sequences[1].ligand.smiles" },
    ]);
  },
);

test("reports every fault at once, each at its place", () => {
  const text =
    "sequences:\n  - protein:\n      id: A\n      sequence: 5\n  - ligand:\n      id: A\n      smiles: C1CC\n";
  expect(faultsOf(text)).toMatchObject([
    { line: 4, column: 7, path: "sequences[0].protein.sequence" },
    { line: 6, column: 7, path: "sequences[1].ligand.id" },
    { line: 7, column: 7, path: "sequences[1].ligand.smiles" },
  ]);
});

test("an absent file is a warning unless strict, and AlphaFold 3's paths start at the job", () => {
  const job = af3({ unpairedMsaPath: "a.a3m", pairedMsa: "" });
  const [file, alignment] = ["jobs/x.json", `>q\n${SEQUENCE}\n`];
  expect(faultsOf(job, { file, files: memoryFiles({ "jobs/a.a3m": alignment }) })).toEqual([]);
  const files = memoryFiles({ "a.a3m": alignment });
  expect(faultsOf(job, { file, files })).toMatchObject([{ severity: "warning" }]);
  expect(faultsOf(job, { file, files, strict: true })).toMatchObject([{ severity: "error" }]);
});

test("names the version that a field needs", () => {
  expect(faultsOf(af3({ description: "d" }), { alphafold3Version: 2 }).map(said)).toEqual([
    expect.stringMatching(/^error.*version 4/),
  ]);
});

test("a Chai restraint on the wrong chain names the right one, in its own file", () => {
  const header =
    "restraint_id,chainA,res_idxA,chainB,res_idxB,connection_type,confidence,min_distance_angstrom,max_distance_angstrom,comment";
  const files = memoryFiles({ "x.restraints": `${header}\nr,A,W2,B,W1,contact,1,0,5,\n` });
  expect(faultsOf(">protein|b\nMK\n>protein|a\nWW\n", { file: "x.fasta", files })).toMatchObject([
    { file: "x.restraints", line: 2, column: 5, remedy: expect.stringMatching(/order of the records; W2 is in B/) },
  ]);
});

test("Chai restraints in another letter case are read, and the fault is named as that", () => {
  const header =
    "RESTRAINT_ID,chaina,res_idxA,chainB,res_idxB,connection_type,confidence,min_distance_angstrom,max_distance_angstrom,comment";
  const files = memoryFiles({ "x.restraints": `${header}\nr,A,K2,B,W1,Contact,1,0,5,\n` });
  const fasta = ">protein|b\nMK\n>protein|a\nWW\n";
  expect(faultsOf(fasta, { file: "x.fasta", files })).toMatchObject([
    { line: 1, message: expect.stringMatching(/letter case/), remedy: expect.stringMatching(/restraint_id.*chainA/) },
    { line: 2, message: expect.stringMatching(/lower case/) },
  ]);
});
