// One model of a macromolecule, held as columns.
import { InputError, listOf, UsageError } from "../errors.js";
import type { Vector3 } from "../geometry/points.js";
import {
  conjugateTransform,
  isTranslation,
  type Transform,
  transformPoints,
  translation,
} from "../geometry/transform.js";
import {
  type Annotation,
  type AnnotationType,
  type AnnotationValue,
  checkedAnnotation,
  refuseMandatory,
} from "./annotations.js";
import type { Bond, StructureInfo } from "./info.js";
import { nameOf } from "./names.js";
import { type StructureParts, subsetOfParts } from "./parts.js";
import { type AtomRow, atomRow } from "./rows.js";
import { selectAtoms } from "./selector.js";
import { type AtomTable, type ChainTable, findAtom, groupIndices, indicesOf, type ResidueTable } from "./tables.js";
import { Atom, Chain, Residue } from "./views.js";

/** Some atoms of a structure: a selector such as `A10-20,ligand`, a test of each atom, or atom indices. */
export type Selection = string | ((atom: Atom) => boolean) | ArrayLike<number>;

function chainTableOf(residues: ResidueTable): ChainTable {
  const indexOfCode = new Map<number, number>();
  const ofResidue = new Int32Array(residues.chain.length);
  for (let residue = 0, last = -1, index = 0; residue < ofResidue.length; residue++) {
    if (residues.chain[residue] !== last) {
      last = residues.chain[residue];
      index = indexOfCode.get(last) ?? indexOfCode.size;
      indexOfCode.set(last, index);
    }
    ofResidue[residue] = index;
  }
  return { names: [...indexOfCode.keys()].map(nameOf), ofResidue, residues: groupIndices(ofResidue, indexOfCode.size) };
}

function checkIndex(index: number, count: number, noun: string): number {
  if (Number.isInteger(index) && index >= 0 && index < count) return index;
  throw new RangeError(`${noun} index ${index} is outside 0 to ${count - 1}`);
}

/** One model. It never changes: every edit returns a new Structure, which shares the columns that stay. */
export class Structure {
  /** @internal */
  readonly parts: StructureParts;
  /** @internal */
  readonly atomTable: AtomTable;
  /** @internal */
  readonly residueTable: ResidueTable;
  #chainTable?: ChainTable;

  /** @internal */
  constructor(parts: StructureParts) {
    this.parts = parts;
    this.atomTable = parts.atoms;
    this.residueTable = parts.residues;
  }

  /** @internal */
  get chainTable(): ChainTable {
    this.#chainTable ??= chainTableOf(this.residueTable);
    return this.#chainTable;
  }

  /** @internal */
  withParts(changes: Partial<StructureParts>): Structure {
    return new Structure({ ...this.parts, ...changes });
  }

  /** @internal The atom of a residue with this standard name code, or -1. */
  findAtom(residue: number, name: number): number {
    return findAtom(this.atomTable, this.residueTable, residue, name);
  }

  /** The model's id in its file. */
  get model(): number {
    return this.parts.model;
  }

  get info(): StructureInfo {
    return this.parts.info;
  }

  /** x, y and z of each atom in turn, in Å. Do not write to it; use `withCoordinates`. */
  get coords(): Float64Array {
    return this.atomTable.coords;
  }

  /** The bonds that the file declares. Bonds within standard residues are implied, and not listed. */
  get bonds(): readonly Bond[] {
    return this.parts.bonds;
  }

  get annotations(): ReadonlyMap<string, Annotation> {
    return this.parts.annotations;
  }

  get atomCount(): number {
    return this.atomTable.name.length;
  }

  get residueCount(): number {
    return this.residueTable.name.length;
  }

  /** In order of first appearance. */
  get chainNames(): readonly string[] {
    return this.chainTable.names;
  }

  atom(index: number): Atom {
    return new Atom(this, checkIndex(index, this.atomCount, "atom"));
  }

  residue(index: number): Residue {
    return new Residue(this, checkIndex(index, this.residueCount, "residue"));
  }

  chain(name: string): Chain {
    const index = this.chainNames.indexOf(name);
    if (index < 0)
      throw new InputError(`there is no chain ${name}`, { remedy: `the chains are ${listOf(this.chainNames)}` });
    return new Chain(this, index);
  }

