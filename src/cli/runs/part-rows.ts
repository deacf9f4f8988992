// Gives the cells of a table that we wrote their types back, which CSV and TSV do not keep.
import { InputError } from "../../errors.js";
import { type Cell, numberOfCell, type Table } from "../../parse/table/table.js";
import { type Column, ERROR_COLUMN, FILE_COLUMN, MODEL_COLUMN, type Row, type Value } from "../columns.js";
import { loadAllCommands } from "../registry.js";

/** The text columns in which an empty cell is "none" and not "unknown". */
const MAY_BE_EMPTY = /^((model_)?ins_code\d?|altloc|ligands|assemblies)$/;

function typeOfCells(cells: readonly Cell[], isAllText: boolean): Column["type"] {
  const given = cells.filter((cell) => cell !== null && cell !== "");
  if (
    given.length > 0 &&
    given.every((cell) => typeof cell === "boolean" || (isAllText && /^(true|false)$/.test(String(cell))))
  )
    return "boolean";
  return given.length > 0 && given.every((cell) => typeof (isAllText ? numberOfCell(cell) : cell) === "number")
    ? "number"
    : "text";
}

/** For a table with no record: each column's type as the commands declare it, else as its cells suggest. */
export async function guessColumns(table: Table): Promise<Column[]> {
  const commands = await loadAllCommands();
  const declared = commands.flatMap((command) =>
    command.kind === "batch" ? Object.values(command.levels).flatMap(({ columns }) => columns) : [],
  );
  return table.columns.map((name, k) => {
    const types = new Set(
      [FILE_COLUMN, MODEL_COLUMN, ERROR_COLUMN, ...declared]
        .filter((own) => own.name === name.replace(/\[.*/, ""))
        .map(({ type }) => type),
    );
    if (types.has("number")) types.delete("integer");
    return {
      name,
      meaning: "",
      type:
        types.size === 1
          ? [...types][0]
          : typeOfCells(
              table.rows.map((cells) => cells[k]),
              table.delimiter !== undefined,
            ),
    };
  });
}

function valueOfText(text: string, { name, type }: Column): Value | undefined {
  if (type === "text") return text === "" && !MAY_BE_EMPTY.test(name) ? null : text;
  if (type !== "boolean") return numberOfCell(text);
  return text === "" ? null : /^(true|false)$/i.test(text) ? /^t/i.test(text) : undefined;
}

export function typedRows(table: Table, columns: readonly Column[], file: string): Row[] {
  // JSON with no rows has no columns either.
  if (table.columns.length > 0 && table.columns.join() !== columns.map(({ name }) => name).join()) {
    throw new InputError(`its columns are ${table.columns.join(", ")}, unlike the other parts'`, {
      file,
      remedy: "give the parts of one run only",
    });
  }
  return table.rows.map((cells, row) =>
    Object.fromEntries(
      columns.map((own, k) => {
        const value = table.delimiter === undefined ? cells[k] : valueOfText(cells[k] as string, own);
        if (value === undefined)
          throw new InputError(`${own.name} is "${cells[k]}", which is no ${own.type}`, {
            file,
            line: table.lines?.[row],
            remedy: "mend the cell",
          });
        return [own.name, value];
      }),
    ),
  );
}
