// Solvent-accessible surface area.
import { AMINO_ACID_BY_CODE } from "../../chemistry/residues.js";
import { InputError } from "../../errors.js";
import { exposedAreas } from "../../geometry/exposure.js";
import { gatherPoints } from "../../geometry/points.js";
import { nameOf } from "../../structure/names.js";
import type { Structure } from "../../structure/structure.js";
import { PROTEIN } from "../../structure/tables.js";
import { isApolar, type Spheres, type SurfaceOptions, surfaceSpheres } from "./radii.js";

/** An area and its two parts, in Å². Carbon, and hydrogen on carbon, is apolar. */
export interface Area {
  readonly total: number;
  readonly polar: number;
  readonly apolar: number;
}

/** The accessible surface of a structure. */
export interface Sasa extends Area {
  /** The indices of the atoms that took part. */
  readonly atoms: Int32Array;
  /** The area of each atom of the structure; 0 for those left out. */
  readonly atomAreas: Float64Array;
}

/** The areas of `atoms`, in their order, with no others present. With `wanted`, only of those flagged there. */
export function areasAmong(
  structure: Structure,
  { radii, points }: Spheres,
  atoms: Int32Array,
  wanted?: Uint8Array,
): Float64Array {
  const own = new Float64Array(atoms.length);
  for (let k = 0; k < atoms.length; k++) own[k] = radii[atoms[k]];
  return exposedAreas(gatherPoints(structure.coords, atoms), own, points, { wanted, areas: own });
}

/** Adds to the polar sum, item 0, and the apolar one. */
function addAreas(sums: Float64Array, structure: Structure, atomAreas: Float64Array, atoms: ArrayLike<number>): void {
  for (let k = 0; k < atoms.length; k++)
    if (atomAreas[atoms[k]] !== 0) sums[isApolar(structure, atoms[k]) ? 1 : 0] += atomAreas[atoms[k]];
}

/** Sums `atomAreas`, which is indexed like the structure, over some atoms. */
export function sumAreas(structure: Structure, atomAreas: Float64Array, atoms: ArrayLike<number>): Area {
  const sums = new Float64Array(2);
  addAreas(sums, structure, atomAreas, atoms);
  return { total: sums[0] + sums[1], polar: sums[0], apolar: sums[1] };
}

/**
 * Solvent-accessible surface area in Å², by test points (Shrake and Rupley 1973), exact for the point set.
 * By default hydrogens and waters are left out; ligands and ions stay.
 */
export function sasa(structure: Structure, options: SurfaceOptions = {}): Sasa {
  const { atoms, radii, points } = surfaceSpheres(structure, options);
  if (atoms.length === 0)
    throw new InputError("there are only waters and hydrogens, which have no surface by default", {
      remedy: "add --waters or --hydrogens",
    });
  const atomAreas = exposedAreas(structure.coords, radii, points, { present: atoms, areas: radii });
  return { ...sumAreas(structure, atomAreas, atoms), atoms, atomAreas };
}

/** A residue's area over its theoretical maximum (Tien et al. 2013), not clamped. Null but for the 20 amino acids. */
export function relativeSasa(structure: Structure, residue: number, area: number): number | null {
  const { residueTable } = structure;
  const most =
    residueTable.kind[residue] === PROTEIN &&
    AMINO_ACID_BY_CODE.get(nameOf(residueTable.standardName[residue]))?.maxSasa;
  return most ? area / most : null;
}
