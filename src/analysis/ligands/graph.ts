// Small molecules as graphs: neighbours, connected parts, rings and matches.

/** A bond between two atoms of a molecule, by their positions in it. */
export interface MoleculeBond {
  readonly atom1: number;
  readonly atom2: number;
  /** 1 to 3, with aromatic rings in a Kekulé form; 0 while it is unknown. */
  readonly order: number;
  /** Whether `atom1` gives a lone pair to the metal `atom2`, which costs it no valence. */
  readonly dative?: boolean;
}

export interface MoleculeGraph {
  /** Atomic numbers. */
  readonly elements: readonly number[];
  readonly bonds: readonly MoleculeBond[];
}

/** A molecule in space. */
export interface PlacedGraph extends MoleculeGraph {
  /** x, y and z of each atom in turn, in Å. */
  readonly coords: Float64Array;
}

export function neighbourLists({ elements, bonds }: MoleculeGraph): number[][] {
  const neighbours = elements.map((): number[] => []);
  for (const { atom1, atom2 } of bonds) {
    neighbours[atom1].push(atom2);
    neighbours[atom2].push(atom1);
  }
  return neighbours;
}

/** The atoms of each connected part, breadth first from its lowest. */
export function connectedParts(neighbours: readonly (readonly number[])[]): number[][] {
  const seen = new Uint8Array(neighbours.length);
  const parts: number[][] = [];
  for (let first = 0; first < neighbours.length; first++) {
    if (seen[first]) continue;
    seen[first] = 1;
    const part = [first];
    for (const atom of part) {
      for (const next of neighbours[atom]) {
        if (!seen[next]) part.push(next);
        seen[next] = 1;
      }
    }
    parts.push(part);
  }
  return parts;
}

/** Every ring of up to `largest` atoms, once, with its atoms in order. */
export function smallRings(neighbours: readonly (readonly number[])[], largest: number): number[][] {
  const rings: number[][] = [];
  const extend = (path: number[]): void => {
    const last = path[path.length - 1];
    for (const next of neighbours[last]) {
      if (next === path[0] && path.length > 2 && path[1] < last) rings.push(path);
      else if (next > path[0] && path.length < largest && !path.includes(next)) extend([...path, next]);
    }
  };
  for (let atom = 0; atom < neighbours.length; atom++) extend([atom]);
  return rings;
}

const MOST_MATCH_STEPS = 200_000;

/**
 * The ways to lay `part` on `whole` so that elements agree and every bond of `part` is one of `whole`. Orders are
 * ignored. Each gives the atom of `whole` for each atom of `part`. The search is cut off after a fixed number of steps.
 */
export function* graphMatches(part: MoleculeGraph, whole: MoleculeGraph): Generator<number[]> {
  const [own, other] = [neighbourLists(part), neighbourLists(whole)];
  const order = connectedParts(own).flat();
  const image = part.elements.map(() => -1);
  const taken = new Uint8Array(whole.elements.length);
  const sameSize = part.elements.length === whole.elements.length && part.bonds.length === whole.bonds.length;
  let steps = 0;
  function* place(depth: number): Generator<number[]> {
    if (depth === order.length) return yield [...image];
    const atom = order[depth];
    const anchors = own[atom].map((next) => image[next]).filter((target) => target >= 0);
    for (const target of anchors.length > 0 ? other[anchors[0]] : whole.elements.keys()) {
      if (++steps > MOST_MATCH_STEPS) return;
      const spareBonds = other[target].length - own[atom].length;
      if (taken[target] || whole.elements[target] !== part.elements[atom]) continue;
      if (spareBonds < 0 || (sameSize && spareBonds > 0)) continue;
      if (!anchors.every((anchor) => other[target].includes(anchor))) continue;
      image[atom] = target;
      taken[target] = 1;
      yield* place(depth + 1);
      image[atom] = -1;
      taken[target] = 0;
    }
  }
  yield* place(0);
}
