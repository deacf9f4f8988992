// Read-only views of one atom, residue or chain. They are made on demand; hot loops read the columns.
import { ignoreWarnings, type WarningHandler } from "../errors.js";
import { pointAt, type Vector3 } from "../geometry/points.js";
import type { AnnotationValue } from "./annotations.js";
import { chainKind, polymerResidues, sequenceOf } from "./chains.js";
import type { Entity } from "./info.js";
import { codeOf, nameOf } from "./names.js";
import { elementSymbol, nullIfNaN } from "./rows.js";
import type { Structure } from "./structure.js";
import { HETERO, KIND_NAMES, type ResidueKind } from "./tables.js";

class View {
  /** @internal */
  constructor(
    /** @internal */
    protected readonly structure: Structure,
    index: number,
  ) {
    this.index = index;
  }

  /** The position among the structure's atoms, residues or chains, from 0. */
  readonly index: number;
}

/** One atom of a Structure. */
export class Atom extends View {
  /** As in the file. */
  get name(): string {
    return nameOf(this.structure.atomTable.name[this.index]);
  }

  /** Today's wwPDB name. */
  get standardName(): string {
    return nameOf(this.structure.atomTable.standardName[this.index]);
  }

  get element(): string | null {
    return elementSymbol(this.structure, this.index);
  }

  get altloc(): string {
    return nameOf(this.structure.atomTable.altloc[this.index]);
  }

  get position(): Vector3 {
    return pointAt(this.structure.coords, this.index);
  }

  get occupancy(): number | null {
    return nullIfNaN(this.structure.atomTable.occupancy[this.index]);
  }

  get bFactor(): number | null {
    return nullIfNaN(this.structure.atomTable.bFactor[this.index]);
  }

  /** The formal charge. */
  get charge(): number {
    return this.structure.atomTable.charge[this.index];
  }

  /** Whether the file wrote it as HETATM. */
  get hetero(): boolean {
    return (this.structure.atomTable.flags[this.index] & HETERO) !== 0;
  }

  get residue(): Residue {
    return new Residue(this.structure, this.structure.atomTable.residue[this.index]);
  }

  /** Undefined if the structure has no such annotation. */
  annotation(name: string): AnnotationValue | undefined {
    return this.structure.annotations.get(name)?.values[this.index];
  }
}

/** One residue, ligand, ion or water of a Structure. */
export class Residue extends View {
  /** As in the file. */
  get name(): string {
    return nameOf(this.structure.residueTable.name[this.index]);
  }

  /** HIS for HIE and DA for DA5. A modified residue keeps its own name. */
  get standardName(): string {
    return nameOf(this.structure.residueTable.standardName[this.index]);
  }

  get number(): number {
    return this.structure.residueTable.number[this.index];
  }

  get insCode(): string {
    return nameOf(this.structure.residueTable.insCode[this.index]);
  }

  get kind(): ResidueKind {
    return KIND_NAMES[this.structure.residueTable.kind[this.index]];
  }

  /** The one-letter code: a modified residue's parent's, else X. Null outside polymers. */
  get letter(): string | null {
    const letter = this.structure.residueTable.letter[this.index];
    return letter === 0 ? null : String.fromCharCode(letter);
  }

  get chain(): Chain {
    return new Chain(this.structure, this.structure.chainTable.ofResidue[this.index]);
  }

  get entity(): Entity | undefined {
    const id = nameOf(this.structure.residueTable.entity[this.index]);
    return this.structure.info.entities.find((entity) => entity.id === id);
  }

  atoms(): Atom[] {
    const [from, to] = this.structure.residueTable.start.subarray(this.index);
    return Array.from({ length: to - from }, (_, k) => new Atom(this.structure, from + k));
  }

  /** By its standard name or the one in the file. */
  atom(name: string): Atom | undefined {
    const index = this.structure.findAtom(this.index, codeOf(name));
    return index >= 0 ? new Atom(this.structure, index) : this.atoms().find((atom) => atom.name === name);
  }
}

/** All residues of a Structure that share a chain name, ligands and waters too. */
export class Chain extends View {
  get name(): string {
    return this.structure.chainNames[this.index];
  }

  /** That of most of its polymer residues; without any, ligand, ion or water. */
  get kind(): ResidueKind {
    return KIND_NAMES[chainKind(this.structure, this.index)];
  }

  /** The one-letter sequence of the polymer residues that have coordinates. */
  get sequence(): string {
    return sequenceOf(this.structure, polymerResidues(this.structure, this.index));
  }

  residues(): Residue[] {
    return Array.from(this.structure.chainTable.residues[this.index], (index) => new Residue(this.structure, index));
  }

  /** The residue with this number. If several have it and no insertion code is given, the plain or first one, and `warn` is told. */
  residue(
    number: number,
    { insCode, warn = ignoreWarnings }: { insCode?: string; warn?: WarningHandler } = {},
  ): Residue | undefined {
    const found = this.residues().filter(
      (residue) => residue.number === number && (insCode ?? residue.insCode) === residue.insCode,
    );
    const chosen = found.find((residue) => residue.insCode === "") ?? found[0];
    if (found.length > 1) {
      const all = found.map((residue) => `${residue.name} ${number}${residue.insCode}`).join(", ");
      warn(
        `residue ${number} of chain ${this.name} is ambiguous (${all}); took ${chosen.name} ${number}${chosen.insCode}`,
      );
    }
    return chosen;
  }
}
