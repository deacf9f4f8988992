// A matrix as a panel of coloured cells, with residues along both sides.
import type { Rgb } from "../colors.js";
import { type Area, type Mark, outline, type Picture } from "../drawing.js";
import { bottomAxis, sideAxis } from "./axes.js";
import { chainMarks, type Position, positionTicks } from "./positions.js";

/** Values row by row. */
export interface Grid {
  readonly rows: number;
  readonly columns: number;
  readonly values: Float32Array;
}

/** The cell of `cells` that the item `index` of `count` falls in. */
export const cellOf = (index: number, count: number, cells: number): number =>
  Math.floor(((index + 0.5) * cells) / count);

/** The means of blocks, so that neither side has more than `most` cells. NaN counts for nothing. */
export function binned(rows: number, columns: number, most: number, valueAt: (i: number, j: number) => number): Grid {
  const [height, width] = [Math.min(rows, most), Math.min(columns, most)];
  const values = new Float32Array(height * width);
  const counts = new Uint32Array(values.length);
  const columnCells = Int32Array.from({ length: columns }, (_, j) => cellOf(j, columns, width));
  for (let i = 0; i < rows; i++) {
    const start = cellOf(i, rows, height) * width;
    for (let j = 0; j < columns; j++) {
      const value = valueAt(i, j);
      if (Number.isNaN(value)) continue;
      values[start + columnCells[j]] += value;
      counts[start + columnCells[j]]++;
    }
  }
  return { rows: height, columns: width, values: values.map((sum, cell) => sum / counts[cell]) };
}

/** Viewers blur a picture that they enlarge, so few cells are each given several pixels. */
export function cellPicture(
  area: Area,
  { rows, columns }: Omit<Grid, "values">,
  colorAt: (cell: number) => Rgb,
): Picture {
  const [across, down] = [Math.ceil((2 * area.width) / columns), Math.ceil((2 * area.height) / rows)];
  const [width, height] = [columns * across, rows * down];
  const data = new Uint8Array(4 * width * height).fill(255);
  for (let row = 0; row < rows; row++) {
    const start = 4 * width * row * down;
    for (let column = 0, at = start; column < columns; column++) {
      const [red, green, blue] = colorAt(row * columns + column);
      for (let copy = 0; copy < across; copy++, at += 4) {
        data[at] = red;
        data[at + 1] = green;
        data[at + 2] = blue;
      }
    }
    for (let copy = 1; copy < down; copy++) data.copyWithin(start + 4 * width * copy, start, start + 4 * width);
  }
  return { kind: "picture", ...area, pixels: { width, height, data } };
}

export interface MatrixSide {
  readonly positions: readonly Position[];
  readonly caption: string;
}

/** The room for chain names above a matrix and to its right. */
export const CHAIN_ROOM = 22;

/** The frame, ticks and chains of a matrix whose first row is at the top. */
export function matrixAxes(area: Area, rows: MatrixSide, columns: MatrixSide): Mark[] {
  const downwards = positionTicks(rows.positions, area.height).map((tick) => ({ ...tick, share: 1 - tick.share }));
  return [
    ...chainMarks(area, columns.positions, "x"),
    ...chainMarks(area, rows.positions, "y"),
    outline(area),
    ...bottomAxis(area, positionTicks(columns.positions, area.width), columns.caption),
    ...sideAxis(area, downwards, rows.caption),
  ];
}
