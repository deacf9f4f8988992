// Finds the residues among a model's atom records.
import { readingKernel, WINDOW_ROWS } from "../reading-kernel.js";
import { isAbsent } from "./absent.js";
import { meaningOf } from "./residue-names.js";
import { type AtomSites, type Grouping, groupingOf, type ModelSource, rowsBetween, sameNumber } from "./sites.js";

/** How many of a residue's atoms are searched for a repeated name. More would make hostile files slow. */
const MOST_ATOMS_SEARCHED = 500;

/** Whether two rows have the same chain, number and insertion code. */
export function samePosition(sites: AtomSites, i: number, j: number): boolean {
  return (
    sameNumber(sites.number[i], sites.number[j]) &&
    sites.chain[i] === sites.chain[j] &&
    sites.insCode[i] === sites.insCode[j] &&
    sites.segment[i] === sites.segment[j] &&
    sites.labelChain[i] === sites.labelChain[j] &&
    sameNumber(sites.labelNumber[i], sites.labelNumber[j])
  );
}

/** A residue's first atom name comes again: the next residue when numbers are missing or repeat, but not in a ligand. */
function startsAgain(sites: AtomSites, first: number, row: number): boolean {
  if (sites.altloc[row] !== sites.altloc[first]) return false;
  const meaning = meaningOf(sites.residueName[row]);
  if (meaning.isWater || meaning.ionElement !== 0 || sites.afterTer.has(row)) return true;
  return meaning.isStandard ? row - first >= 3 : !Number.isFinite(sites.number[row]) && !meaning.isPlaceholder;
}

/** Where among the rows `from` up to `to` a residue may start: negative where only a repeated atom name says so. */
function possibleStarts(sites: AtomSites, from: number, to: number, firstName: number): Int32Array {
  const kernel = readingKernel();
  const count = to - from;
  const [flagsAt, columnAt, outAt] = [
    kernel.write(new Uint8Array(count)),
    kernel.reserve(8 * count),
    kernel.reserve(4 * count),
  ];
  const { residueName, chain, number, insCode, segment, labelChain, labelNumber } = sites;
  for (const column of [residueName, chain, number, insCode, segment, labelChain, labelNumber]) {
    if (!isAbsent(column))
      kernel.exports.flagChanges(
        kernel.write(column.subarray(from, to), columnAt),
        column.BYTES_PER_ELEMENT,
        count,
        flagsAt,
      );
  }
  kernel.write(sites.name.subarray(from, to), columnAt);
  return new Int32Array(kernel.buffer, outAt, kernel.exports.listStarts(flagsAt, columnAt, count, firstName, outAt));
}

/** Appends where residues start among the rows `from` up to `to`, plus `shift`. */
function addRuns(sites: AtomSites, from: number, to: number, shift: number, starts: number[]): void {
  let first = from;
  starts.push(from + shift);
  // Each window starts with the last row of the one before.
  for (let base = from; base + 1 < to; base += WINDOW_ROWS) {
    const found = possibleStarts(sites, base, Math.min(base + WINDOW_ROWS + 1, to), sites.name[first]);
    for (let k = 0; k < found.length; k++) {
      if (found[k] < 0 && !startsAgain(sites, first, base - found[k])) continue;
      first = base + Math.abs(found[k]);
      starts.push(first + shift);
    }
  }
}

function findRuns({ sites, ranges }: ModelSource): Grouping {
  const starts: number[] = [];
  let count = 0;
  for (const [from, to] of ranges) {
    addRuns(sites, from, to, count - from, starts);
    count += to - from;
  }
  starts.push(count);
  const parts = ranges.map(([from, to]) => rowsBetween(from, to));
  return { rows: parts.length === 1 ? parts[0] : groupingOf(parts).rows, start: new Int32Array(starts) };
}

/** Whether the numbers only rise along each chain, as they do in most files. */
function numbersRise({ chain, labelChain, number }: AtomSites, { rows, start }: Grouping): boolean {
  const lastOfChain: number[] = [];
  for (let run = 0; run + 1 < start.length; run++) {
    const row = rows[start[run]];
    const own = labelChain[row] || chain[row];
    if ((number[row] | 0) <= lastOfChain[own]) return false;
    lastOfChain[own] = number[row] | 0;
  }
  return true;
}

/** Whether two runs share a chain, number and insertion code, and so may be parts of one residue. */
function hasRepeatedPosition({ chain, labelChain, number, insCode }: AtomSites, { rows, start }: Grouping): boolean {
  const keys = new Float64Array(start.length - 1);
  for (let run = 0; run < keys.length; run++) {
    const row = rows[start[run]];
    // Keys that collide only cost the slow way.
    keys[run] = ((labelChain[row] || chain[row]) * 2 ** 20 + insCode[row]) * 2 ** 16 + (number[row] | 0);
  }
  keys.sort();
  for (let run = 1; run < keys.length; run++) if (keys[run] === keys[run - 1]) return true;
  return false;
}

/**
 * A residue's atoms need not be together: programs append hydrogens or a second conformer. A later run joins an
 * earlier residue of the same name and position unless it repeats an atom, as it does after numbers wrap.
 */
function joinScatteredRuns(sites: AtomSites, runs: Grouping): Grouping {
  const residues: number[][] = [];
  const latest = new Map<string, number[]>();
  for (let run = 0; run + 1 < runs.start.length; run++) {
    const rows = Array.from(runs.rows.subarray(runs.start[run], runs.start[run + 1]));
    const [first] = rows;
    const key = `${sites.chain[first]} ${sites.number[first]} ${sites.insCode[first]} ${sites.residueName[first]} ${sites.segment[first]} ${sites.labelChain[first]} ${sites.labelNumber[first]}`;
    const earlier = latest.get(key);
    const repeats = (row: number): boolean =>
      sites.name[row] === sites.name[first] && sites.altloc[row] === sites.altloc[first];
    if (earlier && earlier.length <= MOST_ATOMS_SEARCHED && !earlier.some(repeats))
      for (const row of rows) earlier.push(row);
    else {
      residues.push(rows);
      latest.set(key, rows);
    }
  }
  return groupingOf(residues);
}

export function groupResidues(source: ModelSource): Grouping {
  const runs = findRuns(source);
  const { sites } = source;
  return !numbersRise(sites, runs) && hasRepeatedPosition(sites, runs) ? joinScatteredRuns(sites, runs) : runs;
}
