// The sequences of a structure's chains, and the residues that have no coordinates.
import { letterOfStandard } from "../chemistry/residues.js";
import { InputError, ignoreWarnings, listOf, type WarningHandler } from "../errors.js";
import { breaksBefore, chainKind, polymerResidues } from "../structure/chains.js";
import {
  entityOf,
  type FullSequence,
  fullSequenceOf,
  isRivalOfPrevious,
  letterOfName,
} from "../structure/full-sequence.js";
import { nameOf } from "../structure/names.js";
import type { Structure } from "../structure/structure.js";
import { KIND_NAMES, type ResidueKind } from "../structure/tables.js";

/** Which sequence to give, and how to write modified residues. */
export interface SequenceOptions {
  /** Includes the residues without coordinates, where the file lists them. */
  readonly full?: boolean;
  /** Writes a modified residue as its parent's letter (default), inline as `(SEP)`, or not at all. */
  readonly modified?: "parent" | "inline" | "skip";
  /** For a modified residue whose parent is unknown: X (default), or an InputError. */
  readonly unknown?: "x" | "error";
  readonly warn?: WarningHandler;
}

/** The sequence of one polymer chain. */
export interface ChainSequence {
  readonly chain: string;
  readonly kind: ResidueKind;
  readonly sequence: string;
}

interface Monomer {
  readonly name: string;
  /** Its own or its parent's; X if that is unknown. */
  readonly letter: string;
}

function monomerOfName({ info }: Structure, name: string): Monomer {
  const parent = letterOfStandard(name) ? name : info.components.get(name)?.parent;
  return { name, letter: letterOfStandard(parent ?? "") ?? letterOfName(name) };
}

function distinctResidues(structure: Structure, chain: number): Int32Array {
  return polymerResidues(structure, chain).filter((residue, k) => k === 0 || !isRivalOfPrevious(structure, residue));
}

function whyNoFullSequence(structure: Structure, residue: number): string {
  const chain = nameOf(structure.residueTable.chain[residue]);
  return entityOf(structure, residue)?.sequence.length
    ? `the residues of chain ${chain} do not fit the file's full sequence`
    : `the file gives no full sequence for chain ${chain}`;
}

function monomersOf(
  structure: Structure,
  residues: Int32Array,
  { full, warn = ignoreWarnings }: SequenceOptions,
): Monomer[] {
  const { standardName, letter } = structure.residueTable;
  const observed = Array.from(residues, (residue) => ({
    name: nameOf(standardName[residue]),
    letter: String.fromCharCode(letter[residue]),
  }));
  const whole = full ? fullSequenceOf(structure, residues) : undefined;
  if (full && !whole) warn(`${whyNoFullSequence(structure, residues[0])}; used the residues with coordinates`);
  if (!whole) return observed;
  const monomers = whole.names.map((name) => monomerOfName(structure, name));
  for (const [k, position] of whole.positions.entries()) monomers[position - 1] = observed[k];
  return monomers;
}

/** The one-letter sequence of each protein, DNA and RNA chain. Ligands and waters are no part of it. */
export function chainSequences(structure: Structure, options: SequenceOptions = {}): ChainSequence[] {
  const { modified = "parent", unknown = "x", warn = ignoreWarnings } = options;
  return structure.chainNames.flatMap((chain, index) => {
    const residues = distinctResidues(structure, index);
    if (residues.length === 0) return [];
    const orphans = new Set<string>();
    const letters = monomersOf(structure, residues, options).map(({ name, letter }) => {
      if (letterOfStandard(name)) return letter;
      if (modified !== "parent") return modified === "inline" ? `(${name})` : "";
      if (letter === "X") orphans.add(name);
      return letter;
    });
    const problem = `chain ${chain} has residues of unknown parent: ${listOf([...orphans])}`;
    if (orphans.size > 0 && unknown === "error") throw new InputError(problem, { remedy: "write them as X or inline" });
    if (orphans.size > 0) warn(`${problem}; took them as X`);
    return { chain, kind: KIND_NAMES[chainKind(structure, index)], sequence: letters.join("") };
  });
}

/** A run of residues without coordinates. */
export interface Gap {
  readonly chain: string;
  /** Indices of the residues on either side; undefined at a chain's end. */
  readonly before?: number;
  readonly after?: number;
  /** What shows it: the full sequence, a jump in the numbers, or only a break in the backbone. */
  readonly source: "sequence" | "numbering" | "backbone";
  /** Null if only a break shows it. */
  readonly length: number | null;
  /** The number that its first residue would have; null if the numbering leaves no room of that length. */
  readonly first: number | null;
  /** The names of its residues, from the full sequence. */
  readonly names?: readonly string[];
  readonly sequence?: string;
}

/** How to find missing residues. */
export interface GapOptions {
  /** `auto` (default) takes a chain's full sequence if the file has it, and else its numbering. */
  readonly by?: "auto" | "sequence" | "numbering";
  readonly warn?: WarningHandler;
}

function gapsByNumbering(structure: Structure, chain: string, residues: Int32Array): Gap[] {
  const { number } = structure.residueTable;
  return Array.from(breaksBefore(structure, residues)).flatMap((isBreak, k): Gap[] => {
    if (!isBreak) return [];
    const [before, after] = [residues[k - 1], residues[k]];
    const length = number[after] - number[before] - 1;
    return length > 0
      ? [{ chain, before, after, source: "numbering", length, first: number[before] + 1 }]
      : [{ chain, before, after, source: "backbone", length: null, first: null }];
  });
}

function gapsBySequence(structure: Structure, chain: string, residues: Int32Array, whole: FullSequence): Gap[] {
  const { number } = structure.residueTable;
  const ends = [0, ...whole.positions, whole.names.length + 1];
  return ends.slice(1).flatMap((position, k): Gap[] => {
    const names = whole.names.slice(ends[k], position - 1);
    const { length } = names;
    if (length === 0) return [];
    const [before, after] = [k > 0 ? residues[k - 1] : undefined, residues.at(k)];
    const start = before === undefined ? number[residues[0]] - length : number[before] + 1;
    const first = after === undefined || number[after] === start + length ? start : null;
    const sequence = names.map((name) => monomerOfName(structure, name).letter).join("");
    return [{ chain, before, after, source: "sequence", length, first, names, sequence }];
  });
}

/**
 * The missing residues of each polymer chain. A jump in the numbers counts only where the backbone is broken too, so
 * schemes such as Kabat's show no false gaps. Numbering cannot show what is missing at a chain's ends.
 */
export function findGaps(structure: Structure, { by = "auto", warn = ignoreWarnings }: GapOptions = {}): Gap[] {
  return structure.chainNames.flatMap((chain, index) => {
    const residues = distinctResidues(structure, index);
    if (residues.length === 0) return [];
    const whole = by === "numbering" ? undefined : fullSequenceOf(structure, residues);
    if (whole) return gapsBySequence(structure, chain, residues, whole);
    const reason = whyNoFullSequence(structure, residues[0]);
    if (by === "sequence") throw new InputError(reason, { remedy: "find gaps by numbering" });
    if (by === "auto") warn(`${reason}; used the numbering, which shows nothing of the ends`);
    return gapsByNumbering(structure, chain, residues);
  });
}
