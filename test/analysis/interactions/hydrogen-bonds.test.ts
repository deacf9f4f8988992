import { expect, test } from "vitest";
import { hydrogenBonds } from "../../../src/analysis/interactions/hydrogen-bonds.js";
import { PolarAtoms } from "../../../src/analysis/interactions/polar-atoms.js";
import { parseStructure } from "../../../src/parse/structure-file.js";
import { atomId } from "../../../src/structure/rows.js";
import { writePdb } from "../../../src/write/pdb/write.js";
import { sample, structureOf } from "../../support/structures.js";

const label = (structure, atom) => Object.values(atomId(structure, atom)).join(" ");
const pairsOf = (structure, options) =>
  hydrogenBonds(structure, options).map(({ atom1, atom2 }) =>
    [atom1, atom2]
      .map((atom) => label(structure, atom))
      .sort()
      .join("-"),
  );

/** In the xy plane, at an angle in degrees from the x axis. */
const polar = (length, degrees, [x, y] = [0, 0]) => [
  x + length * Math.cos((degrees * Math.PI) / 180),
  y + length * Math.sin((degrees * Math.PI) / 180),
  0,
];
const acceptor = (at) => ({ name: "O", chain: "B", at });
const serine = [
  { name: "CB", residue: "SER", at: [1.42, 0, 0] },
  { name: "OG", residue: "SER", at: [0, 0, 0] },
];

test("a hydroxyl turns towards its acceptor, but cannot bend", () => {
  for (const side of [1, -1]) {
    const [bond] = hydrogenBonds(structureOf([...serine, acceptor(polar(2.8, side * 109.47))]));
    expect(bond).toMatchObject({ atom1: 1, atom2: 2, inferred: true });
    expect(bond.angle).toBeCloseTo(180, 0);
  }
  expect(hydrogenBonds(structureOf([...serine, acceptor(polar(2.8, 180))]))).toEqual([]);
  expect(hydrogenBonds(structureOf([...serine, acceptor(polar(3.6, 109))]))).toEqual([]);
});

test("a hydrogen in the file is used, even if it points away", () => {
  const withHydrogen = (degrees) =>
    hydrogenBonds(
      structureOf([...serine, { name: "HG", residue: "SER", at: polar(0.96, degrees) }, acceptor(polar(2.8, 109))]),
    );
  expect(withHydrogen(109)).toMatchObject([{ inferred: false }]);
  expect(withHydrogen(-109)).toEqual([]);
});

test("two hydroxyls that could each donate make one bond", () => {
  const at = polar(2.8, 109);
  const other = [
    { name: "CB", residue: "SER", chain: "B", at: polar(1.42, 180, at) },
    { name: "OG", residue: "SER", chain: "B", at },
  ];
  expect(hydrogenBonds(structureOf([...serine, ...other]))).toHaveLength(1);
});

test("a peptide's hydrogen lies in its plane, also between residues of different conformers, and proline has none", () => {
  const peptide = (at, residue = "GLY", extra = []) =>
    structureOf([
      { name: "CA", altloc: "A", at: polar(1.52, 180, polar(1.33, 120)) },
      { name: "C", altloc: "A", at: polar(1.33, 120) },
      ...[{ name: "N", at: [0, 0, 0] }, { name: "CA", at: polar(1.46, -120) }, ...extra].map((atom) => ({
        ...atom,
        residue,
        altloc: "B",
        number: 2,
      })),
      acceptor(at),
    ]);
  expect(hydrogenBonds(peptide([2.9, 0, 0]))[0].angle).toBeCloseTo(180, 0);
  expect(hydrogenBonds(peptide([0, 0, 2.9]))).toEqual([]);
  expect(hydrogenBonds(peptide([2.9, 0, 0], "PRO", [{ name: "CD", at: [1.47, 0, 0] }]))).toEqual([]);
});

test("without its hydrogens, an NMR model gives nearly the bonds that it gives with them", () => {
  const structure = sample("1ni7.pdb");
  const given = pairsOf(structure);
  const inferred = pairsOf(structure.exclude("hydrogen"));
  const both = inferred.filter((pair) => given.includes(pair)).length;
  expect(given.length).toBeGreaterThan(80);
  expect(both / given.length).toBeGreaterThan(0.95);
  expect(both / inferred.length).toBeGreaterThan(0.85);
});

