// Which interfaces of a structure to look at: the one named, or those between chains that touch.
import { ignoreWarnings, type WarningHandler } from "../errors.js";
import { forEachTellingPair } from "../geometry/piles.js";
import { atomsByChain, chainOfAtoms } from "../structure/grouping.js";
import { type Between, resolveSides, type Sides } from "../structure/sides.js";
import type { Structure } from "../structure/structure.js";
import { maskOf } from "../structure/tables.js";

export interface InterfaceSearch {
  readonly between?: Between;
  /** The atoms that count, ascending. The sides hold no others. */
  readonly atoms: Int32Array;
  /** Chains touch if two of their atoms are this close. */
  readonly cutoff: number;
  readonly warn?: WarningHandler;
}

/** Pairs of chain indices in file order, found in one pass however many chains there are. */
function touchingPairs(structure: Structure, { atoms, cutoff }: InterfaceSearch): [number, number][] {
  const chainOf = chainOfAtoms(structure);
  const count = structure.chainNames.length;
  const keys = new Set<number>();
  forEachTellingPair(
    structure.coords,
    atoms,
    cutoff,
    (atom) => chainOf[atom],
    (i, j) => {
      if (chainOf[i] !== chainOf[j])
        keys.add(Math.min(chainOf[i], chainOf[j]) * count + Math.max(chainOf[i], chainOf[j]));
    },
  );
  return [...keys].sort((a, b) => a - b).map((key) => [Math.floor(key / count), key % count]);
}

/** A side with none of the atoms that count gives zeros, which must not pass for a finding. */
export function warnOfEmptySides({ names, atoms }: Sides, counts: Uint8Array, warn?: WarningHandler): void {
  for (const side of [0, 1])
    if (!atoms[side].some((atom) => counts[atom]))
      warn?.(`${names[side]} holds only waters or hydrogens, which are left out here`);
}

/** The named sides, or the only two chains, come back whether or not they touch. */
export function findInterfaces(structure: Structure, search: InterfaceSearch): Sides[] {
  const { between, atoms, warn = ignoreWarnings } = search;
  if (between !== undefined) {
    const counts = maskOf(atoms, structure.atomCount);
    const sides = resolveSides(structure, between, warn);
    warnOfEmptySides(sides, counts, warn);
    const [first, second] = sides.atoms.map((side) => side.filter((atom) => counts[atom]));
    return [{ names: sides.names, atoms: [first, second] }];
  }
  const byChain = atomsByChain(structure, atoms);
  const present = byChain.flatMap((own, chain) => (own.length > 0 ? chain : []));
  const pairs = present.length > 2 ? touchingPairs(structure, search) : present.length === 2 ? [present] : [];
  if (present.length < 2)
    warn("there is only one chain, and so no interface; name two sides with --between, as in A/ligand");
  else if (pairs.length === 0) warn("no two chains touch");
  return pairs.map(([a, b]) => ({
    names: [structure.chainNames[a], structure.chainNames[b]],
    atoms: [byChain[a], byChain[b]],
  }));
}
