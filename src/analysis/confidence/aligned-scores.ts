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
export function d0Of(length: number, isNucleic: boolean): number {
  return Math.max(isNucleic ? 2 : 1, 1.24 * Math.cbrt(length - 15) - 1.8);
}

export function tmTerm(error: number, d0: number): number {
  return (d0 * d0) / (d0 * d0 + error * error);
}

/** The mean term over the errors below the cutoff; 0 if there are none. */
function meanTerm(row: Float32Array, scored: Int32Array, cutoff: number, d0: number): number {
  let [sum, count] = [0, 0];
  for (let k = 0; k < scored.length; k++) {
    const error = row[scored[k]];
    if (error >= cutoff) continue;
    sum += tmTerm(error, d0);
    count++;
  }
  return count > 0 ? sum / count : 0;
}

/** `aligned` and `scored` hold one token for each residue of a side. */
export function alignedScores(
  { size, values }: Pae,
  aligned: Int32Array,
  scored: Int32Array,
  { cutoff, isNucleic }: { readonly cutoff: number; readonly isNucleic: boolean },
): AlignedScores {
  const rows = Array.from(aligned, (token) => values.subarray(token * size, (token + 1) * size));
  const isPartner = new Uint8Array(scored.length);
  let [lisSum, lisCount] = [0, 0];
  const partners = rows.map((row) => {
    let count = 0;
    for (let k = 0; k < scored.length; k++) {
      const error = row[scored[k]];
      if (error < cutoff) {
        isPartner[k] = 1;
        count++;
      }
      if (error < LIS_CUTOFF) {
        lisSum += 1 - error / LIS_CUTOFF;
        lisCount++;
      }
    }
    return count;
  });
  const d0chn = d0Of(aligned.length + scored.length, isNucleic);
  const d0dom = d0Of(partners.filter(Boolean).length + isPartner.filter(Boolean).length, isNucleic);
  return {
    byResidue: rows.map((row, k) => ({
      ipsae: meanTerm(row, scored, cutoff, d0Of(partners[k], isNucleic)),
      ipsaeD0chn: meanTerm(row, scored, cutoff, d0chn),
      ipsaeD0dom: meanTerm(row, scored, cutoff, d0dom),
      iptmD0chn: meanTerm(row, scored, Infinity, d0chn),
      partners: partners[k],
    })),
    lis: lisCount > 0 ? lisSum / lisCount : 0,
  };
}
