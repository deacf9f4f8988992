// The surface that two sides bury on each other. Only atoms near the other side are computed.
import { CellGrid } from "../../geometry/cell-grid.js";
import { joinedIndices } from "../../geometry/group-pairs.js";
import { boundingBox, pointsInBox } from "../../geometry/points.js";
import type { Between, Sides } from "../../structure/sides.js";
import type { Structure } from "../../structure/structure.js";
import { findInterfaces } from "../interfaces.js";
import { isApolar, type Spheres, type SurfaceOptions, surfaceSpheres } from "./radii.js";
import { type Area, areasAmong } from "./sasa.js";

/** What one side of an interface loses, in Å². */
export interface BuriedSide extends Area {
  /** A chain, or the selector given. */
  readonly name: string;
  /** The atoms that the other side reaches, ascending. Some may lose nothing. */
  readonly atoms: Int32Array;
  /** The area of each of `atoms` with the other side absent. */
  readonly alone: Float64Array;
  /** The area of each of `atoms` with the other side present. */
  readonly bound: Float64Array;
}

/** The area that an interface buries, in Å²: both sides' loss, not half of it. */
export interface BuriedSurface extends Area {
  readonly sides: readonly [BuriedSide, BuriedSide];
}

/** Twice the largest radius: no two spheres further apart overlap. */
export function reachOf({ radii }: Spheres): number {
  return 2 * radii.reduce((most, radius) => Math.max(most, radius), 0);
}

function overlapping(
  coords: Float64Array,
  radii: Float64Array,
  reach: number,
  own: Int32Array,
  other: Int32Array,
): Int32Array {
  const candidates = pointsInBox(coords, own, boundingBox(coords, other), reach);
  const grid = new CellGrid(coords, reach, pointsInBox(coords, other, boundingBox(coords, candidates), reach));
  const overlaps = (i: number, j: number, squared: number): boolean => squared < (radii[i] + radii[j]) ** 2;
  return candidates.filter((atom) => grid.someNear(coords, atom, overlaps));
}

function buriedSide(
  structure: Structure,
  spheres: Spheres,
  reach: number,
  name: string,
  own: Int32Array,
  atoms: Int32Array,
  covering: Int32Array,
): BuriedSide {
  const reached = new Set(atoms);
  const around = pointsInBox(structure.coords, own, boundingBox(structure.coords, atoms), reach).filter(
    (atom) => !reached.has(atom),
  );
  const areasWith = (others: readonly Int32Array[]): Float64Array => {
    const present = joinedIndices([atoms, ...others]);
    return areasAmong(structure, spheres, present, new Uint8Array(present.length).fill(1, 0, atoms.length)).subarray(
      0,
      atoms.length,
    );
  };
  const [alone, bound] =
    atoms.length > 0
      ? [areasWith([around]), areasWith([around, covering])]
      : [new Float64Array(0), new Float64Array(0)];
  let polar = 0;
  let apolar = 0;
  for (let k = 0; k < atoms.length; k++) {
    if (isApolar(structure, atoms[k])) apolar += alone[k] - bound[k];
    else polar += alone[k] - bound[k];
  }
  return { name, atoms, alone, bound, total: polar + apolar, polar, apolar };
}

/** The sides must hold only atoms of `spheres`. */
export function buriedBetween(
  structure: Structure,
  spheres: Spheres,
  { names, atoms }: Sides,
  reach = reachOf(spheres),
): BuriedSurface {
  const reached = [0, 1].map((side) =>
    overlapping(structure.coords, spheres.radii, reach, atoms[side], atoms[1 - side]),
  );
  const [first, second] = [0, 1].map((side) =>
    buriedSide(structure, spheres, reach, names[side], atoms[side], reached[side], reached[1 - side]),
  );
  return {
    sides: [first, second],
    total: first.total + second.total,
    polar: first.polar + second.polar,
    apolar: first.apolar + second.apolar,
  };
}

/**
 * Buried surface area in Å²: SASA(side 1) + SASA(side 2) − SASA(both), with all other atoms absent.
 * Without `between`, one result for each pair of chains that touch.
 */
export function buriedSurface(
  structure: Structure,
  options: SurfaceOptions & { readonly between?: Between } = {},
): BuriedSurface[] {
  const spheres = surfaceSpheres(structure, options);
  const reach = reachOf(spheres);
  const interfaces = findInterfaces(structure, { ...options, atoms: spheres.atoms, cutoff: reach });
  const results = interfaces.map((sides) => buriedBetween(structure, spheres, sides, reach));
  return results.length > 1 ? results.filter(({ total }) => total > 0) : results;
}

/** The loss of each residue of a side that loses any, by residue index. */
export function buriedByResidue(structure: Structure, { atoms, alone, bound }: BuriedSide): Map<number, Area> {
  const losses = new Map<number, Area>();
  for (let k = 0; k < atoms.length; k++) {
    const loss = alone[k] - bound[k];
    if (loss === 0) continue;
    const residue = structure.atomTable.residue[atoms[k]];
    const { total = 0, polar = 0, apolar = 0 } = losses.get(residue) ?? {};
    const apolarLoss = isApolar(structure, atoms[k]) ? loss : 0;
    losses.set(residue, { total: total + loss, polar: polar + loss - apolarLoss, apolar: apolar + apolarLoss });
  }
  return losses;
}
