// The predicted aligned error (Jumper et al. 2021), tied to a structure.
import type { Structure } from "../../structure/structure.js";
import { groupIndices, indicesOf, maskOf } from "../../structure/tables.js";
import type { Tokens } from "./tokens.js";

/** A matrix of predicted aligned errors, and what its rows stand for. */
export interface Pae {
  /** The number of tokens. */
  readonly size: number;
  /** In Å. `values[i * size + j]` is the error at token j after aligning on token i. */
  readonly values: Float32Array;
  readonly tokens: Tokens;
}

/** Of a block of the matrix, in Å. Both are NaN if it is empty. */
export interface PaeSummary {
  readonly mean: number;
  readonly min: number;
}

/** The errors at the tokens `scored` after aligning on the tokens `aligned`. */
export function summarisePae({ size, values }: Pae, aligned: Int32Array, scored: Int32Array): PaeSummary {
  let [sum, min] = [0, Infinity];
  for (const token of aligned) {
    for (let k = 0, row = token * size; k < scored.length; k++) {
      const value = values[row + scored[k]];
      sum += value;
      if (value < min) min = value;
    }
  }
  return { mean: sum / (aligned.length * scored.length), min: min === Infinity ? Number.NaN : min };
}

/** The mean of the whole matrix, in Å. */
export function meanPae({ values }: Pae): number {
  let sum = 0;
  for (let k = 0; k < values.length; k++) sum += values[k];
  return sum / values.length;
}

/** The mean over all pairs of tokens in different chains, in Å; NaN for one chain. */
export function interchainPae(structure: Structure, pae: Pae): number {
  const chains = tokensByChain(structure, pae);
  if (chains.filter((own) => own.length > 0).length < 2) return Number.NaN;
  let [sum, count] = [meanPae(pae) * pae.size ** 2, pae.size ** 2];
  for (const own of chains.filter(({ length }) => length > 0)) {
    sum -= summarisePae(pae, own, own).mean * own.length ** 2;
    count -= own.length ** 2;
  }
  return sum / count;
}

export function tokensByChain({ chainTable }: Structure, { tokens }: Pae): Int32Array[] {
  return groupIndices(
    tokens.residue.map((residue) => chainTable.ofResidue[residue]),
    chainTable.names.length,
  );
}

/** The tokens of some atoms. Any atom of a residue brings the token that stands for all of it. */
export function tokensOfAtoms(structure: Structure, { size, tokens }: Pae, atoms: Int32Array): Int32Array {
  const hasAtom = maskOf(atoms, structure.atomCount);
  const hasResidue = maskOf(
    atoms.map((atom) => structure.atomTable.residue[atom]),
    structure.residueCount,
  );
  return indicesOf(
    new Uint8Array(size).map((_, k) => (tokens.atom[k] >= 0 ? hasAtom[tokens.atom[k]] : hasResidue[tokens.residue[k]])),
  );
}

/** The PAE of `structure.select(atoms)`. `atoms` must ascend. */
export function selectPae(structure: Structure, pae: Pae, atoms: Int32Array): Pae {
  const kept = tokensOfAtoms(structure, pae, atoms);
  const newAtom = new Int32Array(structure.atomCount);
  const newResidue = new Map<number, number>();
  for (const [index, atom] of atoms.entries()) {
    const residue = structure.atomTable.residue[atom];
    newAtom[atom] = index;
    if (!newResidue.has(residue)) newResidue.set(residue, newResidue.size);
  }
  const size = kept.length;
  const values = new Float32Array(size * size);
  for (let i = 0; i < size; i++)
    for (let j = 0; j < size; j++) values[i * size + j] = pae.values[kept[i] * pae.size + kept[j]];
  const { residue, atom } = pae.tokens;
  return {
    size,
    values,
    tokens: {
      residue: kept.map((token) => newResidue.get(residue[token]) as number),
      atom: kept.map((token) => (atom[token] < 0 ? atom[token] : newAtom[atom[token]])),
    },
  };
}
