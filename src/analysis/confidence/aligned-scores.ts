// The scores of one direction of an interface that need only the PAE: ipSAE, its variants and LIS.
import type { Pae } from "./pae.js";

const LIS_CUTOFF = 12;

/** After aligning on one residue. */
export interface ResidueIpsae {
  /** With d0 from the number of partners. */
  readonly ipsae: number;
  /** With d0 from the length of both sides. */
  readonly ipsaeD0chn: number;
  /** With d0 from the residues of both sides that have a partner. */
  readonly ipsaeD0dom: number;
  /** As `ipsaeD0chn`, with no PAE cutoff. */
  readonly iptmD0chn: number;
  /** The residues of the other side whose PAE is below the cutoff. */
  readonly partners: number;
}

export interface AlignedScores {
  /** For each aligned residue. */
  readonly byResidue: readonly ResidueIpsae[];
  readonly lis: number;
}

/** TM-score's distance scale for a length, in Å. */
function d0Of(length: number, isNucleic: boolean): number {
  return Math.max(isNucleic ? 2 : 1, 1.24 * Math.cbrt(length - 15) - 1.8);
}

export function tmTerm(error: number, d0: number): number {
  return (d0 * d0) / (d0 * d0 + error * error);
}

/** The sum of the terms of the first `count` errors. */
function sumOfTerms(errors: Float32Array, count: number, d0: number): number {
  let sum = 0;
  for (let k = 0; k < count; k++) sum += tmTerm(errors[k], d0);
  return sum;
}

/** Copies a row's errors below the cutoff to `errors`, flags their places in `isBelow`, and returns their count. */
function gatherBelow(
  row: Float32Array,
  scored: Int32Array,
  cutoff: number,
  errors: Float32Array,
  isBelow?: Uint8Array,
): number {
  let count = 0;
  for (let k = 0; k < scored.length; k++) {
    if (row[scored[k]] >= cutoff) continue;
    errors[count++] = row[scored[k]];
    if (isBelow) isBelow[k] = 1;
  }
  return count;
}

function localInteractionScore(rows: readonly Float32Array[], scored: Int32Array, errors: Float32Array): number {
  let sum = 0;
  let total = 0;
  for (const row of rows) {
    const count = gatherBelow(row, scored, LIS_CUTOFF, errors);
    for (let k = 0; k < count; k++) sum += errors[k];
    total += count;
  }
  return total > 0 ? 1 - sum / total / LIS_CUTOFF : 0;
}

/** `aligned` and `scored` hold one token for each residue of a side. */
export function alignedScores(
  { size, values }: Pae,
  aligned: Int32Array,
  scored: Int32Array,
  { cutoff, isNucleic }: { readonly cutoff: number; readonly isNucleic: boolean },
): AlignedScores {
  const rows = Array.from(aligned, (token) => values.subarray(token * size, (token + 1) * size));
  const errors = new Float32Array(scored.length);
  const isPartner = new Uint8Array(scored.length);
  const withPartner = rows.filter((row) => gatherBelow(row, scored, cutoff, errors, isPartner) > 0);
  const d0chn = d0Of(aligned.length + scored.length, isNucleic);
  const d0dom = d0Of(withPartner.length + isPartner.filter(Boolean).length, isNucleic);
  const byResidue = rows.map((row) => {
    const iptmD0chn = sumOfTerms(errors, gatherBelow(row, scored, Infinity, errors), d0chn) / scored.length;
    const partners = gatherBelow(row, scored, cutoff, errors);
    const mean = (d0: number): number => (partners > 0 ? sumOfTerms(errors, partners, d0) / partners : 0);
    return {
      ipsae: mean(d0Of(partners, isNucleic)),
      ipsaeD0chn: mean(d0chn),
      ipsaeD0dom: mean(d0dom),
      iptmD0chn,
      partners,
    };
  });
  return { byResidue, lis: localInteractionScore(rows, scored, errors) };
}
