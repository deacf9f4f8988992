import { expect, test } from "vitest";
import { disorderedResidues, overlappingChains } from "../../../src/analysis/quality/alphafold3.js";
import { chainBreaks, cisPeptides, twistedPeptides } from "../../../src/analysis/quality/backbone.js";
import { invertedCenters } from "../../../src/analysis/quality/chirality.js";
import { bondOutliers, incompleteResidues } from "../../../src/analysis/quality/residues.js";
import { usualBondLength } from "../../../src/chemistry/bond-lengths.js";
import { AMINO_ACIDS, D_AMINO_ACIDS } from "../../../src/chemistry/residues.js";
import { residueTemplate } from "../../../src/chemistry/templates.js";
import { sample, structureOf } from "../../support/structures.js";

const crystal = sample("1hpv.pdb").select("protein");
const messages = (faults) => faults.map(({ message }) => message);

/** The structure with each atom's record changed; undefined drops it. */
const edited = (structure, change) =>
  structureOf(
    structure
      .rows()
      .map(({ atom, res_name, chain, res_id, x, y, z }) =>
        change({ name: atom, residue: res_name, chain, number: res_id, at: [x, y, z] }),
      )
      .filter(Boolean),
  );
const mirrored = (atom) => ({ ...atom, at: [-atom.at[0], atom.at[1], atom.at[2]] });
const isAt = (atom, number) => atom.chain === "A" && atom.number === number;

test("a refined crystal structure has none of the grave faults", () => {
  for (const find of [invertedCenters, chainBreaks, cisPeptides, incompleteResidues, overlappingChains])
    expect(find(crystal)).toEqual([]);
});

test("a mirror inverts CA of all but glycine, and CB of threonine and isoleucine", () => {
  const sequence = crystal.chains().reduce((all, chain) => all + chain.sequence, "");
  const centres = sequence.replaceAll("G", "").length + sequence.replace(/[^TI]/g, "").length;
  expect(invertedCenters(edited(crystal, mirrored))).toHaveLength(centres);
});

test("D-amino acids must be D", () => {
  const dNames = new Map([...D_AMINO_ACIDS].map(([d, l]) => [l, d]));
  const renamed = (atom) => ({ ...atom, residue: dNames.get(atom.residue) ?? atom.residue });
  const dProtein = edited(crystal, (atom) => renamed(mirrored(atom)));
  expect(invertedCenters(dProtein)).toEqual([]);
  expect(incompleteResidues(dProtein)).toEqual([]);
  expect(messages(invertedCenters(edited(crystal, (atom) => (isAt(atom, 22) ? renamed(atom) : atom))))).toEqual([
    "CA of DAL A:22 is inverted",
  ]);
});

/** CA-C-N-CA of two residues in a plane, with the last turned about C-N. */
function dipeptide(omega, { second = "ALA", length = 1.33 } = {}) {
  const turn = (omega * Math.PI) / 180;
  const last = [length + 0.73, 1.26 * Math.cos(turn), 1.26 * Math.sin(turn)];
  return structureOf([
    { name: "N", at: [-2.2, 1.14, 0] },
    { name: "CA", at: [-0.76, 1.32, 0] },
    { name: "C", at: [0, 0, 0] },
    { name: "N", residue: second, number: 2, at: [length, 0, 0] },
    { name: "CA", residue: second, number: 2, at: last },
    { name: "C", residue: second, number: 2, at: [last[0] + 1.52, last[1], last[2]] },
  ]);
}

test.each([
  [0, 1, 0],
  [-29, 1, 0],
  [31, 0, 1],
  [-149, 0, 1],
  [151, 0, 0],
  [180, 0, 0],
])("omega of %i° makes %i cis and %i twisted", (omega, cis, twisted) => {
  expect([cisPeptides(dipeptide(omega)).length, twistedPeptides(dipeptide(omega)).length]).toEqual([cis, twisted]);
});

test("proline may be cis, but not twisted", () => {
  expect(cisPeptides(dipeptide(0, { second: "PRO" }))).toEqual([]);
  expect(twistedPeptides(dipeptide(90, { second: "PRO" }))).toHaveLength(1);
});

test.each([
  [1.42, 0, 0],
  [1.44, 1, 0],
  [1.22, 1, 0],
  [2.1, 0, 1],
])("a peptide bond of %f Å makes %i outliers and %i breaks", (length, outliers, breaks) => {
  const structure = dipeptide(180, { length });
  expect([bondOutliers(structure).length, chainBreaks(structure).length]).toEqual([outliers, breaks]);
});

test("only bonds between carbons take the length of a single C-C bond", () => {
  const names = [...AMINO_ACIDS.map(({ code }) => code), "MSE", "A", "C", "G", "U", "I", "DA", "DT"];
  for (const name of names)
    for (const { atom1, atom2, order } of residueTemplate(name)?.bonds ?? [])
      if ((atom1[0] !== "C" || atom2[0] !== "C" || order === 2) && atom1 !== "OP3")
        expect(usualBondLength(name, atom1, atom2), `${name} ${atom1}-${atom2}`).not.toBe(1.52);
});

test("missing residues make a break, and missing atoms are named", () => {
  const cut = edited(crystal, (atom) =>
    isAt(atom, 50) || (isAt(atom, 14) && /[EZ]/.test(atom.name)) ? undefined : atom,
  );
  expect(messages(chainBreaks(cut))).toEqual([expect.stringMatching(/^GLY A:49 and GLY A:51 are/)]);
  expect(incompleteResidues(cut)).toMatchObject([{ size: 2, message: "LYS A:14 lacks CE, NZ" }]);
});

/** Two traces of `length` atoms, of which the first `near` are `gap` Å from each other. */
const traces = (length, near, gap = 1) =>
  structureOf(
    ["A", "B"].flatMap((chain, side) =>
      Array.from({ length }, (_, k) => ({ chain, number: k + 1, at: [3.8 * k, side * (k < near ? gap : 3), 0] })),
    ),
  );

test.each([
  [300, 100, 1, 0],
  [300, 101, 1, 2],
  [300, 101, 1.2, 0],
  [20, 10, 1, 0],
  [20, 11, 1, 2],
])("of two chains of %i atoms with %i pairs %f Å apart, %i overlap", (length, near, gap, chains) => {
  expect(overlappingChains(traces(length, near, gap))).toHaveLength(chains);
});

test.each([1, 2, 40])("a bare straight chain of %i is disordered throughout", (length) => {
  const line = Array.from({ length }, (_, k) => ({ number: k + 1, at: [3.8 * k, 0, 0] }));
  expect([...disorderedResidues(structureOf(line))]).toEqual(Array(length).fill(1));
});

test("the core of a fold is ordered, and a ligand is neither", () => {
  const flags = disorderedResidues(sample("1hpv.pdb"));
  expect([flags[75], flags[198]]).toEqual([0, Number.NaN]);
});
