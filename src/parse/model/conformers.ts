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
function chooseAt(sites: AtomSites, rows: Int32Array, rule: string): number[] {
  const { altloc, residueName } = sites;
  const lettered: number[] = [];
  for (let k = 0; k < rows.length; k++) if (altloc[rows[k]] !== 0) lettered.push(rows[k]);
  const letter = lettered.length > 0 ? chooseLetter(sites, lettered, rule) : 0;
  const kept: number[] = [];
  for (let k = 0; k < rows.length; k++) if (altloc[rows[k]] === 0 || altloc[rows[k]] === letter) kept.push(rows[k]);
  const isOfOneType = kept.every((row) => residueName[row] === residueName[kept[0]]);
  return isOfOneType ? kept : chooseType(sites, kept, letter, rule);
}

function chooseType(sites: AtomSites, kept: readonly number[], letter: number, rule: string): number[] {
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

/** The residues that have letters, or the number of the next. */
function candidatesOf(sites: AtomSites, grouping: Grouping): number[] {
  const { rows, start } = grouping;
  const { number } = sites;
  const mayHaveLetters = !isAbsent(sites.altloc);
  const candidates: number[] = [];
  for (let residue = 0; residue + 1 < start.length; residue++) {
    const repeatsNumber =
      residue + 2 < start.length && number[rows[start[residue]]] === number[rows[start[residue + 1]]];
    if (repeatsNumber || (mayHaveLetters && hasLetters(sites, grouping, residue))) candidates.push(residue);
  }
  return candidates;
}

/** The rows that stand in for the residues `from` up to `to`. */
interface Choice {
  readonly from: number;
  readonly to: number;
  readonly rows: readonly number[];
}

function makeChoices(sites: AtomSites, grouping: Grouping, rule: string): Choice[] {
  const { rows, start } = grouping;
  const choices: Choice[] = [];
  let to = 0;
  for (const from of candidatesOf(sites, grouping)) {
    if (from < to) continue;
    for (to = from + 1; isRivalOfNext(sites, grouping, to - 1); ) to++;
    if (to - from > 1 || hasLetters(sites, grouping, from))
      choices.push({ from, to, rows: chooseAt(sites, rows.subarray(start[from], start[to]), rule) });
  }
  return choices;
}

function withChoices({ rows, start }: Grouping, choices: readonly Choice[]): Grouping {
  const kept = newIntegers(rows.length, true);
  const starts = new Int32Array(start.length);
  let positions = 0;
  let next = 0;
  const copyUpTo = (end: number): void => {
    const shift = starts[positions] - start[next];
    kept.set(rows.subarray(start[next], start[end]), starts[positions]);
    while (next < end) starts[++positions] = start[++next] + shift;
  };
  for (const choice of choices) {
    copyUpTo(choice.from);
    kept.set(choice.rows, starts[positions]);
    starts[positions + 1] = starts[positions] + choice.rows.length;
    positions++;
    next = choice.to;
  }
  copyUpTo(start.length - 1);
  return { rows: kept.subarray(0, starts[positions]), start: starts.subarray(0, positions + 1) };
}

/** `rule` is occupancy, first, all, or a letter. A residue without that letter falls back on occupancy. */
export function chooseConformers(sites: AtomSites, grouping: Grouping, rule: string, warn: WarningHandler): Grouping {
  if (rule === "all") return grouping;
  checkRule(sites, grouping, rule);
  const choices = makeChoices(sites, grouping, rule);
  const mixed = choices.filter(({ from, to }) => to - from > 1).length;
  if (mixed > 0)
    warn(
      `kept one residue type at ${counted(mixed, "position")} that the file gives several; --altloc all keeps them all`,
    );
  return choices.length > 0 ? withChoices(grouping, choices) : grouping;
}
