// A settled pairing of two structures, how much it covers, and the warnings that it calls for.
import { ignoreWarnings, listOf, type WarningHandler } from "../../errors.js";
import type { Assignment, Candidates } from "./candidates.js";
import { formatChainMap } from "./chain-map.js";
import type { ChainPair } from "./residues.js";

export interface Pairing {
  /** In the reference's order. */
  readonly chains: readonly ChainPair[];
  /** As in `A=B,B=A`. */
  readonly mapping: string;
  readonly unmappedReference: readonly string[];
  readonly unmappedModel: readonly string[];
  /** The share of the reference's polymer residues that have a partner. */
  readonly coverage: number;
  /** The share of the paired residues that are the same letter. */
  readonly identity: number;
}

const LOW_COVERAGE = 0.8;
const LOW_IDENTITY = 0.7;

const percent = (share: number): string => `${Math.floor(100 * share)}%`;
const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

export function identityOf(chains: readonly ChainPair[]): number {
  return (
    sum(chains.map(({ isMatch }) => isMatch.reduce((a, b) => a + b, 0))) /
    sum(chains.map(({ isMatch }) => isMatch.length))
  );
}

export function settlePairing(
  candidates: Candidates,
  assignment: Assignment,
  warn: WarningHandler = ignoreWarnings,
): Pairing {
  const { references, models } = candidates;
  const chains = Array.from(assignment).flatMap((j, i) => (j < 0 ? [] : candidates.pair(i, j)));
  const pairing: Pairing = {
    chains,
    mapping: formatChainMap(chains),
    unmappedReference: references.filter((_, i) => assignment[i] < 0).map(({ name }) => name),
    unmappedModel: models.filter((_, j) => !assignment.includes(j)).map(({ name }) => name),
    coverage: sum(chains.map(({ isMatch }) => isMatch.length)) / sum(references.map(({ residues }) => residues.length)),
    identity: identityOf(chains),
  };
  const byPosition = chains.filter(({ fellBack }) => fellBack);
  if (byPosition.length > 0)
    warn(`paired ${formatChainMap(byPosition)} by position: the sequences are unrelated, but equally long`);
  if (pairing.unmappedReference.length > 0)
    warn(`reference chains without a partner: ${listOf(pairing.unmappedReference)}`);
  if (pairing.unmappedModel.length > 0) warn(`model chains without a partner: ${listOf(pairing.unmappedModel)}`);
  if (pairing.coverage < LOW_COVERAGE)
    warn(`low coverage: only ${percent(pairing.coverage)} of the reference's residues have a partner`);
  const unlike = chains.filter((pair) => !pair.fellBack && identityOf([pair]) < LOW_IDENTITY);
  if (unlike.length > 0)
    warn(
      `low identity: only ${percent(identityOf(unlike))} of the paired residues of ${formatChainMap(unlike)} are the same`,
    );
  return pairing;
}
