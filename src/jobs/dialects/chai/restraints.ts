// Chai-1's table of restraints: covalent bonds, contacts and pockets.
import { InputError, listOf } from "../../../errors.js";
import { decodeText } from "../../../parse/encoding.js";
import { parseDelimited } from "../../../parse/table/delimited.js";
import { numberOfCell, type Table } from "../../../parse/table/table.js";
import {
  chainsOf,
  DEFAULT_DISTANCE,
  isPolymer,
  type Job,
  type JobBond,
  type JobContact,
  type Pocket,
  type Site,
} from "../../model.js";
import { withoutSuffix } from "../../paths.js";
import type { Place, Reading, Severity } from "../../reading/reading.js";
import type { Chains } from "../dialect.js";

// biome-ignore format: a list
const COLUMNS = ["restraint_id", "chainA", "res_idxA", "chainB", "res_idxB", "connection_type", "confidence", "min_distance_angstrom", "max_distance_angstrom", "comment"] as const;
type Column = (typeof COLUMNS)[number];

interface Row {
  cell(column: Column): string;
  place(column?: Column): Place;
}

export const restraintsPathOf = (fasta: string): string => `${withoutSuffix(fasta)}.restraints`;

/** `D4`, `D4@CG` or `@C1`. */
function readSite(row: Row, side: "A" | "B", chains: Chains, mismatch: Severity): Site | undefined {
  const [chain, written, place] = [row.cell(`chain${side}`), row.cell(`res_idx${side}`), row.place(`res_idx${side}`)];
  const [matched, letter, number = "1", atom] = /^(?:([A-Z])(\d+))?(?:@(\S+))?$/.exec(written) ?? [];
  if (!matched) return place.unreadable(`"${written}" is no site`, "write it as D4, D4@CG or @C1");
  const [entity, residue] = [chains.get(chain), Number(number)];
  if (!entity)
    return row
      .place(`chain${side}`)
      .unreadable(
        `there is no chain ${chain}`,
        `chains are lettered by the order of the records: ${listOf([...chains.keys()])}`,
      );
  const isModified = isPolymer(entity) && entity.modifications?.some(({ position }) => position === residue);
  const found = isPolymer(entity) && !isModified ? entity.sequence[residue - 1] : undefined;
  if (letter && found && found !== letter) {
    const fitting = [...chains]
      .filter(([, other]) => isPolymer(other) && other.sequence[residue - 1] === letter)
      .map(([id]) => id);
    const effect = mismatch === "warning" ? ", so Chai drops all restraints of this kind" : "";
    const hint = fitting.length > 0 ? `; ${letter}${residue} is in ${listOf(fitting)}` : "";
    const message = `residue ${residue} of chain ${chain} is ${found}, not ${letter}${effect}`;
    place[mismatch === "error" ? "unreadable" : "warn"](
      message,
      `chains are lettered by the order of the records${hint}`,
    );
    return undefined;
  }
  return place.holds({ chain, residue, atom });
}

function readNumber(row: Row, column: Column, least: number, most = Infinity): number | undefined {
  const number = numberOfCell(row.cell(column));
  if (number === undefined) return row.place(column).unreadable(`${column} must be a number, not ${row.cell(column)}`);
  if (number !== null && (number < least || number > most))
    row
      .place(column)
      .error(`${column} is ${number}`, most === Infinity ? `give at least ${least}` : `give ${least} to ${most}`);
  return number ?? undefined;
}

