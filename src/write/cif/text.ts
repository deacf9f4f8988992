// The syntax of text CIF.
import { LineWriter } from "../lines.js";
import type { CifColumn, CifTable } from "./table.js";

const BARE = /^(?![_#$'"[\];]|[.?]$|(data|save)_|(loop|stop|global)_$)[!-&(-~]+$/i;

function quoted(text: string): string {
  if (BARE.test(text)) return text;
  if (!/[\r\n]/.test(text)) {
    if (!text.includes("'")) return `'${text}'`;
    if (!text.includes('"')) return `"${text}"`;
  }
  return `\n;${text.replace(/[\r\n]+;/g, "\n ;")}\n;\n`;
}

/** Returns a function that writes a column's value in one row. */
function valueWriter({ value, decimals }: CifColumn, out: LineWriter): (row: number) => void {
  const tokens = new Map<string, string>();
  return (row) => {
    const own = value(row);
    if (typeof own === "string") {
      const token = tokens.get(own);
      out.text(token ?? quoted(own));
      if (token === undefined) tokens.set(own, quoted(own));
    } else if (own === null) out.text(".");
    else if (own === undefined || !Number.isFinite(own)) out.text("?");
    else if (decimals !== undefined || Number.isInteger(own)) out.number(own, decimals ?? 0);
    else out.text(String(own));
  };
}

export function writeCifText(blockName: string, tables: readonly CifTable[]): Uint8Array {
  const out = new LineWriter();
  out.add(`data_${blockName}`);
  for (const { name, rowCount, columns } of tables) {
    if (rowCount === 0) continue;
    const writers = columns.map((column) => valueWriter(column, out));
    out.add("#");
    if (rowCount === 1 && name !== "atom_site") {
      for (const [k, { tag }] of columns.entries()) {
        out.text(`_${name}.${tag} `);
        writers[k](0);
        out.add();
      }
      continue;
    }
    out.add("loop_");
    for (const { tag } of columns) out.add(`_${name}.${tag}`);
    for (let row = 0; row < rowCount; row++) {
      for (let k = 0; k < writers.length; k++) {
        if (k > 0) out.space();
        writers[k](row);
      }
      out.add();
    }
  }
  out.add("#");
  return out.bytes();
}
