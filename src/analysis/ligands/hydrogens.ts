// Hydrogens for a molecule's free valences, at ideal lengths and angles.
import { CARBON, HYDROGEN, NITROGEN, OXYGEN, PHOSPHORUS, SULFUR } from "../../chemistry/elements.js";
import { cross, pointAt, type Vector3 } from "../../geometry/points.js";
import { neighbourLists, type PlacedGraph } from "./graph.js";
import type { ChargedGraph } from "./openchemlib.js";
import { missingHydrogens } from "./valence.js";

const BOND_LENGTHS: Readonly<Record<number, number>> = {
  [CARBON]: 1.09,
  [NITROGEN]: 1.01,
  [OXYGEN]: 0.97,
  [PHOSPHORUS]: 1.42,
  [SULFUR]: 1.34,
};
const OTHER_BOND_LENGTH = 1.45;
const TETRAHEDRAL = Math.acos(-1 / 3);
const THIRD_TURN = (2 * Math.PI) / 3;

function combine(...terms: (readonly [number, Vector3])[]): Vector3 {
  const along = (axis: number): number => terms.reduce((sum, [factor, vector]) => sum + factor * vector[axis], 0);
  return [along(0), along(1), along(2)];
}

/** The first of these that has a direction, at length 1. */
function unit(...candidates: Vector3[]): Vector3 {
  const vector = candidates.find((own) => Math.hypot(...own) > 1e-3) ?? [1, 0, 0];
  return combine([1 / Math.hypot(...vector), vector]);
}

const normalTo = (axis: Vector3, other: Vector3): Vector3 =>
  unit(cross(axis, other), cross(axis, [1, 0, 0]), cross(axis, [0, 1, 0]));

/** The free corners of an atom with this many corners. `beyond` leads on from its first neighbour, to stagger by. */
function freeDirections(bonds: readonly Vector3[], corners: number, beyond: Vector3): Vector3[] {
  if (bonds.length === 0) return [[0, 0, 1], ...freeDirections([[0, 0, 1]], corners, beyond)];
  const normal = normalTo(bonds[0], bonds[1] ?? beyond);
  const away = unit(combine(...bonds.map((bond) => [-1, bond] as const)), normal);
  if (corners - bonds.length <= 1) return [away];
  const half = TETRAHEDRAL / 2;
  if (bonds.length === 2)
    return [1, -1].map((side) => combine([Math.cos(half), away], [side * Math.sin(half), normal]));
  const anti = cross(bonds[0], normal);
  const [opening, turns] = corners === 3 ? [THIRD_TURN, [0, Math.PI]] : [TETRAHEDRAL, [0, THIRD_TURN, -THIRD_TURN]];
  return turns.map((turn) =>
    combine(
      [Math.cos(opening), bonds[0]],
      [Math.sin(opening) * Math.cos(turn), anti],
      [Math.sin(opening) * Math.sin(turn), normal],
    ),
  );
}

/**
 * The molecule with a hydrogen on every free valence, appended after its atoms. Charges stay as they are, so no pH is
 * implied. Rotatable groups are staggered, with no regard to their surroundings.
 */
export function addHydrogens(molecule: ChargedGraph & PlacedGraph): ChargedGraph & PlacedGraph {
  const { elements, coords } = molecule;
  const neighbours = neighbourLists(molecule);
  const extraOrder = elements.map(() => 0);
  for (const { atom1, atom2, order } of molecule.bonds)
    for (const atom of [atom1, atom2]) extraOrder[atom] += order - 1;
  const towards = (from: number, to: number): Vector3 =>
    unit(combine([1, pointAt(coords, to)], [-1, pointAt(coords, from)]));
  const places: number[] = [];
  const bonds = [...molecule.bonds];
  for (const [atom, count] of missingHydrogens(molecule, molecule.charges).entries()) {
    if (count === 0 || elements[atom] === HYDROGEN) continue;
    const around = neighbours[atom];
    const isConjugatedAmine =
      elements[atom] === NITROGEN &&
      extraOrder[atom] === 0 &&
      around.length + count === 3 &&
      around.some((other) => extraOrder[other] > 0 && elements[other] <= NITROGEN);
    const corners = isConjugatedAmine ? 3 : 4 - (elements[atom] <= OXYGEN ? extraOrder[atom] : 0);
    const next = neighbours[around[0]]?.find((other) => other !== atom);
    const directions = freeDirections(
      around.map((other) => towards(atom, other)),
      corners,
      next === undefined ? [1, 0, 0] : towards(around[0], next),
    );
    for (const direction of directions.slice(0, count)) {
      bonds.push({ atom1: atom, atom2: elements.length + places.length / 3, order: 1 });
      places.push(
        ...combine([1, pointAt(coords, atom)], [BOND_LENGTHS[elements[atom]] ?? OTHER_BOND_LENGTH, direction]),
      );
    }
  }
  const forEachAdded = (value: number): number[] => new Array<number>(places.length / 3).fill(value);
  return {
    elements: [...elements, ...forEachAdded(HYDROGEN)],
    charges: [...molecule.charges, ...forEachAdded(0)],
    coords: Float64Array.from([...coords, ...places]),
    bonds,
  };
}
