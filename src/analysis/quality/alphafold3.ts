// The two terms of AlphaFold 3's ranking score (Abramson et al. 2024) that come from coordinates alone.
import { HYDROGEN } from "../../chemistry/elements.js";
import { exposedAreas } from "../../geometry/exposure.js";
import { forEachTellingPair } from "../../geometry/piles.js";
import { allIndices, gatherPoints } from "../../geometry/points.js";
import { sequenceOf } from "../../structure/chains.js";
import { atomsByChain, atomsByResidue, chainOfAtoms } from "../../structure/grouping.js";
import { nameOf, perName } from "../../structure/names.js";
import type { Structure } from "../../structure/structure.js";
import { isPolymerKind, PROTEIN } from "../../structure/tables.js";
import type { GeometryFault } from "./faults.js";

const OVERLAP_DISTANCE = 1.1;
const MOST_OVERLAPPING_ATOMS = 100;

const WINDOW = 25;
const DISORDERED_ABOVE = 0.581;
const PROBE = 1.4;
const DSSP_POINTS = 401;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;
const DSSP_RADII = new Map(Object.entries({ N: 1.65, CA: 1.87, C: 1.76, O: 1.4 }));
const DSSP_SIDE_CHAIN_RADIUS = 1.8;
/** In Å² (Rost and Sander 1994). Other residues count as alanine. */
// biome-ignore format: a table
const MAXIMA: Readonly<Record<string, number>> = {
  ALA: 106, ARG: 248, ASN: 157, ASP: 163, CYS: 135, GLN: 198, GLU: 194, GLY: 84, HIS: 184, ILE: 169,
  LEU: 164, LYS: 205, MET: 188, PHE: 197, PRO: 136, SER: 130, THR: 142, TRP: 227, TYR: 222, VAL: 142,
};

const reachOf = perName((atom) => PROBE + (DSSP_RADII.get(atom) ?? DSSP_SIDE_CHAIN_RADIUS));

function heavyAtoms(
  { atomTable, residueTable, atomCount }: Structure,
  isWanted: (kind: number) => boolean,
): Int32Array {
  return allIndices(atomCount).filter(
    (atom) => atomTable.element[atom] !== HYDROGEN && isWanted(residueTable.kind[atomTable.residue[atom]]),
  );
}

/**
 * The chains that set AlphaFold 3's `has_clash`: more than 100 of their polymer heavy atoms, or more than half, lie
 * within 1.1 Å of one in another chain or more than one residue away.
 */
export function overlappingChains(structure: Structure): GeometryFault[] {
  const { residue, altloc, coords } = structure.atomTable;
  const [atoms, chain] = [heavyAtoms(structure, isPolymerKind), chainOfAtoms(structure)];
  const overlaps = new Uint8Array(structure.atomCount);
  const kindOf = (atom: number): string => `${chain[atom]} ${altloc[atom]}`;
  forEachTellingPair(coords, atoms, OVERLAP_DISTANCE, kindOf, (i, j) => {
    if (altloc[i] !== 0 && altloc[j] !== 0 && altloc[i] !== altloc[j]) return;
    if (chain[i] !== chain[j] || Math.abs(residue[i] - residue[j]) > 1) overlaps[i] = overlaps[j] = 1;
  });
  return atomsByChain(structure, atoms).flatMap((own, index) => {
    const found = own.filter((atom) => overlaps[atom]);
    if (found.length <= Math.min(MOST_OVERLAPPING_ATOMS, own.length / 2)) return [];
    const message = `${found.length} of the ${own.length} atoms of chain ${structure.chainNames[index]} lie on others`;
    return { atoms: [...found], size: found.length, message };
  });
}

/** The mean over a centred window, with the values mirrored at each end. */
function smoothed(values: readonly number[]): number[] {
  const period = Math.max(1, 2 * (values.length - 1));
  return values.map((_, centre) => {
    let sum = 0;
    for (let step = 0; step < WINDOW; step++) {
      const at = Math.abs(centre + step - (WINDOW >> 1)) % period;
      sum += values[Math.min(at, period - at)];
    }
    return sum / WINDOW;
  });
}

/** DSSP's test points are our spiral about another axis, so turning the atoms gives its very areas. */
function inDsspFrame(points: Float64Array): Float64Array {
  const turn = ((DSSP_POINTS - 1) * Math.PI) / GOLDEN_RATIO;
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  const turned = new Float64Array(points.length);
  for (let at = 0; at < points.length; at += 3) {
    turned[at] = points[at + 1] * cos - points[at] * sin;
    turned[at + 1] = points[at + 2];
    turned[at + 2] = -points[at] * cos - points[at + 1] * sin;
  }
  return turned;
}

function smoothedExposure(structure: Structure, atoms: Int32Array): number[] {
  const { atomTable, residueTable } = structure;
  const radii = Float64Array.from(atoms, (atom) => reachOf(atomTable.standardName[atom]));
  const areas = exposedAreas(inDsspFrame(gatherPoints(structure.coords, atoms)), radii, DSSP_POINTS);
  let next = 0;
  const shares = Array.from(atomsByResidue(structure, atoms), ([residue, own]) => {
    const area = own.reduce((sum) => sum + areas[next++], 0);
    return Math.min(1, Math.round(area) / (MAXIMA[nameOf(residueTable.standardName[residue])] ?? MAXIMA.ALA));
  });
  return smoothed(shares);
}

/**
 * For each residue, 1 if AlphaFold 3 counts it as disordered, 0 if not, and NaN outside proteins. It does where the
 * relative accessibility in the chain alone, by DSSP's areas and averaged over 25 residues, exceeds 0.581. Copies of
 * a sequence take the values of the first.
 */
export function disorderedResidues(structure: Structure): Float64Array {
  const flags = new Float64Array(structure.residueCount).fill(Number.NaN);
  const known = new Map<string, number[]>();
  const proteinAtoms = heavyAtoms(structure, (kind) => kind === PROTEIN);
  for (const atoms of atomsByChain(structure, proteinAtoms).filter(({ length }) => length > 0)) {
    const residues = [...atomsByResidue(structure, atoms).keys()];
    const sequence = sequenceOf(structure, residues);
    const exposure = known.get(sequence) ?? smoothedExposure(structure, atoms);
    known.set(sequence, exposure);
    for (const [k, residue] of residues.entries()) flags[residue] = Number(exposure[k] > DISORDERED_ABOVE);
  }
  return flags;
}
