// From a model's atom records to a Structure.
import { elementOfSymbol } from "../../chemistry/elements.js";
import { counted, InputError, type WarningHandler } from "../../errors.js";
import type { Annotation } from "../../structure/annotations.js";
import { codeOf, nameOf, perName } from "../../structure/names.js";
import { Structure } from "../../structure/structure.js";
import {
  type AtomTable,
  DEUTERIUM,
  emptyResidueTable,
  HETERO,
  isPolymerKind,
  NO_NUMBER,
  type ResidueTable,
} from "../../structure/tables.js";
import { nameChains } from "./chain-names.js";
import { classifyResidues } from "./classify.js";
import { chooseConformers } from "./conformers.js";
import { groupResidues } from "./group-residues.js";
import { inferElements } from "./infer-elements.js";
import { resolveBonds } from "./resolve-bonds.js";
import type { AtomSites, Grouping, ModelSource } from "./sites.js";

export interface BuildSettings {
  readonly altloc: string;
  readonly ids: "auth" | "label";
  readonly warn: WarningHandler;
}

/** The element in the low byte and atom flags above it, so that one look-up serves both. */
const elementAndFlags = perName(
  (symbol) => elementOfSymbol(symbol.replace(/[\d+-]+$/, "")) | (symbol.toUpperCase() === "D" ? DEUTERIUM << 8 : 0),
);
const flagsOfRecord = perName((record) => (/^h/i.test(record) ? HETERO : 0));
const chargeOf = perName((text) => {
  const [, before = "", digit = "0", after = ""] = /^([-+]?)(\d)([-+]?)$/.exec(text) ?? [];
  return before === "-" || after === "-" ? -Number(digit) : Number(digit);
});

function wholeOrNone(value: number): number {
  return (value | 0) === value ? value : NO_NUMBER;
}

function isWholeFile(sites: AtomSites, rows: Int32Array): boolean {
  if (rows.length !== sites.x.length) return false;
  for (let atom = 0; atom < rows.length; atom++) if (rows[atom] !== atom) return false;
  return true;
}

function gatherAtoms(sites: AtomSites, { rows, start }: Grouping): AtomTable {
  const count = rows.length;
  const { x, y, z, record, serial: serials, element: symbols, charge: charges } = sites;
  const coords = new Float64Array(3 * count);
  const [serial, residue, standardName] = [new Int32Array(count), new Int32Array(count), new Int32Array(count)];
  const [element, flags, charge] = [new Uint8Array(count), new Uint8Array(count), new Int8Array(count)];
  for (let r = 0, lastRecord = -1, recordFlags = 0; r + 1 < start.length; r++) {
    for (let atom = start[r], end = start[r + 1]; atom < end; atom++) {
      const row = rows[atom];
      residue[atom] = r;
      coords[3 * atom] = x[row];
      coords[3 * atom + 1] = y[row];
      coords[3 * atom + 2] = z[row];
      serial[atom] = (serials[row] | 0) === serials[row] ? serials[row] : NO_NUMBER;
      if (record[row] !== lastRecord) {
        lastRecord = record[row];
        recordFlags = flagsOfRecord(lastRecord);
      }
      const packed = elementAndFlags(symbols[row]);
      element[atom] = packed;
      flags[atom] = (packed >> 8) | recordFlags;
      if (charges[row] !== 0) charge[atom] = chargeOf(charges[row]);
    }
  }
  const plain = isWholeFile(sites, rows) ? sites : gatherPlain(sites, rows);
  const { name, altloc, occupancy, bFactor } = plain;
  return { coords, name, standardName, element, altloc, occupancy, bFactor, charge, flags, serial, residue };
}

