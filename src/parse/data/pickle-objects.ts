// What a pickle's calls would have made, worked out for NumPy's and JAX's arrays without calling anything.
import { InputError } from "../../errors.js";
import { MAX_NESTING } from "../../limits.js";
import { rawArray } from "./npy.js";
import { type DataValue, emptyRecord, numberOf } from "./values.js";

/** A name that a pickle would import. */
export class Global {
  readonly name: string;

  constructor(module: unknown, name: unknown) {
    this.name = typeof module === "string" && typeof name === "string" ? `${module}.${name}` : "";
  }
}

/** A call that a pickle would make, and the state that it would then give the result. */
export class Call {
  readonly name: string;
  readonly parameters: readonly unknown[];
  state: unknown;

  constructor(callee: unknown, parameters: unknown) {
    this.name = callee instanceof Global ? callee.name.replace(/^numpy\._core\./, "numpy.core.") : "";
    this.parameters = listOrNone(parameters);
  }
}

const listOrNone = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : []);

/** Protocol 2 has no bytes, and writes them as text to be encoded. */
function bytesOf(value: unknown): Uint8Array | undefined {
  if (value instanceof Uint8Array) return value;
  const text = value instanceof Call && value.name === "_codecs.encode" ? value.parameters[0] : undefined;
  return typeof text === "string" ? new Uint8Array(text.length).map((_, k) => text.charCodeAt(k)) : undefined;
}

function arrayFrom(type: unknown, shape: unknown, isFortran: boolean, content: unknown): DataValue {
  const bytes = bytesOf(content);
  if (!(type instanceof Call) || type.name !== "numpy.dtype" || !bytes) return null;
  const [order, code] = [listOrNone(type.state)[1], type.parameters[0]];
  const lengths = listOrNone(shape).map((length) => (typeof length === "number" ? length : -1));
  return typeof order === "string" && typeof code === "string"
    ? rawArray(order + code, lengths, isFortran, bytes)
    : null;
}

function arrayOfState(state: unknown): DataValue {
  const [, shape, type, isFortran, content] = listOrNone(state);
  return arrayFrom(type, shape, Boolean(isFortran), content);
}

function valueOfCall({ name, parameters, state }: Call): DataValue {
  switch (name) {
    case "numpy.core.multiarray._reconstruct":
      return arrayOfState(state);
    case "jax._src.device_array.reconstruct_device_array":
    case "jax._src.array._reconstruct_array":
      return arrayOfState(parameters[2]);
    case "numpy.core.numeric._frombuffer":
      return arrayFrom(parameters[1], parameters[2], parameters[3] === "F", parameters[0]);
    case "numpy.core.multiarray.scalar":
      return numberOf(arrayFrom(parameters[0], [], false, parameters[1])) ?? null;
    default:
      return null;
  }
}

/** Plain data of what a pickle built. An object that it holds twice is converted once, and a cycle is cut. */
export function plainData(value: unknown, seen = new Map<unknown, DataValue>(), depth = 0): DataValue {
  if (typeof value === "number" || typeof value === "string" || typeof value === "boolean") return value;
  if (depth > MAX_NESTING) throw new InputError(`the pickle is nested past the limit of ${MAX_NESTING} levels`);
  if (seen.has(value)) return seen.get(value) ?? null;
  seen.set(value, null);
  let plain: DataValue = null;
  if (value instanceof Call) plain = valueOfCall(value);
  else if (Array.isArray(value)) plain = value.map((item) => plainData(item, seen, depth + 1));
  else if (value instanceof Map) {
    const record = emptyRecord();
    for (const [key, item] of value) if (typeof key !== "object") record[key] = plainData(item, seen, depth + 1);
    plain = record;
  }
  seen.set(value, plain);
  return plain;
}
