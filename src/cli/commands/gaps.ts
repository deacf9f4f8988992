// structkit gaps: residues that have no coordinates.
import { findGaps, type Gap } from "../../analysis/sequences.js";
import { InputError } from "../../errors.js";
import { residueId } from "../../structure/rows.js";
import type { Structure } from "../../structure/structure.js";
import { CHAIN_COLUMN, column, type Row } from "../columns.js";
import { defineBatchCommand } from "../command.js";
import { option } from "../options.js";

const SOURCE_COLUMN = column.text("source", "what shows it: sequence, numbering, or only a break in the backbone");
/** A placeholder number can make a jump of millions, which no missing loop explains. */
const LONGEST_LISTED_GAP = 100_000;

function numberOf(structure: Structure, residue: number | undefined): string | null {
  if (residue === undefined) return null;
  const { res_id, ins_code } = residueId(structure, residue);
  return `${res_id}${ins_code}`;
}

function gapRow(structure: Structure, { chain, before, after, first, length, sequence, source }: Gap): Row {
  return {
    chain,
    place: before === undefined ? "start" : after === undefined ? "end" : "middle",
    first,
    last: first === null || length === null ? null : first + length - 1,
    length,
    before: numberOf(structure, before),
    after: numberOf(structure, after),
    sequence,
    source,
  };
}

function residueRows({ chain, first, length, names, source }: Gap): Row[] {
  if (length !== null && length > LONGEST_LISTED_GAP)
    throw new InputError(`a gap of ${length} in chain ${chain} is past the limit of ${LONGEST_LISTED_GAP} for a list`, {
      remedy: "use --level gap",
    });
  return Array.from({ length: length ?? 0 }, (_, k) => ({
    chain,
    res_id: first === null ? null : first + k,
    res_name: names?.[k],
    source,
  }));
}

export default defineBatchCommand({
  name: "gaps",
  summary: "missing residues, from the full sequence or the numbering",
  description:
    "Lists the residues of polymer chains that have no coordinates. A jump in the numbers counts only where the backbone is broken too. Ligands and waters are ignored.",
  examples: ["structkit gaps test/data/5eep.cif", "structkit gaps test/data --level residue --count"],
  listing: true,
  options: {
    source: option.choice("source", "auto takes the full sequence where the file has one", [
      "auto",
      "sequence",
      "numbering",
    ]),
  },
  levels: {
    gap: {
      columns: [
        CHAIN_COLUMN,
        column.text("place", "start, middle or end of the chain"),
        column.integer("first", "number of the first missing residue, if the numbering leaves room"),
        column.integer("last", "number of the last missing residue"),
        column.integer("length", "missing residues"),
        column.text("before", "number and insertion code of the residue before the gap"),
        column.text("after", "those of the residue after it"),
        column.text("sequence", "of the missing residues"),
        SOURCE_COLUMN,
      ],
      rows: ({ structure, warn }, { source }) =>
        findGaps(structure, { by: source, warn }).map((gap) => gapRow(structure, gap)),
    },
    residue: {
      columns: [
        CHAIN_COLUMN,
        column.integer("res_id", "residue number, if the numbering leaves room"),
        column.text("res_name", "residue name, from the full sequence"),
        SOURCE_COLUMN,
      ],
      rows: ({ structure, warn }, { source }) => findGaps(structure, { by: source, warn }).flatMap(residueRows),
    },
  },
});
