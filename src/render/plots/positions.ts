// An axis of residues: ticks at their own numbers, and the names and boundaries of their chains.
import { tickStep } from "d3-array";
import { nameOf } from "../../structure/names.js";
import type { Structure } from "../../structure/structure.js";
import { isPolymerKind } from "../../structure/tables.js";
import { type Area, INK, label, line, type Mark, textWidth } from "../drawing.js";
import { TICK_SIZE, type Tick, xAt, yAt } from "./axes.js";

/** One place along an axis: a residue, or an atom that is a token of its own. */
export interface Position {
  readonly chain: string;
  readonly number: number;
  readonly isPolymer: boolean;
}

export function positionsOf({ residueTable }: Structure, residues: ArrayLike<number>): Position[] {
  return Array.from(residues, (residue) => ({
    chain: nameOf(residueTable.chain[residue]),
    number: residueTable.number[residue],
    isPolymer: isPolymerKind(residueTable.kind[residue]),
  }));
}

/** The items from `start` up to, but without, `end`. */
export interface Run {
  readonly start: number;
  readonly end: number;
}

/** Cuts 0 to `count` before each index that `isBreak` accepts. */
export function runsOf(count: number, isBreak: (index: number) => boolean): Run[] {
  const runs: Run[] = [];
  for (let start = 0, end = 1; end <= count; end++) {
    if (end < count && !isBreak(end)) continue;
    runs.push({ start, end });
    start = end;
  }
  return runs;
}

export function chainRuns(positions: readonly Position[]): Run[] {
  return runsOf(positions.length, (k) => positions[k].chain !== positions[k - 1].chain);
}

/** Round residue numbers, as many as fit along `length` pixels. */
export function positionTicks(positions: readonly Position[], length: number): Tick[] {
  const count = positions.length;
  const step = Math.max(1, tickStep(0, count, length / 50));
  const marked: Tick[] = [];
  let free = -Infinity;
  const add = (index: number): void => {
    const tick = { share: (index + 0.5) / count, text: String(positions[index].number) };
    const half = textWidth(tick.text, TICK_SIZE) / 2 + 4;
    if (tick.share * length - half < free) return;
    marked.push(tick);
    free = tick.share * length + half;
  };
  for (const { start, end } of chainRuns(positions)) {
    const round: number[] = [];
    for (let k = start; k < end; k++) {
      const { isPolymer, number } = positions[k];
      if (isPolymer && number % step === 0 && (k === start || positions[k - 1].number !== number)) round.push(k);
    }
    if (round.length === 0 && positions[start].isPolymer) add(start);
    for (const index of round) add(index);
  }
  return marked;
}

/** Closer boundaries, as between ions, would merge into a bar. */
const LEAST_BOUNDARY_GAP = 3;

/** Lines between the chains, and their names above (`x`) or to the right (`y`, where the first is at the top). */
export function chainMarks(area: Area, positions: readonly Position[], along: "x" | "y"): Mark[] {
  const length = along === "x" ? area.width : area.height;
  const marks: Mark[] = [];
  let [lastBoundary, free] = [0, -Infinity];
  for (const { start, end } of chainRuns(positions)) {
    const [share, middle] = [start / positions.length, (start + end) / 2 / positions.length];
    if (share * length - lastBoundary >= LEAST_BOUNDARY_GAP) {
      const [x, y] = [xAt(area, share), yAt(area, 1 - share)];
      const points = along === "x" ? [x, area.y, x, area.y + area.height] : [area.x, y, area.x + area.width, y];
      // The pale edge shows on a dark panel.
      marks.push(line(points, "#e8e8e8", 1.8), line(points, INK, 0.7));
      lastBoundary = share * length;
    }
    const { chain } = positions[start];
    const half = (along === "x" ? textWidth(chain, TICK_SIZE) : TICK_SIZE) / 2 + 1;
    if (chain === "" || middle * length - half < free) continue;
    free = middle * length + half;
    marks.push(
      along === "x"
        ? label(chain, xAt(area, middle), area.y - 7, { size: TICK_SIZE, anchor: "middle" })
        : label(chain, area.x + area.width + 7, yAt(area, 1 - middle) + 4, { size: TICK_SIZE }),
    );
  }
  return marks;
}
