// Multiple sequence alignments: A3M and Stockholm in, A3M out.
import { InputError } from "../errors.js";
import { formatFasta, parseFasta } from "./fasta.js";

export interface MsaRow {
  readonly header: string;
  /** In A3M notation: capitals and `-` are the query's columns, lower case is an insertion. */
  readonly sequence: string;
}

/** The first row is the query, and every row has as many columns. */
export type Msa = readonly MsaRow[];

/** A row without its insertions: one character for each column. */
export function alignedColumns(row: string): string {
  return row.replace(/[a-z]+/g, "");
}

/** HH-suite writes secondary structure as rows of their own. */
const ANNOTATION_ROW = /^(ss|sa)_(pred|conf|dssp)\b/;

/** The rows of A3M text. A row of another width than the first, or with a stray character, throws an InputError. */
export function parseA3m(text: string, file?: string): Msa {
  // MMseqs2 ends each alignment with a zero byte.
  const records = parseFasta(text.replaceAll("\0", ""), file).filter(({ header }) => !ANNOTATION_ROW.test(header));
  let width: number | undefined;
  const rows = records.map(({ header, sequence: written, line }, index) => {
    const sequence = written.replaceAll(".", "");
    const stray = /[^A-Za-z-]/.exec(sequence);
    if (stray)
      throw new InputError(`row ${index + 1} holds "${stray[0]}"`, { file, line, remedy: "use letters and - only" });
    const columns = alignedColumns(sequence).length;
    width ??= columns;
    if (columns !== width)
      throw new InputError(`row ${index + 1} has ${columns} columns, but the first has ${width}`, {
        file,
        line,
        remedy: "write insertions in lower case and gaps as -",
      });
    return { header, sequence };
  });
  if (!width) throw new InputError("the alignment's first row is empty", { file });
  return rows;
}

/** The first alignment of Stockholm text, as A3M rows: columns where the first row has a gap become insertions. */
function parseStockholm(text: string, file?: string): Msa {
  const rows = new Map<string, { letters: string; line: number }>();
  const descriptions = new Map<string, string>();
  for (const [index, untrimmed] of text.split(/\r\n|\r|\n/).entries()) {
    const line = untrimmed.trim();
    if (line === "//") break;
    const described = /^#=GS\s+(\S+)\s+DE\s+(.*)/.exec(line);
    if (described) descriptions.set(described[1], described[2]);
    if (line === "" || line.startsWith("#")) continue;
    const [, name, letters] = /^(\S+)\s+([A-Za-z.~_-]+)$/.exec(line) ?? [];
    if (name === undefined) throw new InputError("expected a name and aligned letters", { file, line: index + 1 });
    rows.set(name, { letters: (rows.get(name)?.letters ?? "") + letters, line: index + 1 });
  }
  const [query] = rows.values();
  if (!query) throw new InputError("the alignment has no row", { file });
  const isLetter = (character: string): boolean => !".~_-".includes(character);
  const isColumn = Array.from(query.letters, isLetter);
  return Array.from(rows, ([name, { letters, line }]) => {
    if (letters.length !== isColumn.length)
      throw new InputError(`${name} has ${letters.length} columns, but the first row has ${isColumn.length}`, {
        file,
        line,
      });
    const sequence = Array.from(letters, (character, at) => {
      if (isColumn[at]) return isLetter(character) ? character.toUpperCase() : "-";
      return isLetter(character) ? character.toLowerCase() : "";
    }).join("");
    return { header: descriptions.has(name) ? `${name} ${descriptions.get(name)}` : name, sequence };
  });
}

/** Reads A3M or Stockholm, told by content. */
export function parseMsa(text: string, file?: string): Msa {
  return /^\s*# ?STOCKHOLM/i.test(text) ? parseStockholm(text, file) : parseA3m(text, file);
}

/** A3M text, with each row on one line. */
export function formatA3m(msa: Msa): string {
  return formatFasta(msa);
}
