// Alternate locations: one whole conformer, of one residue type, for each position.

import { counted, InputError, listOf, type WarningHandler } from "../../errors.js";
import { codeOf, nameOf } from "../../structure/names.js";
import { newIntegers } from "../arena.js";
import { isAbsent } from "./absent.js";
import { samePosition } from "./group-residues.js";
import { meaningOf } from "./residue-names.js";
import type { AtomSites, Grouping } from "./sites.js";

const SHARED_ATOMS = ["N", "CA", "C", "O"].map(codeOf);
/** Two residue types whose first atoms are this close share one place. */
const OVERLAP = 1;

/** The key whose rows have the highest mean occupancy; the first on a tie. */
function mostOccupied({ occupancy }: AtomSites, rows: readonly number[], keys: Int32Array): number {
  const totals = new Map<number, { sum: number; count: number }>();
  for (const row of rows) {
    const total = totals.get(keys[row]) ?? { sum: 0, count: 0 };
    if (total.count++ === 0) totals.set(keys[row], total);
    total.sum += occupancy[row] || 0;
  }
  let best = keys[rows[0]];
  let highest = -Infinity;
  totals.forEach(({ sum, count }, key) => {
    if (sum / count <= highest + 1e-6) return;
    best = key;
    highest = sum / count;
  });
  return best;
}

function chooseLetter(sites: AtomSites, lettered: readonly number[], rule: string): number {
  if (rule === "first") return sites.altloc[lettered[0]];
  const wanted = codeOf(rule);
  return lettered.some((row) => sites.altloc[row] === wanted) ? wanted : mostOccupied(sites, lettered, sites.altloc);
}

/** The rows to keep of one position. The last is always of the chosen residue type. */
function chooseAt(sites: AtomSites, rows: readonly number[], rule: string): number[] {
  const lettered = rows.filter((row) => sites.altloc[row] !== 0);
  const letter = lettered.length > 0 ? chooseLetter(sites, lettered, rule) : 0;
  const kept = rows.filter((row) => sites.altloc[row] === 0 || sites.altloc[row] === letter);
  if (kept.every((row) => sites.residueName[row] === sites.residueName[kept[0]])) return kept;
  const own = kept.filter((row) => sites.altloc[row] === letter);
  const type = rule === "first" ? sites.residueName[own[0]] : mostOccupied(sites, own, sites.residueName);
  const ofType = kept.filter((row) => sites.residueName[row] === type);
  // Two types may share a backbone that is written once, under the other's name.
  const lacking = SHARED_ATOMS.filter((name) => !ofType.some((row) => sites.name[row] === name));
  return [...lacking.flatMap((name) => kept.find((row) => sites.name[row] === name) ?? []), ...ofType];
}

function hasLetters(sites: AtomSites, { rows, start }: Grouping, residue: number): boolean {
  for (let k = start[residue]; k < start[residue + 1]; k++) if (sites.altloc[rows[k]] !== 0) return true;
  return false;
}

/** Whether a residue and the next are two types at one position (microheterogeneity). */
function isRivalOfNext(sites: AtomSites, grouping: Grouping, residue: number): boolean {
  const { rows, start } = grouping;
  if (residue + 2 >= start.length) return false;
  const i = rows[start[residue]];
  const j = rows[start[residue + 1]];
  if (sites.number[i] !== sites.number[j] || sites.residueName[i] === sites.residueName[j]) return false;
  const isPolymer = meaningOf(sites.residueName[i]).polymer || meaningOf(sites.residueName[j]).polymer;
  if (!samePosition(sites, i, j)) return false;
  if (hasLetters(sites, grouping, residue) && hasLetters(sites, grouping, residue + 1)) return true;
  return (
    Boolean(isPolymer) &&
    Math.hypot(sites.x[i] - sites.x[j], sites.y[i] - sites.y[j], sites.z[i] - sites.z[j]) < OVERLAP
  );
}

function checkRule(sites: AtomSites, { rows }: Grouping, rule: string): void {
  if (rule === "occupancy" || rule === "first") return;
  const letters = [...new Set(rows.map((row) => sites.altloc[row]))].filter((code) => code !== 0).map(nameOf);
  if (letters.length > 0 && !letters.includes(rule)) {
    throw new InputError(`there is no alternate location ${rule}`, {
      remedy: `use occupancy, first, all or one of ${listOf(letters)}`,
    });
  }
}

/** `rule` is occupancy, first, all, or a letter. A residue without that letter falls back on occupancy. */
export function chooseConformers(sites: AtomSites, grouping: Grouping, rule: string, warn: WarningHandler): Grouping {
  if (rule === "all") return grouping;
  checkRule(sites, grouping, rule);
  const { rows, start } = grouping;
  const mayHaveLetters = !isAbsent(sites.altloc);
  const starts = new Int32Array(start.length);
  let kept = rows;
  let positions = 0;
  let count = 0;
  let mixed = 0;
  // Rows between two choices are copied in one piece, and not at all in a file that has no choice.
  let copied = 0;
  for (let residue = 0; residue + 1 < start.length; residue++) {
    const first = residue;
    while (isRivalOfNext(sites, grouping, residue)) residue++;
    if (residue > first) mixed++;
    if (residue > first || (mayHaveLetters && hasLetters(sites, grouping, first))) {
      if (kept === rows) kept = newIntegers(rows.length);
      kept.set(rows.subarray(copied, start[first]), count - (start[first] - copied));
      copied = start[residue + 1];
      const all: number[] = [];
      for (let k = start[first]; k < copied; k++) all.push(rows[k]);
      for (const row of chooseAt(sites, all, rule)) kept[count++] = row;
    } else count += start[first + 1] - start[first];
    starts[++positions] = count;
  }
  if (kept === rows) return grouping;
  kept.set(rows.subarray(copied), count - (rows.length - copied));
  if (mixed > 0)
    warn(
      `kept one residue type at ${counted(mixed, "position")} that the file gives several; --altloc all keeps them all`,
    );
  return { rows: kept.subarray(0, count), start: starts.subarray(0, positions + 1) };
}
