// CSV and TSV.
import Papa from "papaparse";
import type { Column, Value } from "../columns.js";
import type { Encoder } from "./encoder.js";

/** A spreadsheet would run text that starts like this as a formula. A lone dash is the name of standard input. */
const FORMULA = /^(?!-$)[=+\-@\t\r]/;

export function delimitedEncoder(columns: readonly Column[], format: "csv" | "tsv", hasHeader: boolean): Encoder {
  const delimiter = format === "csv" ? "," : "\t";
  const escapeFormulae = format === "csv" ? FORMULA : false;
  const needsCare = format === "csv" ? /^[=+\-@\s]|[",\r\n\ufeff]| $/ : /["\t\r\n]/;
  const textOf = (cell: Value): string => {
    if (typeof cell !== "string") return cell === null ? "" : String(cell);
    // Most text needs no quoting, and then the library need not even load.
    return needsCare.test(cell) ? Papa.unparse([[cell]], { delimiter, escapeFormulae }) : cell;
  };
  const lineOf = (cells: readonly Value[]): string => `${cells.map(textOf).join(delimiter)}\n`;
  let header = hasHeader ? lineOf(columns.map(({ name }) => name)) : "";
  const rows: Encoder["rows"] = (cells) => {
    const text = header + cells.map(lineOf).join("");
    header = "";
    return text;
  };
  return { rows, end: () => rows([]) };
}
