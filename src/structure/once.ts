// Values that are computed when first asked for, and then kept.
import type { Structure } from "./structure.js";

export function once<T>(compute: () => T): () => T {
  let kept: { readonly value: T } | undefined;
  return () => {
    kept ??= { value: compute() };
    return kept.value;
  };
}

export function keptIn<T>(cache: Map<string, unknown>, key: string, compute: () => T): T {
  if (!cache.has(key)) cache.set(key, compute());
  return cache.get(key) as T;
}

/** Keeps a result for as long as its structure lives, so that a reference is prepared once. Settings are plain data. */
export function oncePerStructure<T, Settings extends unknown[]>(
  compute: (structure: Structure, ...settings: Settings) => T,
): (structure: Structure, ...settings: Settings) => T {
  const known = new WeakMap<Structure, Map<string, T>>();
  return (structure, ...settings) => {
    const own = known.get(structure) ?? new Map<string, T>();
    known.set(structure, own);
    return keptIn(own, JSON.stringify(settings), () => compute(structure, ...settings));
  };
}

export type Computers<T> = { readonly [Key in keyof T]: () => T[Key] };

/** An object whose properties are each computed when first read. */
export function lazily<T extends object>(computers: Computers<T>): T {
  const target = {};
  for (const [name, compute] of Object.entries<() => unknown>(computers))
    Object.defineProperty(target, name, { get: once(compute), enumerable: true });
  return target as T;
}
