// Extra columns that a user attaches to the atoms of a structure.
import { UsageError } from "../errors.js";

/** The type of an annotation column. */
export type AnnotationType = "number" | "integer" | "boolean" | "text";

/** One atom's value in an annotation column. */
export type AnnotationValue = number | boolean | string | null;

/** A typed column with a value for each atom. A missing value is null. */
export interface Annotation {
  readonly type: AnnotationType;
  readonly values: readonly AnnotationValue[];
}

/** The columns that every structure has. */
// biome-ignore format: a list
const MANDATORY_COLUMNS: readonly string[] = [
  "model", "chain", "res_id", "ins_code", "res_name", "atom", "altloc", "element", "x", "y", "z", "occupancy",
  "b_factor", "charge", "hetero", "kind", "serial",
];

const FITS: Record<AnnotationType, (value: AnnotationValue) => boolean> = {
  number: (value) => typeof value === "number",
  integer: Number.isInteger,
  boolean: (value) => typeof value === "boolean",
  text: (value) => typeof value === "string",
};

export function refuseMandatory(name: string): void {
  if (MANDATORY_COLUMNS.includes(name))
    throw new UsageError(`${name} is a mandatory column, which cannot be replaced or removed`);
}

export function checkedAnnotation(
  name: string,
  type: AnnotationType,
  given: ArrayLike<AnnotationValue>,
  atomCount: number,
): Annotation {
  refuseMandatory(name);
  if (!Object.hasOwn(FITS, type))
    throw new UsageError(`${type} is no annotation type; use ${Object.keys(FITS).join(", ")}`);
  if (given.length !== atomCount)
    throw new UsageError(`annotation ${name} has ${given.length} values for ${atomCount} atoms`);
  const values = Array.from(given, (value) => (Number.isNaN(value) ? null : value));
  const misfit = values.findIndex((value) => value !== null && !FITS[type](value));
  if (misfit >= 0) {
    throw new UsageError(
      `annotation ${name} is of type ${type}, but value ${misfit} is ${JSON.stringify(values[misfit])}`,
    );
  }
  return { type, values };
}
