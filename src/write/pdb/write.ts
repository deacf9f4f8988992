// Structures as PDB files.
import { polymerResidues } from "../../structure/chains.js";
import { nameOf } from "../../structure/names.js";
import { elementSymbol } from "../../structure/rows.js";
import type { Structure } from "../../structure/structure.js";
import { HETERO } from "../../structure/tables.js";
import { LineWriter } from "../lines.js";
import { type Models, modelList } from "../models.js";
import { atomNameField, decimalField, field, numberField, residueFields } from "./fields.js";
import { headerRecords } from "./header.js";

const serialField = (serial: number): string => numberField("atom serial", serial, 5);

function atomRecord(structure: Structure, atom: number, serial: number, residue: string, segment: string): string {
  const { flags, altloc, coords, occupancy, bFactor, charge } = structure.atomTable;
  const coordinate = (axis: number): string => decimalField("coordinate", coords[3 * atom + axis], 8, 3);
  const element = (elementSymbol(structure, atom) ?? "").toUpperCase().padStart(2);
  return [
    flags[atom] & HETERO ? "HETATM" : "ATOM  ",
    `${serialField(serial)} `,
    atomNameField(structure, atom),
    field("altloc", nameOf(altloc[atom]), 1),
    `${residue}   ${coordinate(0)}${coordinate(1)}${coordinate(2)}`,
    decimalField("occupancy", occupancy[atom], 6, 2),
    decimalField("B-factor", bFactor[atom], 6, Math.abs(bFactor[atom]) < 999.995 && bFactor[atom] > -99.995 ? 2 : 1),
    `      ${segment}${element}`,
    charge[atom] === 0 ? "  " : `${Math.abs(charge[atom])}${charge[atom] > 0 ? "+" : "-"}`,
  ].join("");
}

/** Returns the serial of each atom. */
function writeModel(structure: Structure, add: (line: string) => void): Int32Array {
  const { start, segment } = structure.residueTable;
  const chainEnds = new Set(structure.chainNames.map((_, chain) => polymerResidues(structure, chain).at(-1)));
  const serials = new Int32Array(structure.atomCount);
  let serial = 0;
  for (let residue = 0; residue < structure.residueCount; residue++) {
    const fields = residueFields(structure, residue);
    const segmentField = field("segment id", nameOf(segment[residue]).padEnd(4), 4);
    for (let atom = start[residue]; atom < start[residue + 1]; atom++) {
      serials[atom] = ++serial;
      add(atomRecord(structure, atom, serial, fields, segmentField));
    }
    if (chainEnds.has(residue)) add(`TER   ${serialField(++serial)}      ${fields}`);
  }
  return serials;
}

/** A partner named twice is a double bond, as most programs read it. */
function connectionRecords({ bonds }: Structure, serials: Int32Array): string[] {
  const partners = new Map<number, number[]>();
  for (const { atom1, atom2, order } of bonds) {
    for (const [from, to] of [
      [atom1, atom2],
      [atom2, atom1],
    ])
      partners.set(from, [...(partners.get(from) ?? []), ...new Array<number>(Math.max(1, order)).fill(to)]);
  }
  return [...partners]
    .sort(([a], [b]) => a - b)
    .flatMap(([from, all]) =>
      (
        all
          .map((to) => serialField(serials[to]))
          .join("")
          .match(/.{1,20}/g) ?? []
      ).map((four) => `CONECT${serialField(serials[from])}${four}`),
    );
}

/**
 * A PDB file. Large serial and residue numbers use hybrid-36. What the format cannot hold, such as a chain name of
 * two characters, throws an InputError.
 */
export function writePdb(models: Models): Uint8Array {
  const list = modelList(models);
  const out = new LineWriter();
  const add = (line: string): void => out.add(line.padEnd(80));
  const hasModelRecords = list.length > 1 || list[0].model !== 1;
  headerRecords(list[0]).forEach(add);
  const [serials] = list.map((structure) => {
    if (hasModelRecords) add(`MODEL ${field("model number", String(structure.model), 8)}`);
    const own = writeModel(structure, add);
    if (hasModelRecords) add("ENDMDL");
    return own;
  });
  connectionRecords(list[0], serials).forEach(add);
  add("END");
  return out.bytes();
}
