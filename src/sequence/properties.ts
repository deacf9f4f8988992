// Mass, charge and isoelectric point of protein sequences.
import { InputError, UsageError } from "../errors.js";
import { cleanSequence, residuesOf } from "./amino-acids.js";

/** The groups that gain or lose a proton: side chains by letter, and a chain's two ends. */
export type IonisableGroup = "C" | "D" | "E" | "H" | "K" | "R" | "U" | "Y" | "nterm" | "cterm";

/** Replaces pKa values. Null leaves a group uncharged, as for a capped end or cysteines in disulfides. */
export type PkaTable = Readonly<Partial<Record<IonisableGroup, number | null>>>;

/** The values of EMBOSS, with selenocysteine added. */
// biome-ignore format: a table
export const DEFAULT_PKA: Readonly<Record<IonisableGroup, number>> = {
  C: 8.5, D: 3.9, E: 4.1, H: 6.5, K: 10.8, R: 12.5, U: 5.2, Y: 10.1, nterm: 8.6, cterm: 3.6,
};
const BASIC_GROUPS = ["H", "K", "R", "nterm"];

/** One chain's sequence, or those of a complex. */
export type Sequences = string | readonly string[];

/** Atoms of C, H, N, O, S and Se in each residue. */
// biome-ignore format: a table
const COMPOSITIONS: Readonly<Record<string, readonly number[]>> = {
  A: [3, 5, 1, 1], R: [6, 12, 4, 1], N: [4, 6, 2, 2], D: [4, 5, 1, 3], C: [3, 5, 1, 1, 1], Q: [5, 8, 2, 2],
  E: [5, 7, 1, 3], G: [2, 3, 1, 1], H: [6, 7, 3, 1], I: [6, 11, 1, 1], L: [6, 11, 1, 1], J: [6, 11, 1, 1],
  K: [6, 12, 2, 1], M: [5, 9, 1, 1, 1], F: [9, 9, 1, 1], P: [5, 7, 1, 1], S: [3, 5, 1, 2], T: [4, 7, 1, 2],
  W: [11, 10, 2, 1], Y: [9, 9, 1, 2], V: [5, 9, 1, 1], U: [3, 5, 1, 1, 0, 1], O: [12, 19, 3, 2],
};
const WATER = [0, 2, 0, 1];
const AVERAGE_MASSES = [12.0107, 1.00794, 14.0067, 15.9994, 32.065, 78.96];
const MONOISOTOPIC_MASSES = [12, 1.00782503207, 14.0030740048, 15.9949146196, 31.972071, 79.9165213];

/** How often each residue occurs, and each kind of chain end. */
function countGroups(sequences: Sequences): Map<string, number> {
  const chains = typeof sequences === "string" ? [sequences] : sequences;
  if (chains.length === 0) throw new InputError("there is no sequence");
  const counts = new Map([
    ["nterm", chains.length],
    ["cterm", chains.length],
  ]);
  for (const chain of chains) {
    for (const residue of residuesOf(cleanSequence(chain, { nonStandard: "allow" })))
      counts.set(residue, (counts.get(residue) ?? 0) + 1);
  }
  return counts;
}

/** The residues that have no definite mass or charge: X, B, Z and modified ones. */
export function indefiniteResidues(sequences: Sequences): string[] {
  return [...countGroups(sequences).keys()].filter((group) => !(group in COMPOSITIONS || group in DEFAULT_PKA));
}

/** The mass in Da of neutral, reduced chains: their residues, and a water each. Null if a residue has no definite mass. */
export function molecularWeight(sequences: Sequences, { monoisotopic = false } = {}): number | null {
  const masses = monoisotopic ? MONOISOTOPIC_MASSES : AVERAGE_MASSES;
  let total = 0;
  for (const [group, count] of countGroups(sequences)) {
    const atoms = group === "nterm" ? WATER : group === "cterm" ? [] : COMPOSITIONS[group];
    if (!atoms) return null;
    total += count * atoms.reduce((sum, atomCount, element) => sum + atomCount * masses[element], 0);
  }
  return total;
}

function titrationCurve(sequences: Sequences, table: PkaTable): (ph: number) => number {
  for (const [group, pka] of Object.entries(table)) {
    if (!Object.hasOwn(DEFAULT_PKA, group) || (pka !== null && !Number.isFinite(pka)))
      throw new UsageError(`a pKa is a number or null, for one of ${Object.keys(DEFAULT_PKA).join(", ")}`);
  }
  const counts = countGroups(sequences);
  const groups = Object.entries({ ...DEFAULT_PKA, ...table }).flatMap(([group, pka]) =>
    pka === null ? [] : { pka, sign: BASIC_GROUPS.includes(group) ? 1 : -1, count: counts.get(group) ?? 0 },
  );
  return (ph) =>
    groups.reduce((sum, { pka, sign, count }) => sum + (sign * count) / (1 + 10 ** (sign * (ph - pka))), 0);
}

/** Net charge in e at `ph` (default 7), by Henderson-Hasselbalch. X, B, Z and modified residues count as uncharged. */
export function netCharge(
  sequences: Sequences,
  { ph = 7, pka = {} }: { readonly ph?: number; readonly pka?: PkaTable } = {},
): number {
  return titrationCurve(sequences, pka)(ph);
}

/** The pH at which `netCharge` is zero. Null if it does not change sign between pH 0 and 14. */
export function isoelectricPoint(sequences: Sequences, { pka = {} }: { readonly pka?: PkaTable } = {}): number | null {
  const chargeAt = titrationCurve(sequences, pka);
  let [low, high] = [0, 14];
  if (chargeAt(low) <= 0 || chargeAt(high) >= 0) return null;
  while (high - low > 1e-7) {
    const middle = (low + high) / 2;
    if (chargeAt(middle) > 0) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}
