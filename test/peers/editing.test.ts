import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, rows, run } from "../support/cli.js";
import { ligandAtoms } from "../support/molecules.js";
import { python } from "../support/python.js";
import { backbone, pdbText, samplePath } from "../support/structures.js";

function written(name, ...args) {
  const path = join(folderWith(), name);
  expect(run([...args, path]).status).toBe(0);
  return path;
}

const WITH_GEMMI = `
import gemmi
structure = gemmi.read_structure(args[0])
structure.setup_entities()
result = {
  "atoms": [sorted([a.name, a.altloc, r.name, r.seqid.num, *a.pos.tolist(), a.occ, a.b_iso] for c in m for r in c for a in r) for m in structure],
  "cell": structure.cell.parameters,
  "sequences": sorted({" ".join(e.full_sequence) for e in structure.entities} - {""}),
  "links": len(structure.connections),
}`;

const COUNT_WITH_BOTH = `
import gemmi
from Bio.PDB import MMCIFParser, PDBParser
parsed = (PDBParser() if args[0].endswith(".pdb") else MMCIFParser()).get_structure("x", args[0])
result = [
  sum(model.count_atom_sites() for model in gemmi.read_structure(args[0])),
  sum(len(residue.get_unpacked_list()) for model in parsed for chain in model for residue in chain.get_unpacked_list()),
]`;

test.each(
  ["5eep.cif", "1ni7.pdb"].flatMap((name) => [
    [name, "pdb"],
    [name, "cif"],
  ]),
)("gemmi finds in %s, written as %s, what it finds in the original", (name, format) => {
  const path = written(`out.${format}`, "convert", samplePath(name), "-o");
  expect(python(WITH_GEMMI, path)).toEqual(python(WITH_GEMMI, samplePath(name)));
});

test.each(["pdb", "cif"])("gemmi and Biopython read every atom of merged and bare structures, as %s", (format) => {
  const bare = pdbText(backbone("ACD")).replace(/^(ATOM.{50}).*/gm, "$1");
  const inputs = [
    ...["1hpv.pdb", "5eep.cif", "1ni7.pdb"].map(samplePath),
    join(folderWith({ "bare.pdb": bare }), "bare.pdb"),
  ];
  for (const [kind, ...models] of [["complex"], ["ensemble", "--model", "all"]]) {
    const atoms = rows(["info", ...inputs, "--altloc", "all", ...models]).reduce((sum, row) => sum + row.atoms, 0);
    expect(python(COUNT_WITH_BOTH, written(`out.${format}`, "merge", ...inputs, "--as", kind, "-o"))).toEqual([
      atoms,
      atoms,
    ]);
  }
});

test("gemmi decodes our hybrid-36 residue numbers", () => {
  const path = written("out.pdb", "convert", samplePath("1hpv.pdb"), "--select", "A1-3", "--renumber", "9999", "-o");
  expect(python("import gemmi\nresult = [r.seqid.num for r in gemmi.read_structure(args[0])[0][0]]", path)).toEqual([
    9999, 10000, 10001,
  ]);
});

test("one chain as mmCIF has what an AlphaFold 3 template needs", () => {
  const path = written(
    "out.cif",
    "convert",
    samplePath("1ni7.pdb"),
    "--model",
    "1",
    "--select",
    "A5-100",
    "--release-date",
    "2020-01-31",
    "-o",
  );
  const cif = python("from Bio.PDB.MMCIF2Dict import MMCIF2Dict\nresult = MMCIF2Dict(args[0])", path);
  expect(cif["_pdbx_audit_revision_history.revision_date"]).toEqual(["2020-01-31"]);
  expect([cif["_struct_asym.id"], cif["_entity.type"], cif["_entity_poly.type"]]).toEqual([
    ["A"],
    ["polymer"],
    ["polypeptide(L)"],
  ]);
  // Template indices count the residues without coordinates too.
  const sequence = cif["_pdbx_poly_seq_scheme.mon_id"];
  expect(sequence).toHaveLength(155);
  expect(cif["_atom_site.label_seq_id"].map((position) => sequence[position - 1])).toEqual(
    cif["_atom_site.label_comp_id"],
  );
});

test.each(["1hpv.pdb", "5eep.cif", "1ni7.pdb"])("the secondary structure of %s is mkdssp's", (name) => {
  // By way of PDB, which drops the long label ids that DSSP's own format cannot hold.
  const protein = written(
    "out.pdb",
    "convert",
    samplePath(name),
    "--model",
    "1",
    "--altloc",
    "occupancy",
    "--select",
    "protein",
    "-o",
  );
  const path = written("out.cif", "convert", protein, "-o");
  const [, table] = String(execFileSync("mkdssp", ["--output-format", "dssp", path], { stdio: "pipe" })).split(
    /^ {2}# {2}RESIDUE.*\n/m,
  );
  const lines = table.split("\n").filter((line) => line !== "" && line[13] !== "!");
  expect(
    rows(["ss", path])
      .map(({ ss }) => ss)
      .join(""),
  ).toBe(lines.map((line) => line[16].replace(" ", "C")).join(""));
});

