// SMILES and conformers against RDKit, which the predictors use, and YAML against PyYAML, which Boltz uses.
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { atomsOfSmiles } from "../../src/jobs/chemistry/smiles.js";
import { componentFromSmiles } from "../../src/jobs/chemistry/user-ccd.js";
import { createJob } from "../../src/jobs/edit.js";
import { formatJobs } from "../../src/jobs/write.js";

const python = (script, input) =>
  JSON.parse(
    execFileSync("/usr/bin/python3", ["-c", `import json, sys\ngiven = json.load(sys.stdin)\n${script}`], {
      input: JSON.stringify(input),
      encoding: "utf8",
      stdio: "pipe",
    }),
  );

test("a SMILES is taken or refused as by RDKit, with its atoms in the same order", () => {
  const smiles =
    String.raw`C1CC C(C CC) C(C)(C)(C)(C)C c1cccc1 c1ccnc1 c1cc[nH]c1 Cn1cccc1 CN(=O)=O CN(C)(C)C C[N+](C)(C)C [Mg+2] Mg
    [H]OC [H]/N=C/Cl [2H]CO CC.O C%10CC%10 cc C()C C==C [se]1cccc1 O=c1cc[nH]cc1 O=n1ccccc1 [O-][n+]1ccccc1 CN=N#N [CH5] [CH3]=O [NH4]
    c1ccc2[nH]cnc2c1 c1ccc2ncnc2c1 Cn1cnc2c1c(=O)n(C)c(=O)n2C c1ccccc1c1ccccc1 c1cc2cccccc2c1 [cH-]1cccc1 F/C=C\F O(C)(C)C FF(F) B(O)(O)O
    CS(=O)(=O)N OP(=O)(O)O [C-]#[O+] C1=CC=CC=C1 c1ccn2cccc2c1 c1nnn[nH]1 c1nnnn1 [Hg]Cl N->[Pt] C(=O)1CCC1 [13CH3][C@@H](Br)Cl
    Cc1c2cc3nc(cc4[nH]c(cc5nc(cc([nH]2)c1C)C=C5)cc4)C=C3 c1ccc2c(c1)ccc1ccccc12 O=c1ccoc2ccccc12 C[n+]1ccsc1 n1ccccc1-c1ncccc1`.split(
      /\s+/,
    );
  const expected = python(
    "from rdkit import Chem\nmolecules = map(Chem.MolFromSmiles, given)\nprint(json.dumps([m and [a.GetAtomicNum() for a in m.GetAtoms() if a.GetAtomicNum() > 1] for m in molecules]))",
    smiles,
  );
  expect(smiles.map((text) => `${text} ${atomsOfSmiles(text)?.map(({ element }) => element) ?? null}`)).toEqual(
    smiles.map((text, k) => `${text} ${expected[k]}`),
  );
});

test("RDKit finds the SMILES again in a component's bonds and coordinates", () => {
  const smiles = [
    "N[C@@H](C)C(=O)O",
    "N[C@H](C)C(=O)O",
    "C/C=C/C[NH3+]",
    "C/C=C\\CBr",
    "OC(=O)CCCC[C@@H]1SC[C@@H]2NC(=O)N[C@H]12",
    "C[S@](=O)c1ccccn1",
    "N[C@@]([H])(CS)C(=O)O",
    "c1cc2cc3ccc(cc4ccc(cc5ccc(cc1n2)[nH]5)n4)[nH]3",
    "OC[C@H]1O[C@@H](O)[C@H](O)[C@@H](O)[C@@H]1O",
  ];
  const script = `
from gemmi import cif
from rdkit import Chem
found = []
for smiles, text in given:
    block, molecule, index, conformer = cif.read_string(text).sole_block(), Chem.RWMol(), {}, Chem.Conformer()
    for name, symbol, charge, *xyz in block.find("_chem_comp_atom.", ["atom_id", "type_symbol", "charge"] + [f"pdbx_model_Cartn_{axis}_ideal" for axis in "xyz"]):
        atom = Chem.Atom(symbol.title())
        atom.SetFormalCharge(int(charge))
        atom.SetNoImplicit(True)
        index[name] = molecule.AddAtom(atom)
        conformer.SetAtomPosition(index[name], [float(value) for value in xyz])
    for first, second, order in block.find("_chem_comp_bond.", ["atom_id_1", "atom_id_2", "value_order"]):
        molecule.AddBond(index[first], index[second], Chem.BondType.values[1 + ["SING", "DOUB", "TRIP"].index(order)])
    molecule.AddConformer(conformer)
    Chem.SanitizeMol(molecule)
    Chem.AssignStereochemistryFrom3D(molecule)
    found.append([Chem.CanonSmiles(Chem.MolToSmiles(molecule)), Chem.CanonSmiles(smiles)])
print(json.dumps(found))`;
  const components = smiles.map((text) => [text, componentFromSmiles({ smiles: text, code: "X" })]);
  const pairs = python(script, components);
  expect(pairs.map(([found]) => found)).toEqual(pairs.map(([, expected]) => expected));
  expect([components[2][1], components[3][1]].map((text) => /DOUB N (.)/.exec(text)[1])).toEqual(["E", "Z"]);
});

test("PyYAML reads ids, codes and SMILES as text", () => {
  const ligands = [
    ["NO", "010"],
    ["ON", "1E5"],
    ["Y", "478"],
    ["1", "0B1"],
    ["NULL", "1_0"],
  ].map(([id, code]) => ({ type: "ligand", ids: [id], ccd: [code] }));
  const job = createJob({
    name: "x",
    entities: [...ligands, { type: "ligand", ids: ["Z"], smiles: "[NH3+]C/C=C\\C#N" }],
  });
  expect(
    python(
      "import yaml\nprint(json.dumps(yaml.safe_load(given)['sequences']))",
      formatJobs([job], "boltz").files[0].text,
    ),
  ).toEqual(job.entities.map(({ ids, ccd, smiles }) => ({ ligand: { id: ids[0], ccd: ccd?.[0], smiles } })));
});
