// The scores of one direction of an interface that need only the PAE: ipSAE, its variants and LIS.
import { countNonZero } from "../../structure/tables.js";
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

type AlignedResidue = ResidueIpsae & { readonly residue: number };
type BestScores = Omit<ResidueIpsae, "partners">;

export interface AlignedScores extends BestScores {
  readonly byResidue: readonly AlignedResidue[];
  readonly lis: number;
}

/** TM-score's distance scale for a length, in Å. */
function d0Of(length: number, isNucleic: boolean): number {
  return Math.max(isNucleic ? 2 : 1, 1.24 * Math.cbrt(length - 15) - 1.8);
}

export function tmTerm(error: number, d0: number): number {
  return (d0 * d0) / (d0 * d0 + error * error);
}

/** The part of the matrix's rows that holds some tokens, and each one's place in it, in bytes. */
function columnsOf(residues: Int32Array, tokenOf: Int32Array): { first: number; end: number; offsets: Int32Array } {
  let first = tokenOf[residues[0]];
  let last = first;
  for (let k = 1; k < residues.length; k++) {
    first = Math.min(first, tokenOf[residues[k]]);
    last = Math.max(last, tokenOf[residues[k]]);
  }
  const offsets = new Int32Array(residues.length);
  for (let k = 0; k < residues.length; k++) offsets[k] = 4 * (tokenOf[residues[k]] - first);
  return { first, end: last + 1, offsets };
}

function bestOf(byResidue: readonly ResidueIpsae[]): BestScores {
  let [ipsae, ipsaeD0chn, ipsaeD0dom, iptmD0chn] = [0, 0, 0, 0];
  for (const own of byResidue) {
    ipsae = Math.max(ipsae, own.ipsae);
    ipsaeD0chn = Math.max(ipsaeD0chn, own.ipsaeD0chn);
    ipsaeD0dom = Math.max(ipsaeD0dom, own.ipsaeD0dom);
    iptmD0chn = Math.max(iptmD0chn, own.iptmD0chn);
  }
  return { ipsae, ipsaeD0chn, ipsaeD0dom, iptmD0chn };
}

/** `aligned` and `scored` are the residues of the two sides. */
export function alignedScores(
  { size, values }: Pae,
  tokenOf: Int32Array,
  aligned: Int32Array,
  scored: Int32Array,
  { cutoff, isNucleic }: { readonly cutoff: number; readonly isNucleic: boolean },
): AlignedScores {
  const kernel = paeKernel();
  const { markBelow, sumTerms } = kernel.exports;
  const { first, end, offsets } = columnsOf(scored, tokenOf);
  const columnsAt = kernel.write(offsets);
  const rowAt = kernel.reserve(4 * (end - first));
  const isPartnerAt = kernel.reserve(scored.length);
  const sumsAt = kernel.reserve(48);
  const row = new Float32Array(kernel.buffer, rowAt, end - first);
  const isPartner = new Uint8Array(kernel.buffer, isPartnerAt, scored.length).fill(0);
  const sums = new Float64Array(kernel.buffer, sumsAt, 6);
  const loadRow = (residue: number): void =>
    row.set(values.subarray(tokenOf[residue] * size + first, tokenOf[residue] * size + end));

  const partnerCounts = aligned.map((residue) => {
    loadRow(residue);
    return markBelow(rowAt, columnsAt, scored.length, cutoff, isPartnerAt);
  });
  const d0chn = d0Of(aligned.length + scored.length, isNucleic);
  const d0dom = d0Of(countNonZero(partnerCounts) + countNonZero(isPartner), isNucleic);
  const byResidue: AlignedResidue[] = [];
  const local = { sum: 0, count: 0 };
  partnerCounts.forEach((partners, k) => {
    loadRow(aligned[k]);
    sumTerms(rowAt, columnsAt, scored.length, cutoff, LIS_CUTOFF, d0Of(partners, isNucleic), d0dom, d0chn, sumsAt);
    local.sum += sums[4];
    local.count += sums[5];
    const divisor = Math.max(partners, 1);
    byResidue.push({
      residue: aligned[k],
      ipsae: sums[0] / divisor,
      ipsaeD0chn: sums[2] / divisor,
      ipsaeD0dom: sums[1] / divisor,
      iptmD0chn: sums[3] / scored.length,
      partners,
    });
  });
  return { ...bestOf(byResidue), lis: local.count > 0 ? 1 - local.sum / local.count / LIS_CUTOFF : 0, byResidue };
}