test("NumPy reads the distance matrix, which is that of Biopython's CA atoms", () => {
  const script = `
import numpy
from Bio.PDB import PDBParser
alphas = [a for a in PDBParser().get_structure("x", args[1])[0].get_atoms() if a.id == "CA"]
result = float(abs(numpy.load(args[0]) - [[a - b for b in alphas] for a in alphas]).max())`;
  expect(
    python(script, written("out.npy", "distances", samplePath("1ni7.pdb"), "-o"), samplePath("1ni7.pdb")),
  ).toBeLessThan(1e-4);
});

test("RMSF is that of Biopython's superposition on the mean", () => {
  const script = `
import numpy
from Bio.PDB import PDBParser
from Bio.SVDSuperimposer import SVDSuperimposer
frames = numpy.array([[a.coord for a in m.get_atoms() if a.id == "CA"] for m in PDBParser().get_structure("x", args[0])], float)
def fitted(target, frame):
    fit = SVDSuperimposer(); fit.set(target, frame); fit.run()
    return fit.get_transformed()
for _ in range(20):
    frames = numpy.array([fitted(frames.mean(0), frame) for frame in frames])
result = numpy.sqrt(frames.var(0).sum(1)).tolist()`;
  const expected = python(script, samplePath("1ni7.pdb")).map((value) => expect.closeTo(value, 3));
  expect(rows(["rmsf", samplePath("1ni7.pdb")]).map(({ rmsf }) => rmsf)).toEqual(expected);
});

test.each([[], ["--monoisotopic"]])("each amino acid weighs what it does in Biopython %s", (...flags) => {
  const letters = [..."ACDEFGHIKLMNPQRSTVWYUO"];
  const script =
    "from Bio.SeqUtils import molecular_weight\nresult = [molecular_weight(s, 'protein', monoisotopic=len(args) > 1) for s in args[0]]";
  const expected = python(script, letters.join(""), ...flags).map((value) => expect.closeTo(value, 3));
  expect(rows(["props", ...letters.flatMap((letter) => ["--sequence", letter]), ...flags]).map(({ mw }) => mw)).toEqual(
    expected,
  );
});

const WITH_RDKIT = `
from rdkit import Chem
molecules = list(Chem.SDMolSupplier(args[0], removeHs=False))
result = [[Chem.MolToSmiles(Chem.RemoveHs(m)), sum(a.GetTotalNumHs() for a in m.GetAtoms())] for m in molecules]`;

// biome-ignore format: a list
const MOLECULES = [
  "CC(=O)Oc1ccccc1C(=O)O", "Cn1cnc2c1c(=O)n(C)c(=O)n2C", "CC(C)Cc1ccc([C@H](C)C(=O)O)cc1", "O=[N+]([O-])c1ccc(C#N)cc1",
  "Nc1ncnc2c1ncn2[C@@H]1O[C@H](COP(=O)(O)O)[C@@H](O)[C@H]1O", "CC(=O)Nc1nnc(S(N)(=O)=O)s1", "C[N+](C)(C)CCO", "CS(C)=O",
  "C/C=C/C(=O)N1CCOCC1", "O=C1C=CC(=O)C=C1", "NCCc1c[nH]c2ccc(O)cc12", "Cc1cc(NC(=O)C(F)(F)F)no1", "O=C1Cc2ccccc2N1",
  "Cc1ccc(NC(=O)c2ccc(CN3CCN(C)CC3)cc2)cc1Nc1nccc(-c2cccnc2)n1", "CC#CCN=[N+]=[N-]", "OB(O)c1ccco1", "CC1=CCCCC1",
];

test("RDKit gets its own molecules back from their bare heavy atoms, with and without hydrogens", () => {
  const script = `
from rdkit import Chem
from rdkit.Chem import AllChem
result = []
for smiles in args:
    m = Chem.AddHs(Chem.MolFromSmiles(smiles))
    AllChem.EmbedMolecule(m, randomSeed=1)
    AllChem.MMFFOptimizeMolecule(m, maxIters=2000)
    m = Chem.RemoveHs(m)
    result.append([Chem.CanonSmiles(smiles), list(zip([a.GetSymbol() for a in m.GetAtoms()], m.GetConformer().GetPositions().tolist()))])`;
  const made = python(script, ...MOLECULES);
  const atoms = made.flatMap(([, own], k) =>
    ligandAtoms(
      own.map(([element, [x, y, z]]) => [element, [x + 40 * k, y, z]]),
      { number: k + 1 },
    ),
  );
  const input = join(folderWith({ "in.pdb": pdbText(atoms) }), "in.pdb");
  expect(python(WITH_RDKIT, written("out.sdf", "ligands", input, "--sdf")).map(([smiles]) => smiles)).toEqual(
    made.map(([smiles]) => smiles),
  );
  expect(python(WITH_RDKIT, written("out.sdf", "ligands", input, "--add-hydrogens", "--sdf"))).toEqual(
    made.map(([smiles]) => [smiles, 0]),
  );
});

test("RDKit reads a dative bond to a metal", () => {
  const atoms = [
    ["C", 0],
    ["C", 1.46],
    ["N", 2.61],
    ["FE", 4.6],
  ].map(([element, x]) => [element, [x, 0, 0]]);
  const input = join(folderWith({ "in.pdb": pdbText(ligandAtoms(atoms)) }), "in.pdb");
  expect(python(WITH_RDKIT, written("out.sdf", "ligands", input, "--sdf"))[0][0]).toBe("CC#N->[Fe]");
});