  atoms(): Atom[] {
    return Array.from({ length: this.atomCount }, (_, index) => new Atom(this, index));
  }

  residues(): Residue[] {
    return Array.from({ length: this.residueCount }, (_, index) => new Residue(this, index));
  }

  chains(): Chain[] {
    return this.chainNames.map((_, index) => new Chain(this, index));
  }

  /** @internal A flag for each atom. */
  mask(selection: Selection): Uint8Array {
    if (typeof selection === "string") return selectAtoms(this, selection);
    const mask = new Uint8Array(this.atomCount);
    if (typeof selection === "function") return mask.map((_, index) => (selection(new Atom(this, index)) ? 1 : 0));
    for (let k = 0; k < selection.length; k++) mask[checkIndex(selection[k], mask.length, "atom")] = 1;
    return mask;
  }

  /** The indices of the selected atoms, ascending. */
  indices(selection: Selection): Int32Array {
    return indicesOf(this.mask(selection));
  }

  /** Only the selected atoms, in their present order, with their bonds and annotations. */
  select(selection: Selection): Structure {
    return this.keep(this.indices(selection));
  }

  /** All but the selected atoms. */
  exclude(selection: Selection): Structure {
    return this.keep(indicesOf(this.mask(selection).map((flag) => 1 - flag)));
  }

  private keep(atoms: Int32Array): Structure {
    return atoms.length === this.atomCount ? this : new Structure(subsetOfParts(this.parts, atoms));
  }

  /** Adds or replaces a column with one value for each atom. */
  withAnnotation(name: string, type: AnnotationType, values: ArrayLike<AnnotationValue>): Structure {
    const annotation = checkedAnnotation(name, type, values, this.atomCount);
    return this.withParts({ annotations: new Map([...this.annotations, [name, annotation]]) });
  }

  withoutAnnotation(name: string): Structure {
    refuseMandatory(name);
    const annotations = new Map(this.annotations);
    if (!annotations.delete(name))
      throw new UsageError(`there is no annotation ${name}; there are: ${listOf([...annotations.keys()])}`);
    return this.withParts({ annotations });
  }

  /** Replaces the bond table. */
  withBonds(bonds: readonly Bond[]): Structure {
    for (const { atom1, atom2 } of bonds) {
      if (checkIndex(atom1, this.atomCount, "atom") === checkIndex(atom2, this.atomCount, "atom")) {
        throw new UsageError(`atom ${atom1} cannot be bonded to itself`);
      }
    }
    return this.withParts({ bonds: [...bonds] });
  }

  /** Takes x, y and z of each atom in turn. */
  withCoordinates(coords: ArrayLike<number>): Structure {
    const copy = Float64Array.from(coords);
    if (copy.length !== 3 * this.atomCount)
      throw new UsageError(`${this.atomCount} atoms need ${3 * this.atomCount} coordinates, not ${copy.length}`);
    if (!copy.every(Number.isFinite)) throw new UsageError("coordinates must be finite numbers");
    return this.withParts({ atoms: { ...this.atomTable, coords: copy } });
  }

  withModel(model: number): Structure {
    if (!Number.isInteger(model)) throw new UsageError(`a model id is a whole number, not ${model}`);
    return this.withParts({ model });
  }

  translate(shift: Vector3): Structure {
    return this.transform(translation(shift));
  }

  /** Moves every atom, and the assembly operators with them. A rotation drops the cell, whose axes no longer apply. */
  transform(transform: Transform): Structure {
    if (transform.length !== 16 || !transform.every(Number.isFinite))
      throw new UsageError("a transform is 16 finite numbers");
    const assemblies = this.info.assemblies.map(({ id, parts }) => ({
      id,
      parts: parts.map(({ chains, transforms }) => ({
        chains,
        transforms: transforms.map((own) => conjugateTransform(own, transform)),
      })),
    }));
    return this.withParts({
      atoms: { ...this.atomTable, coords: transformPoints(this.coords, transform) },
      info: { ...this.info, assemblies, cell: isTranslation(transform) ? this.info.cell : undefined },
    });
  }

  /** A plain object for each atom, annotations included. */
  rows(): AtomRow[] {
    return Array.from({ length: this.atomCount }, (_, atom) => atomRow(this, atom));
  }
}
