// Whether a ligand has the reference's handedness and double-bond geometry, under any of its symmetries.
import { CARBON, NITROGEN, OXYGEN } from "../../../chemistry/elements.js";
import { dihedral } from "../../../geometry/points.js";
import type { Image } from "../ligands/correspondence.js";
import type { IdealGeometry } from "./ideal-geometry.js";

/** Four atoms whose torsion tells one form from the other. */
type Marker = readonly [number, number, number, number];

/** In degrees. Three bonds of a tetrahedral atom make an improper torsion of 35, and those of a flat one 0. */
const LEAST_PYRAMID = 15;

/** Two end atoms of one element, as in a phosphate or an isopropyl group, make either form the same. */
function hasTwins({ elements, neighbours }: IdealGeometry, atoms: readonly number[]): boolean {
  const ends = atoms.filter((atom) => neighbours[atom].length === 1).map((atom) => elements[atom]);
  return new Set(ends).size < ends.length;
}

function centres(ideal: IdealGeometry, coords: Float64Array): Marker[] {
  return ideal.neighbours.flatMap((around, atom): Marker[] => {
    const element = ideal.elements[atom];
    // An amine turns inside out freely.
    const holdsShape = around.length === 4 || element > OXYGEN || (element === CARBON && ideal.piBonds(atom) === 0);
    if (around.length < 3 || around.length > 4 || !holdsShape || hasTwins(ideal, around)) return [];
    const marker: Marker = [atom, around[0], around[1], around[2]];
    return Math.abs(dihedral(coords, ...marker)) > LEAST_PYRAMID ? [marker] : [];
  });
}

function doubleBonds(ideal: IdealGeometry): Marker[] {
  const { elements, neighbours } = ideal;
  return ideal.bonds.flatMap(({ atom1, atom2, order }): Marker[] => {
    const ends = [atom1, atom2];
    const isPlain = (atom: number): boolean => elements[atom] <= NITROGEN && ideal.piBonds(atom) === 1;
    if (order !== 2 || !ends.every(isPlain) || ideal.isInRing(atom1, atom2)) return [];
    const sides = ends.map((atom) => neighbours[atom].filter((other) => !ends.includes(other)));
    // The double bond of an amidine moves with a proton.
    const isAmidine = ends.some(
      (atom, k) =>
        elements[atom] === CARBON &&
        elements[ends[1 - k]] === NITROGEN &&
        sides[k].some((other) => elements[other] === NITROGEN),
    );
    if (isAmidine || sides.some((side) => side.length === 0 || hasTwins(ideal, side))) return [];
    return [[sides[0][0], atom1, atom2, sides[1][0]]];
  });
}

/** `ideal` and `own` describe the reference's molecule, and `images` lay it on the model's coordinates `other`. */
export function checkStereo(
  ideal: IdealGeometry,
  own: Float64Array,
  other: Float64Array,
  images: readonly Image[],
): { readonly tetrahedral_chirality: boolean; readonly double_bond_stereochemistry: boolean } {
  const agree = (markers: readonly Marker[], formOf: (torsion: number) => boolean): boolean =>
    images.some((image) =>
      markers.every((marker) => {
        const [a, b, c, d] = marker.map((atom) => image[atom]);
        return Math.min(a, b, c, d) < 0 || formOf(dihedral(own, ...marker)) === formOf(dihedral(other, a, b, c, d));
      }),
    );
  return {
    tetrahedral_chirality: agree(centres(ideal, own), (torsion) => torsion > 0),
    double_bond_stereochemistry: agree(doubleBonds(ideal), (torsion) => Math.abs(torsion) < 90),
  };
}
