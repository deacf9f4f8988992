// Hydrophobic patches: clusters of exposed hydrophobic residues that no interface covers.
import { CellGrid } from "../../geometry/cell-grid.js";
import { forEachTellingPairAcross } from "../../geometry/piles.js";
import { codeOf } from "../../structure/names.js";
import { formatResidues } from "../../structure/selector.js";
import type { Selection, Structure } from "../../structure/structure.js";
import type { SurfaceOptions } from "../surface/radii.js";
import { sasa } from "../surface/sasa.js";
import { forEachContact } from "./contacts.js";
import { checkDistance, type InteractionOptions } from "./pairs.js";

export const DEFAULT_PATCH_CUTOFF = 6;
export const DEFAULT_MIN_PATCH_AREA = 40;
/** In Å². */
const LEAST_EXPOSURE = 0.01;

const CA = codeOf("CA");

/** What counts as a patch. Residues in contact across `between`, or else between any two chains, are left out. */
export interface PatchOptions extends InteractionOptions, SurfaceOptions {
  /** Where to look for patches. The rest still covers surface and forms interfaces. Default: everywhere. */
  readonly target?: Selection;
  /** The longest contact across an interface, in Å. Default 4.5. */
  readonly cutoff?: number;
  /** The longest CA-CA distance that joins two residues, in Å. Default 6. */
  readonly patchCutoff?: number;
  /** The least area of a patch, in Å². Default 40. */
  readonly minArea?: number;
}

/** A cluster of exposed hydrophobic residues. */
export interface Patch {
  /** The members' summed accessible area, in Å². */
  readonly area: number;
  /** Residue indices, ascending. */
  readonly residues: readonly number[];
  /** The accessible area of each of `residues`. */
  readonly areas: readonly number[];
  /** Selects the members. */
  readonly selector: string;
}

/** The groups of `atoms` that steps of at most `cutoff` connect, each ascending. */
function clusters(coords: Float64Array, atoms: readonly number[], cutoff: number): number[][] {
  const grid = new CellGrid(coords, cutoff, atoms);
  const left = new Set(atoms);
  const groups: number[][] = [];
  for (const seed of left) {
    const group = [seed];
    left.delete(seed);
    for (const member of group)
      grid.someNear(coords, member, (_, other) => {
        if (left.delete(other)) group.push(other);
      });
    groups.push(group.sort((a, b) => a - b));
  }
  return groups;
}

/** A flag for each residue. */
function interfaceResidues(structure: Structure, { between, cutoff, warn }: PatchOptions): Uint8Array {
  const { residue } = structure.atomTable;
  const touches = new Uint8Array(structure.residueCount);
  // A lone chain is ordinary here, and needs no warning.
  const options = { between, cutoff, warn: between === undefined ? undefined : warn };
  const flag = (i: number, j: number): void => {
    touches[residue[i]] = 1;
    touches[residue[j]] = 1;
  };
  forEachContact(structure, options, flag, forEachTellingPairAcross);
  return touches;
}

/**
 * Groups of two or more exposed Ala, Val, Leu, Ile, Met, Phe, Trp and Pro outside interfaces, joined at CA-CA
 * distances of at most 6 Å, with at least 40 Å² of accessible area. The largest comes first.
 */
export function hydrophobicPatches(structure: Structure, options: PatchOptions = {}): Patch[] {
  const { target, patchCutoff = DEFAULT_PATCH_CUTOFF, minArea = DEFAULT_MIN_PATCH_AREA } = options;
  checkDistance(patchCutoff, "patch cutoff");
  checkDistance(minArea, "least area");
  const { residue: residueOf, coords } = structure.atomTable;
  const isTarget = target === undefined ? undefined : structure.mask(target);
  const isHydrophobic = structure.mask("hydrophobic");
  if (!isHydrophobic.some((flag, atom) => flag && isTarget?.[atom] !== 0))
    options.warn?.(`${isTarget ? "the target" : "the structure"} has no hydrophobic amino acid`);
  const touches = interfaceResidues(structure, options);
  const { atomAreas } = sasa(structure, options);
  const exposure = new Float64Array(structure.residueCount);
  for (let atom = 0; atom < atomAreas.length; atom++) exposure[residueOf[atom]] += atomAreas[atom];

  const centres: number[] = [];
  for (let residue = 0; residue < exposure.length; residue++) {
    const atom = exposure[residue] > LEAST_EXPOSURE && !touches[residue] ? structure.findAtom(residue, CA) : -1;
    if (atom >= 0 && isHydrophobic[atom] && isTarget?.[atom] !== 0) centres.push(atom);
  }
  return clusters(coords, centres, patchCutoff)
    .map((atoms): Patch => {
      const residues = atoms.map((atom) => residueOf[atom]);
      const areas = residues.map((residue) => exposure[residue]);
      const area = areas.reduce((sum, own) => sum + own);
      return { area, residues, areas, selector: formatResidues(structure, residues) };
    })
    .filter(({ residues, area }) => residues.length > 1 && area >= minArea)
    .sort((a, b) => b.area - a.area);
}
