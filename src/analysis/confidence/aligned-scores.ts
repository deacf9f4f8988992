// The scores of one direction of an interface that need only the PAE: ipSAE, its variants and LIS.
import type { Pae } from "./pae.js";
import { paeKernel } from "./pae-kernel.js";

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

/** `aligned` and `scored` hold one token for each residue of a side. */
export function alignedScores(
  { size, values }: Pae,
  aligned: Int32Array,
  scored: Int32Array,
  { cutoff, isNucleic }: { readonly cutoff: number; readonly isNucleic: boolean },
): AlignedScores {
  const kernel = paeKernel();
  const { markBelow, sumTerms } = kernel.exports;
  const first = scored.reduce((least, token) => Math.min(least, token));
  const end = scored.reduce((most, token) => Math.max(most, token)) + 1;
  const columnsAt = kernel.write(scored.map((token) => 4 * (token - first)));
  const [rowAt, isPartnerAt, sumsAt] = [4 * (end - first), scored.length, 48].map((bytes) => kernel.reserve(bytes));
  const row = new Float32Array(kernel.buffer, rowAt, end - first);
  const isPartner = new Uint8Array(kernel.buffer, isPartnerAt, scored.length).fill(0);
  const sums = new Float64Array(kernel.buffer, sumsAt, 6);
  const loadRow = (token: number): void => row.set(values.subarray(token * size + first, token * size + end));

  const partnerCounts = aligned.map((token) => {
    loadRow(token);
    return markBelow(rowAt, columnsAt, scored.length, cutoff, isPartnerAt);
  });
  const d0chn = d0Of(aligned.length + scored.length, isNucleic);
  const d0dom = d0Of(partnerCounts.filter(Boolean).length + isPartner.filter(Boolean).length, isNucleic);
  const local = { sum: 0, count: 0 };
  const byResidue = Array.from(partnerCounts, (partners, k) => {
    loadRow(aligned[k]);
    sumTerms(rowAt, columnsAt, scored.length, cutoff, LIS_CUTOFF, d0Of(partners, isNucleic), d0dom, d0chn, sumsAt);
    local.sum += sums[4];
    local.count += sums[5];
    const divisor = Math.max(partners, 1);
    return {
      ipsae: sums[0] / divisor,
      ipsaeD0chn: sums[2] / divisor,
      ipsaeD0dom: sums[1] / divisor,
      iptmD0chn: sums[3] / scored.length,
      partners,
    };
  });
  return { byResidue, lis: local.count > 0 ? 1 - local.sum / local.count / LIS_CUTOFF : 0 };
}
