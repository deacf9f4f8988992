// Finds the atoms that a file's bond records name.
import { isMetal, SULFUR } from "../../chemistry/elements.js";
import { counted, type WarningHandler } from "../../errors.js";
import type { Bond } from "../../structure/info.js";
import { codeOf, nameOf } from "../../structure/names.js";
import { type AtomTable, maskOf } from "../../structure/tables.js";
import type { AtomReference, Grouping, ModelSource } from "./sites.js";

const AMBIGUOUS = -1;
const SERIAL_BITS = 0x3fff;

/** Returns a function from a reference to the atoms it names: several where there are conformers. */
function atomFinder({ sites, links }: ModelSource, { rows, start }: Grouping): (reference: AtomReference) => number[] {
  const keyOf = (reference: AtomReference): string =>
    reference.number === undefined
      ? `${reference.labelChain} ${reference.labelNumber ?? Number.NaN} label`
      : `${reference.chain ?? reference.labelChain} ${reference.number}`;
  const references = links.flatMap((link) => link.ends);
  const residuesAt = new Map<string, number[]>(references.map((reference) => [keyOf(reference), []]));
  const numbers = new Set(references.map((reference) => reference.number ?? reference.labelNumber ?? Number.NaN));
  for (let r = 0; r + 1 < start.length; r++) {
    const row = rows[start[r]];
    if (!numbers.has(sites.number[row]) && !numbers.has(sites.labelNumber[row])) continue;
    const label = nameOf(sites.labelChain[row]);
    for (const key of new Set([
      `${nameOf(sites.chain[row])} ${sites.number[row]}`,
      `${label} ${sites.number[row]}`,
      `${label} ${sites.labelNumber[row]} label`,
    ]))
      residuesAt.get(key)?.push(r);
  }
  return (reference) => {
    const matches = (given: string | undefined, code: number): boolean =>
      given === undefined || code === 0 || codeOf(given) === code;
    const found: number[] = [];
    for (const r of residuesAt.get(keyOf(reference)) ?? []) {
      for (let atom = start[r]; atom < start[r + 1]; atom++) {
        const row = rows[atom];
        if (nameOf(sites.name[row]) !== reference.atom || nameOf(sites.insCode[row]) !== reference.insCode) continue;
        if (
          matches(reference.chain, sites.chain[row]) &&
          matches(reference.labelChain, sites.labelChain[row]) &&
          matches(reference.altloc, sites.altloc[row])
        )
          found.push(atom);
      }
      if (found.length > 0) break;
    }
    return found;
  };
}

function kindByElements({ element, residue }: AtomTable, i: number, j: number): Bond["kind"] {
  if (isMetal(element[i]) || isMetal(element[j])) return "metal";
  return element[i] === SULFUR && element[j] === SULFUR && residue[i] !== residue[j] ? "disulfide" : "covalent";
}

/** Records that name atoms outside this model or conformer are passed over. */
export function resolveBonds(source: ModelSource, grouping: Grouping, atoms: AtomTable, warn: WarningHandler): Bond[] {
  const bonds = new Map<number, Bond>();
  const add = (i: number, j: number, order: number, kind = kindByElements(atoms, i, j)): void => {
    const [atom1, atom2] = i < j ? [i, j] : [j, i];
    const key = atom1 * atoms.name.length + atom2;
    const earlier = bonds.get(key);
    const sameConformer = !atoms.altloc[i] || !atoms.altloc[j] || atoms.altloc[i] === atoms.altloc[j];
    if (i !== j && sameConformer)
      bonds.set(key, { atom1, atom2, order: Math.max(order, earlier?.order ?? 0), kind: earlier?.kind ?? kind });
  };
  if (source.links.length > 0) {
    const find = atomFinder(source, grouping);
    for (const { ends, order, kind } of source.links)
      for (const i of find(ends[0])) for (const j of find(ends[1])) add(i, j, order, kind);
  }
  if (source.connections.length > 0) {
    const wanted = new Set(source.connections.flatMap((connection) => connection.slice(0, 2)));
    const atomOfSerial = new Map<number, number>();
    // Most atoms have no CONECT record, and a flag for the low bits of each serial rules them out quickly.
    const mayBeWanted = maskOf(
      [...wanted].map((serial) => serial & SERIAL_BITS),
      SERIAL_BITS + 1,
    );
    for (let atom = 0; atom < atoms.serial.length; atom++) {
      const serial = atoms.serial[atom];
      if (mayBeWanted[serial & SERIAL_BITS] && wanted.has(serial))
        atomOfSerial.set(serial, atomOfSerial.has(serial) ? AMBIGUOUS : atom);
    }
    let ambiguous = 0;
    for (const [from, to, order] of source.connections) {
      const i = atomOfSerial.get(from);
      const j = atomOfSerial.get(to);
      if (i === AMBIGUOUS || j === AMBIGUOUS) ambiguous++;
      else if (i !== undefined && j !== undefined) add(i, j, order);
    }
    if (ambiguous > 0) warn(`left out ${counted(ambiguous, "CONECT bond")} whose serial numbers are not unique`);
  }
  return [...bonds.values()];
}
