// Reads structures as the shared options say.

import type { Input } from "../batch/inputs.js";
import { InputError, inFile } from "../errors.js";
import type { Arena } from "../parse/arena.js";
import { StructureFile } from "../parse/structure-file.js";
import type { Structure } from "../structure/structure.js";
import { indicesOf } from "../structure/tables.js";
import type { Context } from "./command.js";
import type { ReadValues, ReferenceValues } from "./shared-options.js";

export function openStructureFile(
  input: Input,
  { altloc, ids, assembly }: Partial<ReadValues>,
  { files, warn }: Context,
  arena?: Arena,
): StructureFile {
  if (input.error !== undefined) throw new InputError(input.error);
  // The file source has applied the size limit.
  return new StructureFile(files.read(input.path, arena), {
    arena,
    file: input.file,
    altloc,
    ids,
    assembly,
    warn,
    maxBytes: Infinity,
  });
}

/** The ids that --model names. */
export function chosenModels(
  { modelIds }: StructureFile,
  { model }: Partial<ReadValues>,
  { warn }: Context,
): readonly number[] {
  if (model === "all") return modelIds;
  if (model === undefined && modelIds.length > 1) warn(`used model ${modelIds[0]}, the first of ${modelIds.length}`);
  return [model ?? modelIds[0]];
}

/** The atoms that --select and --exclude leave; undefined if neither is given. */
export function selectedAtoms(structure: Structure, { select, exclude }: Partial<ReadValues>): Int32Array | undefined {
  if (select === undefined && exclude === undefined) return undefined;
  const mask = select === undefined ? new Uint8Array(structure.atomCount).fill(1) : structure.mask(select);
  if (exclude !== undefined) for (const atom of structure.indices(exclude)) mask[atom] = 0;
  const atoms = indicesOf(mask);
  if (atoms.length === 0)
    throw new InputError("the selection leaves no atoms", {
      remedy: "see what the file holds with structkit info --level chain",
    });
  return atoms;
}

export function applySelection(structure: Structure, options: Partial<ReadValues>): Structure {
  const atoms = selectedAtoms(structure, options);
  return atoms ? structure.select(atoms) : structure;
}

export function readReference(
  input: Input,
  options: Partial<ReadValues & ReferenceValues>,
  context: Context,
): Structure {
  const file = openStructureFile(input, options, context);
  const whole = file.model(chosenModels(file, { model: options.refModel }, context)[0]);
  return inFile(input.file, () =>
    applySelection(whole, options.refSelect === undefined ? options : { select: options.refSelect }),
  );
}
