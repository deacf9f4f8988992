// pLDDT (Jumper et al. 2021) of residues, chains and interfaces, on 0-100.
import { HYDROGEN } from "../../chemistry/elements.js";
import { forEachTellingPair, forEachTellingPairAcross } from "../../geometry/piles.js";
import { allIndices } from "../../geometry/points.js";
import { traceAtom } from "../../structure/chains.js";
import { chainOfAtoms } from "../../structure/grouping.js";
import type { Structure } from "../../structure/structure.js";
import { indicesOf, WATER } from "../../structure/tables.js";

/** Residues are at an interface if heavy atoms are this close, in Å. */
const INTERFACE_CUTOFF = 4.5;

/** AlphaFold's bands, each with its lowest pLDDT. */
export const PLDDT_BANDS = [
  { name: "very_low", from: 0 },
  { name: "low", from: 50 },
  { name: "confident", from: 70 },
  { name: "very_high", from: 90 },
] as const;

/** The mean of some residues, and their share in each of PLDDT_BANDS. All are NaN for no residues. */
export interface PlddtSummary {
  readonly mean: number;
  readonly shares: readonly number[];
}

/** An index into PLDDT_BANDS; -1 for NaN. The margin keeps a mean of atoms that are all at 70 from rounding below. */
export function bandOf(plddt: number): number {
  let band = PLDDT_BANDS.length - 1;
  while (band >= 0 && !(plddt + 1e-5 >= PLDDT_BANDS[band].from)) band--;
  return band;
}

/** Each residue's pLDDT: the mean over its heavy atoms, or NaN if none has a value. */
export function residuePlddt(
  { atomTable, residueTable, residueCount }: Structure,
  atomPlddt: Float64Array,
): Float64Array {
  const means = new Float64Array(residueCount);
  for (let residue = 0; residue < residueCount; residue++) {
    let count = 0;
    for (let atom = residueTable.start[residue]; atom < residueTable.start[residue + 1]; atom++) {
      if (atomTable.element[atom] === HYDROGEN || Number.isNaN(atomPlddt[atom])) continue;
      // A running mean gives back exactly the value that all the atoms share.
      means[residue] += (atomPlddt[atom] - means[residue]) / ++count;
    }
    if (count === 0) means[residue] = Number.NaN;
  }
  return means;
}

/** Over those of `residues` that have a polymer's CA or C1', and so not caps; over them all if none has. */
export function summarisePlddt(structure: Structure, plddt: Float64Array, residues: Int32Array): PlddtSummary {
  const polymer = residues.filter((residue) => traceAtom(structure, residue) >= 0);
  const counted = polymer.length > 0 ? polymer : residues;
  const counts = new Float64Array(PLDDT_BANDS.length);
  let sum = 0;
  let total = 0;
  for (let k = 0; k < counted.length; k++) {
    const value = plddt[counted[k]];
    if (!Number.isFinite(value)) continue;
    counts[bandOf(value)]++;
    sum += value;
    total++;
  }
  return { mean: sum / total, shares: Array.from(counts, (count) => count / total) };
}

function contactAtoms({ atomTable, residueTable }: Structure, atoms: Int32Array): Int32Array {
  return atoms.filter(
    (atom) => atomTable.element[atom] !== HYDROGEN && residueTable.kind[atomTable.residue[atom]] !== WATER,
  );
}

/** The residues that touch another chain, be it a polymer or a ligand. */
export function interfaceResidues(structure: Structure): Int32Array {
  const touches = new Uint8Array(structure.residueCount);
  if (structure.chainNames.length < 2) return indicesOf(touches);
  const [chain, { residue }] = [chainOfAtoms(structure), structure.atomTable];
  const atoms = contactAtoms(structure, allIndices(structure.atomCount));
  const chainOf = (atom: number): number => chain[atom];
  forEachTellingPair(structure.coords, atoms, INTERFACE_CUTOFF, chainOf, (i, j) => {
    if (chain[i] !== chain[j]) touches[residue[i]] = touches[residue[j]] = 1;
  });
  return indicesOf(touches);
}

/** The residues of either set of atoms that touch the other. */
export function residuesBetween(structure: Structure, sides: readonly [Int32Array, Int32Array]): Int32Array {
  const { atomTable, coords } = structure;
  const [first, second] = sides.map((atoms) => contactAtoms(structure, atoms));
  const touches = new Uint8Array(structure.residueCount);
  forEachTellingPairAcross(coords, first, second, INTERFACE_CUTOFF, (i, j) => {
    touches[atomTable.residue[i]] = touches[atomTable.residue[j]] = 1;
  });
  return indicesOf(touches);
}
