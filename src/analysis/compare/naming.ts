// Atoms of polymers whose names could as well be swapped, and PXMeter's way to settle them.
import { SYMMETRIC_ATOMS } from "../../chemistry/atom-names.js";
import { gatherPoints, pointAt, squaredDistanceBetween } from "../../geometry/points.js";
import { fitMoments, pairMoments } from "../../geometry/superpose.js";
import { transformPoints } from "../../geometry/transform.js";
import { codeOf, perName } from "../../structure/names.js";
import { oncePerStructure } from "../../structure/once.js";
import type { Structure } from "../../structure/structure.js";
import { indicesOf, isNucleicKind, isPolymerKind } from "../../structure/tables.js";

/** Pairs of reference atoms that trade names together. */
export type Swap = readonly (readonly [number, number])[];

const METHYLS: Readonly<Record<string, readonly (readonly [string, string])[]>> = {
  LEU: [["CD1", "CD2"]],
  VAL: [["CG1", "CG2"]],
};
const sideChainSwap = perName(
  (name): Swap =>
    (SYMMETRIC_ATOMS.get(name) ?? (Object.hasOwn(METHYLS, name) ? METHYLS[name] : [])).map(([a, b]) => [
      codeOf(a),
      codeOf(b),
    ]),
);
const PHOSPHATE: Swap = [[codeOf("OP1"), codeOf("OP2")]];
const CARBOXYLATE: Swap = [[codeOf("O"), codeOf("OXT")]];

function atomsNamed(structure: Structure, residue: number, names: Swap): Swap {
  const swap = names.map(([a, b]) => [structure.findAtom(residue, a), structure.findAtom(residue, b)] as const);
  return swap.every(([a, b]) => a >= 0 && b >= 0) ? swap : [];
}

/** For each residue the swap of its side chain or phosphate, as OpenStructure lists them; empty if it has none. */
export const residueSwaps = oncePerStructure((structure): Swap[] => {
  const { kind, standardName } = structure.residueTable;
  return Array.from(kind, (own, residue) =>
    isPolymerKind(own)
      ? atomsNamed(structure, residue, isNucleicKind(own) ? PHOSPHATE : sideChainSwap(standardName[residue]))
      : [],
  );
});

export function applySwap(partners: Int32Array, swap: Swap): void {
  for (const [a, b] of swap) [partners[a], partners[b]] = [partners[b], partners[a]];
}

/** Fits on the atoms that cannot swap, and then makes each swap that brings its atoms closer. */
export function settledByDistance(reference: Structure, model: Structure, named: Int32Array): Int32Array {
  const partners = named.slice();
  const termini = Array.from(reference.residueTable.kind, (kind, residue) =>
    isPolymerKind(kind) ? atomsNamed(reference, residue, CARBOXYLATE) : [],
  );
  const swaps = [...residueSwaps(reference), ...termini].filter(
    (swap) => swap.length > 0 && swap.every(([a, b]) => partners[a] >= 0 && partners[b] >= 0),
  );
  const isSteady = Uint8Array.from(partners, (partner) => Number(partner >= 0));
  for (const atom of swaps.flat(2)) isSteady[atom] = 0;
  const steady = indicesOf(isSteady);
  const fit = fitMoments(
    pairMoments(
      gatherPoints(reference.coords, steady),
      gatherPoints(
        model.coords,
        steady.map((atom) => partners[atom]),
      ),
    ),
  );
  const moved = transformPoints(model.coords, fit);
  const squared = (a: number, b: number): number => squaredDistanceBetween(reference.coords, a, moved, partners[b]);
  for (const swap of swaps) {
    const gain = swap.reduce((sum, [a, b]) => sum + squared(a, a) + squared(b, b) - squared(a, b) - squared(b, a), 0);
    if (gain > 0) applySwap(partners, swap);
  }
  return partners;
}

/** The model with the atom that `settled` pairs in the place of the one that `named` does. */
export function renamed(model: Structure, named: Int32Array, settled: Int32Array): Structure {
  const coords = model.coords.slice();
  for (const [atom, partner] of settled.entries())
    if (partner >= 0 && named[atom] >= 0) coords.set(pointAt(model.coords, partner), 3 * named[atom]);
  return model.withCoordinates(coords);
}
