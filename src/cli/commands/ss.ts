// structkit ss: secondary structure.
import { type SecondaryStructure, secondaryStructure } from "../../analysis/secondary/secondary.js";
import { counted } from "../../errors.js";
import { allIndices } from "../../geometry/points.js";
import { residueId } from "../../structure/rows.js";
import { maskOf, PROTEIN } from "../../structure/tables.js";
import { CHAIN_COLUMN, column, RESIDUE_COLUMNS, type Row } from "../columns.js";
import { defineBatchCommand } from "../command.js";
import { SHOW_OPTION } from "../shared-options.js";
import type { Subject } from "../subject.js";

const SHARE_COLUMNS = [
  column.number("helix", "share of the assigned residues that are H, G or I"),
  column.number("strand", "share that are E or B"),
  column.number("loop", "share that are P, T, S or C"),
];

function secondaryOf(subject: Subject): SecondaryStructure {
  return subject.cached("secondary structure", () => secondaryStructure(subject.structure));
}

/** The amino acids to report. */
function shownResidues(subject: Subject, show: string | undefined): Int32Array {
  const { structure } = subject;
  const { kind, start } = structure.residueTable;
  const mask = show === undefined ? undefined : structure.mask(show);
  const residues = allIndices(kind.length).filter(
    (residue) => kind[residue] === PROTEIN && (!mask || mask.subarray(start[residue], start[residue + 1]).includes(1)),
  );
  const { codes } = secondaryOf(subject);
  const unassigned = residues.filter((residue) => codes[residue] === null).length;
  if (unassigned > 0) subject.warn(`left ${counted(unassigned, "residue")} unassigned for lack of N, CA, C or O`);
  if (residues.length === 0) subject.warn("there is no protein");
  return residues;
}

function summaryOf(subject: Subject, residues: Int32Array): Row {
  const { codes } = secondaryOf(subject);
  const ss = Array.from(residues, (residue) => codes[residue] ?? "?").join("");
  const count = (pattern: RegExp): number => ss.match(pattern)?.length ?? 0;
  const assigned = count(/\w/g);
  return {
    ss,
    helix: count(/[HGI]/g) / assigned,
    strand: count(/[EB]/g) / assigned,
    loop: count(/[PTSC]/g) / assigned,
  };
}

export default defineBatchCommand({
  name: "ss",
  summary: "secondary structure, as DSSP assigns it",
  description:
    "Secondary structure by Kabsch and Sander's rules, as DSSP 4: H α-helix, G 3-10 helix, I π-helix, P polyproline helix, E strand, B lone bridge, T turn, S bend, C none of these.",
  examples: ["structkit ss test/data/1hpv.pdb --show A80-95", "structkit ss test/data --level chain"],
  options: { show: SHOW_OPTION },
  levels: {
    residue: {
      columns: [
        ...RESIDUE_COLUMNS,
        column.text("ss", "H, G, I, P, E, B, T, S or C"),
        column.number("phi", "backbone torsion about N-CA", "°"),
        column.number("psi", "backbone torsion about CA-C", "°"),
      ],
      rows: (subject, { show }) => {
        const { codes, phi, psi } = secondaryOf(subject);
        return Array.from(shownResidues(subject, show), (residue) => ({
          ...residueId(subject.structure, residue),
          ss: codes[residue],
          phi: phi[residue],
          psi: psi[residue],
        }));
      },
    },
    chain: {
      columns: [
        CHAIN_COLUMN,
        ...SHARE_COLUMNS,
        column.text("ss", "a letter for each residue; ? if it lacks backbone atoms"),
      ],
      rows: (subject, { show }) => {
        const shown = maskOf(shownResidues(subject, show), subject.structure.residueCount);
        const { names, residues } = subject.structure.chainTable;
        return names.flatMap((chain, index) => {
          const own = residues[index].filter((residue) => shown[residue]);
          return own.length > 0 ? { chain, ...summaryOf(subject, own) } : [];
        });
      },
    },
    structure: {
      columns: SHARE_COLUMNS,
      rows: (subject, { show }) => {
        const { helix, strand, loop } = summaryOf(subject, shownResidues(subject, show));
        return [{ helix, strand, loop }];
      },
    },
  },
});