test("residues under unknown names get from their shape the roles of the standard ones", () => {
  const known = sample("5eep.cif").select("protein");
  const unknown = parseStructure(new TextDecoder().decode(writePdb(known)).replace(/^(ATOM {2}.{11}).../gm, "$1XYZ"));
  const rolesOf = (structure) => {
    const atoms = new PolarAtoms(structure);
    return Array.from(atoms.mask).flatMap((flag, atom) =>
      flag ? `${label(known, atom)} ${atoms.isDonor(atom)} ${atoms.isAcceptor(atom)}` : [],
    );
  };
  expect(unknown.residue(0).name).toBe("XYZ");
  expect(rolesOf(unknown)).toEqual(rolesOf(known));
});

/** A flat ring of six with substituents pointing outwards, as in a pyrimidine. */
function pyrimidine(residue, substituents, extra) {
  const ring = ["N3", "C4", "C5", "C6", "N1", "C2"].map((name, k) => ({ name, at: polar(1.38, 60 * k) }));
  const outer = Object.entries(substituents).map(([name, degrees]) => ({ name, at: polar(2.65, degrees) }));
  const sugar = ["C1'", "C4'", "C3'", "O3'", "P"].map((name, k) => ({ name, at: polar(2.85 + 1.5 * k, 240) }));
  return structureOf([...[...ring, ...outer, ...sugar].map((atom) => ({ ...atom, residue })), extra]);
}

test("uracil's N3 donates and cytosine's accepts", () => {
  const donor = { name: "NZ", residue: "LYS", chain: "B", at: [4.3, 0, 0] };
  const n3Bonds = (structure) => hydrogenBonds(structure, { cutoff: 3 }).length;
  expect(n3Bonds(pyrimidine("U", { O2: 300, O4: 60 }, acceptor([4.3, 0, 0])))).toBe(1);
  expect(n3Bonds(pyrimidine("U", { O2: 300, O4: 60 }, donor))).toBe(0);
  expect(n3Bonds(pyrimidine("DC", { O2: 300, N4: 60 }, acceptor([4.3, 0, 0])))).toBe(0);
  expect(n3Bonds(pyrimidine("DC", { O2: 300, N4: 60 }, donor))).toBe(1);
});

test("histidine donates from either nitrogen, unless the file's hydrogen or a metal says otherwise", () => {
  const ring = ["NE2", "CE1", "ND1", "CG", "CD2"].map((name, k) => ({ name, residue: "HIS", at: polar(1.15, 72 * k) }));
  const count = (...extra) => hydrogenBonds(structureOf([...ring, ...extra, acceptor([4.3, 0, 0])])).length;
  expect(count()).toBe(1);
  expect(count({ name: "HD1", residue: "HIS", at: polar(2.15, 144) })).toBe(0);
  expect(count({ record: "HETATM", name: "ZN", element: "ZN", residue: "ZN", number: 2, at: [3.2, 0.5, 0] })).toBe(0);
});

test("the inhibitor's hydroxyl binds both catalytic aspartates of HIV protease, whichever side is named first", () => {
  const structure = sample("1hpv.pdb");
  const pairs = pairsOf(structure, { between: "protein/ligand" });
  for (const chain of "AB") expect(pairs.some((pair) => pair.startsWith(`${chain} 25  ASP OD`))).toBe(true);
  expect(pairsOf(structure, { between: "ligand/protein" })).toEqual(pairs);
});

test("waters take part on request: the flap water bridges both Ile50", () => {
  const structure = sample("1hpv.pdb");
  const options = { between: "A50,B50/water" };
  expect(hydrogenBonds(structure, options)).toEqual([]);
  const donated = hydrogenBonds(structure, { ...options, waters: true }).filter(
    ({ atom1 }) => structure.atom(atom1).name === "N",
  );
  expect(donated).toHaveLength(2);
  expect(donated[0].atom2).toBe(donated[1].atom2);
});

test("a ligand's ring nitrogen with a wide angle donates only if the ring has a carbonyl", () => {
  const ring = [1, 2, 3, 4, 5].map((k) => ({ name: `C${k + 1}`, at: polar(1.38, 60 * k) }));
  const donates = (...extra) => {
    const atoms = [{ name: "N1", at: [1.3, 0, 0] }, ...ring, ...extra];
    return new PolarAtoms(structureOf(atoms.map((atom) => ({ ...atom, residue: "LIG" })))).isDonor(0);
  };
  expect(donates()).toBe(false);
  expect(donates({ name: "O2", at: polar(2.61, 60) })).toBe(true);
});

test("a long C-O bond is a hydroxyl in an enol, but not in an amide", () => {
  const donates = (third) => {
    const atoms = ["O1", "C2", third].map((name, k) => ({ name, at: polar(1.35, 120 * k) }));
    return new PolarAtoms(structureOf([...atoms, { name: "C1" }].map((atom) => ({ ...atom, residue: "LIG" })))).isDonor(
      0,
    );
  };
  expect([donates("C3"), donates("N1")]).toEqual([true, false]);
});
