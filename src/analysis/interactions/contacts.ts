// Atoms and residues that touch.
import { HYDROGEN } from "../../chemistry/elements.js";
import { UsageError } from "../../errors.js";
import type { PairVisitor } from "../../geometry/cell-grid.js";
import { forEachPairAcrossGroups } from "../../geometry/group-pairs.js";
import { atomsByChain } from "../../structure/grouping.js";
import type { Structure } from "../../structure/structure.js";
import { indicesOf } from "../../structure/tables.js";
import { warnOfEmptySides } from "../interfaces.js";
import {
  type AtomPair,
  byResiduePair,
  checkDistance,
  checkPairCount,
  forEachClosePair,
  type InteractionOptions,
  inAtomOrder,
  type PairSearch,
  type ResiduePair,
  sidesOf,
  soluteMask,
} from "./pairs.js";

export const DEFAULT_CONTACT_CUTOFF = 4.5;

/** What counts as a contact. */
export interface ContactOptions extends InteractionOptions {
  /** In Å, inclusive. Default 4.5. */
  readonly cutoff?: number;
  /** Whether hydrogens count. Default true. */
  readonly hydrogens?: boolean;
  /** Whether waters count. Default false. */
  readonly waters?: boolean;
  /** Without `between`: whether residues of one chain count too. Default false. */
  readonly withinChains?: boolean;
}

export function checkContactOptions({ cutoff = DEFAULT_CONTACT_CUTOFF, between, withinChains }: ContactOptions): void {
  checkDistance(cutoff);
  if (between !== undefined && withinChains)
    throw new UsageError("contacts are either between two sides or also within chains; ask for one of the two");
}

export function forEachContact(
  structure: Structure,
  options: ContactOptions,
  visit: PairVisitor,
  searchAcross?: PairSearch["searchAcross"],
): void {
  checkContactOptions(options);
  const { cutoff = DEFAULT_CONTACT_CUTOFF, hydrogens = true, waters = false, withinChains = false, warn } = options;
  const { element } = structure.atomTable;
  const mask = waters ? new Uint8Array(element.length).fill(1) : soluteMask(structure);
  if (!hydrogens) for (let atom = 0; atom < mask.length; atom++) if (element[atom] === HYDROGEN) mask[atom] = 0;
  const sides = sidesOf(structure, options);
  if (sides) warnOfEmptySides(sides, mask, warn);
  if (sides || withinChains) {
    forEachClosePair(structure, { mask, cutoff, sides, searchAcross }, visit);
    return;
  }
  const isOneChain = structure.chainNames.length < 2;
  const chains = isOneChain ? [] : atomsByChain(structure, indicesOf(mask)).filter((atoms) => atoms.length > 0);
  if (chains.length < 2)
    warn?.("there is only one chain; name two sides with --between, as in A/ligand, or add --within-chains");
  forEachPairAcrossGroups(structure.coords, chains, cutoff, visit, searchAcross);
}

/**
 * Atoms of different residues at most 4.5 Å apart, in file order. `atom1` is on the first side of `between`.
 * Without `between`, the contacts between any two chains, the earlier chain first.
 */
export function atomContacts(structure: Structure, options: ContactOptions = {}): AtomPair[] {
  const contacts: AtomPair[] = [];
  forEachContact(structure, options, (atom1, atom2, squared) => {
    checkPairCount(contacts.push({ atom1, atom2, distance: Math.sqrt(squared) }));
  });
  return contacts.sort(inAtomOrder);
}

/** The length of `atomContacts`, without making the list. */
export function countAtomContacts(structure: Structure, options: ContactOptions = {}): number {
  let count = 0;
  forEachContact(structure, options, () => {
    count++;
  });
  return count;
}

/** The residue pairs that `atomContacts` joins, each once, with its closest atoms and their distance in Å. */
export function residueContacts(structure: Structure, options: ContactOptions = {}): ResiduePair[] {
  return byResiduePair(structure, (visit, searchAcross) => forEachContact(structure, options, visit, searchAcross));
}
