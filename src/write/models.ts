// What every structure writer takes.
import { InputError } from "../errors.js";
import type { Transform } from "../geometry/transform.js";
import { Structure } from "../structure/structure.js";

/** One model or several: a Structure, an ensemble, a stack or an array. */
export type Models = Structure | Iterable<Structure>;

export function modelList(models: Models): Structure[] {
  const list = models instanceof Structure ? [models] : [...models];
  if (list.length === 0 || list.some((model) => model.atomCount === 0))
    throw new InputError("there are no atoms to write");
  const hasOwnIds = new Set(list.map(({ model }) => model)).size === list.length;
  return hasOwnIds ? list : list.map((model, index) => model.withModel(index + 1));
}

/** Three rows of rotation, rotation, rotation and shift. */
export function rowsOfTransform(transform: Transform): number[][] {
  return [0, 1, 2].map((row) => [0, 1, 2, 3].map((place) => transform[4 * place + row]));
}