function readRow(
  row: Row,
  chains: Chains,
  into: { bonds: JobBond[]; contacts: JobContact[]; pockets: Pocket[] },
): void {
  const kind = row.cell("connection_type").toLowerCase();
  if (kind !== row.cell("connection_type"))
    row.place("connection_type").error("Chai needs the connection_type in lower case");
  readNumber(row, "confidence", 0, 1);
  const maxDistance = readNumber(row, "max_distance_angstrom", readNumber(row, "min_distance_angstrom", 0) ?? 0);
  if (kind === "covalent" || kind === "contact") {
    const [first, second] = (["A", "B"] as const).map((side) =>
      readSite(row, side, chains, kind === "covalent" ? "error" : "warning"),
    );
    if (!first || !second) return;
    if (kind === "covalent") {
      if (first.atom && second.atom) into.bonds.push(row.place().holds({ sites: [first, second] }));
      else row.place().unreadable("a covalent bond needs an atom on each side", "write them as in C4@SG and @C1");
      return;
    }
    if (first.atom || second.atom) row.place().warn("Chai ignores the atoms of a contact", "name only the residues");
    const bare = (site: Site): Site => row.place().holds({ chain: site.chain, residue: site.residue });
    into.contacts.push(row.place().holds({ sites: [bare(first), bare(second)], maxDistance }));
  } else if (kind === "pocket") {
    const [binder, site, last] = [row.cell("chainA"), readSite(row, "B", chains, "warning"), into.pockets.at(-1)];
    if (row.cell("res_idxA") !== "" || site?.atom)
      row
        .place()
        .unreadable("a pocket takes a chain as A, and a residue as B", "leave res_idxA blank, and name no atom");
    else if (site && last?.binder === binder && last.maxDistance === maxDistance)
      into.pockets[into.pockets.length - 1] = row.place().holds({ ...last, sites: [...last.sites, site] });
    else if (site) into.pockets.push(row.place().holds({ binder, sites: [site], maxDistance }));
  } else
    row
      .place("connection_type")
      .unreadable(`there is no connection_type ${kind}`, "choose from covalent, contact, pocket");
}

export function withRestraints(job: Job, reading: Reading): Job {
  const { files, restraints, file: fasta } = reading.options;
  const beside = fasta === undefined ? undefined : restraintsPathOf(fasta);
  const file = restraints ?? (beside && reading.exists(beside) ? beside : undefined);
  if (!files || file === undefined) return job;
  let table: Table;
  try {
    table = parseDelimited(decodeText(files.read(file)));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return reading.at(error.line, "", { file }).unreadable(error.reason, error.remedy) ?? job;
  }
  const indexOf = (column: Column): number =>
    table.columns.includes(column)
      ? table.columns.indexOf(column)
      : table.columns.findIndex((name) => name.toLowerCase() === column.toLowerCase());
  const missing = COLUMNS.filter((column) => indexOf(column) < 0);
  if (missing.length > 0)
    return (
      reading
        .at(1, "", { file })
        .unreadable(`the restraints lack the columns ${listOf(missing)}`, "Chai needs all ten") ?? job
    );
  const miscased = COLUMNS.filter((column) => !table.columns.includes(column));
  if (miscased.length > 0)
    reading.at(1, "", { file }).error("Chai minds the letter case of column names", `write ${listOf(miscased)}`);
  if (table.delimiter !== ",") reading.at(1, "", { file }).error("Chai reads only comma-separated restraints");
  const [links, ids, chains] = [{ bonds: [...job.bonds], contacts: [], pockets: [] }, new Set<string>(), chainsOf(job)];
  for (const [k, cells] of table.rows.entries()) {
    const row: Row = {
      cell: (column) => String(cells[indexOf(column)]).trim(),
      place: (name) => {
        const before = cells.slice(0, name ? indexOf(name) : 0);
        const column = before.reduce((sum: number, cell) => sum + String(cell).length + 1, 1);
        return reading.at(table.lines?.[k], `restraints[${k}]${name ? `.${name}` : ""}`, { file, column });
      },
    };
    const id = row.cell("restraint_id");
    if (ids.has(id)) row.place("restraint_id").error(`the restraint_id "${id}" is used twice`);
    ids.add(id);
    readRow(row, chains, links);
  }
  return { ...job, ...links };
}

/** Takes a job whose sites Chai can name; in a glycan, that is the root. Undefined if there is no restraint. */
export function formatRestraints(job: Job): string | undefined {
  const chains = chainsOf(job);
  const cells = ({ chain, residue, atom }: Site): string => {
    const entity = chains.get(chain);
    return `${chain},${isPolymer(entity) ? `${entity.sequence[residue - 1]?.toUpperCase() ?? "X"}${residue}` : ""}${atom ? `@${atom}` : ""}`;
  };
  const rows = [
    ...job.bonds.map(({ sites }) => `${sites.map(cells)},covalent,1.0,0.0,0.0`),
    ...job.contacts.map(
      ({ sites, maxDistance = DEFAULT_DISTANCE }) => `${sites.map(cells)},contact,1.0,0.0,${maxDistance}`,
    ),
    ...job.pockets.flatMap(({ binder, sites, maxDistance = DEFAULT_DISTANCE }) =>
      sites.map((site) => `${binder},,${cells(site)},pocket,1.0,0.0,${maxDistance}`),
    ),
  ];
  return rows.length === 0 ? undefined : `${COLUMNS}\n${rows.map((row, k) => `restraint${k + 1},${row},\n`).join("")}`;
}
