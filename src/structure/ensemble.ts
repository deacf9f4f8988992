// Several models: independent ones in an ensemble, or coordinate sets of one set of atoms in a stack.
import { InputError, listOf, UsageError } from "../errors.js";
import { type AtomRow, atomId } from "./rows.js";
import type { Structure } from "./structure.js";

export function noSuchModel(id: number, ids: readonly number[]): InputError {
  return new InputError(`there is no model ${id}`, { remedy: `the models are ${listOf(ids)}` });
}

/** What ensembles and stacks have in common. Like a Structure they never change: edits return a new one. */
abstract class ModelSeries<Self> implements Iterable<Structure> {
  /** The models, in order. */
  readonly models: readonly Structure[];

  protected constructor(models: readonly Structure[]) {
    const ids = new Set<number>();
    for (const { model } of models) {
      if (ids.has(model))
        throw new UsageError(`model id ${model} occurs twice; give each model its own with withModel`);
      ids.add(model);
    }
    this.models = models;
  }

  protected abstract withModels(models: readonly Structure[]): Self;

  get length(): number {
    return this.models.length;
  }

  get modelIds(): number[] {
    return this.models.map((structure) => structure.model);
  }

  [Symbol.iterator](): Iterator<Structure> {
    return this.models[Symbol.iterator]();
  }

  /** The model with this id, which need not be its position. */
  model(id: number): Structure {
    const found = this.models.find((structure) => structure.model === id);
    if (!found) throw noSuchModel(id, this.modelIds);
    return found;
  }

  first(): Structure {
    if (this.length === 0) throw new InputError("there is no model");
    return this.models[0];
  }

  /** By position, as for an array. */
  slice(start?: number, end?: number): Self {
    return this.withModels(this.models.slice(start, end));
  }

  /** Adds a model at the end, by default under the next free id. */
  append(structure: Structure, id: number = this.modelIds.reduce((a, b) => Math.max(a, b), 0) + 1): Self {
    return this.withModels([...this.models, structure.withModel(id)]);
  }

  remove(id: number): Self {
    const removed = this.model(id);
    return this.withModels(this.models.filter((structure) => structure !== removed));
  }

  /** Numbers the models in order. */
  renumber(start = 1): Self {
    return this.withModels(this.models.map((structure, position) => structure.withModel(start + position)));
  }

  /** A plain object for each atom of each model. */
  rows(): (AtomRow & { readonly model: number })[] {
    return this.models.flatMap((structure) => structure.rows().map((row) => ({ model: structure.model, ...row })));
  }
}

/** Independent models, which may differ in their atoms. */
export class StructureEnsemble extends ModelSeries<StructureEnsemble> {
  constructor(models: Iterable<Structure> = []) {
    super([...models]);
  }

  protected withModels(models: readonly Structure[]): StructureEnsemble {
    return new StructureEnsemble(models);
  }

  /** Throws an InputError that names the first difference if the models do not have the same atoms. */
  toStack(): StructureStack {
    return new StructureStack(this.models);
  }
}

function firstDifference(a: Structure, b: Structure): string | undefined {
  if (a.atomCount !== b.atomCount) return `they have ${a.atomCount} and ${b.atomCount} atoms`;
  if (a.atomTable.name === b.atomTable.name && a.residueTable === b.residueTable) return undefined;
  for (let atom = 0; atom < a.atomCount; atom++) {
    const residue = a.atomTable.residue[atom];
    const same =
      (["name", "element", "altloc", "residue"] as const).every(
        (column) => a.atomTable[column][atom] === b.atomTable[column][atom],
      ) &&
      (["chain", "number", "insCode", "name"] as const).every(
        (column) => a.residueTable[column][residue] === b.residueTable[column][residue],
      );
    if (same) continue;
    const [first, second] = [a, b].map((structure) =>
      Object.values(atomId(structure, atom))
        .filter((part) => part !== "")
        .join(" "),
    );
    return `atom ${atom + 1} is ${first} in one and ${second} in the other`;
  }
  return undefined;
}

/** Keeps a model's own coordinates, occupancies and B-factors, and takes the rest from the first. */
function sharingWith(first: Structure, model: Structure): Structure {
  const difference = firstDifference(first, model);
  if (difference) {
    throw new InputError(`models ${first.model} and ${model.model} cannot be stacked: ${difference}`, {
      remedy: "keep them in an ensemble, or select the atoms they share",
    });
  }
  const { coords, occupancy, bFactor } = model.atomTable;
  return first.withParts({ model: model.model, atoms: { ...first.atomTable, coords, occupancy, bFactor } });
}

/** Models of the same atoms, which share the first one's names, bonds and annotations. */
export class StructureStack extends ModelSeries<StructureStack> {
  constructor(models: Iterable<Structure> = []) {
    super([...models].map((model, _, all) => sharingWith(all[0], model)));
  }

  protected withModels(models: readonly Structure[]): StructureStack {
    return new StructureStack(models);
  }

  toEnsemble(): StructureEnsemble {
    return new StructureEnsemble(this.models);
  }
}
