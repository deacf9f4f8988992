// FASTA text: a `>` line that names each record, then its sequence on any number of lines.
import { InputError } from "../errors.js";

/** One sequence of a FASTA file. */
export interface FastaRecord {
  /** The whole line after `>`, trimmed. */
  readonly header: string;
  /** As written, less white space. Letter case is kept, since A3M and SMILES give it a meaning. May be empty. */
  readonly sequence: string;
  /** The line of the header, from 1. */
  readonly line: number;
}

const isComment = (line: string): boolean => line.startsWith(";") || line.startsWith("#");

/** Whether the first line that is neither blank nor a comment is a FASTA header. */
export function isFasta(text: string): boolean {
  const first = text.split(/[\r\n]/).find((line) => line.trim() !== "" && !isComment(line.trim()));
  return first?.trim().startsWith(">") ?? false;
}

/**
 * The records of FASTA or A3M text, in order. Blank lines are skipped, as are comments: `;` lines, and `#` lines
 * before the first record. Text before the first header, or no record at all, throws an InputError.
 */
export function parseFasta(text: string, file?: string): FastaRecord[] {
  const records: { header: string; sequence: string; line: number }[] = [];
  for (const [index, untrimmed] of text.split(/\r\n|\r|\n/).entries()) {
    const line = untrimmed.trim();
    const record = records.at(-1);
    if (line.startsWith(">")) records.push({ header: line.slice(1).trim(), sequence: "", line: index + 1 });
    else if (line === "" || line.startsWith(";")) continue;
    else if (record) record.sequence += line.replace(/\s+/g, "");
    else if (!isComment(line))
      throw new InputError("there is text before the first FASTA header", {
        file,
        line: index + 1,
        remedy: "start each record with a line such as >name",
      });
  }
  if (records.length === 0)
    throw new InputError("there is no FASTA record", { file, remedy: "start each record with a line such as >name" });
  return records;
}

/** FASTA text, with sequences wrapped at `width` letters; by default each is on one line. */
export function formatFasta(records: Iterable<Omit<FastaRecord, "line">>, width = Infinity): string {
  const lines: string[] = [];
  for (const { header, sequence } of records) {
    lines.push(`>${header.replace(/[\r\n]+/g, " ")}\n`);
    for (let at = 0; at < sequence.length; at += width) lines.push(`${sequence.slice(at, at + width)}\n`);
  }
  return lines.join("");
}
