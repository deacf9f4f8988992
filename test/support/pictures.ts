// Looks at drawings: their pixels, their words and their panels.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decode } from "fast-png";
import { rasterise } from "../../src/render/formats/raster.js";
import { ROOT } from "./cli.js";

const FILES = {
  wasm: readFileSync(join(ROOT, "node_modules/@resvg/resvg-wasm/index_bg.wasm")),
  font: readFileSync(join(ROOT, "node_modules/@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf")),
};

export const pixelsOf = (drawing, options = {}) => rasterise(drawing, FILES, options);
export const readPng = (path) => decode(readFileSync(path));

/** Red, green and blue. */
export function colorAt({ width, data, channels = 4 }, x, y) {
  const start = channels * (Math.floor(y) * width + Math.floor(x));
  return [...data.subarray(start, start + 3)];
}

/** The colour in the middle of a cell, where an area holds a matrix of `rows` × `columns`. */
export const cellColor = (pixels, area, row, column, rows, columns = rows) =>
  colorAt(pixels, area.x + ((column + 0.5) * area.width) / columns, area.y + ((row + 0.5) * area.height) / rows);

/** The largest difference in any channel. */
export const colorGap = (first, second) => Math.max(...first.map((channel, k) => Math.abs(channel - second[k])));

export const marksOf = ({ marks }, kind) => marks.filter((mark) => mark.kind === kind);
export const wordsOf = (drawing) => marksOf(drawing, "label").map(({ text }) => text);

/** The framed areas, without colour bars. */
export const panelsIn = (drawing) => marksOf(drawing, "rectangle").filter(({ stroke, width }) => stroke && width > 100);

export const linesIn = (drawing, stroke) => marksOf(drawing, "line").filter((mark) => mark.stroke === stroke);

/** The heights of a line's points, on an axis from 0 to `top`. */
export const heightsOf = ({ points }, area, top) =>
  points
    .filter((_, k) => k % 2 === 1)
    .map((y) => Number(((top * (area.y + area.height - y)) / area.height).toFixed(3)) + 0);