/** The columns that need no conversion, and so can be the file's own where a model is the whole file. */
function gatherPlain(sites: AtomSites, rows: Int32Array): Pick<AtomTable, "name" | "altloc" | "occupancy" | "bFactor"> {
  const [name, altloc] = [new Int32Array(rows.length), new Int32Array(rows.length)];
  const [occupancy, bFactor] = [new Float64Array(rows.length), new Float64Array(rows.length)];
  for (let atom = 0; atom < rows.length; atom++) {
    const row = rows[atom];
    name[atom] = sites.name[row];
    altloc[atom] = sites.altloc[row];
    occupancy[atom] = sites.occupancy[row];
    bFactor[atom] = sites.bFactor[row];
  }
  return { name, altloc, occupancy, bFactor };
}

function gatherResidues(sites: AtomSites, { rows, start }: Grouping, { ids, warn }: BuildSettings): ResidueTable {
  const residues = emptyResidueTable(start.length - 1);
  residues.start.set(start);
  let unnumbered = 0;
  for (let r = 0; r + 1 < start.length; r++) {
    const row = rows[start[r + 1] - 1];
    const labelNumber = wholeOrNone(sites.labelNumber[row]);
    const byLabel = ids === "label" && labelNumber !== NO_NUMBER;
    residues.name[r] = sites.residueName[row];
    residues.chain[r] = (ids === "label" && sites.labelChain[row]) || sites.chain[row];
    residues.number[r] = byLabel ? labelNumber : wholeOrNone(sites.number[row]);
    residues.insCode[r] = byLabel ? 0 : sites.insCode[row];
    residues.labelChain[r] = sites.labelChain[row];
    residues.labelNumber[r] = labelNumber;
    residues.entity[r] = sites.entity[row];
    residues.segment[r] = sites.segment[row];
    if (residues.number[r] !== NO_NUMBER) continue;
    residues.number[r] = r > 0 && residues.chain[r - 1] === residues.chain[r] ? residues.number[r - 1] + 1 : 1;
    // Predictors give ligands no number; only an unreadable one is worth a word.
    if (!Number.isNaN(sites.number[row])) unnumbered++;
  }
  if (unnumbered > 0)
    warn(`numbered ${counted(unnumbered, "residue")} whose numbers are unreadable by counting on from the one before`);
  return residues;
}

/** A file follows the rule that one-letter elements start in column 14 if any name does. */
function nameAlignment({ startsEarly }: AtomSites, { rows }: Grouping): (atom: number) => boolean | undefined {
  let followsRule: boolean | undefined;
  return (atom) => {
    followsRule ??= startsEarly?.includes(0) ?? false;
    return followsRule ? startsEarly?.[rows[atom]] !== 0 : undefined;
  };
}

function tieEntities({ entityOfChain, sites }: ModelSource, { rows, start }: Grouping, residues: ResidueTable): void {
  if (!entityOfChain?.size) return;
  for (let r = 0; r < residues.name.length; r++) {
    if (isPolymerKind(residues.kind[r]))
      residues.entity[r] = codeOf(entityOfChain.get(nameOf(sites.chain[rows[start[r]]])) ?? "");
  }
}

export function buildModel(source: ModelSource, settings: BuildSettings): Structure {
  const { sites, info } = source;
  const grouping = chooseConformers(sites, groupResidues(source), settings.altloc, settings.warn);
  if (grouping.rows.length === 0) throw new InputError(`model ${source.id} has no atoms`);
  const atoms = gatherAtoms(sites, grouping);
  const residues = gatherResidues(sites, grouping, settings);
  classifyResidues(atoms, residues, info);
  inferElements(atoms, residues, nameAlignment(sites, grouping));
  nameChains(residues, (r) => sites.afterTer.has(grouping.rows[grouping.start[r]]), settings.warn);
  tieEntities(source, grouping, residues);
  const annotations = new Map<string, Annotation>();
  for (const [name, values] of sites.extras) {
    annotations.set(name, {
      type: "number",
      values: Array.from(grouping.rows, (row) => (Number.isFinite(values[row]) ? values[row] : null)),
    });
  }
  return new Structure({
    atoms,
    residues,
    bonds: resolveBonds(source, grouping, atoms, settings.warn),
    annotations,
    info,
    model: source.id,
  });
}
