// Tokens: the residues and atoms that the rows of a predictor's arrays stand for.
import { HYDROGEN, OXYGEN } from "../../chemistry/elements.js";
import { AMINO_ACID_BY_CODE } from "../../chemistry/residues.js";
import { nameOf, perName } from "../../structure/names.js";
import type { Structure } from "../../structure/structure.js";
import { ION, isPolymerKind, LIGAND } from "../../structure/tables.js";

/** `Tokens.atom` of a token that stands for its whole residue. */
export const WHOLE_RESIDUE = -1;
/** `Tokens.atom` of a token whose atom the file leaves out. */
const ABSENT_ATOM = -2;

/** The tokens of a structure, in its order. */
export interface Tokens {
  /** The index of each token's residue. */
  readonly residue: Int32Array;
  /** The index of its atom; negative if it stands for a whole residue (-1) or an atom that the file lacks (-2). */
  readonly atom: Int32Array;
}

const OTHER_STANDARD = "UNK A C G U N DA DC DG DT DN".split(" ");
const isStandard = perName((name) => AMINO_ACID_BY_CODE.has(name) || OTHER_STANDARD.includes(name));

function heavyAtomsOf({ atomTable, residueTable: { start } }: Structure, residue: number): number[] {
  const atoms = [];
  for (let atom = start[residue]; atom < start[residue + 1]; atom++)
    if (atomTable.element[atom] !== HYDROGEN) atoms.push(atom);
  return atoms;
}

/** A bonded sugar's atoms, with its lost anomeric oxygen where the Chemical Component Dictionary lists it. */
function withLeavingOxygen({ atomTable }: Structure, atoms: number[]): number[] {
  const names = atoms.map((atom) => nameOf(atomTable.name[atom]));
  // Sialic acids link through C2, other sugars through C1.
  const anomeric = names.includes("O1A") ? 2 : 1;
  const isSugar = ["C1", "C2", "C3", "C4", "C5", "O4"].every((name) => names.includes(name));
  if (!isSugar || names.includes(`O${anomeric}`)) return atoms;
  const next = atoms.findIndex(
    (atom, k) => atomTable.element[atom] === OXYGEN && Number.parseInt(names[k].slice(1), 10) > anomeric,
  );
  return [...atoms.slice(0, next), ABSENT_ATOM, ...atoms.slice(next)];
}

/** One token for each residue that `isWhole` accepts, and one for each heavy atom of the others. */
function tokenise(structure: Structure, isWhole: (residue: number) => boolean, keepsLeavingAtoms = false): Tokens {
  const [residues, atoms]: number[][] = [[], []];
  for (let residue = 0; residue < structure.residueCount; residue++) {
    if (isWhole(residue)) {
      residues.push(residue);
      atoms.push(WHOLE_RESIDUE);
      continue;
    }
    let own = heavyAtomsOf(structure, residue);
    if (keepsLeavingAtoms && structure.residueTable.kind[residue] === LIGAND) own = withLeavingOxygen(structure, own);
    for (const atom of own) {
      residues.push(residue);
      atoms.push(atom);
    }
  }
  return { residue: new Int32Array(residues), atom: new Int32Array(atoms) };
}

/** The residues with a declared covalent bond to any but their neighbours in the chain. */
function linkedResidues({ bonds, atomTable, chainTable }: Structure): Set<number> {
  const pairs = bonds
    .filter(({ kind }) => kind === "covalent")
    .map(({ atom1, atom2 }) => [atomTable.residue[atom1], atomTable.residue[atom2]]);
  return new Set(
    pairs.filter(([a, b]) => Math.abs(a - b) > 1 || chainTable.ofResidue[a] !== chainTable.ofResidue[b]).flat(),
  );
}

/** The ways in which predictors cut a structure into tokens, the commonest first. */
export function* tokenisations(structure: Structure): Generator<Tokens> {
  const { residueTable, chainTable } = structure;
  // Predictors give each ligand a chain of its own, so a cap or a badly placed residue still belongs to its polymer.
  const isPolymer = (residue: number): boolean => isPolymerKind(residueTable.kind[residue]);
  const polymerChains = chainTable.residues.map((residues) => residues.some(isPolymer));
  const inPolymer = (residue: number): boolean => polymerChains[chainTable.ofResidue[residue]];
  const isPlain = (residue: number): boolean => inPolymer(residue) && isStandard(residueTable.standardName[residue]);
  // AlphaFold and most others split a modified residue into atoms; Boltz-2 does not.
  yield tokenise(structure, isPlain);
  yield tokenise(structure, inPolymer);
  yield tokenise(structure, isPolymer);
  // Chai-1 keeps a token for the atom that a glycosidic bond displaces.
  yield tokenise(structure, isPlain, true);
  // OpenFold3 also splits a standard residue that has an extra link.
  const linked = linkedResidues(structure);
  yield tokenise(structure, (residue) => isPlain(residue) && !linked.has(residue));
}

/** The tokenisation that has `count` tokens. `sizes` is each residue's number of tokens, where a file tells. */
export function findTokens(structure: Structure, count: number, sizes?: readonly number[]): Tokens | undefined {
  if (sizes?.length === structure.residueCount) {
    const told = tokenise(structure, (residue) => sizes[residue] === 1 && structure.residueTable.kind[residue] !== ION);
    if (told.residue.length === count) return told;
  }
  for (const tokens of tokenisations(structure)) if (tokens.residue.length === count) return tokens;
  return undefined;
}

/** A value for each atom from one for each token. */
export function spreadOverAtoms(structure: Structure, tokens: Tokens, values: ArrayLike<number>): Float64Array {
  const { start } = structure.residueTable;
  const spread = new Float64Array(structure.atomCount).fill(Number.NaN);
  for (let token = 0; token < values.length; token++) {
    const [residue, atom] = [tokens.residue[token], tokens.atom[token]];
    if (atom === WHOLE_RESIDUE) spread.fill(values[token], start[residue], start[residue + 1]);
    else if (atom >= 0) spread[atom] = values[token];
  }
  return spread;
}
