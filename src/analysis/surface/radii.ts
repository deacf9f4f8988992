// Which atoms make up a surface, and their radii.
import { CARBON, HYDROGEN, UNKNOWN_ELEMENT, VDW_RADII } from "../../chemistry/elements.js";
import { PROTOR_WATER_RADIUS, protorRadius } from "../../chemistry/protor.js";
import { counted, ignoreWarnings, listOf, UsageError, type WarningHandler } from "../../errors.js";
import { squaredDistanceBetween } from "../../geometry/points.js";
import { MAX_SPHERE_POINTS } from "../../limits.js";
import { newIntegers, newNumbers } from "../../parse/arena.js";
import { nameOf, perName } from "../../structure/names.js";
import type { Structure } from "../../structure/structure.js";
import { isPolymerKind, WATER } from "../../structure/tables.js";

/** How a surface is computed. */
export interface SurfaceOptions {
  /** The solvent's radius in Å. Default 1.4. */
  readonly probe?: number;
  /** Test points on each atom. Default 96. */
  readonly points?: number;
  /** `protor` (Tsai et al. 1999), or `bondi` by element. Default `protor`, and `bondi` with hydrogens. */
  readonly radii?: "protor" | "bondi";
  /** Whether hydrogens count. Default false. */
  readonly hydrogens?: boolean;
  /** Whether waters count. Default false. */
  readonly waters?: boolean;
  readonly warn?: WarningHandler;
}

export const DEFAULT_PROBE = 1.4;
export const DEFAULT_POINTS = 96;

/** The atoms of a surface as spheres. */
export interface Spheres {
  readonly atoms: Int32Array;
  /** With the probe added, by index in the structure; 0 for atoms that are left out. */
  readonly radii: Float64Array;
  readonly points: number;
}

/** In hundredths of an Å, since whole numbers need no boxing; 0 where ProtOr has no radius. */
const protorHundredths = perName((residue) => perName((atom) => Math.round(100 * (protorRadius(residue, atom) ?? 0))));
const inWater = (): number => Math.round(100 * PROTOR_WATER_RADIUS);
const NO_RADIUS = (): number => 0;

export function checkSurfaceOptions({
  probe = DEFAULT_PROBE,
  points = DEFAULT_POINTS,
  radii,
  hydrogens,
}: SurfaceOptions): void {
  if (!(probe >= 0 && probe < Infinity)) throw new UsageError(`the probe radius must be 0 or more, not ${probe}`);
  if (!Number.isInteger(points) || points < 1 || points > MAX_SPHERE_POINTS)
    throw new UsageError(`points must be a whole number from 1 to the limit of ${MAX_SPHERE_POINTS}, not ${points}`);
  if (radii !== undefined && radii !== "protor" && radii !== "bondi")
    throw new UsageError(`the radii are protor or bondi, not ${radii}`);
  if (hydrogens && radii === "protor")
    throw new UsageError("ProtOr radii already cover hydrogens; use bondi radii with hydrogens");
}

/** Fills `radii` from the table, and `atoms`. Returns how many atoms there are; those that the table lacks go to `rest`. */
function assignListed(
  { atomTable, residueTable }: Structure,
  isProtor: boolean,
  hydrogens: boolean,
  waters: boolean,
  probe: number,
  atoms: Int32Array,
  radii: Float64Array,
  rest: number[],
): number {
  const { element, standardName } = atomTable;
  const { kind, start } = residueTable;
  let count = 0;
  for (let residue = 0; residue < kind.length; residue++) {
    const isWater = kind[residue] === WATER;
    if (isWater && !waters) continue;
    const listed = !isProtor ? NO_RADIUS : isWater ? inWater : protorHundredths(residueTable.standardName[residue]);
    for (let atom = start[residue], end = start[residue + 1]; atom < end; atom++) {
      // The virtual sites of four- and five-point water models are no atoms.
      if (element[atom] === HYDROGEN ? !hydrogens : isWater && element[atom] === UNKNOWN_ELEMENT) continue;
      const hundredths = listed(standardName[atom]);
      if (hundredths === 0) rest.push(atom);
      radii[atom] = hundredths / 100 + probe;
      atoms[count++] = atom;
    }
  }
  return count;
}

/** Returns the name codes of the atoms' residues, and how many atoms are of unknown element. */
function assignByElement(
  { atomTable: { element, residue }, residueTable }: Structure,
  atoms: readonly number[],
  probe: number,
  radii: Float64Array,
): { unlisted: Set<number>; unknown: number } {
  const found = { unlisted: new Set<number>(), unknown: 0 };
  for (let k = 0; k < atoms.length; k++) {
    radii[atoms[k]] = VDW_RADII[element[atoms[k]]] + probe;
    found.unlisted.add(residueTable.name[residue[atoms[k]]]);
    found.unknown += Number(element[atoms[k]] === UNKNOWN_ELEMENT);
  }
  return found;
}

/** Whether most polymer residues are a single atom. */
function isTrace({ residueTable: { kind, start } }: Structure): boolean {
  let lead = 0;
  for (let residue = 0; residue < kind.length; residue++)
    if (isPolymerKind(kind[residue])) lead += start[residue + 1] - start[residue] === 1 ? 1 : -1;
  return lead > 1;
}

export function surfaceSpheres(structure: Structure, options: SurfaceOptions = {}): Spheres {
  checkSurfaceOptions(options);
  const {
    probe = DEFAULT_PROBE,
    points = DEFAULT_POINTS,
    hydrogens = false,
    waters = false,
    warn = ignoreWarnings,
  } = options;
  const isProtor = !hydrogens && options.radii !== "bondi";
  const atoms = newIntegers(structure.atomCount, true);
  const radii = newNumbers(structure.atomCount).fill(0);
  const rest: number[] = [];
  const count = assignListed(structure, isProtor, hydrogens, waters, probe, atoms, radii, rest);
  const { unlisted, unknown } = assignByElement(structure, rest, probe, radii);
  if (isProtor && unlisted.size > 0)
    warn(`used element radii for atoms that ProtOr does not list, in ${listOf([...unlisted].map(nameOf), 8)}`);
  if (isTrace(structure)) warn("most residues have only one atom, so the area is not that of the molecule");
  if (unknown > 0) warn(`took carbon's radius for ${counted(unknown, "atom")} of unknown element`);
  return { atoms: atoms.subarray(0, count), radii, points };
}

function isOnCarbon({ atomTable, residueTable }: Structure, hydrogen: number): boolean {
  const { element, coords } = atomTable;
  const residue = atomTable.residue[hydrogen];
  let nearest = hydrogen;
  for (let other = residueTable.start[residue], least = Infinity; other < residueTable.start[residue + 1]; other++) {
    const squared = squaredDistanceBetween(coords, hydrogen, coords, other);
    if (element[other] !== HYDROGEN && squared < least) [nearest, least] = [other, squared];
  }
  return element[nearest] === CARBON;
}

/** Carbon, and hydrogen on carbon. As in FreeSASA, sulfur is polar. */
export function isApolar(structure: Structure, atom: number): boolean {
  const element = structure.atomTable.element[atom];
  return element === HYDROGEN ? isOnCarbon(structure, atom) : element === CARBON;
}
