// The two sides of an interface.
import { counted, InputError, ignoreWarnings, UsageError, type WarningHandler } from "../errors.js";
import { parseSelector } from "./selector.js";
import type { Selection, Structure } from "./structure.js";
import { countNonZero, indicesOf } from "./tables.js";

/** Two sets of atoms: `"H,L/A"`, or a pair of selections. */
export type Between = string | readonly [Selection, Selection];

/** Two disjoint sets of atoms, by ascending index, and what to call them. */
export interface Sides {
  readonly names: readonly [string, string];
  readonly atoms: readonly [Int32Array, Int32Array];
}

export function parseBetween(between: string): [string, string] {
  const sides = between.split("/").map((side) => side.trim());
  if (sides.length !== 2 || sides.includes(""))
    throw new UsageError(`"${between}" does not name two sides; write them as A/B or H,L/A`);
  sides.forEach(parseSelector);
  return [sides[0], sides[1]];
}

/** Returns how many atoms `loser` lost. */
function removeShared(keeper: Uint8Array, loser: Uint8Array): number {
  let shared = 0;
  for (let atom = 0; atom < keeper.length; atom++) {
    if (!keeper[atom] || !loser[atom]) continue;
    loser[atom] = 0;
    shared++;
  }
  return shared;
}

/** As `resolveSides`, with a flag for each atom. */
export function resolveSideMasks(
  structure: Structure,
  between: Between,
  warn: WarningHandler,
): { names: Sides["names"]; masks: Uint8Array[] } {
  const selections = typeof between === "string" ? parseBetween(between) : between;
  const [name1, name2] = selections.map((side, index) => (typeof side === "string" ? side : `side ${index + 1}`));
  const names = [name1, name2] as const;
  const masks = selections.map((side) => structure.mask(side));
  const counts = masks.map(countNonZero);
  const smaller = counts[0] < counts[1] ? 0 : 1;
  const shared = removeShared(masks[smaller], masks[1 - smaller]);
  counts[1 - smaller] -= shared;
  const empty = counts.indexOf(0);
  if (empty >= 0) {
    const reason = shared > 0 ? `${name1} and ${name2} are the same atoms` : `no atom matches ${names[empty]}`;
    throw new InputError(reason, { remedy: "name two different parts of the structure" });
  }
  if (shared > 0) warn(`${counted(shared, "atom")} on both sides count for ${names[smaller]} only`);
  return { names, masks };
}

/** Atoms on both sides go to the smaller one, so that `A/ligand` works when the ligand is in chain A. */
export function resolveSides(structure: Structure, between: Between, warn: WarningHandler = ignoreWarnings): Sides {
  const { names, masks } = resolveSideMasks(structure, between, warn);
  return { names, atoms: [indicesOf(masks[0]), indicesOf(masks[1])] };
}
