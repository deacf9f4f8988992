// The interfaces of a reference and the contacts of a model, as DockQ defines them: pairs of polymer residues.
import { closestApproach, forEachNearGroups, groupPoints, type PointGroups } from "../../geometry/point-groups.js";
import { traceAtom } from "../../structure/chains.js";
import { codeOf } from "../../structure/names.js";
import { oncePerStructure } from "../../structure/once.js";
import type { Structure } from "../../structure/structure.js";
import { groupIndices } from "../../structure/tables.js";
import { polymersOf } from "../pairing/polymers.js";
import { polymerAtoms } from "./partners.js";

export interface ResiduePair {
  readonly a: number;
  readonly b: number;
  /** Of the closest atoms, in Å². */
  readonly squared: number;
}

export interface ReferenceInterface {
  /** The two parts, which are indices in `polymersOf` unless the sides were named. */
  readonly parts: readonly [number, number];
  readonly residues: readonly [Int32Array, Int32Array];
  /** The `pairKey` of each contact. */
  readonly contacts: ReadonlySet<number>;
  /** The pairs near enough to make the interface that iRMSD fits. */
  readonly near: readonly ResiduePair[];
}

const CB = codeOf("CB");
const contactCutoff = (capriPeptide: boolean): number => (capriPeptide ? 4 : 5);
const INTERFACE_CUTOFF = 10;
const PEPTIDE_INTERFACE_CUTOFF = 8;

/** A number for two indices, whatever their order. */
export function pairKey(a: number, b: number): number {
  return a < b ? (b * (b + 1)) / 2 + a : (a * (a + 1)) / 2 + b;
}

/** The residues of different parts that are closer than the cutoff, by the `pairKey` of the parts. */
function pairsAcross(
  structure: Structure,
  atoms: PointGroups,
  partOf: Int32Array,
  cutoff: number,
): Map<number, ResiduePair[]> {
  const byParts = new Map<number, ResiduePair[]>();
  forEachNearGroups(structure.coords, atoms, cutoff, (a, b) => {
    if (partOf[a] === partOf[b] || partOf[a] < 0 || partOf[b] < 0) return;
    const squared = closestApproach(structure.coords, atoms, a, b);
    if (squared >= cutoff * cutoff) return;
    const key = pairKey(partOf[a], partOf[b]);
    if (!byParts.has(key)) byParts.set(key, []);
    byParts.get(key)?.push({ a, b, squared });
  });
  return byParts;
}

/** The contacts between parts, by the `pairKey` of the parts. `partOf` gives each residue's, or -1. */
export function contactsAcross(
  structure: Structure,
  partOf: Int32Array,
  capriPeptide: boolean,
): Map<number, ResiduePair[]> {
  return pairsAcross(structure, polymerAtoms(structure), partOf, contactCutoff(capriPeptide));
}

function betaCarbons(structure: Structure): PointGroups {
  return groupPoints(structure.residueCount, (residue, add) => {
    const [trace, beta] = [traceAtom(structure, residue), structure.findAtom(residue, CB)];
    if (trace >= 0) add(beta >= 0 ? beta : trace);
  });
}

/** An interface for each two parts with a contact, in the parts' order. */
export function interfacesAcross(
  structure: Structure,
  partOf: Int32Array,
  partCount: number,
  capriPeptide: boolean,
): ReferenceInterface[] {
  const near = capriPeptide
    ? pairsAcross(structure, betaCarbons(structure), partOf, PEPTIDE_INTERFACE_CUTOFF)
    : pairsAcross(structure, polymerAtoms(structure), partOf, INTERFACE_CUTOFF);
  const residues = groupIndices(partOf, partCount);
  const interfaces: ReferenceInterface[] = [];
  for (const [key, pairs] of capriPeptide ? contactsAcross(structure, partOf, true) : near) {
    const contacts = pairs.filter(({ squared }) => squared < contactCutoff(capriPeptide) ** 2);
    if (contacts.length === 0) continue;
    const [first, second] = [partOf[pairs[0].a], partOf[pairs[0].b]].sort((x, y) => x - y);
    interfaces.push({
      parts: [first, second],
      residues: [residues[first], residues[second]],
      contacts: new Set(contacts.map(({ a, b }) => pairKey(a, b))),
      near: near.get(key) ?? [],
    });
  }
  return interfaces.sort((x, y) => x.parts[0] - y.parts[0] || x.parts[1] - y.parts[1]);
}

/** For each residue the index of its chain in `polymersOf`; -1 outside polymers. */
export const polymerOfResidues = oncePerStructure((structure): Int32Array => {
  const polymerOf = new Int32Array(structure.residueCount).fill(-1);
  for (const [index, { residues }] of polymersOf(structure).entries())
    for (const residue of residues) polymerOf[residue] = index;
  return polymerOf;
});

export const chainInterfaces = oncePerStructure((structure, capriPeptide: boolean): ReferenceInterface[] => {
  const count = polymersOf(structure).length;
  return count < 2 ? [] : interfacesAcross(structure, polymerOfResidues(structure), count, capriPeptide);
});
