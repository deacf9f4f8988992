// Decides what each residue is, from its name, its atoms and its bonds to its neighbours in the file.
import { isHalogen, isMetal, OXYGEN } from "../../chemistry/elements.js";
import { squaredDistanceBetween } from "../../geometry/points.js";
import { backboneLink, C, C1_PRIME, CA, N, O3_PRIME, P } from "../../structure/chains.js";
import type { StructureInfo } from "../../structure/info.js";
import { codeOf, nameOf } from "../../structure/names.js";
import {
  type AtomTable,
  DNA,
  findAtom,
  HETERO,
  ION,
  isNucleicKind,
  isPolymerKind,
  LIGAND,
  PROTEIN,
  type ResidueTable,
  RNA,
} from "../../structure/tables.js";
import { meaningOf, type NameMeaning, polymerOfParent } from "./residue-names.js";
import {
  inAminoAcid,
  inModifiedProtein,
  inNucleotide,
  inUpperCase,
  letterOfParent,
  type Renaming,
  settleByName,
} from "./standard-names.js";

const [OXT, C4_PRIME, C2_PRIME, O2_PRIME, MSE] = ["OXT", "C4'", "C2'", "O2'", "MSE"].map(codeOf);
const LONGEST_ODD_LINK = 1.8;

class Classifier {
  private readonly atoms: AtomTable;
  private readonly residues: ResidueTable;
  private readonly info: StructureInfo;
  private readonly count: number;
  private readonly entityTypes: ReadonlyMap<number, string>;

  constructor(atoms: AtomTable, residues: ResidueTable, info: StructureInfo) {
    this.atoms = atoms;
    this.residues = residues;
    this.info = info;
    this.count = residues.name.length;
    this.entityTypes = new Map(info.entities.map(({ id, type }) => [codeOf(id), type]));
  }

  classify(): void {
    const { kind, name } = this.residues;
    const unusual = settleByName(this.atoms, this.residues);
    for (const r of unusual) kind[r] = this.resemblance(r, meaningOf(name[r]));
    const free = this.doubtfulMonomers().filter((r) => !this.isInChain(r));
    for (const r of free) kind[r] = LIGAND;
    for (let r = kind.indexOf(LIGAND); r >= 0; r = kind.indexOf(LIGAND, r + 1)) this.adoptIfBonded(r);
    for (let r = kind.lastIndexOf(LIGAND); r >= 0; r = r > 0 ? kind.lastIndexOf(LIGAND, r - 1) : -1)
      this.adoptIfBonded(r);
    if (kind.includes(RNA)) this.tellDnaFromRna();
    for (const r of unusual.concat(free)) this.nameResidue(r);
  }

  /** Those that neither their entity nor their number puts in a chain. */
  private doubtfulMonomers(): number[] {
    const { kind, entity } = this.residues;
    const doubtful: number[] = [];
    for (let r = 0; r < this.count; r++) {
      if (!isPolymerKind(kind[r]) || this.entityTypes.get(entity[r]) === "polymer") continue;
      if (!this.isPlain(r) || !this.followsInNumber(r)) doubtful.push(r);
    }
    return doubtful;
  }

  private has(r: number, name: number): boolean {
    return findAtom(this.atoms, this.residues, r, name) >= 0;
  }

  private parentOf(r: number): string | undefined {
    const meaning = meaningOf(this.residues.name[r]);
    if (meaning.isStandard) return meaning.parent;
    const given = this.info.components.get(nameOf(this.residues.name[r]))?.parent;
    return polymerOfParent(given) ? given : meaning.parent;
  }

  private renameAtoms(r: number, rename: Renaming): void {
    const { name, standardName } = this.atoms;
    for (let atom = this.residues.start[r], end = this.residues.start[r + 1]; atom < end; atom++)
      standardName[atom] = rename(name[atom]);
  }

  /** What the residue looks like on its own; RNA stands for any nucleotide. Gives its atoms their standard names. */
  private resemblance(r: number, meaning: NameMeaning): number {
    const first = this.residues.start[r];
    const size = this.residues.start[r + 1] - first;
    const { standardName } = meaning;
    if (meaning.polymer === "protein" && (meaning.isStandard || standardName === MSE)) {
      this.renameAtoms(r, inAminoAcid(standardName));
      // UNK and some aliases also serve as names of ligands.
      if (!(meaning.isAlias || meaning.parent === "UNK") || this.has(r, CA)) return PROTEIN;
    }
    this.renameAtoms(r, inUpperCase);
    if (size === 1 && this.isIon(first, meaning)) return ION;
    if (meaning.isPlaceholder) return LIGAND;
    const named = polymerOfParent(this.parentOf(r));
    if (this.has(r, CA) && (named === "protein" || (this.has(r, N) && this.has(r, C)))) {
      this.renameAtoms(r, inModifiedProtein);
      return PROTEIN;
    }
    this.renameAtoms(r, inNucleotide);
    const hasSugar = this.has(r, C1_PRIME) && this.has(r, C4_PRIME);
    if (
      named === "nucleic"
        ? (meaning.isStandard && !meaning.isAlias) || hasSugar || this.has(r, P)
        : hasSugar && this.has(r, O3_PRIME)
    )
      return RNA;
    this.renameAtoms(r, inUpperCase);
    return LIGAND;
  }

  /** U, I and C are nucleotides too, whose lone atom would be P; and a lone O or C is no ion. */
  private isIon(atom: number, meaning: NameMeaning): boolean {
    const element = this.atoms.element[atom];
    if (meaning.polymer)
      return meaning.ionElement > OXYGEN && meaningOf(this.atoms.name[atom]).ionElement === meaning.ionElement;
    return element === 0 ? meaning.ionElement > OXYGEN : isMetal(element) || isHalogen(element);
  }

