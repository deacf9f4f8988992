// The shape complementarity statistic Sc (Lawrence and Colman 1993).
import { scRadius } from "../../chemistry/sc-radii.js";
import { CellGrid } from "../../geometry/cell-grid.js";
import { molecularSurface, type SurfaceDots } from "../../geometry/molecular-surface.js";
import { allIndices, boundingBox, gatherPoints, pointsInBox } from "../../geometry/points.js";
import { perName } from "../../structure/names.js";
import type { Sides } from "../../structure/sides.js";
import type { Structure } from "../../structure/structure.js";
import { indicesOf, isPolymerKind } from "../../structure/tables.js";

// The paper's constants, in Å.
const PROBE = 1.7;
const DOTS_PER_AREA = 15;
const RIM_WIDTH = 1.5;
const DISTANCE_WEIGHT = 0.5;
/** Atoms further than this from the other side get no dots. */
const INTERFACE_DISTANCE = 8;
/** The search for a dot's partner widens through these. Beyond the last, a score is under 0.0004 and counts as 0. */
const SEARCH_RADII = [1, 2, 4];
/** Atoms in one cube of this edge count as one, which bounds the work on a heap of placeholders. */
const SAME_PLACE = 0.5;

const radiiByName = perName((residue) =>
  perName((atom) => {
    const byElement: number[] = [];
    return (element: number): number => {
      byElement[element] ??= scRadius(residue, atom, element);
      return byElement[element];
    };
  }),
);

function radiusOf({ atomTable, residueTable }: Structure, atom: number): number {
  const residue = atomTable.residue[atom];
  const name = isPolymerKind(residueTable.kind[residue]) ? residueTable.standardName[residue] : 0;
  return radiiByName(name)(atomTable.standardName[atom])(atomTable.element[atom]);
}

interface Balls {
  readonly coords: Float64Array;
  readonly radii: Float64Array;
  /** How many, from the first, are near the other side. The rest only cover them. */
  readonly near: number;
}

function distinct(coords: Float64Array, atoms: Int32Array): Int32Array {
  const seen = new Set<string>();
  const cell = (at: number): number => Math.floor(coords[at] / SAME_PLACE);
  return atoms.filter(
    (atom) => seen.size < seen.add(`${cell(3 * atom)} ${cell(3 * atom + 1)} ${cell(3 * atom + 2)}`).size,
  );
}

/** Those of `atoms` within `cutoff` of any of `others`. */
function within(coords: Float64Array, atoms: Int32Array, others: Int32Array, cutoff: number): Int32Array {
  const grid = new CellGrid(coords, cutoff, others);
  return pointsInBox(coords, atoms, boundingBox(coords, others), cutoff).filter((atom) =>
    grid.someNear(coords, atom, () => true),
  );
}

function ballsFacing(structure: Structure, own: Int32Array, other: Int32Array): Balls {
  const { coords } = structure;
  const near = within(coords, own, other, INTERFACE_DISTANCE);
  const isNear = new Set(near);
  const around = within(
    coords,
    own.filter((atom) => !isNear.has(atom)),
    near,
    INTERFACE_DISTANCE,
  );
  const atoms = distinct(coords, Int32Array.from([...near, ...around]));
  return {
    coords: gatherPoints(coords, atoms),
    radii: Float64Array.from(atoms, (atom) => radiusOf(structure, atom)),
    near: atoms.filter((atom) => isNear.has(atom)).length,
  };
}

/** The dots of `own` from which `other` shuts out the probe, less a rim next to the open surface. */
function interfaceDots(own: Balls, other: Balls): SurfaceDots {
  const { points, normals } = molecularSurface(own.coords, own.radii, {
    probe: PROBE,
    density: DOTS_PER_AREA,
    wanted: own.near,
  });
  const largest = other.radii.reduce((most, radius) => Math.max(most, radius), 0);
  const covering = new CellGrid(other.coords, largest + PROBE, allIndices(other.near));
  const covers = (_: number, ball: number, squared: number): boolean => squared < (other.radii[ball] + PROBE) ** 2;
  const isOpen = new Uint8Array(points.length / 3);
  const probe = new Float64Array(3);
  const buried: number[] = [];
  for (let k = 0; k < isOpen.length; k++) {
    for (let axis = 0; axis < 3; axis++) probe[axis] = points[3 * k + axis] + PROBE * normals[3 * k + axis];
    if (covering.someNear(probe, 0, covers)) buried.push(k);
    else isOpen[k] = 1;
  }
  const open = new CellGrid(points, RIM_WIDTH, indicesOf(isOpen));
  const any = (): boolean => true;
  const inner = buried.filter((k) => !open.someNear(points, k, any));
  return { points: gatherPoints(points, inner), normals: gatherPoints(normals, inner) };
}

function median(values: Float64Array): number {
  const sorted = values.slice().sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The median over `own` of how well each dot faces its nearest dot of `other`. */
function medianFit(own: SurfaceDots, other: SurfaceDots): number {
  const scores = new Float64Array(own.points.length / 3);
  let pending = allIndices(scores.length);
  let nearest = -1;
  let least = Infinity;
  const keepNearest = (_: number, j: number, squared: number): void => {
    if (squared >= least) return;
    nearest = j;
    least = squared;
  };
  for (const radius of SEARCH_RADII) {
    const grid = new CellGrid(other.points, radius);
    pending = pending.filter((k) => {
      least = Infinity;
      grid.someNear(own.points, k, keepNearest);
      if (least === Infinity) return true;
      let facing = 0;
      for (let axis = 0; axis < 3; axis++) facing -= own.normals[3 * k + axis] * other.normals[3 * nearest + axis];
      scores[k] = facing * Math.exp(-DISTANCE_WEIGHT * least);
      return false;
    });
    // The dots left cannot score above this, and so cannot move a median that does.
    if (median(scores) > Math.exp(-DISTANCE_WEIGHT * radius * radius)) break;
  }
  return median(scores);
}

/**
 * Sc of two sides of heavy atoms: 1 for surfaces that mesh exactly, about 0 for unrelated ones.
 * Null if the interface is too small to have anything inside its rim.
 */
export function shapeComplementarity(structure: Structure, { atoms }: Sides): number | null {
  const balls = [0, 1].map((side) => ballsFacing(structure, atoms[side], atoms[1 - side]));
  const [first, second] = [0, 1].map((side) => interfaceDots(balls[side], balls[1 - side]));
  if (first.points.length === 0 || second.points.length === 0) return null;
  return (medianFit(first, second) + medianFit(second, first)) / 2;
}
