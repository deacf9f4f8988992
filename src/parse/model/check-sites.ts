// Refuses atom records whose numbers cannot be right, in any model of the file.
import { counted, InputError, type WarningHandler } from "../../errors.js";
import { MAX_ATOMS, MAX_COORDINATE } from "../../limits.js";
import { nameOf } from "../../structure/names.js";
import type { AtomSites } from "./sites.js";

export function checkAtomCount(count: number): void {
  if (count > MAX_ATOMS)
    throw new InputError(`the file has more atoms than the limit of ${MAX_ATOMS}`, { remedy: "split it" });
}

function firstBadRow({ x, y, z }: AtomSites): number {
  for (let row = 0; row < x.length; row++) {
    // NaN fails the comparison too.
    if (!(Math.abs(x[row]) + Math.abs(y[row]) + Math.abs(z[row]) <= MAX_COORDINATE)) return row;
  }
  return -1;
}

/** Makes unreadable values, such as asterisks, unknown. Returns how many there were. */
function forgetUnreadable(values: Float64Array): number {
  let count = 0;
  for (let row = values.indexOf(Infinity); row >= 0; row = values.indexOf(Infinity, row + 1), count++)
    values[row] = Number.NaN;
  return count;
}

export function checkSites(sites: AtomSites, warn: WarningHandler): void {
  checkAtomCount(sites.x.length);
  const row = firstBadRow(sites);
  if (row >= 0) {
    const values = [sites.x[row], sites.y[row], sites.z[row]];
    const fault = values.some(Number.isNaN)
      ? "is missing"
      : values.every(Number.isFinite)
        ? `is beyond ${MAX_COORDINATE} Å`
        : "is not a finite number";
    throw new InputError(
      `a coordinate of atom ${nameOf(sites.name[row])} in ${nameOf(sites.residueName[row])} ${fault}`,
      {
        line: sites.lineOf(row),
        remedy: "mend or remove the atom",
      },
    );
  }
  const unreadable = forgetUnreadable(sites.occupancy) + forgetUnreadable(sites.bFactor);
  if (unreadable > 0) warn(`took ${counted(unreadable, "unreadable occupancy or B-factor value")} as unknown`);
}
