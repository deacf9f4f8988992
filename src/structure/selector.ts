// The selector language: a comma-separated union of terms, each of which may be an intersection (`A&backbone`).
import { NUCLEIC_BACKBONE, PROTEIN_BACKBONE } from "../chemistry/atom-names.js";
import { HYDROGEN } from "../chemistry/elements.js";
import { HYDROPHOBIC_LETTERS } from "../chemistry/residues.js";
import { InputError, listOf, UsageError } from "../errors.js";
import { codeOf, nameOf } from "./names.js";
import type { Structure } from "./structure.js";
import { DNA, ION, isNucleicKind, isPolymerKind, LIGAND, PROTEIN, RNA, WATER } from "./tables.js";

type Marker = (structure: Structure, mask: Uint8Array) => void;

function markResidues({ residueTable }: Structure, residues: Iterable<number>, mask: Uint8Array): void {
  for (const residue of residues) mask.fill(1, residueTable.start[residue], residueTable.start[residue + 1]);
}

function residuesWhere(test: (structure: Structure, residue: number) => boolean): Marker {
  return (structure, mask) => {
    const { start } = structure.residueTable;
    for (let residue = 0; residue < structure.residueCount; residue++) {
      if (test(structure, residue)) mask.fill(1, start[residue], start[residue + 1]);
    }
  };
}

const ofKind = (test: (kind: number) => boolean): Marker =>
  residuesWhere(({ residueTable }, residue) => test(residueTable.kind[residue]));

const proteinBackbone = new Set(PROTEIN_BACKBONE.map(codeOf));
const nucleicBackbone = new Set(NUCLEIC_BACKBONE.map(codeOf));

function isBackboneAtom({ atomTable, residueTable }: Structure, atom: number): boolean {
  const kind = residueTable.kind[atomTable.residue[atom]];
  return (
    isPolymerKind(kind) && (kind === PROTEIN ? proteinBackbone : nucleicBackbone).has(atomTable.standardName[atom])
  );
}

function atomsWhere(test: (structure: Structure, atom: number) => boolean): Marker {
  return (structure, mask) => {
    for (let atom = 0; atom < mask.length; atom++) if (test(structure, atom)) mask[atom] = 1;
  };
}

const WORDS = new Map<string, Marker>([
  ["polymer", ofKind(isPolymerKind)],
  ["protein", ofKind((kind) => kind === PROTEIN)],
  ["nucleic", ofKind(isNucleicKind)],
  ["dna", ofKind((kind) => kind === DNA)],
  ["rna", ofKind((kind) => kind === RNA)],
  ["ligand", ofKind((kind) => kind === LIGAND)],
  ["ion", ofKind((kind) => kind === ION)],
  ["water", ofKind((kind) => kind === WATER)],
  ["hydrogen", atomsWhere(({ atomTable }, atom) => atomTable.element[atom] === HYDROGEN)],
  ["backbone", atomsWhere(isBackboneAtom)],
  [
    "hydrophobic",
    residuesWhere(
      ({ residueTable: { kind, letter } }, residue) =>
        kind[residue] === PROTEIN && HYDROPHOBIC_LETTERS.includes(String.fromCharCode(letter[residue])),
    ),
  ],
]);

const RANGE = /^(-?\d+)([A-Za-z]?)(?:-(-?\d+)([A-Za-z]?))?$/;
const RESIDUE_NAME = /^resname=(.+)$/i;

/** Splits a selector into its terms, and throws a UsageError if no structure could satisfy its syntax. */
export function parseSelector(selector: string): string[][] {
  const union = selector.split(",").map((term) => term.split("&").map((factor) => factor.trim()));
  for (const factor of union.flat()) {
    const range = factor.includes(":") ? factor.slice(factor.lastIndexOf(":") + 1) : "";
    if (factor === "" || /[\s/]/.test(factor) || (range !== "" && !RANGE.test(range))) {
      throw new UsageError(
        `cannot read "${factor}" in the selector "${selector}"; write terms such as A, A10-20, H:100A or ligand, joined by commas`,
      );
    }
  }
  return union;
}

