// CSV and TSV, as programs write them and as spreadsheets save them.
import Papa from "papaparse";
import { InputError } from "../../errors.js";
import { plainColumnName, type Table } from "./table.js";

const DELIMITERS = ["\t", ",", ";"];
/** The apostrophe that keeps a spreadsheet from running text as a formula. */
const FORMULA_GUARD = /^'(?=[=+\-@\t\r])/;

/** Excel's `sep=` line, else the commonest delimiter outside quotes in the first line with content. */
function delimiterOf(text: string): string {
  const [, declared] = /^"?sep=(.)"?\n/i.exec(text) ?? [];
  const [first = ""] = /^.*[^\s,;].*$/m.exec(text) ?? [];
  const counts = DELIMITERS.map((delimiter) => first.replace(/"[^"]*"/g, "").split(delimiter).length);
  return declared ?? (counts[0] > 1 ? "\t" : DELIMITERS[counts.indexOf(Math.max(...counts))]);
}

const MOST_TITLE_LINES = 20;

/** Empties the lines above the first that names one of `keys`, so that line numbers hold. */
function withoutTitle(text: string, keys: readonly string[]): string {
  const lines = text.split("\n", MOST_TITLE_LINES + 1);
  const header = lines.findIndex((line) =>
    line.split(/[\t,;]/).some((cell) => keys.includes(plainColumnName(cell.replaceAll('"', "")))),
  );
  return header <= 0 ? text : "\n".repeat(header) + text.slice(lines.slice(0, header).join("\n").length + 1);
}

/** Takes text with `\n` line ends. Blank rows are skipped. */
export function parseDelimited(whole: string, header?: readonly string[], keys?: readonly string[]): Table {
  const text = keys ? withoutTitle(whole, keys) : whole;
  const delimiter = delimiterOf(text);
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: "\n" });
  const rows: string[][] = [];
  const lines: number[] = [];
  let columns = header;
  let line = 1;
  for (const [index, cells] of data.entries()) {
    if (errors[0]?.row === index)
      throw new InputError("a quoted cell is not closed properly", { line, remedy: "double each quote within a cell" });
    const used = cells.findLastIndex((cell) => cell.trim() !== "") + 1;
    if (used > 0 && !(index === 0 && /^sep=/i.test(cells[0]))) {
      if (!columns) columns = cells.slice(0, used).map((name) => name.trim());
      else if (used > columns.length || cells.length < columns.length) {
        throw new InputError(`this row has ${cells.length} cells where the header has ${columns.length}`, {
          line,
          remedy: "put quotes around cells that hold the separator",
        });
      } else {
        rows.push(
          cells.slice(0, columns.length).map((cell) => (delimiter === "\t" ? cell : cell.replace(FORMULA_GUARD, ""))),
        );
        lines.push(line);
      }
    }
    for (const cell of cells) if (cell.includes("\n")) line += cell.split("\n").length - 1;
    line++;
  }
  return { columns: columns ?? [], rows, delimiter, lines };
}
