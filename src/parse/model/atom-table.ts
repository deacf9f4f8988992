// The atom table of a model, from the rows of the file that it keeps.
// Each loop is a function of its own: V8 compiles a small one sooner, and throws away a large one when it leaves the loop.

import { elementOfSymbol } from "../../chemistry/elements.js";
import { perName } from "../../structure/names.js";
import { type AtomTable, DEUTERIUM, HETERO } from "../../structure/tables.js";
import { newIntegers } from "../arena.js";
import { absentNames, isAbsent } from "./absent.js";
import { pickNames, pickNumbers, pickWholeNumbers } from "./pick-rows.js";
import { type AtomSites, type Grouping, isEveryRow } from "./sites.js";

/** The element in the low byte and atom flags above it, so that one look-up serves both. */
const elementAndFlags = perName(
  (symbol) => elementOfSymbol(symbol.replace(/[\d+-]+$/, "")) | (symbol.toUpperCase() === "D" ? DEUTERIUM << 8 : 0),
);
const flagsOfRecord = perName((record) => (/^h/i.test(record) ? HETERO : 0));
const chargeOf = perName((text) => {
  const [, before = "", digit = "0", after = ""] = /^([-+]?)(\d)([-+]?)$/.exec(text) ?? [];
  return before === "-" || after === "-" ? -Number(digit) : Number(digit);
});

function fillElements(
  { record, element: symbols }: AtomSites,
  rows: Int32Array,
  element: Uint8Array,
  flags: Uint8Array,
): void {
  for (let atom = 0, lastRecord = -1, recordFlags = 0; atom < rows.length; atom++) {
    const row = rows[atom];
    if (record[row] !== lastRecord) {
      lastRecord = record[row];
      recordFlags = flagsOfRecord(lastRecord);
    }
    const packed = elementAndFlags(symbols[row]);
    element[atom] = packed;
    flags[atom] = (packed >> 8) | recordFlags;
  }
}

function fillCharges(charges: Int32Array, rows: Int32Array, charge: Int8Array): void {
  for (let atom = 0; atom < rows.length; atom++)
    if (charges[rows[atom]] !== 0) charge[atom] = chargeOf(charges[rows[atom]]);
}

function fillResidues(start: Int32Array, residue: Int32Array): void {
  for (let r = 0, atom = 0; r + 1 < start.length; r++) for (const end = start[r + 1]; atom < end; ) residue[atom++] = r;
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
    element: new Uint8Array(count),
    altloc: names(sites.altloc),
    occupancy: numbers(sites.occupancy),
    bFactor: numbers(sites.bFactor),
    charge: new Int8Array(count),
    flags: new Uint8Array(count),
    serial: pickWholeNumbers(sites.serial, rows),
    residue: newIntegers(count, true),
  };
  fillElements(sites, rows, atoms.element, atoms.flags);
  if (!isAbsent(sites.charge)) fillCharges(sites.charge, rows, atoms.charge);
  fillResidues(start, atoms.residue);
  return atoms;
}
