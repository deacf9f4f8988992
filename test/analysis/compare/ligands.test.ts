import { describe, expect, test } from "vitest";
import { compare } from "../../../src/analysis/compare/comparison.js";
import { apart, atomsOf, changed, plainLddt, shifted } from "../../support/comparing.js";
import { sample, structureOf, warnings } from "../../support/structures.js";

const complex = changed(sample("1hpv.pdb").exclude("water"), (atom) =>
  atom.kind === "ligand" ? { ...atom, chain: "L" } : atom,
);
const protein = atomsOf(complex.select("polymer"));
const inhibitor = atomsOf(complex.select("ligand"));
const withLigand = (atoms) => structureOf([...protein, ...atoms]);
const ligandsOf = (own, other, options = {}) =>
  compare(withLigand(own), withLigand(other), { map: "A=A", ...options }).ligands;

/** From "C 0 0 0" for each atom, placed in the solvent. */
const molecule = (atoms, residue = "XYZ", number = 1) =>
  atoms.map(([element, ...at], k) =>
    shifted({ record: "HETATM", name: `${element}${k + 1}`, element, residue, chain: "M", number, at }, [60, 0, 0]),
  );
const faultsOf = (own, other) => ligandsOf(molecule(own), molecule(other))[0].pose.failed;
const ring = (pucker) =>
  [0, 1, 2, 3, 4, 5].map((k) => [
    "C",
    1.39 * Math.cos((k * Math.PI) / 3),
    1.39 * Math.sin((k * Math.PI) / 3),
    k % 2 ? pucker : -pucker,
  ]);

