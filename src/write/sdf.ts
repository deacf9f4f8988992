// Molecules as SD files: V2000, or V3000 for what V2000 cannot hold.
import type { MoleculeBond, PlacedGraph } from "../analysis/ligands/graph.js";
import { ELEMENT_SYMBOLS } from "../chemistry/elements.js";
import { fixed, LineWriter } from "./lines.js";

/** A molecule to write. A Ligand is one. */
export interface SdfRecord extends PlacedGraph {
  readonly name: string;
  readonly charges: readonly number[];
  /** Data items, by name. */
  readonly data?: Readonly<Record<string, string | number>>;
}

const DATIVE_BOND = 9;
const MOST_V2000_ITEMS = 999;

const symbolOf = (element: number): string => (element === 0 ? "*" : ELEMENT_SYMBOLS[element]);
const typeOf = ({ order, dative }: MoleculeBond): number => (dative ? DATIVE_BOND : order);
const inThrees = (...values: number[]): string => values.map((value) => String(value).padStart(3)).join("");
const placeOf = (coords: Float64Array, atom: number): string[] => [0, 1, 2].map((k) => fixed(coords[3 * atom + k], 4));

/** Neither a line end nor the mark that ends a record may come from a name. */
const oneLine = (text: string): string => text.replace(/\p{Cc}+/gu, " ").replace(/^(?=\$\$\$\$|>)/, " ");

function v2000({ elements, coords, bonds, charges }: SdfRecord): string[] {
  return [
    `${inThrees(elements.length, bonds.length, 0, 0, 1, 0, 0, 0, 0, 0, 999)} V2000`,
    ...elements.map((element, atom) => {
      const place = placeOf(coords, atom).map((text) => text.padStart(10));
      return `${place.join("")} ${symbolOf(element).padEnd(3)} 0${"  0".repeat(11)}`;
    }),
    ...bonds.map((bond) => inThrees(bond.atom1 + 1, bond.atom2 + 1, typeOf(bond), 0)),
    ...charges.flatMap((charge, atom) => (charge === 0 ? [] : `M  CHG  1 ${inThrees(atom + 1)} ${inThrees(charge)}`)),
  ];
}

function v3000({ elements, coords, bonds, charges }: SdfRecord): string[] {
  const table = [
    "BEGIN CTAB",
    `COUNTS ${elements.length} ${bonds.length} 0 0 1`,
    "BEGIN ATOM",
    ...elements.map(
      (element, atom) =>
        `${atom + 1} ${symbolOf(element)} ${placeOf(coords, atom).join(" ")} 0${charges[atom] ? ` CHG=${charges[atom]}` : ""}`,
    ),
    "END ATOM",
    "BEGIN BOND",
    ...bonds.map((bond, k) => `${k + 1} ${typeOf(bond)} ${bond.atom1 + 1} ${bond.atom2 + 1}`),
    "END BOND",
    "END CTAB",
  ];
  return [`${inThrees(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 999)} V3000`, ...table.map((line) => `M  V30 ${line}`)];
}

/** An SD file, as UTF-8, with a 3D record for each molecule. One with a dative bond to a metal is V3000. */
export function writeSdf(records: Iterable<SdfRecord>): Uint8Array {
  const out = new LineWriter();
  for (const record of records) {
    const fits =
      !record.bonds.some(({ dative }) => dative) &&
      Math.max(record.elements.length, record.bonds.length) <= MOST_V2000_ITEMS &&
      record.coords.every((value) => Math.abs(value) < 9999);
    const lines = [
      oneLine(record.name).slice(0, 80),
      `${"  structkit".padEnd(20)}3D`,
      "",
      ...(fits ? v2000(record) : v3000(record)),
      "M  END",
      ...Object.entries(record.data ?? {}).flatMap(([name, value]) => [`> <${name}>`, oneLine(String(value)), ""]),
      "$$$$",
    ];
    for (const line of lines) out.add(line);
  }
  return out.bytes();
}
