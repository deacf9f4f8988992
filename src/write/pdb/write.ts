// Structures as PDB files.
import { ignoreWarnings, listOf, type WarningHandler } from "../../errors.js";
import { polymerResidues } from "../../structure/chains.js";
import { entityOf } from "../../structure/full-sequence.js";
import { nameOf, perName } from "../../structure/names.js";
import type { Structure } from "../../structure/structure.js";
import { HETERO } from "../../structure/tables.js";
import { fixed, LineWriter } from "../lines.js";
import { type Models, modelList, upperCaseSymbol, type WriteOptions } from "../models.js";
import { connectionRecords } from "./connections.js";
import { atomNameField, doesNotFit, field, residueFields, serialField } from "./fields.js";
import { headerRecords } from "./header.js";

const altlocField = perName((name) => field("altloc", name, 1));
const segmentField = perName((name) => `      ${field("segment id", name.padEnd(4), 4)}`);

function writeDecimal(out: LineWriter, what: string, value: number, width: number, decimals: number): void {
  if (out.number(value, decimals, width) > width) throw doesNotFit(what, fixed(value, decimals));
}

function writeAtom(out: LineWriter, structure: Structure, atom: number, serial: number, residueText: string): void {
  const { flags, altloc, coords, occupancy, bFactor, charge, residue } = structure.atomTable;
  out.text(flags[atom] & HETERO ? "HETATM" : "ATOM  ");
  if (serial < 100_000) out.number(serial, 0, 5);
  else out.text(serialField(serial));
  out.space();
  out.text(atomNameField(structure, atom));
  out.text(altlocField(altloc[atom]));
  out.text(residueText);
  out.text("   ");
  for (let axis = 0; axis < 3; axis++) writeDecimal(out, "coordinate", coords[3 * atom + axis], 8, 3);
  writeDecimal(out, "occupancy", occupancy[atom], 6, 2);
  writeDecimal(out, "B-factor", bFactor[atom], 6, bFactor[atom] < 999.995 && bFactor[atom] > -99.995 ? 2 : 1);
  out.text(segmentField(structure.residueTable.segment[residue[atom]]));
  out.text(upperCaseSymbol(structure, atom).padStart(2));
  out.add(charge[atom] === 0 ? "  " : `${Math.abs(charge[atom])}${charge[atom] > 0 ? "+" : "-"}`);
}

/** Returns the serial of each atom. */
function writeModel(structure: Structure, out: LineWriter): Int32Array {
  const { start } = structure.residueTable;
  const chainEnds = new Set(structure.chainNames.map((_, chain) => polymerResidues(structure, chain).at(-1)));
  const serials = new Int32Array(structure.atomCount);
  let serial = 0;
  for (let residue = 0; residue < structure.residueCount; residue++) {
    const fields = residueFields(structure, residue);
    for (let atom = start[residue]; atom < start[residue + 1]; atom++) {
      serials[atom] = ++serial;
      writeAtom(out, structure, atom, serial, fields);
    }
    if (chainEnds.has(residue)) out.add(`TER   ${serialField(++serial)}      ${fields}`.padEnd(80));
  }
  return serials;
}

function fullSequences(structure: Structure): string {
  return structure.chainNames
    .map((_, chain) => entityOf(structure, polymerResidues(structure, chain)[0])?.sequence.join())
    .join(";");
}

function warnOfLimits(models: readonly Structure[], warn: WarningHandler): void {
  const longNames = new Set(
    models.flatMap(({ residueTable }) => [...new Set(residueTable.name)].map(nameOf).filter((name) => name.length > 3)),
  );
  if (longNames.size > 0)
    warn(
      `some programs misread residue names of four characters in PDB files (${listOf([...longNames])}); mmCIF is safer`,
    );
  if (models.some(({ residueTable }) => residueTable.number.some((number) => number > 9999)))
    warn("residue numbers past 9999 are in hybrid-36, which not every program reads; mmCIF is safer");
  if (new Set(models.map(fullSequences)).size > 1)
    warn("the models differ in their full sequences, and only those of the first were written; mmCIF keeps them all");
}

/**
 * A PDB file. Large serial and residue numbers use hybrid-36. What the format cannot hold, such as a chain name of
 * two characters, throws an InputError.
 */
export function writePdb(models: Models, { warn = ignoreWarnings }: WriteOptions = {}): Uint8Array {
  const list = modelList(models, warn);
  const out = new LineWriter();
  const add = (line: string): void => out.add(line.padEnd(80));
  const hasModelRecords = list.length > 1 || list[0].model !== 1;
  headerRecords(list[0], warn).forEach(add);
  const [serials] = list.map((structure) => {
    if (hasModelRecords) add(`MODEL ${field("model number", String(structure.model), 8)}`);
    const own = writeModel(structure, out);
    if (hasModelRecords) add("ENDMDL");
    return own;
  });
  connectionRecords(list[0], serials).forEach(add);
  add("END");
  warnOfLimits(list, warn);
  return out.bytes();
}