function residuesOfChain(structure: Structure, name: string): Int32Array {
  const index = structure.chainNames.indexOf(name);
  if (index >= 0) return structure.chainTable.residues[index];
  const words = name.length > 2 ? `, and the words are ${[...WORDS.keys()].join(", ")}` : "";
  throw new InputError(`there is no chain ${name}`, {
    remedy: `the chains are ${listOf(structure.chainNames)}${words}`,
  });
}

function residuesInRange(structure: Structure, chain: string, range: string): Int32Array {
  const [, from, fromCode, to, toCode] = RANGE.exec(range) as RegExpExecArray;
  const { number, insCode } = structure.residueTable;
  const all = residuesOfChain(structure, chain);
  const low = Number(from);
  const high = Number(to ?? from);
  const found = all.filter((residue) => {
    if (number[residue] < low || number[residue] > high) return false;
    const code = nameOf(insCode[residue]).toUpperCase();
    if (to === undefined) return code === fromCode.toUpperCase();
    return (
      (number[residue] > low || code >= fromCode.toUpperCase()) &&
      (number[residue] < high || !toCode || code <= toCode.toUpperCase())
    );
  });
  if (found.length > 0) return found;
  throw new InputError(`chain ${chain} has no residue ${range}`, {
    remedy: `it has ${listOf(formatResidues(structure, all).split(","))}`,
  });
}

function markNamed(structure: Structure, name: string, mask: Uint8Array): void {
  const names = [...new Set(structure.residueTable.name)];
  const wanted = names.filter((code) => nameOf(code).toUpperCase() === name.toUpperCase());
  if (wanted.length === 0)
    throw new InputError(`no residue is named ${name}`, {
      remedy: `the names are ${listOf(names.map(nameOf).sort(), 40)}`,
    });
  residuesWhere(({ residueTable }, residue) => wanted.includes(residueTable.name[residue]))(structure, mask);
}

/** A chain's own name comes first, since Protenix calls chains A0 and an assembly's copies are A-2. */
function markFactor(structure: Structure, factor: string, mask: Uint8Array): void {
  const isChain = structure.chainNames.includes(factor);
  const word = isChain ? undefined : WORDS.get(factor.toLowerCase());
  const named = RESIDUE_NAME.exec(factor);
  if (word) word(structure, mask);
  else if (named) markNamed(structure, named[1], mask);
  else {
    const [, chain = factor, range = ""] =
      (!isChain && (/^(.*):(.*)$/.exec(factor) ?? /^([A-Za-z]+)(-?\d.*)$/.exec(factor))) || [];
    if (range !== "" && !RANGE.test(range)) residuesOfChain(structure, factor);
    markResidues(
      structure,
      range === "" ? residuesOfChain(structure, chain) : residuesInRange(structure, chain, range),
      mask,
    );
  }
}

/** A flag for each atom. A chain or residue that does not exist is an InputError that lists what does. */
export function selectAtoms(structure: Structure, selector: string): Uint8Array {
  const union = new Uint8Array(structure.atomCount);
  for (const factors of parseSelector(selector)) {
    if (factors.length === 1) {
      markFactor(structure, factors[0], union);
      continue;
    }
    const masks = factors.map((factor) => {
      const mask = new Uint8Array(union.length);
      markFactor(structure, factor, mask);
      return mask;
    });
    for (let atom = 0; atom < union.length; atom++) if (masks.every((mask) => mask[atom])) union[atom] = 1;
  }
  return union;
}

/** A selector for these residues, given in file order, with runs written as ranges: `A:3-7,A:10,H:100A`. */
export function formatResidues(structure: Structure, residues: ArrayLike<number>): string {
  const { chain, number, insCode } = structure.residueTable;
  // A range takes in inserted residues, so one that borders on them is written singly.
  const isPlain = (r: number): boolean =>
    insCode[r] === 0 && number[r + 1] !== number[r] && number[r - 1] !== number[r];
  const follows = (a: number, b: number): boolean =>
    chain[a] === chain[b] && number[b] === number[a] + 1 && isPlain(a) && isPlain(b);
  const terms: string[] = [];
  for (let k = 0; k < residues.length; k++) {
    const first = residues[k];
    while (k + 1 < residues.length && follows(residues[k], residues[k + 1])) k++;
    const end = residues[k] === first ? nameOf(insCode[first]) : `-${number[residues[k]]}`;
    terms.push(`${nameOf(chain[first])}:${number[first]}${end}`);
  }
  return terms.join(",");
}
