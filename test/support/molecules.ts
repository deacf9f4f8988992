// Small molecules made to order, with ideal geometry.
import { structureOf } from "./structures.js";

/** A flat regular ring. `outward(k, length)` is the place of a substituent on atom k. */
export function ring(size, side) {
  const radius = side / (2 * Math.sin(Math.PI / size));
  const outward = (k, length = 0) =>
    [Math.cos, Math.sin, () => 0].map((along) => (radius + length) * along((2 * Math.PI * k) / size));
  return { places: Array.from({ length: size }, (_, k) => outward(k)), outward };
}

/** Atoms of one residue from `[element, place]` pairs, named C1, C2, O3 ... */
export const ligandAtoms = (atoms, fields = {}) =>
  atoms.map(([element, at], k) => ({
    record: "HETATM",
    residue: "LIG",
    name: `${element}${k + 1}`,
    element,
    at,
    ...fields,
  }));

/** With this description of LIG in its header. */
export function ligandStructure(atoms, component) {
  const structure = structureOf(ligandAtoms(atoms));
  const components = new Map(component ? [["LIG", { bonds: [], ...component }]] : []);
  return structure.withParts({ info: { ...structure.info, components } });
}

export const ACETIC_ACID = [
  ["C", [-1.5, 0, 0]],
  ["C", [0, 0, 0]],
  ["O", [0.605, 1.048, 0]],
  ["O", [0.67, -1.16, 0]],
];