describe("matching", () => {
  test("names and order do not matter, and a shift is the RMSD", () => {
    const moved = inhibitor.map((atom) => shifted(atom, [0.6, 0, 0.8]));
    const renamed = [...moved]
      .reverse()
      .map((atom, k) => ({ ...atom, residue: "LIG", name: `${atom.element}${k + 1}` }));
    const [ligand] = ligandsOf(inhibitor, renamed);
    expect(ligand).toMatchObject({ name: "478", modelName: "LIG", atoms: 35, coverage: 1, lddt: 1 });
    expect(ligand.rmsd).toBeCloseTo(1, 3);
    expect(ligand.pocketRmsd).toBeLessThan(1e-6);
    const across = (a, b, d) => d < 6 && a.chain === "L" && b.chain !== "L";
    expect(ligand.lddtPli).toBeCloseTo(plainLddt([...protein, ...inhibitor], [...protein, ...moved], across), 6);
  });

  test("atoms that have lost all their bonds pair with the nearest of their element", () => {
    const zigzag = Array.from({ length: 12 }, (_, k) => [1.26 * (k - 5.5), k % 2 ? 0.44 : -0.44, 0]);
    const own = molecule(zigzag.map((at) => ["C", ...at]));
    // Twice the size about the centre, so that each atom moves by its distance from there, and listed out of order.
    const exploded = molecule(zigzag.map((_, k) => ["C", ...zigzag[(5 * k) % 12].map((value) => 2 * value)]));
    const squares = zigzag.reduce((sum, at) => sum + Math.hypot(...at) ** 2, 0);
    expect(ligandsOf(own, exploded)[0].rmsd).toBeCloseTo(Math.sqrt(squares / 12), 2);
  });

  test("symmetry costs nothing, even among millions of namings", () => {
    // A chain of ten carbons with two fluorines on each, whose names are all swapped.
    const chain = (side) =>
      Array.from({ length: 10 }, (_, k) => {
        const [x, up] = [1.26 * k, k % 2 ? 1 : -1];
        return [
          ["C", x, 0.44 * up, 0],
          ["F", x, 1.24 * up, 1.09 * side],
          ["F", x, 1.24 * up, -1.09 * side],
        ];
      }).flat();
    expect(ligandsOf(molecule(chain(1)), molecule(chain(-1).reverse()))[0].rmsd).toBeLessThan(1e-6);
    expect(ligandsOf(molecule(ring(0)), molecule([...ring(0).slice(2), ...ring(0).slice(0, 2)]))[0].rmsd).toBeLessThan(
      1e-6,
    );
  });

  test("copies pair by place, and another molecule does not pair", () => {
    const at = (y, number) => molecule(ring(0), "BNZ", number).map((atom) => shifted(atom, [0, y, 0]));
    const { messages, warn } = warnings();
    const ligands = ligandsOf([...inhibitor, ...at(0, 1), ...at(20, 2)], [...at(20, 1), ...at(1, 2)], { warn });
    expect(ligands.map(({ rmsd }) => rmsd && Number(rmsd.toFixed(3)))).toEqual([null, 1, 0]);
    expect(ligands[0]).toMatchObject({ lddtPli: 0, pose: null, modelName: null });
    expect(messages.join()).toMatch(/without a partner: 478/);
  });

  test("a ligand too far out to have a pocket is measured after a fit on a whole chain", () => {
    expect(ligandsOf(molecule(ring(0)), molecule(ring(0.1)))[0].rmsd).toBeCloseTo(0.1, 6);
  });

  test("a partly seen ligand pairs with a whole one", () => {
    const part = inhibitor.filter(({ name }) => name !== "N3");
    expect(ligandsOf(part, inhibitor)).toMatchObject([{ atoms: 34, coverage: 1, pose: { valid: true } }]);
    expect(ligandsOf(inhibitor, part)[0].pose.failed).toContain("molecular_formula");
  });

  test("a torn ligand still pairs, and fails", () => {
    const torn = inhibitor.map((atom) => (atom.name === "N3" ? shifted(atom, [40, 0, 0]) : atom));
    const [ligand] = ligandsOf(inhibitor, torn);
    expect(ligand.rmsd).toBeCloseTo(40 / Math.sqrt(35), 3);
    expect(ligand.pose.failed).toEqual(expect.arrayContaining(["molecular_bonds", "bond_lengths"]));
  });

  test("a ligand in the other copy of its pocket is pointed out", () => {
    const { messages, warn } = warnings();
    const [ligand] = compare(complex, complex, { map: "A=B", warn }).ligands;
    expect(ligand.rmsd).toBeGreaterThan(2);
    expect(ligand.rmsdBestCopy).toBeLessThan(1e-6);
    expect(messages.join()).toMatch(/equivalent chain/);
  });

  test("only PXMeter's lDDT of the complex includes ligands", () => {
    const away = withLigand(inhibitor.map((atom) => shifted(atom, [50, 0, 0])));
    expect(compare(complex, away).lddt).toBe(1);
    const result = compare(complex, away, { lddtStyle: "pxmeter" });
    expect(result.lddt).toBeLessThan(0.97);
    expect(result.ligands[0].interfaces).toMatchObject([
      { chain: "A", lddt: 0 },
      { chain: "B", lddt: 0 },
    ]);
    expect(result).toMatchObject({ lddtPli: 0, ligandsMissing: 0 });
    expect(result.ligandRmsd).toBeCloseTo(50, 3);
  });
});

