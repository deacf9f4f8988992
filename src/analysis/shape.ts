// Mass, centres, size and distances of a structure.
import { ATOMIC_MASSES, VDW_RADII } from "../chemistry/elements.js";
import { InputError } from "../errors.js";
import { allIndices, distance, gatherPoints, squaredDistanceBetween, type Vector3 } from "../geometry/points.js";
import { traceAtom } from "../structure/chains.js";
import type { Structure } from "../structure/structure.js";
import { DEUTERIUM, isPolymerKind, PROTEIN } from "../structure/tables.js";
import { forEachAtomOfSet } from "./pairing/atoms.js";

const DEUTERIUM_MASS = 2.0141;
const MAX_MATRIX_RESIDUES = 20_000;

/** Of the atoms present, so a structure without hydrogens lacks their mass. Lengths are in Å. */
export interface Shape {
  /** In Da. An atom of unknown element has none. */
  readonly mass: number;
  readonly centerOfMass: Vector3;
  /** The plain mean of the coordinates. */
  readonly centroid: Vector3;
  /** Mass-weighted, about the centre of mass. */
  readonly radiusOfGyration: number;
  /** The summed Bondi spheres of protein atoms in Å³, overlaps included. Null without protein. */
  readonly volume: number | null;
}

function meanPoint(coords: Float64Array, atoms: ArrayLike<number>, weightOf: (atom: number) => number): Vector3 {
  const sums = new Float64Array(4);
  for (let k = 0; k < atoms.length; k++) {
    const weight = weightOf(atoms[k]);
    for (let axis = 0; axis < 3; axis++) sums[axis] += weight * coords[3 * atoms[k] + axis];
    sums[3] += weight;
  }
  return [sums[0] / sums[3], sums[1] / sums[3], sums[2] / sums[3]];
}

/** The mass, centres, radius of gyration and volume of a structure, or of some of its atoms. */
export function shapeOf(structure: Structure, atoms: ArrayLike<number> = allIndices(structure.atomCount)): Shape {
  const { coords, element, flags, residue } = structure.atomTable;
  const massOf = (atom: number): number => (flags[atom] & DEUTERIUM ? DEUTERIUM_MASS : ATOMIC_MASSES[element[atom]]);
  const centerOfMass = meanPoint(coords, atoms, massOf);
  const center = Float64Array.from(centerOfMass);
  let [mass, moment, cubes] = [0, 0, 0];
  for (let k = 0; k < atoms.length; k++) {
    const atom = atoms[k];
    mass += massOf(atom);
    moment += massOf(atom) * squaredDistanceBetween(coords, atom, center, 0);
    if (structure.residueTable.kind[residue[atom]] === PROTEIN) cubes += VDW_RADII[element[atom]] ** 3;
  }
  if (mass === 0) throw new InputError("there is no atom of a known element");
  return {
    mass,
    centerOfMass,
    centroid: meanPoint(coords, atoms, () => 1),
    radiusOfGyration: Math.sqrt(moment / mass),
    volume: cubes > 0 ? (4 / 3) * Math.PI * cubes : null,
  };
}

/** Moves a structure so that its centre of mass lies at `point`. */
export function center(structure: Structure, point: Vector3 = [0, 0, 0]): Structure {
  const [x, y, z] = shapeOf(structure).centerOfMass;
  return structure.translate([point[0] - x, point[1] - y, point[2] - z]);
}

/** The distance in Å of each atom from a point. */
export function distancesFrom({ coords, atomCount }: Structure, point: Vector3): Float64Array {
  const from = Float64Array.from(point);
  return new Float64Array(atomCount).map((_, atom) => Math.sqrt(squaredDistanceBetween(coords, atom, from, 0)));
}

/**
 * The backbone, residue by residue and in a fixed order whatever the file's: N, CA, C, or a nucleotide's phosphate and
 * sugar. Atoms that are absent are skipped, so `atoms` gives the index of each point.
 */
export function backboneCoordinates(structure: Structure): {
  readonly atoms: Int32Array;
  readonly coords: Float64Array;
} {
  const atoms: number[] = [];
  for (const [residue, kind] of structure.residueTable.kind.entries())
    if (isPolymerKind(kind)) forEachAtomOfSet(structure, residue, "backbone", (atom) => atoms.push(atom));
  return { atoms: Int32Array.from(atoms), coords: gatherPoints(structure.coords, atoms) };
}

/** The CA or C1' of each polymer residue that has one. */
export function traceAtoms(structure: Structure): Int32Array {
  const atoms = allIndices(structure.residueCount)
    .map((residue) => traceAtom(structure, residue))
    .filter((atom) => atom >= 0);
  if (atoms.length === 0) throw new InputError("there is no CA or C1' atom of a polymer");
  return atoms;
}

/** Distances in Å between the CA (or C1') atoms of `residues`, row after row. */
export function distanceMatrix(structure: Structure): { readonly residues: Int32Array; readonly values: Float32Array } {
  const atoms = traceAtoms(structure);
  const size = atoms.length;
  if (size > MAX_MATRIX_RESIDUES)
    throw new InputError(`${size} residues are more than the limit of ${MAX_MATRIX_RESIDUES} for a matrix`, {
      remedy: "select fewer, or list the pairs within a cutoff",
    });
  const values = new Float32Array(size * size);
  for (let i = 0; i < size; i++)
    for (let j = 0; j < size; j++) values[i * size + j] = distance(structure.coords, atoms[i], atoms[j]);
  return { residues: atoms.map((atom) => structure.atomTable.residue[atom]), values };
}
