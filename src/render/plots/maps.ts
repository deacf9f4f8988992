// Contact maps and distance maps of one structure.
import { max } from "d3-array";
import { type ContactOptions, DEFAULT_CONTACT_CUTOFF, residueContacts } from "../../analysis/interactions/contacts.js";
import { traceAtoms } from "../../analysis/shape.js";
import { InputError } from "../../errors.js";
import { allIndices, distance } from "../../geometry/points.js";
import { MAX_PAE_TOKENS } from "../../limits.js";
import { resolveSides } from "../../structure/sides.js";
import type { Structure } from "../../structure/structure.js";
import { WATER } from "../../structure/tables.js";
import { type ColorMapName, colorScale, parseColor } from "../colors.js";
import { type Area, type Drawing, WHITE } from "../drawing.js";
import {
  BOTTOM_MARGIN,
  besidePanel,
  COLOR_BAR_WIDTH,
  colorBar,
  heading,
  LEFT_MARGIN,
  legend,
  roundRange,
} from "./axes.js";
import { binned, CHAIN_ROOM, cellOf, cellPicture, matrixAxes } from "./matrix.js";
import { positionsOf } from "./positions.js";

const SIDE = 440;
/** Fewer than the panel has pixels, so that a single contact shows in any complex. */
const CONTACT_CELLS = 300;
const [WITHIN, BETWEEN] = ["#33475b", "#e6550d"];

const areaBelow = (top: number): Area => ({ x: LEFT_MARGIN, y: top + CHAIN_ROOM, width: SIDE, height: SIDE });

/** The residues of the rows and of the columns, with their captions. */
function sidesOfMap(structure: Structure, { between }: ContactOptions): { residues: number[]; caption: string }[] {
  const sides = between === undefined ? undefined : resolveSides(structure, between);
  return [0, 1].map((side) => {
    const atoms = sides?.atoms[side] ?? allIndices(structure.atomCount);
    const all = new Set(atoms.map((atom) => structure.atomTable.residue[atom]));
    const residues = [...all].filter((residue) => structure.residueTable.kind[residue] !== WATER);
    if (residues.length === 0) throw new InputError("there is nothing but water to plot");
    return { residues, caption: sides ? `Residue of ${sides.names[side]}` : "Residue" };
  });
}

/** The pairs that `residueContacts` finds: all of them, or with `between` side 1 down and side 2 across. */
export function plotContacts(
  structure: Structure,
  options: Pick<ContactOptions, "between" | "cutoff" | "hydrogens" | "warn"> & { readonly title?: string } = {},
): Drawing {
  const isSquare = options.between === undefined;
  const sides = sidesOfMap(structure, options);
  const [rows, columns] = sides.map(({ residues }) => Math.min(residues.length, CONTACT_CELLS));
  const [rowOf, columnOf] = sides.map(({ residues }, side) => {
    const cells = new Int32Array(structure.residueCount);
    for (const [k, residue] of residues.entries()) cells[residue] = cellOf(k, residues.length, side ? columns : rows);
    return cells;
  });
  const kinds = new Uint8Array(rows * columns);
  const { ofResidue } = structure.chainTable;
  const mark = (first: number, second: number): void => {
    const cell = rowOf[first] * columns + columnOf[second];
    kinds[cell] = Math.max(kinds[cell], ofResidue[first] === ofResidue[second] ? 1 : 2);
  };
  for (const { residue1, residue2 } of residueContacts(structure, { ...options, withinChains: isSquare })) {
    mark(residue1, residue2);
    if (isSquare) mark(residue2, residue1);
  }
  const width = LEFT_MARGIN + SIDE + CHAIN_ROOM + 12;
  const top = heading(options.title, width);
  const area = areaBelow(top.height);
  const colors = [WHITE, WITHIN, BETWEEN].map(parseColor);
  const [down, across] = sides.map(({ residues, caption }) => ({
    positions: positionsOf(structure, residues),
    caption,
  }));
  const reach = `≤ ${options.cutoff ?? DEFAULT_CONTACT_CUTOFF} Å`;
  const entries = [
    { name: `Contact within a chain (${reach})`, color: WITHIN },
    { name: `Contact between chains (${reach})`, color: BETWEEN },
  ].filter((_, k) => kinds.includes(k + 1));
  const y = area.y + SIDE + BOTTOM_MARGIN;
  const key = legend(entries, { x: LEFT_MARGIN - 5, y, width: SIDE + CHAIN_ROOM });
  const cells = cellPicture(area, { rows, columns }, (cell) => colors[kinds[cell]]);
  const marks = [...top.marks, cells, ...matrixAxes(area, down, across), ...key.marks];
  return { width, height: y + key.height + 6, background: WHITE, marks };
}

/** The distances between all CA (or C1') atoms. `max` is the top of the scale, in Å. */
export function plotDistances(
  structure: Structure,
  options: { readonly title?: string; readonly colormap?: ColorMapName; readonly max?: number } = {},
): Drawing {
  const atoms = traceAtoms(structure);
  if (atoms.length > MAX_PAE_TOKENS)
    throw new InputError(`${atoms.length} residues are more than the limit of ${MAX_PAE_TOKENS} for a distance map`, {
      remedy: "select fewer, or plot the contacts",
    });
  const { coords, residue } = structure.atomTable;
  const grid = binned(atoms.length, atoms.length, 2 * SIDE, (i, j) => distance(coords, atoms[i], atoms[j]));
  const scale = colorScale(options.colormap ?? "viridis", 0, options.max ?? roundRange(0, max(grid.values) ?? 0)[1]);
  const width = LEFT_MARGIN + SIDE + CHAIN_ROOM + COLOR_BAR_WIDTH;
  const top = heading(options.title, width);
  const area = areaBelow(top.height);
  const residues = atoms.map((atom) => residue[atom]);
  const side = { positions: positionsOf(structure, residues), caption: "Residue" };
  const marks = [
    ...top.marks,
    cellPicture(area, grid, (cell) => scale.colorOf(grid.values[cell])),
    ...matrixAxes(area, side, side),
    ...colorBar(besidePanel({ ...area, width: SIDE + CHAIN_ROOM - 4 }), scale, "Distance (Å)"),
  ];
  return { width, height: area.y + SIDE + BOTTOM_MARGIN, background: WHITE, marks };
}
