// Severe clashes. Any two atoms this close look bonded, so bonds are told by records and chemistry, not by distance.
import { CARBON, HYDROGEN, NITROGEN, OXYGEN, PHOSPHORUS, VDW_RADII } from "../../chemistry/elements.js";
import { CAP_NAMES } from "../../chemistry/residues.js";
import { residueTemplate } from "../../chemistry/templates.js";
import type { PairVisitor } from "../../geometry/cell-grid.js";
import { distance } from "../../geometry/points.js";
import { codeOf, nameOf } from "../../structure/names.js";
import type { Sides } from "../../structure/sides.js";
import type { Structure } from "../../structure/structure.js";
import { isPolymerKind, LIGAND } from "../../structure/tables.js";
import { type AtomPair, forEachClosePair, type InteractionOptions, inAtomOrder, sidesOf, soluteMask } from "./pairs.js";

/** Of the two atoms' summed van der Waals radii. */
const CLASH_FRACTION = 0.5;
/** In Å: the range of a bond that no record declares and no standard residue implies. */
const SHORTEST_LINK = 1.2;
const LONGEST_LINK = 1.7;
const SHORTEST_THIOETHER = 1.6;

const SG = codeOf("SG");
const LINK_NAMES = ["C N", "O3' P"];
const SUGAR_BEARERS = /^(O\d|ND2|OG1?)$/;

/** Whether `from` bonds to `to` along a chain: to the next residue, or from the last to the first of a ring. */
function isChainLink({ atomTable, residueTable }: Structure, from: number, to: number, length: number): boolean {
  const { chain, kind, standardName } = residueTable;
  const [before, after] = [atomTable.residue[from], atomTable.residue[to]];
  if (chain[before] !== chain[after]) return false;
  const isInChain = (residue: number): boolean =>
    chain[residue] === chain[before] && (isPolymerKind(kind[residue]) || CAP_NAMES.has(nameOf(standardName[residue])));
  const closesRing = after < before && !isInChain(before + 1) && !isInChain(after - 1);
  if (after !== before + 1 && !closesRing) return false;
  if (LINK_NAMES.includes(`${nameOf(atomTable.standardName[from])} ${nameOf(atomTable.standardName[to])}`)) return true;
  // Other residues name their linking atoms freely.
  if (!isInChain(before) || !isInChain(after) || length < SHORTEST_LINK) return false;
  if ([before, after].every((residue) => residueTemplate(nameOf(standardName[residue])))) return false;
  const [first, second] = [atomTable.element[from], atomTable.element[to]];
  return (first === CARBON && second === NITROGEN) || (first === OXYGEN && second === PHOSPHORUS);
}

/** Whether a sugar's anomeric carbon bonds to `other`. Predictors often write glycans with no record of it. */
function isGlycosidic(structure: Structure, carbon: number, other: number, length: number): boolean {
  const { residue, name, coords } = structure.atomTable;
  const { kind, start } = structure.residueTable;
  const sugar = residue[carbon];
  if (kind[sugar] !== LIGAND || length < SHORTEST_LINK) return false;
  if (!/^C[12]$/.test(nameOf(name[carbon])) || !SUGAR_BEARERS.test(nameOf(name[other]))) return false;
  for (let atom = start[sugar]; atom < start[sugar + 1]; atom++)
    if (/^O[456]$/.test(nameOf(name[atom])) && distance(coords, atom, carbon) < LONGEST_LINK) return true;
  return false;
}

/** Whether a cysteine bonds to a ligand's carbon, as in haem c. Such a bond is hardly longer than the clash limit. */
function isThioether({ atomTable, residueTable }: Structure, sulfur: number, carbon: number, length: number): boolean {
  const isLigandCarbon =
    atomTable.element[carbon] === CARBON && residueTable.kind[atomTable.residue[carbon]] === LIGAND;
  return atomTable.standardName[sulfur] === SG && isLigandCarbon && length >= SHORTEST_THIOETHER;
}

/** Visits each severe clash: anywhere, or only between two sides. */
export type ClashSearch = (visit: PairVisitor, sides?: Sides) => void;

/** Prepares once for any number of searches of a structure. */
export function clashSearch(structure: Structure): ClashSearch {
  const { element, altloc, standardName } = structure.atomTable;
  const mask = soluteMask(structure);
  let largest = 0;
  for (let atom = 0; atom < mask.length; atom++) {
    if (element[atom] === HYDROGEN) mask[atom] = 0;
    else largest = Math.max(largest, VDW_RADII[element[atom]]);
  }
  const keyOf = (i: number, j: number): number => Math.min(i, j) * mask.length + Math.max(i, j);
  const declared = new Set(structure.bonds.map(({ atom1, atom2 }) => keyOf(atom1, atom2)));
  const links = (from: number, to: number, length: number): boolean =>
    isChainLink(structure, from, to, length) ||
    isGlycosidic(structure, from, to, length) ||
    isThioether(structure, from, to, length);
  const areBonded = (i: number, j: number, length: number): boolean =>
    declared.has(keyOf(i, j)) ||
    (length >= SHORTEST_LINK && standardName[i] === SG && standardName[j] === SG) ||
    links(i, j, length) ||
    links(j, i, length);
  return (visit, sides) =>
    forEachClosePair(structure, { mask, cutoff: 2 * CLASH_FRACTION * largest, sides }, (i, j, squared) => {
      const length = Math.sqrt(squared);
      if (length >= CLASH_FRACTION * (VDW_RADII[element[i]] + VDW_RADII[element[j]])) return;
      const areAlternatives = altloc[i] !== 0 && altloc[j] !== 0 && altloc[i] !== altloc[j];
      if (!areAlternatives && !areBonded(i, j, length)) visit(i, j, squared);
    });
}

export function countClashes(search: ClashSearch, sides?: Sides): number {
  let count = 0;
  search(() => {
    count++;
  }, sides);
  return count;
}

export function listClashes(search: ClashSearch, sides?: Sides): AtomPair[] {
  const clashes: AtomPair[] = [];
  search((atom1, atom2, squared) => {
    clashes.push({ atom1, atom2, distance: Math.sqrt(squared) });
  }, sides);
  return clashes.sort(inAtomOrder);
}

/**
 * Unbonded heavy atoms of different residues that are closer than half their summed van der Waals radii (Bondi 1964),
 * within and between chains, or only between the sides of `between`. Waters are left out.
 */
export function severeClashes(structure: Structure, options: InteractionOptions = {}): AtomPair[] {
  return listClashes(clashSearch(structure), sidesOf(structure, options));
}
