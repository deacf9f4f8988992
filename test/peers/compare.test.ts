import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { compare } from "../../src/analysis/compare/comparison.js";
import { parseStructure } from "../../src/parse/structure-file.js";
import { folderWith } from "../support/cli.js";
import { atomsOf, jittered } from "../support/comparing.js";
import { pdbText, sample } from "../support/structures.js";

/** Where Debian builds it; `lddt` does not look there by itself. */
const COMPOUNDS = "/var/cache/openstructure/compounds.chemlib";

const textOf = (structure) => pdbText(atomsOf(structure.exclude("hydrogen")));
const nmr = sample("1ni7.pdb");
const crystal = sample("5eep.cif").select("polymer");
const protease = sample("1hpv.pdb");

/** Our comparison of two structures, and a program's report on the same files. */
function both(reference, model, options, program, ...args) {
  const files = { "model.pdb": textOf(model), "reference.pdb": textOf(reference) };
  const report = String(execFileSync(program, [...args, ...Object.keys(files)], { cwd: folderWith(files) }));
  const ours = compare(parseStructure(files["reference.pdb"]), parseStructure(files["model.pdb"]), options);
  return { ours, report, theirs: (pattern) => Number(pattern.exec(report)[1]) };
}

const MODELS = [
  ["another NMR model", sample("1ni7.pdb", { model: 3 })],
  ["a rough model", jittered(nmr, 3)],
  ["a partial model", sample("1ni7.pdb", { model: 2 }).exclude("A100-140")],
];

test.each(MODELS)("the lDDT of %s is OpenStructure's", (_, model) => {
  const { ours, theirs } = both(nmr, model, { pair: "number" }, "lddt", "-l", COMPOUNDS);
  expect(ours.lddt).toBeCloseTo(theirs(/Global LDDT score: ([\d.]+)/), 3);
});

test.each(MODELS)("the TM-score of %s is TMscore's, and GDT at least as high", (_, model) => {
  const { ours, theirs } = both(nmr, model, { pair: "number" }, "TMscore");
  expect(ours.tmScore).toBeCloseTo(theirs(/TM-score += ([\d.]+)/), 3);
  for (const gain of [ours.gdtTs - theirs(/GDT-TS-score= ([\d.]+)/), ours.gdtHa - theirs(/GDT-HA-score= ([\d.]+)/)]) {
    expect(gain).toBeGreaterThan(-0.005);
    expect(gain).toBeLessThan(0.03);
  }
});

test.each([
  ["one fold", crystal, nmr, 0.005],
  ["two folds", protease.select("A"), crystal, 0.03],
])("pairing %s by structure gives TM-align's score", (_, reference, model, within) => {
  const { ours, theirs } = both(reference, model, { pair: "structure" }, "TMalign");
  expect(Math.abs(ours.tmScore - theirs(/TM-score= ([\d.]+) \(if normalized by length of Chain_2/))).toBeLessThan(
    within,
  );
});

// Ever worse poses, first shaken and shifted and then twisted, judged by PoseBusters' rules on RDKit's bounds, shapes and UFF.
const RDKIT_VERDICTS = `
import json, numpy
from rdkit import Chem
from rdkit.Chem import AllChem, rdDistGeom, rdMolTransforms, rdShapeHelpers
smiles = "CC(C)CN(CC(O)C(Cc1ccccc1)NC(=O)OC1CCOC1)S(=O)(=O)c1ccc(N)cc1"
crystal = AllChem.AssignBondOrdersFromTemplate(Chem.MolFromSmiles(smiles), Chem.MolFromPDBFile("ligand.pdb"))
protein = Chem.MolFromPDBFile("protein.pdb", sanitize=False, proximityBonding=False)
bounds, steps = rdDistGeom.GetMoleculeBoundsMatrix(crystal), Chem.GetDistanceMatrix(crystal)
pairs = [(i, j) for j in range(crystal.GetNumAtoms()) for i in range(j)]
torsions = {t[1:3]: t for t in crystal.GetSubstructMatches(Chem.MolFromSmarts("*~*-!@*~*"))}.values()
relaxed = Chem.AddHs(crystal)
AllChem.EmbedMultipleConfs(relaxed, 3, randomSeed=1)
usual = numpy.mean([energy for _, energy in AllChem.UFFOptimizeMoleculeConfs(relaxed)])
random = numpy.random.RandomState(1)
poses = []
for k in range(120):
    ligand = Chem.Mol(crystal)
    pose = ligand.GetConformer()
    if k < 60:
        for atom, at in enumerate(pose.GetPositions()):
            pose.SetAtomPosition(atom, at + random.uniform(-k / 100, k / 100, 3) + [0, k / 25, 0])
    else:
        for torsion in torsions:
            rdMolTransforms.SetDihedralDeg(pose, *torsion, random.uniform(-180, 180))
    apart = Chem.Get3DDistanceMatrix(ligand, force=True)
    within = lambda n: all(0.75 * bounds[j, i] <= apart[i, j] <= 1.25 * bounds[i, j] for i, j in pairs if steps[i, j] == n)
    field = AllChem.UFFGetMoleculeForceField(whole := Chem.AddHs(ligand, addCoords=True))
    for atom in range(ligand.GetNumAtoms()):
        field.AddFixedPoint(atom)
    field.Minimize(50)
    poses.append({"at": pose.GetPositions().tolist(), "checks": {
        "bond_lengths": within(1),
        "bond_angles": within(2),
        "internal_steric_clash": all(apart[i, j] >= 0.7 * bounds[j, i] for i, j in pairs if steps[i, j] > 2),
        "internal_energy": bool(field.CalcEnergy() <= 100 * usual),
        "volume_overlap_with_protein": rdShapeHelpers.ShapeTverskyIndex(ligand, protein, 1, 0, vdwScale=0.8) <= 0.075,
    }})
print(json.dumps(poses))
`;

test("the verdicts on bad poses agree with those from RDKit nine times in ten", () => {
  const [polymer, ligand] = ["polymer", "ligand"].map((kind) => protease.select(kind));
  const cwd = folderWith({ "ligand.pdb": textOf(ligand), "protein.pdb": textOf(polymer) });
  const poses = JSON.parse(execFileSync("/usr/bin/python3", ["-c", RDKIT_VERDICTS], { cwd, stdio: "pipe" }));
  const complexOf = (atoms) => parseStructure(pdbText([...atomsOf(polymer), ...atoms]));
  const reference = complexOf(atomsOf(ligand));
  const ours = poses.map(({ at }) => {
    const model = complexOf(atomsOf(ligand.withCoordinates(at.flat())));
    return compare(reference, model, { map: "A=A" }).ligands[0].pose.checks;
  });
  for (const check of Object.keys(poses[0].checks)) {
    const theirs = poses.map(({ checks }) => checks[check]);
    expect(theirs.filter((passed) => !passed).length, check).toBeGreaterThan(12);
    expect(ours.filter((own, k) => own[check] === theirs[k]).length, check).toBeGreaterThanOrEqual(108);
  }
}, 60_000);
