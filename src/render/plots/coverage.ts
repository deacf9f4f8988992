// The coverage of an alignment: a line for each sequence, and the depth over them.
import { type ColorMapName, colorScale, mix } from "../colors.js";
import { type AlignmentMatrix, depthOf, rowsByIdentity } from "../coverage.js";
import { type Drawing, INK, line, outline, WHITE } from "../drawing.js";
import {
  BOTTOM_MARGIN,
  besidePanel,
  bottomAxis,
  COLOR_BAR_WIDTH,
  colorBar,
  heading,
  LEFT_MARGIN,
  legend,
  numberTicks,
  sideAxis,
  xAt,
  yAt,
} from "./axes.js";
import { binned, CHAIN_ROOM, cellPicture } from "./matrix.js";
import { chainMarks, positionTicks } from "./positions.js";

const [WIDTH, HEIGHT] = [660, 340];
const CELLS = 680;

/** Rows sorted and coloured by their identity to the query, which is at the top. Gaps are white. */
export function plotCoverage(
  alignment: AlignmentMatrix,
  options: { readonly title?: string; readonly colormap?: ColorMapName } = {},
): Drawing {
  const { positions } = alignment;
  const rows = rowsByIdentity(alignment);
  const [count, length] = [rows.length, positions.length];
  const identities = binned(count, length, CELLS, (i, j) => (rows[i].codes[j] ? 100 * rows[i].identity : Number.NaN));
  const covered = binned(count, length, CELLS, (i, j) => Number(rows[i].codes[j] !== 0));
  const scale = colorScale(options.colormap ?? "turbo", 0, 100);
  const width = LEFT_MARGIN + 8 + WIDTH + COLOR_BAR_WIDTH;
  const top = heading(options.title, width);
  const area = { x: LEFT_MARGIN + 8, y: top.height + CHAIN_ROOM, width: WIDTH, height: HEIGHT };
  const steps = Array.from(depthOf(alignment)).flatMap((depth, k) =>
    [k, k + 1].flatMap((edge) => [xAt(area, edge / length), yAt(area, depth / count)]),
  );
  const y = area.y + HEIGHT + BOTTOM_MARGIN;
  const name = `Depth: sequences with a residue at this position, of ${count}`;
  const key = legend([{ name, color: INK, shape: "line" }], { x: area.x, y, width: WIDTH });
  const marks = [
    ...top.marks,
    cellPicture(area, covered, (cell) =>
      mix([255, 255, 255], scale.colorOf(identities.values[cell]), covered.values[cell]),
    ),
    ...chainMarks(area, positions, "x"),
    line(steps, WHITE, length > 1000 ? 1.6 : 3),
    line(steps, INK, length > 1000 ? 0.8 : 1.4),
    outline(area),
    ...bottomAxis(area, positionTicks(positions, WIDTH), "Position in the query"),
    ...sideAxis(area, numberTicks([0, count], Math.min(5, count)), "Sequences"),
    ...colorBar(besidePanel(area), scale, "Identity to the query (%)"),
    ...key.marks,
  ];
  return { width, height: y + key.height + 6, background: WHITE, marks };
}
