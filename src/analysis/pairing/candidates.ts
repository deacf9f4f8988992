// Which chains may pair, by sequence or fold. Where copies leave a choice, geometry makes it (see search.ts).
import { InputError, listOf, UsageError, type WarningHandler } from "../../errors.js";
import { cheapestAssignment } from "../../geometry/assignment.js";
import type { Alignment } from "../../sequence/align.js";
import type { Structure } from "../../structure/structure.js";
import { structureAligner } from "./by-structure.js";
import { type ChainMap, parseChainMap } from "./chain-map.js";
import { type Polymer, polymersOf } from "./polymers.js";
import { alignPolymers, type ChainPair, isRelated, PAIR_BY, type PairBy, pairResidues } from "./residues.js";

/** How to pair the chains and residues of two structures. */
export interface PairingOptions {
  /** Default `sequence`. */
  readonly pair?: PairBy;
  readonly map?: ChainMap;
  readonly warn?: WarningHandler;
}

/** For each reference polymer the index of its model polymer, or -1. */
export type Assignment = Int32Array;

export interface Candidates {
  readonly references: readonly Polymer[];
  readonly models: readonly Polymer[];
  /** For each reference polymer, the model polymers that it may pair with. */
  readonly partners: readonly (readonly number[])[];
  /** How many pairs a whole assignment has. */
  readonly pairCount: number;
  pair(reference: number, model: number): ChainPair;
}

/** The same molecule, though either may lack residues that the other has. */
function areCopies(a: Polymer, b: Polymer): boolean {
  if (a.alphabet !== b.alphabet) return false;
  const [shorter, longer] = [a.sequence.length, b.sequence.length].sort((x, y) => x - y);
  if (2 * shorter < longer) return false;
  const { first, matches } = alignPolymers(a, b);
  return matches === first.length && matches >= 0.7 * shorter;
}

/** For each polymer, the index of the first that it is a copy of. */
function copyClasses(polymers: readonly Polymer[]): number[] {
  const founders: number[] = [];
  return polymers.map(
    (polymer, index) =>
      founders.find((founder) => areCopies(polymers[founder], polymer)) ?? founders[founders.push(index) - 1],
  );
}

/** Higher is better, and 0 forbids. Any related pair outweighs the pairs that only length or name suggests. */
function affinity(a: Polymer, b: Polymer, by: PairBy, byStructure: (a: Polymer, b: Polymer) => Alignment): number {
  if (a.alphabet !== b.alphabet) return 0;
  if (by === "structure") return 10 + byStructure(a, b).score;
  if (isRelated(a, b)) return 10 + Math.max(0, alignPolymers(a, b).score);
  const isSameLength = a.residues.length === b.residues.length;
  if (by === "sequence") return Number(isSameLength);
  return 1 + 2 * Number(isSameLength) + Number(a.name === b.name);
}

function fixedPairs(references: readonly Polymer[], models: readonly Polymer[], map: ChainMap): Map<number, number> {
  const find = (polymers: readonly Polymer[], name: string, whose: string): number => {
    const index = polymers.findIndex((polymer) => polymer.name === name);
    if (index < 0)
      throw new InputError(`the ${whose} has no polymer chain ${name}`, {
        remedy: `it has ${listOf(polymers.map((polymer) => polymer.name))}`,
      });
    return index;
  };
  return new Map(
    parseChainMap(map).map(([referenceName, modelName]) => {
      const [i, j] = [find(references, referenceName, "reference"), find(models, modelName, "model")];
      if (references[i].alphabet === models[j].alphabet) return [i, j];
      throw new InputError(
        `reference chain ${referenceName} is ${references[i].alphabet} and model chain ${modelName} is ${models[j].alphabet}`,
        { remedy: "map like to like" },
      );
    }),
  );
}

function describe(polymers: readonly Polymer[]): string {
  return listOf(
    polymers.map(({ name, alphabet, residues }) => `${name} (${alphabet}, ${residues.length} residues)`),
    6,
  );
}

export function findCandidates(
  reference: Structure,
  model: Structure,
  { pair: by = "sequence", map }: PairingOptions = {},
): Candidates {
  if (!PAIR_BY.includes(by)) throw new UsageError(`residues pair by one of ${PAIR_BY.join(", ")}, not ${by}`);
  const [references, models] = [polymersOf(reference), polymersOf(model)];
  if (references.length === 0 || models.length === 0) {
    throw new InputError(`the ${references.length === 0 ? "reference" : "model"} has no protein or nucleic acid`, {
      remedy: "check the file and the selection",
    });
  }
  const fixed = map === undefined ? new Map<number, number>() : fixedPairs(references, models, map);
  const taken = new Set(fixed.values());
  const byStructure = structureAligner(references.length * models.length);
  const weights = references.map((a, i) =>
    models.map((b, j) => (fixed.has(i) || taken.has(j) ? 0 : affinity(a, b, by, byStructure))),
  );
  // Costs stay finite, so that two weak pairs cannot displace one strong one.
  const best = cheapestAssignment(references.length, models.length, (i, j) => -weights[i][j]).map((j, i) =>
    j >= 0 && weights[i][j] > 0 ? j : -1,
  );
  const [referenceClass, modelClass] = [copyClasses(references), copyClasses(models)];
  // Unrelated chains of one length are all alike as far as sequence tells.
  const classPair = (i: number, j: number): string =>
    by === "sequence" && weights[i][j] === 1
      ? `${references[i].residues.length}`
      : `${referenceClass[i]} ${modelClass[j]}`;
  const allowed = new Set(Array.from(best, (j, i) => (j < 0 ? "" : classPair(i, j))));
  const needed = (i: number, j: number): boolean =>
    weights[i][j] > 1 ||
    !((best[i] >= 0 && weights[i][best[i]] > 1) || (best.includes(j) && weights[best.indexOf(j)][j] > 1));
  const partners = references.map((_, i) =>
    fixed.has(i)
      ? [fixed.get(i) as number]
      : models.flatMap((_, j) => (weights[i][j] > 0 && allowed.has(classPair(i, j)) && needed(i, j) ? j : [])),
  );
  const pairCount = fixed.size + best.filter((j) => j >= 0).length;
  if (pairCount === 0) {
    throw new InputError(
      `no chain pairs by sequence: the reference has ${describe(references)} and the model ${describe(models)}`,
      {
        remedy: "name the chains with --map, or choose another --pair",
      },
    );
  }
  const pairs = new Map<number, ChainPair>();
  const pair = (i: number, j: number): ChainPair => {
    const found = pairs.get(i * models.length + j) ?? pairResidues(references[i], models[j], by, byStructure);
    pairs.set(i * models.length + j, found);
    return found;
  };
  return { references, models, partners, pairCount, pair };
}