describe("pose validity", () => {
  test("a crystal's pose is valid", () => {
    expect(compare(complex, complex).poseValid).toBe(true);
  });

  test("a mirror image fails only where there is a stereocentre", () => {
    const centre = (third) => [
      ["C", 0, 0, 0],
      ["C", 0.88, 0.88, 0.88],
      ["O", -0.82, -0.82, 0.82],
      [third, -0.86, 0.86, -0.86],
    ];
    const mirrored = (atoms) => atoms.map(([element, x, y, z]) => [element, -x, y, z]);
    expect(faultsOf(centre("N"), mirrored(centre("N")))).toEqual(["tetrahedral_chirality"]);
    expect(faultsOf(centre("C"), mirrored(centre("C")))).toEqual([]);
  });

  test("a double bond must keep its side, and stay flat", () => {
    const butene = (turn) => [
      ["C", -0.87, 1.22, 0],
      ["C", 0, 0, 0],
      ["C", 1.33, 0, 0],
      ["C", 2.2, 1.22 * Math.cos(turn), 1.22 * Math.sin(turn)],
    ];
    expect(faultsOf(butene(0), butene(Math.PI))).toEqual(["double_bond_stereochemistry"]);
    expect(faultsOf(butene(0), butene(1.5))).toEqual(["double_bond_flatness"]);
  });

  test("a buckled benzene is not taken for cyclohexane", () => {
    expect(faultsOf(ring(0), ring(0.3))).toEqual(["aromatic_ring_flatness"]);
    expect(faultsOf(ring(0), ring(0.1))).toEqual([]);
  });

  test("bonds and angles must be near their usual size", () => {
    const propane = (length, degrees) => [
      ["C", length, 0, 0],
      ["C", 0, 0, 0],
      ["C", 1.53 * Math.cos(degrees / 57.3), 1.53 * Math.sin(degrees / 57.3), 0],
    ];
    expect(faultsOf(propane(1.53, 112), propane(1.1, 112))).toEqual(["bond_lengths"]);
    expect(faultsOf(propane(1.53, 112), propane(1.53, 72))).toContain("bond_angles");
  });

  test("a chain folded onto itself clashes and is strained", () => {
    const zigzag = Array.from({ length: 8 }, (_, k) => ["C", 1.26 * k, k % 2 ? 0.44 : -0.44, 0]);
    const coil = zigzag.map((_, k) => [
      "C",
      1.5 * Math.cos((k * Math.PI) / 3),
      1.5 * Math.sin((k * Math.PI) / 3),
      0.15 * k,
    ]);
    expect(faultsOf(zigzag, coil)).toEqual(expect.arrayContaining(["internal_steric_clash", "internal_energy"]));
  });

  test("it must keep clear of the protein, other ligands and ions", () => {
    const sunk = inhibitor.map((atom) => shifted(atom, [0, 4, 0]));
    expect(ligandsOf(inhibitor, sunk)[0].pose.failed).toEqual([
      "minimum_distance_to_protein",
      "volume_overlap_with_protein",
    ]);
    const benzene = molecule(ring(0));
    const beside = (other) => ligandsOf(benzene, [...benzene, ...other])[0].pose.failed;
    expect(beside(molecule(ring(0), "BNZ", 2).map((atom) => shifted(atom, [0, 0, 1.7])))).toEqual([
      "minimum_distance_to_organic_cofactors",
      "volume_overlap_with_organic_cofactors",
    ]);
    const zinc = (z) => [{ ...molecule([["ZN", 0, 0, z]], "ZN", 3)[0], name: "ZN" }];
    expect(beside(zinc(0))).toEqual([
      "minimum_distance_to_inorganic_cofactors",
      "volume_overlap_with_inorganic_cofactors",
    ]);
    expect(beside(zinc(2.2))).toEqual([]);
  });

  test("a covalent bond that the reference has too is no clash", () => {
    const [sulfur, carbon] = ["SG", "CB"].map((name) =>
      protein.find((atom) => atom.name === name && atom.number === 67),
    );
    const along = (length) =>
      sulfur.at.map((value, axis) => value + (length * (value - carbon.at[axis])) / apart(sulfur, carbon));
    const adduct = (gap) => molecule([["C"], ["N"]]).map((atom, k) => ({ ...atom, at: along(gap + 1.16 * k) }));
    expect(ligandsOf(adduct(1.8), adduct(1.8))[0].pose.checks.minimum_distance_to_protein).toBe(true);
    expect(ligandsOf(adduct(4), adduct(1.8))[0].pose.checks.minimum_distance_to_protein).toBe(false);
  });
});
