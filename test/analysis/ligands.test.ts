import { Molecule } from "openchemlib";
import { describe, expect, test } from "vitest";
import { formulaOf } from "../../src/analysis/ligands/formula.js";
import { addHydrogens } from "../../src/analysis/ligands/hydrogens.js";
import { findLigands } from "../../src/analysis/ligands/ligands.js";
import { smilesOf } from "../../src/analysis/ligands/openchemlib.js";
import { angle, distance } from "../../src/geometry/points.js";
import { parseComponents } from "../../src/parse/cif/components.js";
import { parseStructure } from "../../src/parse/structure-file.js";
import { writePdb } from "../../src/write/pdb/write.js";
import { writeSdf } from "../../src/write/sdf.js";
import { ACETIC_ACID, ligandAtoms, ligandStructure, ring } from "../support/molecules.js";
import { backbone, sample, structureOf, warnings } from "../support/structures.js";

const canonical = (smiles) => Molecule.fromSmiles(smiles).getIDCode();
const only = (atoms, component?, options?) => findLigands(ligandStructure(atoms, component), options)[0];
const ordersOf = ({ bonds }) =>
  bonds.map(({ atom1, atom2, order }) => [atom1, atom2].sort().join("?-=#"[order])).sort();
const inLine = (...atoms) => atoms.map(([element, x]) => [element, [x, 0, 0]]);
const inRing = (elements, { places }) => [...elements].map((element, k) => [element, places[k]]);
const six = ring(6, 1.39);

describe("perception from geometry", () => {
  test.each([
    ["CC(O)=O", ACETIC_ACID],
    ["c1ccccc1", inRing("CCCCCC", six)],
    ["Oc1ccccc1", [...inRing("CCCCCC", six), ["O", six.outward(0, 1.36)]]],
    ["O=c1cccc[nH]1", [...inRing("CCCCCN", six), ["O", six.outward(0, 1.23)]]],
    ["C[n+]1ccccc1", [...inRing("NCCCCC", six), ["C", six.outward(0, 1.48)]]],
    ["c1cc[nH]c1", inRing("NCCCC", ring(5, 1.39))],
    ["C1CCCCC1", inRing("CCCCCC", ring(6, 1.53))],
    ["CC#N", inLine(["C", 0], ["C", 1.46], ["N", 2.61])],
    ["O=C=O", inLine(["O", 0], ["C", 1.16], ["O", 2.32])],
    ["[N-]=[N+]=[N-]", inLine(["N", 0], ["N", 1.17], ["N", 2.34])],
    ["C[N+]([O-])=O", ACETIC_ACID.with(1, ["N", [0, 0, 0]])],
    // N and O are swapped, as often in crystal structures.
    ["CC(N)=O", ACETIC_ACID.with(2, ["N", [0.615, 1.065, 0]])],
  ])("gives %s", (smiles, atoms) => {
    expect(canonical(smilesOf(only(atoms)))).toBe(canonical(smiles));
  });

  test("gives amprenavir with its three stereocentres, and warns", () => {
    const { messages, warn } = warnings();
    const [ligand] = findLigands(sample("1hpv.pdb"), { warn });
    expect(canonical(smilesOf(ligand))).toBe(
      canonical("CC(C)CN(C[C@H]([C@H](Cc1ccccc1)NC(=O)O[C@H]1CCOC1)O)S(=O)(=O)c1ccc(N)cc1"),
    );
    expect(formulaOf(ligand)).toBe("C25H35N3O6S");
    expect(messages).toEqual([expect.stringMatching(/478 were perceived from geometry/)]);
  });
});

