// The predicted aligned error of samples, side by side on one scale.
import type { Pae } from "../../analysis/confidence/pae.js";
import { WHOLE_RESIDUE } from "../../analysis/confidence/tokens.js";
import { UsageError } from "../../errors.js";
import type { Structure } from "../../structure/structure.js";
import { type ColorMapName, colorScale } from "../colors.js";
import { type Area, type Drawing, filled, label, type Mark, shortened, WHITE } from "../drawing.js";
import {
  BOTTOM_MARGIN,
  besidePanel,
  COLOR_BAR_WIDTH,
  colorBar,
  heading,
  LEFT_MARGIN,
  legend,
  TICK_SIZE,
} from "./axes.js";
import { binned, CHAIN_ROOM, cellPicture, type Grid, matrixAxes } from "./matrix.js";
import { type Position, positionsOf, runsOf } from "./positions.js";

/** One sample's PAE, reduced to what a panel can show. */
export interface PaePanel {
  readonly name?: string;
  readonly note?: string;
  readonly positions: readonly Position[];
  /** Whether each token is an atom of a ligand or of a modified residue. */
  readonly isAtom: readonly boolean[];
  readonly grid: Grid;
}

/** The largest error that predictors give, in Å. */
export const LARGEST_PAE = 31.75;
const ATOM_TOKEN = { name: "Ligand or modified residue (a token for each atom)", color: "#d6249f" };
const STRIP = 4;

/** Past `cells` tokens, a cell is the mean of a block. */
export function paePanel(structure: Structure, { size, values, tokens }: Pae, cells = 880): PaePanel {
  return {
    positions: positionsOf(structure, tokens.residue),
    isAtom: Array.from(tokens.atom, (atom) => atom !== WHOLE_RESIDUE),
    grid: binned(size, size, cells, (i, j) => values[i * size + j]),
  };
}

function atomStrips({ x, y, width }: Area, isAtom: readonly boolean[]): Mark[] {
  const runs = runsOf(isAtom.length, (k) => isAtom[k] !== isAtom[k - 1]).filter(({ start }) => isAtom[start]);
  return runs.flatMap(({ start, end }) => {
    const offset = (start * width) / isAtom.length;
    const length = Math.max(1.5, ((end - start) * width) / isAtom.length);
    return [
      filled({ x: x + offset, y: y - STRIP - 1, width: length, height: STRIP }, ATOM_TOKEN.color),
      filled({ x: x + width + 1, y: y + offset, width: STRIP, height: length }, ATOM_TOKEN.color),
    ];
  });
}

/** How to draw PAE panels. */
export interface PaePlotOptions {
  readonly title?: string;
  /** Default `green`. */
  readonly colormap?: ColorMapName;
  /** The top of the scale in Å. Default 31.75. */
  readonly max?: number;
}

/** A panel for each sample. A row is the token aligned on, and a column the token whose error is shown. */
export function plotPae(panels: readonly PaePanel[], options: PaePlotOptions = {}): Drawing {
  if (panels.length === 0) throw new UsageError("there is no PAE to plot");
  const scale = colorScale(options.colormap ?? "green", 0, options.max ?? LARGEST_PAE);
  const side = panels.length === 1 ? 420 : 280;
  const columns = panels.length <= 3 ? panels.length : Math.ceil(Math.sqrt(panels.length));
  const above = CHAIN_ROOM + (panels.some(({ name }) => name) ? 32 : 0);
  const [across, down] = [LEFT_MARGIN + side + CHAIN_ROOM, above + side + BOTTOM_MARGIN + 6];
  const width = columns * across + COLOR_BAR_WIDTH;
  const top = heading(options.title, width);
  const areaOf = (k: number): Area => ({
    x: (k % columns) * across + LEFT_MARGIN,
    y: top.height + Math.floor(k / columns) * down + above,
    width: side,
    height: side,
  });
  const marks = panels.flatMap(({ name = "", note = "", positions, isAtom, grid }, k) => {
    const area = areaOf(k);
    const middle = area.x + side / 2;
    return [
      label(shortened(name, side + 40), middle, area.y - 39, { anchor: "middle" }),
      label(note, middle, area.y - 24, { anchor: "middle", size: TICK_SIZE, fill: "#555555" }),
      cellPicture(area, grid, (cell) => scale.colorOf(grid.values[cell])),
      ...atomStrips(area, isAtom),
      ...matrixAxes(area, { positions, caption: "Aligned residue" }, { positions, caption: "Scored residue" }),
    ];
  });
  const bar = besidePanel({ ...areaOf(columns - 1), width: side + CHAIN_ROOM - 4 });
  const y = top.height + Math.ceil(panels.length / columns) * down;
  const hasAtoms = panels.some(({ isAtom }) => isAtom.includes(true));
  const key = legend(hasAtoms ? [ATOM_TOKEN] : [], { x: LEFT_MARGIN - 5, y: y - 4, width: width - LEFT_MARGIN });
  return {
    width,
    height: y + key.height,
    background: WHITE,
    marks: [...top.marks, ...marks, ...colorBar(bar, scale, "Predicted aligned error (Å)"), ...key.marks],
  };
}
