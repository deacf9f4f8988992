// Models made from the samples by known changes, and lDDT the slow way.
import { parseStructure } from "../../src/parse/structure-file.js";
import { pdbText } from "./structures.js";

/** A structure's atoms as `atomLine` takes them. */
export const atomsOf = (structure) =>
  structure.rows().map((row) => ({
    record: row.hetero ? "HETATM" : "ATOM",
    name: row.atom,
    residue: row.res_name,
    chain: row.chain,
    number: row.res_id,
    insCode: row.ins_code,
    at: [row.x, row.y, row.z],
    element: row.element.toUpperCase(),
    kind: row.type,
  }));

/** `change` returns an atom, several or none for each atom. */
export const changed = (structure, change) => parseStructure(pdbText(atomsOf(structure).flatMap(change)));

export const shifted = (atom, shift) => ({ ...atom, at: atom.at.map((value, axis) => value + shift[axis]) });

/** Repeatable numbers from -1 to 1. */
export function noise(seed) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return (2 * state) / 2147483647 - 1;
  };
}

export function jittered(structure, size, seed = 1) {
  const next = noise(seed);
  return structure.withCoordinates(structure.coords.map((value) => value + size * next()));
}

export const apart = (a, b) => Math.hypot(a.at[0] - b.at[0], a.at[1] - b.at[1], a.at[2] - b.at[2]);

/** Over the ordered pairs of atoms that `counts(a, b, distance)` takes; both lists are in one order. */
export function plainLddt(reference, model, counts) {
  let [kept, tests] = [0, 0];
  for (const [i, a] of reference.entries()) {
    for (const [j, b] of reference.entries()) {
      if (i === j || !counts(a, b, apart(a, b))) continue;
      const error = model[i] && model[j] ? Math.abs(apart(a, b) - apart(model[i], model[j])) : Infinity;
      kept += [0.5, 1, 2, 4].filter((threshold) => error < threshold).length;
      tests += 4;
    }
  }
  return kept / tests;
}
