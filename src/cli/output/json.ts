// JSON, as one array of flat objects or as one object a line.
import type { Column, Value } from "../columns.js";
import type { Encoder } from "./encoder.js";

export function jsonEncoder(columns: readonly Column[], format: "json" | "jsonl"): Encoder {
  const keys = columns.map(({ name }) => `${JSON.stringify(name)}:`);
  const objectOf = (cells: readonly Value[]): string =>
    `{${cells.map((cell, k) => keys[k] + JSON.stringify(cell)).join(",")}}`;
  if (format === "jsonl")
    return { rows: (rows) => rows.map((cells) => `${objectOf(cells)}\n`).join(""), end: () => "" };
  let count = 0;
  return {
    rows: (rows) => rows.map((cells) => `${count++ === 0 ? "[" : ","}\n${objectOf(cells)}`).join(""),
    end: () => (count === 0 ? "[]\n" : "\n]\n"),
  };
}
