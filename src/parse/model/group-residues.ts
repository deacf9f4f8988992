// Finds the residues among a model's atom records.
import { newIntegers } from "../arena.js";
import { meaningOf } from "./residue-names.js";
import { type AtomSites, type Grouping, groupingOf, type ModelSource } from "./sites.js";

/** How many of a residue's atoms are searched for a repeated name. More would make hostile files slow. */
const MOST_ATOMS_SEARCHED = 500;

function bitsOf({ buffer, byteOffset, length }: Float64Array): Int32Array {
  return new Int32Array(buffer, byteOffset, 2 * length);
}

function sameNumber(a: number, b: number): boolean {
  return a === b || (Number.isNaN(a) && Number.isNaN(b));
}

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

/** Appends the rows `from` to `to` at `count`, and where among them residues start. */
function addRuns(sites: AtomSites, from: number, to: number, count: number, rows: Int32Array, starts: number[]): void {
  const { name, residueName, chain, insCode, segment, labelChain } = sites;
  // By their bits, numbers compare without being boxed, and NaN equals itself.
  const [number, labelNumber] = [bitsOf(sites.number), bitsOf(sites.labelNumber)];
  for (let row = from, first = from; row < to; row++) {
    const differences =
      (residueName[row] ^ residueName[first]) |
      (chain[row] ^ chain[first]) |
      (insCode[row] ^ insCode[first]) |
      (segment[row] ^ segment[first]) |
      (labelChain[row] ^ labelChain[first]) |
      (number[2 * row] ^ number[2 * first]) |
      (number[2 * row + 1] ^ number[2 * first + 1]) |
      (labelNumber[2 * row] ^ labelNumber[2 * first]) |
      (labelNumber[2 * row + 1] ^ labelNumber[2 * first + 1]);
    if (differences !== 0 || (name[row] === name[first] && (row === from || startsAgain(sites, first, row)))) {
      first = row;
      starts.push(count + row - from);
    }
    rows[count + row - from] = row;
  }
}

function findRuns({ sites, ranges }: ModelSource): Grouping {
  const rows = newIntegers(ranges.reduce((sum, [from, to]) => sum + to - from, 0));
  const starts: number[] = [];
  let count = 0;
  for (const [from, to] of ranges) {
    addRuns(sites, from, to, count, rows, starts);
    count += to - from;
  }
  starts.push(count);
  return { rows, start: new Int32Array(starts) };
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
  return hasRepeatedPosition(source.sites, runs) ? joinScatteredRuns(source.sites, runs) : runs;
}
