// Chooses the best set of bonds that share no atom, which is what a set of double bonds must be.
import { connectedParts } from "./graph.js";

export interface ScoredBond {
  readonly atom1: number;
  readonly atom2: number;
  readonly score: number;
}

interface Choice<Bond> {
  readonly score: number;
  /** Atoms further on that a chosen bond already uses, ascending. */
  readonly used: readonly number[];
  readonly last?: { readonly bond: Bond; readonly before: Choice<Bond> };
}

/** Molecules are thin graphs, so this is reached only by cages such as fullerenes. */
const MOST_CHOICES = 2000;

/** A matching of the highest summed score, by dynamic programming over the atoms in breadth-first order. */
export function bestMatching<Bond extends ScoredBond>(atomCount: number, bonds: readonly Bond[]): Bond[] {
  const bondsAt = Array.from({ length: atomCount }, (): Bond[] => []);
  for (const bond of bonds) for (const atom of [bond.atom1, bond.atom2]) bondsAt[atom].push(bond);
  const across = (bond: Bond, atom: number): number => bond.atom1 + bond.atom2 - atom;
  const visited = new Uint8Array(atomCount);
  let choices: Choice<Bond>[] = [{ score: 0, used: [] }];
  for (const atom of connectedParts(bondsAt.map((own, atom) => own.map((bond) => across(bond, atom)))).flat()) {
    const best = new Map<string, Choice<Bond>>();
    const offer = (choice: Choice<Bond>): void => {
      const key = choice.used.join();
      if (choice.score > (best.get(key)?.score ?? -Infinity)) best.set(key, choice);
    };
    for (const before of choices) {
      offer({ ...before, used: before.used.filter((other) => other !== atom) });
      for (const bond of before.used.includes(atom) ? [] : bondsAt[atom]) {
        const other = across(bond, atom);
        if (visited[other] || before.used.includes(other)) continue;
        const used = [...before.used, other].sort((a, b) => a - b);
        offer({ score: before.score + bond.score, used, last: { bond, before } });
      }
    }
    visited[atom] = 1;
    choices = [...best.values()].sort((a, b) => b.score - a.score).slice(0, MOST_CHOICES);
  }
  const chosen: Bond[] = [];
  for (let step = choices[0].last; step; step = step.before.last) chosen.push(step.bond);
  return chosen;
}
