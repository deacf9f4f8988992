// The syntax of text CIF.
import { fixed, LineWriter } from "../lines.js";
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

function tokenOf({ value, decimals }: CifColumn, row: number): string {
  const own = value(row);
  if (typeof own === "string") return quoted(own);
  if (own === null) return ".";
  if (own === undefined || !Number.isFinite(own)) return "?";
  return decimals === undefined ? String(own) : fixed(own, decimals);
}

export function writeCifText(blockName: string, tables: readonly CifTable[]): Uint8Array {
  const out = new LineWriter();
  out.add(`data_${blockName}`);
  for (const { name, rowCount, columns } of tables) {
    if (rowCount === 0) continue;
    out.add("#");
    if (rowCount === 1 && name !== "atom_site") {
      for (const own of columns) out.add(`_${name}.${own.tag} ${tokenOf(own, 0)}`.trimEnd());
      continue;
    }
    out.add("loop_");
    for (const { tag } of columns) out.add(`_${name}.${tag}`);
    for (let row = 0; row < rowCount; row++)
      out.add(
        columns
          .map((own) => tokenOf(own, row))
          .join(" ")
          .trimEnd(),
      );
  }
  out.add("#");
  return out.bytes();
}
