// Whether a ligand keeps its distance from the polymers, the other ligands and the ions of its model.
import { CARBON, COVALENT_RADII, isMetal, VDW_RADII } from "../../../chemistry/elements.js";
import { CellGrid } from "../../../geometry/cell-grid.js";
import { distance, pointAt, squaredDistanceBetween } from "../../../geometry/points.js";
import { oncePerStructure } from "../../../structure/once.js";
import type { Structure } from "../../../structure/structure.js";
import { neighbourLists } from "../../ligands/graph.js";
import type { Link } from "../../ligands/links.js";
import { type Molecule, moleculesOf } from "../ligands/molecules.js";
import { polymerAtoms } from "../partners.js";

export type Surrounding = "protein" | "organic_cofactors" | "inorganic_cofactors";
export type SurroundingChecks = Readonly<
  Record<`${"minimum_distance_to" | "volume_overlap_with"}_${Surrounding}`, boolean>
>;

const LEAST_DISTANCE_SHARE = 0.75;
const MOST_OVERLAP = 0.075;
const RADIUS_SCALES = { protein: 0.8, organic_cofactors: 0.8, inorganic_cofactors: 0.5 };
const REACH = 6;
/** In Å. As in RDKit's shapes, a point counts 3 inside an atom, and 2 and 1 in two shells around it. */
const [GRID_STEP, SHELL] = [0.5, 0.25];
const LONGEST_BOND = 2.1;
const LONGEST_METAL_BOND = 2.8;

/** The heavy atoms of a model but for water, and what each belongs to. */
const environmentOf = oncePerStructure((structure) => {
  const kindOf = new Map<number, Surrounding>();
  for (const { atoms, elements } of moleculesOf(structure)) {
    for (const [k, atom] of atoms.entries())
      kindOf.set(
        atom,
        elements.includes(CARBON) && !isMetal(elements[k]) ? "organic_cofactors" : "inorganic_cofactors",
      );
  }
  const grid = new CellGrid(structure.coords, REACH, [...polymerAtoms(structure).points, ...kindOf.keys()]);
  return { grid, kindOf };
});

/** The share of the ligand's volume that the other atoms fill too. */
function overlapShare(
  structure: Structure,
  ligand: readonly number[],
  others: readonly number[],
  scale: number,
): number {
  const { coords, element } = structure.atomTable;
  const radiusOf = (atom: number): number => scale * VDW_RADII[element[atom]];
  const point = new Float64Array(3);
  const depthIn = (atom: number): number => {
    const beyond = Math.sqrt(squaredDistanceBetween(point, 0, coords, atom)) - radiusOf(atom);
    return beyond < 0 ? 3 : Math.max(0, 2 - Math.floor(beyond / SHELL));
  };
  const touching = (atom: number, among: readonly number[]): number[] =>
    among.filter((other) => distance(coords, atom, other) < radiusOf(atom) + radiusOf(other) + 4 * SHELL);
  let [volume, shared] = [0, 0];
  for (const atom of ligand) {
    const [own, foreign] = [touching(atom, ligand), touching(atom, others)];
    const steps = Math.ceil((radiusOf(atom) + 2 * SHELL) / GRID_STEP);
    const width = 2 * steps + 1;
    const corner = pointAt(coords, atom).map((value) => Math.round(value / GRID_STEP) - steps);
    for (let k = 0; k < width ** 3; k++) {
      point[0] = GRID_STEP * (corner[0] + (k % width));
      point[1] = GRID_STEP * (corner[1] + (Math.floor(k / width) % width));
      point[2] = GRID_STEP * (corner[2] + Math.floor(k / width ** 2));
      const depth = depthIn(atom);
      // A point counts once, for the first atom that it lies deepest in.
      if (depth === 0 || own.some((other) => depthIn(other) > depth - Number(other < atom))) continue;
      volume += depth;
      shared += Math.min(
        depth,
        foreign.reduce((most, other) => Math.max(most, depthIn(other)), 0),
      );
    }
  }
  return shared / volume;
}

/** Whether two atoms are within two bonds of each other through a covalent link. */
function linkTest(
  structure: Structure,
  ligand: Molecule,
  links: readonly Link[],
): (own: number, other: number) => boolean {
  const neighbours = neighbourLists(ligand);
  return (own, other) =>
    links.some(({ atom, partner }) =>
      own === atom
        ? distance(structure.coords, partner, other) < LONGEST_BOND
        : other === partner && neighbours[ligand.atoms.indexOf(atom)].some((k) => ligand.atoms[k] === own),
    );
}

/** The atoms on both sides of one of `links` may be close. */
export function checkSurroundings(structure: Structure, ligand: Molecule, links: readonly Link[]): SurroundingChecks {
  const { coords, element } = structure.atomTable;
  const { grid, kindOf } = environmentOf(structure);
  const isLinked = linkTest(structure, ligand, links);
  const ignored = new Set(ligand.atoms);
  const near = new Set<number>();
  const tooClose = new Set<Surrounding>();
  // What is bonded to the ligand overlaps it by right.
  const bonded = new Set<number>();
  grid.forEachPairWith(coords, ligand.atoms, (own, other, squared) => {
    if (ignored.has(other)) return;
    near.add(other);
    const kind = kindOf.get(other) ?? "protein";
    const radii = kind === "inorganic_cofactors" || isMetal(element[own]) ? COVALENT_RADII : VDW_RADII;
    const isCoordinated = isMetal(element[own]) && squared < LONGEST_METAL_BOND ** 2;
    if (isCoordinated || isLinked(own, other)) bonded.add(other);
    if (
      !isLinked(own, other) &&
      Math.sqrt(squared) < LEAST_DISTANCE_SHARE * (radii[element[own]] + radii[element[other]])
    )
      tooClose.add(kind);
  });
  const hasRoom = (kind: Surrounding): boolean => {
    const others = [...near].filter((atom) => (kindOf.get(atom) ?? "protein") === kind && !bonded.has(atom));
    return others.length === 0 || overlapShare(structure, ligand.atoms, others, RADIUS_SCALES[kind]) <= MOST_OVERLAP;
  };
  return {
    minimum_distance_to_protein: !tooClose.has("protein"),
    minimum_distance_to_organic_cofactors: !tooClose.has("organic_cofactors"),
    minimum_distance_to_inorganic_cofactors: !tooClose.has("inorganic_cofactors"),
    volume_overlap_with_protein: hasRoom("protein"),
    volume_overlap_with_organic_cofactors: hasRoom("organic_cofactors"),
    volume_overlap_with_inorganic_cofactors: hasRoom("inorganic_cofactors"),
  };
}
