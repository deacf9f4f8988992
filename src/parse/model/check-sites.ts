// Refuses atom records whose numbers cannot be right, in any model of the file.
import { counted, InputError, type WarningHandler } from "../../errors.js";
import { MAX_ATOMS, MAX_COORDINATE } from "../../limits.js";
import { nameOf } from "../../structure/names.js";
import { readingKernel, WINDOW_ROWS } from "../reading-kernel.js";
import type { AtomSites } from "./sites.js";

export function checkAtomCount(count: number): void {
  if (count > MAX_ATOMS)
    throw new InputError(`the file has more atoms than the limit of ${MAX_ATOMS}`, { remedy: "split it" });
}

function firstBadRow({ x, y, z }: AtomSites): number {
  for (let from = 0; from < x.length; from += WINDOW_ROWS) {
    const kernel = readingKernel();
    const [xAt, yAt, zAt] = [x, y, z].map((column) => kernel.write(column.subarray(from, from + WINDOW_ROWS)));
    const found = kernel.exports.findFarPoint(xAt, yAt, zAt, Math.min(WINDOW_ROWS, x.length - from), MAX_COORDINATE);
    if (found >= 0) return from + found;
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