  private isNeighbour(r: number, other: number): boolean {
    const { chain, kind } = this.residues;
    return other >= 0 && other < this.count && chain[other] === chain[r] && isPolymerKind(kind[other]);
  }

  private isLinked(from: number, to: number): boolean {
    const { kind } = this.residues;
    return kind[from] === kind[to] && backboneLink(this.atoms, this.residues, from, to, kind[to] !== PROTEIN) === true;
  }

  /** A standard residue in an ATOM record, of no declared entity. */
  private isPlain(r: number): boolean {
    const { entity, name, start } = this.residues;
    return meaningOf(name[r]).isStandard && !this.entityTypes.has(entity[r]) && !(this.atoms.flags[start[r]] & HETERO);
  }

  private followsInNumber(r: number): boolean {
    const { number } = this.residues;
    return this.isNeighbour(r, r - 1) && number[r] - number[r - 1] <= 1;
  }

  /** Whether a doubtful monomer is part of a chain, and not a free amino acid or nucleotide. */
  private isInChain(r: number): boolean {
    const { number, entity, name, kind } = this.residues;
    if (this.isPlain(r) && !this.has(r, OXT)) return true;
    const meaning = meaningOf(name[r]);
    const before = this.isNeighbour(r, r - 1);
    const after = this.isNeighbour(r, r + 1);
    const followsInNumber = this.followsInNumber(r);
    if ((before && this.isLinked(r - 1, r)) || (after && this.isLinked(r, r + 1))) return true;
    if (this.entityTypes.has(entity[r]) || this.has(r, OXT)) return false;
    // With its bonds stretched, as in a poor model, a residue still sits between its neighbours or lacks a free end.
    const precedesInNumber = after && number[r + 1] - number[r] === 1;
    if (kind[r] === PROTEIN && meaning.isStandard) return followsInNumber || precedesInNumber;
    if (kind[r] === PROTEIN && meaning.parent !== undefined) return before || after;
    return followsInNumber && precedesInNumber && meaningOf(name[r + 1]).isStandard;
  }

  private touches(r: number, other: number, name: number): boolean {
    const target = this.isNeighbour(r, other) ? findAtom(this.atoms, this.residues, other, name) : -1;
    if (target < 0) return false;
    const { coords } = this.atoms;
    for (let atom = this.residues.start[r]; atom < this.residues.start[r + 1]; atom++) {
      if (squaredDistanceBetween(coords, atom, coords, target) <= LONGEST_ODD_LINK ** 2) return true;
    }
    return false;
  }

  /** Caps, chromophores and other odd monomers have no backbone names, but are bonded to a neighbour's. */
  private adoptIfBonded(r: number): void {
    const { kind, entity, labelChain, name } = this.residues;
    const entityType = this.entityTypes.get(entity[r]);
    if (entityType !== undefined && entityType !== "polymer") return;
    for (const other of [r - 1, r + 1]) {
      if (!this.isNeighbour(r, other)) continue;
      const end = kind[other] === PROTEIN ? (other < r ? C : N) : other < r ? O3_PRIME : P;
      const isListed = entityType === "polymer" && labelChain[other] === labelChain[r];
      if (
        isListed ||
        this.touches(r, other, end) ||
        (meaningOf(name[r]).isCap &&
          Math.abs(this.residues.number[r] - this.residues.number[other]) === 1 &&
          !this.has(other, OXT))
      ) {
        kind[r] = kind[other];
      }
    }
  }

  /** Old files and CHARMM use one name for both, so the sugar decides: a strand with no O2' anywhere is DNA. */
  private tellDnaFromRna(): void {
    const { kind, chain } = this.residues;
    const nucleotides: number[] = [];
    for (let r = 0; r < this.count; r++) if (isNucleicKind(kind[r])) nucleotides.push(r);
    const withRibose = new Set(nucleotides.filter((r) => this.has(r, O2_PRIME)).map((r) => chain[r]));
    const withDeoxyNames = new Set(nucleotides.filter((r) => this.parentOf(r)?.[0] === "D").map((r) => chain[r]));
    for (const r of nucleotides) {
      const parent = this.parentOf(r);
      if (parent?.[0] === "D") kind[r] = DNA;
      else if (parent === "U" || withRibose.has(chain[r])) kind[r] = RNA;
      else kind[r] = this.has(r, C2_PRIME) || withDeoxyNames.has(chain[r]) ? DNA : RNA;
    }
  }

  private nameResidue(r: number): void {
    const { kind, name, standardName, letter } = this.residues;
    const meaning = meaningOf(name[r]);
    if (!isPolymerKind(kind[r])) {
      standardName[r] = inUpperCase(name[r]);
      letter[r] = 0;
      return;
    }
    const parent = this.parentOf(r);
    const isBareDeoxy = kind[r] === DNA && meaning.isStandard && parent?.length === 1;
    standardName[r] = isBareDeoxy ? codeOf(`D${parent}`) : meaning.standardName;
    letter[r] = letterOfParent((polymerOfParent(parent) === "protein") === (kind[r] === PROTEIN) ? parent : undefined);
  }
}

/** Fills in each residue's kind, standard name and letter, and each atom's standard name. */
export function classifyResidues(atoms: AtomTable, residues: ResidueTable, info: StructureInfo): void {
  new Classifier(atoms, residues, info).classify();
}
