// An axis of residues: ticks at their own numbers, and the names and boundaries of their chains.
import { tickStep } from "d3-array";
import { nameOf } from "../../structure/names.js";
import type { Structure } from "../../structure/structure.js";
import { isPolymerKind } from "../../structure/tables.js";
import { type Area, INK, label, line, type Mark, textWidth } from "../drawing.js";
import { TICK_SIZE, type Tick } from "./axes.js";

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

function chainRuns(positions: readonly Position[]): Run[] {
  return runsOf(positions.length, (k) => positions[k].chain !== positions[k - 1].chain);
}

/** In pixels. */
const SHORTEST_TICKED_CHAIN = 16;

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
    const isVisible = ((end - start) * length) / count >= SHORTEST_TICKED_CHAIN;
    if (round.length === 0 && positions[start].isPolymer && isVisible) add(start);
    for (const index of round) add(index);
  }
  return marked;
}

/** Closer boundaries, as between ions, would merge into a bar, and more would hide the plot. */
const LEAST_BOUNDARY_GAP = 3;
const MOST_BOUNDARIES = 40;
const WIDEST_LEVEL_NAME = 15;

function boundaries(area: Area, positions: readonly Position[], along: "x" | "y"): Mark[] {
  const length = along === "x" ? area.width : area.height;
  const offsets: number[] = [];
  for (const { start } of chainRuns(positions)) {
    const offset = (start / positions.length) * length;
    if (offset - (offsets.at(-1) ?? 0) >= LEAST_BOUNDARY_GAP) offsets.push(offset);
  }
  return (offsets.length > MOST_BOUNDARIES ? [] : offsets).flatMap((offset) => {
    const { x, y, width, height } = area;
    const points = along === "x" ? [x + offset, y, x + offset, y + height] : [x, y + offset, x + width, y + offset];
    // The pale edge shows on a dark panel.
    return [line(points, "#e8e8e8", 1.8), line(points, INK, 0.7)];
  });
}

/** Lines between the chains, and their names above (`x`) or to the right (`y`, where the first is at the top). */
export function chainMarks(area: Area, positions: readonly Position[], along: "x" | "y"): Mark[] {
  const marks = boundaries(area, positions, along);
  const style = { size: TICK_SIZE, anchor: "middle" } as const;
  const right = area.x + area.width;
  let free = -Infinity;
  for (const { start, end } of chainRuns(positions)) {
    const { chain } = positions[start];
    const middle = ((start + end) / 2 / positions.length) * (along === "x" ? area.width : area.height);
    const width = textWidth(chain, TICK_SIZE);
    const isLevel = along === "y" && width <= WIDEST_LEVEL_NAME;
    const half = (isLevel ? TICK_SIZE : width) / 2 + 1;
    if (chain === "" || middle - half < free) continue;
    free = middle + half;
    if (along === "x") marks.push(label(chain, area.x + middle, area.y - 7, style));
    else if (isLevel) marks.push(label(chain, right + 7, area.y + middle + 4, { size: TICK_SIZE }));
    else marks.push(label(chain, right + 16, area.y + middle, { ...style, upright: true }));
  }
  return marks;
}
