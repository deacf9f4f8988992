// The records that come before the atoms of a PDB file.

import type { WarningHandler } from "../../errors.js";
import { MONTHS } from "../../parse/pdb/header.js";
import type { StructureInfo } from "../../structure/info.js";
import { nameOf } from "../../structure/names.js";
import type { Structure } from "../../structure/structure.js";
import { isPolymerKind, LIGAND } from "../../structure/tables.js";
import { Labeller } from "../labels.js";
import { fixed } from "../lines.js";
import { rowsOfTransform } from "../models.js";
import { atomNameField, decimalField, numberField, residueFields } from "./fields.js";

function inGroups<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, k) => items.slice(k * size, (k + 1) * size));
}

/** ASCII lines, broken at spaces and else after hyphens; at most the 99 that a record can number. */
function wrapped(text: string | undefined, width: number): string[] {
  const plain = (text ?? "")
    .normalize("NFKD")
    .replace(/\s+/g, " ")
    .replace(/[^ -~]/g, "");
  const line = new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S{1,${width - 1}}-|\\S{${width}}`, "g");
  return (plain.match(line) ?? []).slice(0, 99);
}

function continued(record: string, text?: string): string[] {
  return wrapped(text, 69).map((line, k) =>
    k === 0 ? `${record.padEnd(10)}${line}` : `${record.padEnd(8)}${String(k + 1).padStart(2)} ${line}`,
  );
}

function entryRecords({ id = "", title, method, releaseDate, resolution }: StructureInfo): string[] {
  const code = /^\w{4}$/.test(id) ? id : "";
  const [, year, month, day] = /^\d\d(\d\d)-(\d\d)-(\d\d)$/.exec(releaseDate ?? "") ?? [];
  return [
    ...(code ? [`${"HEADER".padEnd(62)}${code}`] : []),
    ...continued("TITLE", title),
    ...continued("EXPDTA", method),
    ...(day ? [`REVDAT   1   ${day}-${MONTHS[Number(month) - 1]}-${year} ${code.padEnd(4)}    0`] : []),
    ...(resolution ? ["REMARK   2", `REMARK   2 RESOLUTION. ${fixed(resolution, 2).padStart(7)} ANGSTROMS.`] : []),
  ];
}

function assemblyRecords({ assemblies }: StructureInfo, { molecules }: Labeller): string[] {
  const lines = assemblies.flatMap(({ id, parts }) => {
    const records = parts.flatMap(({ chains, transforms }) => {
      const names = [
        ...new Set(molecules.filter(({ formerId }) => chains.includes(formerId)).map(({ chain }) => chain)),
      ];
      if (names.length === 0) return [];
      const lists = inGroups(names, 9).map(
        (group, k) => `${k === 0 ? "APPLY THE FOLLOWING TO" : "AND".padStart(22)} CHAINS: ${group.join(", ")}`,
      );
      const matrices = transforms.flatMap((transform, k) =>
        rowsOfTransform(transform).map((row, i) => {
          const numbers = row.map((value, j) => (j < 3 ? fixed(value, 6).padStart(10) : fixed(value, 5).padStart(15)));
          return `  BIOMT${i + 1}${String(k + 1).padStart(4)}${numbers.join("")}`;
        }),
      );
      return [...lists, ...matrices];
    });
    return records.length > 0 ? [`BIOMOLECULE: ${id}`, ...records] : [];
  });
  return lines.map((line) => `REMARK 350 ${line}`);
}

/** Only where the full sequence is known: the residues present say nothing of those missing. */
function sequenceRecords({ molecules }: Labeller, warn: WarningHandler): string[] {
  return molecules.flatMap(({ chain, entity: { sequence, isFull } }) => {
    if (!isFull) return [];
    if (sequence.length > 9999 || sequence.some((name) => name.length > 3)) {
      warn(`left out the full sequence of chain ${chain}, which SEQRES cannot hold; mmCIF keeps it`);
      return [];
    }
    const start = (k: number): string =>
      `SEQRES${String(k + 1).padStart(4)} ${chain}${String(sequence.length).padStart(5)} `;
    return inGroups(sequence, 13).map((names, k) => start(k) + names.map((name) => name.padStart(4)).join(""));
  });
}

function modifiedResidueRecords(structure: Structure): string[] {
  const { name, kind } = structure.residueTable;
  return Array.from(name).flatMap((code, residue) => {
    const parent = structure.info.components.get(nameOf(code))?.parent;
    if (!parent || parent.length > 3 || !isPolymerKind(kind[residue])) return [];
    const fields = residueFields(structure, residue);
    return `MODRES      ${fields.slice(0, 5)} ${fields.slice(5)} ${parent.padStart(3)}`;
  });
}

function componentNameRecords({ residueTable: { name, kind }, info }: Structure): string[] {
  const ligands = new Set(name.filter((_, residue) => kind[residue] === LIGAND));
  return [...ligands].map(nameOf).flatMap((id) => {
    const lines = id.length > 3 ? [] : wrapped(info.components.get(id)?.name, 55);
    return lines.map((line, k) => `HETNAM  ${String(k === 0 ? "" : k + 1).padStart(2)} ${id.padStart(3)} ${line}`);
  });
}

function linkRecords(structure: Structure): string[] {
  const { residue, altloc } = structure.atomTable;
  const links = structure.bonds.filter(({ atom1, atom2 }) => residue[atom1] !== residue[atom2]);
  const cysteine = (atom: number): string => residueFields(structure, residue[atom]).replace(/^.{5}/, "$& ");
  const end = (atom: number): string =>
    atomNameField(structure, atom) + (nameOf(altloc[atom]) || " ") + residueFields(structure, residue[atom]);
  const isBridge = ({ kind, atom1, atom2 }: (typeof links)[number]): boolean =>
    kind === "disulfide" && [atom1, atom2].every((atom) => nameOf(structure.atomTable.name[atom]) === "SG");
  const bridges = new Set(links.filter(isBridge).map(({ atom1, atom2 }) => `${cysteine(atom1)}   ${cysteine(atom2)}`));
  return [
    ...[...bridges].map(
      (pair, k) => `${`SSBOND${numberField("disulfide number", k + 1, 4)} ${pair}`.padEnd(59)}  1555   1555`,
    ),
    ...links
      .filter((bond) => !isBridge(bond))
      .map(({ atom1, atom2 }) => `LINK        ${end(atom1).padEnd(30)}${end(atom2).padEnd(17)}  1555   1555`),
  ];
}

function cellRecords({ cell }: StructureInfo): string[] {
  if (!cell) return [];
  const lengths = [cell.a, cell.b, cell.c].map((length) => decimalField("cell length", length, 9, 3));
  const angles = [cell.alpha, cell.beta, cell.gamma].map((angle) => decimalField("cell angle", angle, 7, 2));
  return [`CRYST1${lengths.join("")}${angles.join("")} ${cell.spaceGroup ?? "P 1"}`];
}

export function headerRecords(structure: Structure, warn: WarningHandler): string[] {
  const { info } = structure;
  const labeller = new Labeller(warn);
  labeller.label(structure);
  return [
    ...entryRecords(info),
    ...assemblyRecords(info, labeller),
    ...sequenceRecords(labeller, warn),
    ...modifiedResidueRecords(structure),
    ...componentNameRecords(structure),
    ...linkRecords(structure),
    ...cellRecords(info),
  ];
}
