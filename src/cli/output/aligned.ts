// An aligned table, for people.
import chalk from "chalk";
import type { Column, Value } from "../columns.js";
import { printable } from "../messages.js";
import type { Encoder } from "./encoder.js";

/** Widths are settled after this many rows, so that a long run shows its rows as they come. */
const ROWS_MEASURED = 500;

function textOf(cell: Value, { type, unit, name, digits }: Column): string {
  if (cell === null) return name === "error" ? "" : "-";
  if (typeof cell === "number" && digits !== undefined)
    return cell !== 0 && Math.abs(cell) < 1e-3 ? cell.toExponential() : String(cell);
  return typeof cell === "number" && type === "number" ? cell.toFixed(unit === "Å²" ? 1 : 3) : printable(String(cell));
}

export function alignedEncoder(columns: readonly Column[], hasHeader: boolean, hasColour: boolean): Encoder {
  const widths = columns.map(({ name }) => (hasHeader ? name.length : 0));
  let held: string[][] | undefined = [];
  const isNumeric = columns.map(({ type }) => type === "number" || type === "integer");
  const lineOf = (texts: readonly string[]): string =>
    texts
      .map((text, k) => (isNumeric[k] ? text.padStart(widths[k]) : text.padEnd(widths[k])))
      .join("  ")
      .trimEnd();
  const linesOf = (rows: readonly string[][]): string => rows.map((texts) => `${lineOf(texts)}\n`).join("");
  const release = (): string => {
    if (!held) return "";
    const rows = held;
    held = undefined;
    for (const texts of rows) for (const [k, text] of texts.entries()) widths[k] = Math.max(widths[k], text.length);
    const header = lineOf(columns.map(({ name }) => name));
    return `${hasHeader ? `${hasColour ? chalk.bold(header) : header}\n` : ""}${linesOf(rows)}`;
  };
  return {
    rows: (rows) => {
      const texts = rows.map((cells) => cells.map((cell, k) => textOf(cell, columns[k])));
      if (!held) return linesOf(texts);
      return held.push(...texts) >= ROWS_MEASURED ? release() : "";
    },
    end: release,
  };
}
