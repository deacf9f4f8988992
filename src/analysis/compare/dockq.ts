// DockQ (Basu and Wallner 2016; Mirabello and Wallner 2024) of one interface under one pairing of residues.
import { NUCLEIC_BACKBONE, PROTEIN_BACKBONE } from "../../chemistry/atom-names.js";
import { gatherPoints } from "../../geometry/points.js";
import { fitMoments, type Moments, meanSquareOfMoments, pairCount, pairMoments } from "../../geometry/superpose.js";
import { codeOf } from "../../structure/names.js";
import type { Structure } from "../../structure/structure.js";
import { isNucleicKind } from "../../structure/tables.js";
import { pairKey, type ReferenceInterface, type ResiduePair } from "./contacts.js";

/** The quality classes of CAPRI, as DockQ's thresholds give them. */
export type CapriClass = "incorrect" | "acceptable" | "medium" | "high";

/** DockQ and its parts. A value is null where there is nothing to measure. */
export interface DockqScores {
  /** From 0 to 1; 0 if the model lacks a side. */
  readonly dockq: number;
  readonly capri: CapriClass;
  /** The share of the reference's contacts that the model has. */
  readonly fnat: number;
  /** The share of the model's contacts that the reference lacks. */
  readonly fnonnat: number | null;
  /** The harmonic mean of the contacts' precision and recall. */
  readonly f1: number;
  /** Backbone RMSD of the interface residues, in Å. */
  readonly irmsd: number | null;
  /** Backbone RMSD of the shorter side after a fit on the longer, in Å. */
  readonly lrmsd: number | null;
  /** Residue pairs of the model closer than 2 Å. */
  readonly clashes: number;
  readonly referenceContacts: number;
  readonly modelContacts: number;
}

/** Residues paired both ways; -1 for none. */
export interface PairedResidues {
  readonly reference: Structure;
  readonly model: Structure;
  readonly toModel: Int32Array;
  readonly toReference: Int32Array;
}

const PROTEIN_ATOMS = [...PROTEIN_BACKBONE, "O"].map(codeOf);
const NUCLEIC_ATOMS = NUCLEIC_BACKBONE.map(codeOf);
const CLASH_DISTANCE = 2;
const IRMSD_SCALE = 1.5;
const LRMSD_SCALE = 8.5;

function capriClass(dockq: number): CapriClass {
  if (dockq >= 0.8) return "high";
  if (dockq >= 0.49) return "medium";
  return dockq >= 0.23 ? "acceptable" : "incorrect";
}

/** Of N CA C O, or the phosphate and sugar, of those residues of the reference that have a partner. */
export function backboneMoments(
  { reference, model, toModel }: Omit<PairedResidues, "toReference">,
  residues: Iterable<number>,
): Moments {
  const fixed: number[] = [];
  const moving: number[] = [];
  for (const residue of residues) {
    if (toModel[residue] < 0) continue;
    for (const name of isNucleicKind(reference.residueTable.kind[residue]) ? NUCLEIC_ATOMS : PROTEIN_ATOMS) {
      const atom = reference.findAtom(residue, name);
      const partner = model.findAtom(toModel[residue], name);
      if (atom < 0 || partner < 0) continue;
      fixed.push(atom);
      moving.push(partner);
    }
  }
  return pairMoments(gatherPoints(reference.coords, fixed), gatherPoints(model.coords, moving));
}

/** The RMSD of `measured` after a fit on `fitted`; null without enough atoms. */
export function rmsdAfterFit(fitted: Moments, measured: Moments): number | null {
  if (pairCount(fitted) < 3 || pairCount(measured) === 0) return null;
  return Math.sqrt(meanSquareOfMoments(measured, fitMoments(fitted)));
}

const closeness = (rmsd: number | null, scale: number): number => (rmsd === null ? 0 : 1 / (1 + (rmsd / scale) ** 2));

/** `modelPairs` are the model's contacts between the two sides, and `sides` their `backboneMoments`. */
export function dockqOf(
  { residues, contacts, near }: ReferenceInterface,
  paired: PairedResidues,
  modelPairs: readonly ResiduePair[],
  sides: readonly Moments[],
): DockqScores {
  const { toModel, toReference } = paired;
  let [shared, modelContacts, clashes] = [0, 0, 0];
  for (const { a, b, squared } of modelPairs) {
    if (toReference[a] < 0 || toReference[b] < 0) continue;
    modelContacts++;
    if (contacts.has(pairKey(toReference[a], toReference[b]))) shared++;
    if (squared < CLASH_DISTANCE ** 2) clashes++;
  }
  const facing = new Set<number>();
  for (const { a, b } of near) if (toModel[a] >= 0 && toModel[b] >= 0) facing.add(a).add(b);
  const moments = backboneMoments(paired, facing);
  const irmsd = rmsdAfterFit(moments, moments);
  const receptor = residues[0].length > residues[1].length ? 0 : 1;
  const lrmsd = rmsdAfterFit(sides[receptor], sides[1 - receptor]);
  const fnat = shared / contacts.size;
  const dockq = (fnat + closeness(irmsd, IRMSD_SCALE) + closeness(lrmsd, LRMSD_SCALE)) / 3;
  return {
    dockq,
    capri: capriClass(dockq),
    fnat,
    fnonnat: modelContacts > 0 ? 1 - shared / modelContacts : null,
    f1: (2 * shared) / (modelContacts + contacts.size),
    irmsd,
    lrmsd,
    clashes,
    referenceContacts: contacts.size,
    modelContacts,
  };
}
