import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { disorderedResidues } from "../../src/analysis/quality/alphafold3.js";
import { invertedCenters } from "../../src/analysis/quality/chirality.js";
import { bondOutliers, incompleteResidues } from "../../src/analysis/quality/residues.js";
import { parseStructure } from "../../src/parse/structure-file.js";
import { folderWith, run } from "../support/cli.js";
import { samplePath } from "../support/structures.js";

const python = (script, ...args) => String(execFileSync("/usr/bin/python3", ["-c", script, ...args]));

const BUILD = `
import sys
from rdkit import Chem
from rdkit.Chem import AllChem
molecule = Chem.AddHs(Chem.MolFromSequence(sys.argv[1], flavor=int(sys.argv[2])))
AllChem.EmbedMolecule(molecule, randomSeed=7, useRandomCoords=True)
AllChem.MMFFOptimizeMolecule(molecule, maxIters=2000)
print(Chem.MolToPDBBlock(Chem.RemoveHs(molecule), flavor=2))`;

test.each([
  ["L-peptide", "TMAW", 0, 5],
  ["D-peptide", "tqa", 1, 4],
  ["RNA", "AGCU", 2, 16],
  ["DNA", "AGCT", 6, 12],
])("the %s that RDKit builds is sound, and its mirror image is not", (_, sequence, flavor, centres) => {
  const built = parseStructure(python(BUILD, sequence, String(flavor)));
  expect([invertedCenters(built), incompleteResidues(built), bondOutliers(built, 0.15)]).toEqual([[], [], []]);
  expect(invertedCenters(built.withCoordinates(built.coords.map((value) => -value)))).toHaveLength(centres);
});

const DISORDER = `
import subprocess, sys, numpy
from Bio.Data.PDBData import protein_letters_1to3, residue_sasa_scales
text = subprocess.check_output(["mkdssp", "--output-format", "dssp", sys.argv[1]], text=True)
rows = text.split("  #  RESIDUE")[1].splitlines()[1:]
shares = [min(1, int(row[34:38]) / residue_sasa_scales["Sander"][protein_letters_1to3[row[13]]]) for row in rows]
print((numpy.convolve(numpy.pad(shares, 12, "reflect"), numpy.ones(25) / 25, "valid") > 0.581).sum())`;

test("as many residues are disordered as by DSSP's own areas, in a fragment that hovers at the threshold", () => {
  const path = join(folderWith(), "part.pdb");
  run(["convert", samplePath("1hpv.pdb"), "--select", "A1-60", "-o", path]);
  const expected = Number(python(DISORDER, path));
  const flags = disorderedResidues(parseStructure(readFileSync(path)));
  expect(expected).toBeGreaterThan(5);
  expect(expected).toBeLessThan(55);
  expect(flags.reduce((sum, flag) => sum + flag)).toBe(expected);
});
