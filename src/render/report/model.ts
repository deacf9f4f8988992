// A structure, reduced to what the report's 3D view draws.
import { type SecondaryCode, secondaryStructure } from "../../analysis/secondary/secondary.js";
import { ELEMENT_SYMBOLS, HYDROGEN } from "../../chemistry/elements.js";
import { allIndices, pointAt } from "../../geometry/points.js";
import { transformPoints } from "../../geometry/transform.js";
import { covalentNeighbours } from "../../structure/connectivity.js";
import { nameOf } from "../../structure/names.js";
import type { Structure } from "../../structure/structure.js";
import { isPolymerKind, PROTEIN, WATER } from "../../structure/tables.js";
import { coloringOf, type Site } from "../molecule/coloring.js";
import { principalView } from "../molecule/view.js";
import type { ViewedAtom, ViewedColors, ViewedModel, ViewedResidue } from "./data.js";

/** A cartoon runs through CA, and O sets its twist. */
const CARTOON_ATOMS = ["CA", "O"];
const SHAPES: Partial<Record<SecondaryCode, ViewedResidue["shape"]>> = { H: "h", G: "h", I: "h", E: "s" };

function colorsOf(sites: readonly Site[], by: "plddt" | "chain", name: string): ViewedColors {
  const { colorOf, key } = coloringOf(sites, by);
  const colors = sites.map(colorOf);
  const palette = [...new Set(colors)];
  const ofAtom = colors.map((color) => palette.indexOf(color));
  return { name, palette, ofAtom, key: key && "swatches" in key ? key.swatches : [] };
}

/** On its principal axes, without waters and hydrogens. */
export function viewedModel(structure: Structure, atomPlddt?: ArrayLike<number>): ViewedModel {
  const { atomTable, residueTable } = structure;
  const kindOf = (atom: number): number => residueTable.kind[atomTable.residue[atom]];
  const nameOfAtom = (atom: number): string => nameOf(atomTable.standardName[atom]);
  const shown = allIndices(structure.atomCount).filter((atom) =>
    kindOf(atom) === PROTEIN
      ? CARTOON_ATOMS.includes(nameOfAtom(atom))
      : kindOf(atom) !== WATER && atomTable.element[atom] !== HYDROGEN,
  );
  const indexOf = new Map(Array.from(shown, (atom, index) => [atom, index]));
  const bonds = covalentNeighbours(
    structure,
    shown.filter((atom) => !isPolymerKind(kindOf(atom))),
  );
  const coords = transformPoints(
    structure.coords,
    principalView(Array.from(shown, (atom) => pointAt(structure.coords, atom))),
  );
  const atoms = Array.from(shown, (atom): ViewedAtom => {
    const [x, y, z] = pointAt(coords, atom).map((value) => Math.round(100 * value) / 100);
    const bonded = (bonds.get(atom) ?? []).map((other) => indexOf.get(other) as number);
    return [atomTable.residue[atom], nameOfAtom(atom), ELEMENT_SYMBOLS[atomTable.element[atom]], x, y, z, bonded];
  });
  const residues = secondaryStructure(structure).codes.map((code, residue) => ({
    chain: nameOf(residueTable.chain[residue]),
    number: residueTable.number[residue],
    name: nameOf(residueTable.standardName[residue]),
    isPolymer: isPolymerKind(residueTable.kind[residue]),
    shape: SHAPES[code ?? "C"] ?? "c",
  }));
  const sites = Array.from(shown, (atom) => ({ structure, atomPlddt, atom }));
  const colorings = [...(atomPlddt ? [colorsOf(sites, "plddt", "pLDDT")] : []), colorsOf(sites, "chain", "Chain")];
  return { residues, atoms, colorings };
}