describe("descriptions", () => {
  // These put the double bond on the longer C-O bond, where geometry would not.
  const bonds = [
    ["C1", "C2", 1],
    ["C2", "O3", 1],
    ["C2", "O4", 2],
  ].map(([atom1, atom2, order]) => ({ atom1, atom2, order }));
  const described = ["0-1", "1-2", "1=3"];

  test.each([
    ["file", { bonds }],
    ["smiles", { smiles: "CC(O)=O" }],
  ])("from the %s win over geometry, and survive as CONECT records", (source, component) => {
    const ligand = only(ACETIC_ACID, component);
    expect([ligand.source, ordersOf(ligand)]).toEqual([source, described]);
    const [again] = findLigands(parseStructure(writePdb(ligandStructure(ACETIC_ACID, component))));
    expect([again.source, ordersOf(again)]).toEqual(["file", described]);
  });

  test("come from a CCD file first", () => {
    const tags = ["comp_id", "atom_id_1", "atom_id_2", "value_order"].map((tag) => `_chem_comp_bond.${tag}`);
    const components = parseComponents(
      `data_LIG loop_ ${tags.join(" ")} LIG C1 C2 SING LIG C2 O3 SING LIG C2 O4 DOUB\n`,
    );
    const ligand = only(ACETIC_ACID, { smiles: "CC(=O)O" }, { components });
    expect([ligand.source, ordersOf(ligand)]).toEqual(["ccd", described]);
    expect(() => parseComponents("data_x _a.b c", { file: "x.cif" })).toThrow(/x.cif: .* no chemical component/);
  });

  test("in SMILES of another atom order are matched as graphs, charges included", () => {
    const ligand = only(ACETIC_ACID, { smiles: "[O-]C(=O)C" });
    expect([ordersOf(ligand), ligand.charges]).toEqual([
      ["0-1", "1-3", "1=2"],
      [0, 0, 0, -1],
    ]);
  });

  test("keep a molecule whole when a model breaks a bond", () => {
    const atoms = inLine(["C", 0], ["C", 1.5], ["C", 3], ["C", 4.5], ["O", 7.5]);
    expect(only(atoms, { smiles: "CCCCO" }).heavyAtomCount).toBe(5);
    expect(only(atoms).heavyAtomCount).toBe(4);
  });

  test.each([[{ smiles: "CCCN" }], [{ smiles: "C((" }], [{ bonds: bonds.slice(1) }]])(
    "that do not fit are not used: %j",
    (component) => {
      expect(only(ACETIC_ACID, component).source).toBe("geometry");
    },
  );

  test("give way to a hydrogen that shows the other tautomer", () => {
    const ligand = only([...ACETIC_ACID, ["H", [1.63, -1.05, 0]]], { bonds });
    expect([ordersOf(ligand), ligand.charges]).toEqual([
      ["0-1", "1-3", "1=2", "3-4"],
      [0, 0, 0, 0, 0],
    ]);
  });
});

test("residues join where they are bonded, but not where they clash", () => {
  const second = (atoms) => ligandAtoms(atoms, { number: 2, residue: "UNL" });
  const names = (atoms) =>
    findLigands(structureOf([...ligandAtoms(ACETIC_ACID), ...second(atoms)])).map(({ name }) => name);
  expect(
    names([
      ["C", [2.1, -1.16, 0]],
      ["C", [2.8, -2.5, 0]],
    ]),
  ).toEqual(["LIG-UNL"]);
  expect(
    names([
      ["C", [1.4, 0, 0]],
      ["C", [2.9, 0, 0]],
    ]),
  ).toEqual(["LIG", "UNL"]);
});

test("ions and small molecules are left out on request", () => {
  const zinc = { record: "HETATM", residue: "ZN", name: "ZN", element: "ZN", number: 9, at: [30, 0, 0] };
  const structure = structureOf([
    ...backbone("AG", { chain: "B", place: ([x, y, z]) => [x, y, z + 20] }),
    ...ligandAtoms(ACETIC_ACID),
    zinc,
  ]);
  expect(findLigands(structure, { ions: true }).map(({ name, charges }) => [name, charges[0]])).toEqual([
    ["LIG", 0],
    ["ZN", 2],
  ]);
  expect(findLigands(structure, { minAtoms: 4 })).toHaveLength(1);
  expect(findLigands(structure, { minAtoms: 5 })).toEqual([]);
});

test("added hydrogens have ideal lengths and angles", () => {
  const acid = addHydrogens(only(ACETIC_ACID));
  expect(acid.elements).toEqual([6, 6, 8, 8, 1, 1, 1, 1]);
  for (const hydrogen of [4, 5, 6]) {
    expect(distance(acid.coords, 0, hydrogen)).toBeCloseTo(1.09, 6);
    expect(angle(acid.coords, 1, 0, hydrogen)).toBeCloseTo(109.47, 1);
    expect(angle(acid.coords, hydrogen === 6 ? 4 : hydrogen + 1, 0, hydrogen)).toBeCloseTo(109.47, 1);
  }
  const benzene = addHydrogens(only(inRing("CCCCCC", six)));
  expect([...benzene.coords.subarray(18, 21)]).toEqual(six.outward(0, 1.09).map((value) => expect.closeTo(value, 2)));
});

test("a name cannot end an SDF record, and a dative bond makes it V3000", () => {
  const text = (record) => new TextDecoder().decode(writeSdf([record]));
  expect(text({ ...only(ACETIC_ACID), name: "$$$$", data: { file: "a\n$$$$" } }).match(/^\$\$\$\$/gm)).toHaveLength(1);
  expect(text(only(inLine(["C", 0], ["C", 1.46], ["N", 2.61], ["FE", 4.6])))).toMatch(/V3000[\s\S]*M {2}V30 3 9 3 4\n/);
});
