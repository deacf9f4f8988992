// The atom table of a model, from the rows of the file that it keeps.
// Each loop is a function of its own: V8 compiles a small one sooner, and throws away a large one when it leaves the loop.

import { elementOfSymbol, HYDROGEN } from "../../chemistry/elements.js";
import { perName } from "../../structure/names.js";
import { type AtomTable, DEUTERIUM, HETERO } from "../../structure/tables.js";
import { newIntegers } from "../arena.js";
import { absentNames, isAbsent } from "./absent.js";
import { columnMapper } from "./map-column.js";
import { pickNames, pickNumbers, pickWholeNumbers } from "./pick-rows.js";
import { type AtomSites, type Grouping, isEveryRow } from "./sites.js";

/** Stands for deuterium until it has its flag. */
const HEAVY_HYDROGEN = 255;
const elementsOfSymbols = columnMapper(
  perName((symbol) =>
    symbol.toUpperCase() === "D" ? HEAVY_HYDROGEN : elementOfSymbol(symbol.replace(/[\d+-]+$/, "")),
  ),
);
const flagsOfRecords = columnMapper(perName((record) => (/^h/i.test(record) ? HETERO : 0)));
const chargeOf = perName((text) => {
  const [, before = "", digit = "0", after = ""] = /^([-+]?)(\d)([-+]?)$/.exec(text) ?? [];
  return before === "-" || after === "-" ? -Number(digit) : Number(digit);
});

function flagDeuterium({ element, flags }: AtomTable): void {
  for (let atom = element.indexOf(HEAVY_HYDROGEN); atom >= 0; atom = element.indexOf(HEAVY_HYDROGEN, atom + 1)) {
    element[atom] = HYDROGEN;
    flags[atom] |= DEUTERIUM;
  }
}

function fillCharges(charges: Int32Array, rows: Int32Array, charge: Int8Array): void {
  for (let atom = 0; atom < rows.length; atom++)
    if (charges[rows[atom]] !== 0) charge[atom] = chargeOf(charges[rows[atom]]);
}

function fillResidues(start: Int32Array, residue: Int32Array): void {
  for (let r = 0; r + 1 < start.length; r++) residue.fill(r, start[r], start[r + 1]);
}

/** Standard names are left for the classifier. Where a model is the whole file, it shares the file's plain columns. */
export function atomTableOf(sites: AtomSites, { rows, start }: Grouping): AtomTable {
  const count = rows.length;
  const isWhole = isEveryRow(sites, rows);
  const names = (column: Int32Array): Int32Array =>
    isAbsent(column) ? absentNames(count) : isWhole ? column : pickNames(column, rows);
  const numbers = (column: Float64Array): Float64Array => (isWhole ? column : pickNumbers([column], rows));
  const atoms: AtomTable = {
    coords: pickNumbers([sites.x, sites.y, sites.z], rows),
    name: names(sites.name),
    standardName: newIntegers(count, true),
    element: elementsOfSymbols(names(sites.element), new Uint8Array(count)),
    altloc: names(sites.altloc),
    occupancy: numbers(sites.occupancy),
    bFactor: numbers(sites.bFactor),
    charge: new Int8Array(count),
    flags: flagsOfRecords(names(sites.record), new Uint8Array(count)),
    serial: pickWholeNumbers(sites.serial, rows),
    residue: newIntegers(count, true),
  };
  flagDeuterium(atoms);
  if (!isAbsent(sites.charge)) fillCharges(sites.charge, rows, atoms.charge);
  fillResidues(start, atoms.residue);
  return atoms;
}
