// The records of a PDB file other than atoms. One that is odd is passed over: no calculation rests on it alone.
import { type Transform, transformOfRows } from "../../geometry/transform.js";
import {
  type Assembly,
  type Component,
  EMPTY_INFO,
  type Entity,
  type StructureFormat,
  type UnitCell,
} from "../../structure/info.js";
import type { AtomReference, Link, ModelSource } from "../model/sites.js";
import { realCell } from "../model/unit-cell.js";
import { decodeHybrid36 } from "./hybrid36.js";

export const MONTHS = "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC".split(" ");

/** Columns `first` to `last`, counted from 1 as the format's description does. */
function columns(line: string, first: number, last: number): string {
  return line.slice(first - 1, last).trim();
}

function continuedText(lines: readonly string[], width: number): string | undefined {
  return lines.map((line) => columns(line, 11, width)).join(" ") || undefined;
}

function releaseDate(revisions: readonly string[]): string | undefined {
  const [, day, month, year] = /^REVDAT {3}1 {3}(\d\d)-(\w{3})-(\d\d)/m.exec(revisions.join("\n")) ?? [];
  if (!MONTHS.includes(month)) return undefined;
  return `${Number(year) < 70 ? 20 : 19}${year}-${String(MONTHS.indexOf(month) + 1).padStart(2, "0")}-${day}`;
}

function cellOf(line = ""): UnitCell | undefined {
  const numbers = [
    [7, 15],
    [16, 24],
    [25, 33],
    [34, 40],
    [41, 47],
    [48, 54],
  ].map(([first, last]) => Number(columns(line, first, last)));
  return realCell(numbers, columns(line, 56, 66));
}

function entitiesOf(seqres: readonly string[]): { entities: Entity[]; entityOfChain: Map<string, string> } {
  const sequences = new Map<string, string[]>();
  for (const line of seqres) {
    const chain = columns(line, 11, 12);
    const sequence = sequences.get(chain) ?? [];
    sequence.push(...(columns(line, 20, 70).toUpperCase().match(/\S+/g) ?? []));
    sequences.set(chain, sequence);
  }
  const bySequence = new Map<string, Entity>();
  const entityOfChain = new Map<string, string>();
  for (const [chain, sequence] of sequences) {
    const entity = bySequence.get(sequence.join()) ?? { id: String(bySequence.size + 1), type: "polymer", sequence };
    bySequence.set(sequence.join(), entity);
    entityOfChain.set(chain, entity.id);
  }
  return { entities: [...bySequence.values()], entityOfChain };
}

function assembliesOf(remarks: readonly string[]): Assembly[] {
  const assemblies: Assembly[] = [];
  let parts: { chains: string[]; transforms: Transform[] }[] = [];
  let rows: number[] = [];
  for (const line of remarks) {
    const text = columns(line, 11, 80);
    const [, ids] = /^BIOMOLECULE:(.*)/i.exec(text) ?? [];
    const [, verb, chains] = /^(APPLY THE FOLLOWING TO|AND) CHAINS:(.*)/i.exec(text) ?? [];
    if (ids !== undefined) {
      parts = [];
      for (const id of ids.match(/[^\s,]+/g) ?? []) assemblies.push({ id, parts });
    } else if (chains !== undefined) {
      if (verb.toUpperCase() !== "AND") parts.push({ chains: [], transforms: [] });
      parts.at(-1)?.chains.push(...(chains.match(/[^\s,]+/g) ?? []));
    } else if (/^BIOMT\d/i.test(text)) {
      rows = [...(text[5] === "1" ? [] : rows), ...(text.match(/-?\d*\.\d+/g) ?? []).map(Number)];
      if (text[5] === "3" && rows.length === 12) parts.at(-1)?.transforms.push(transformOfRows(rows));
    }
  }
  return assemblies;
}

/** Bonds to a symmetry mate join no two atoms of the file. */
function isWithinUnit(line: string): boolean {
  const [first, second] = [columns(line, 60, 65), columns(line, 67, 72)];
  return first === second || first === "" || second === "";
}

function referenceAt(
  line: string,
  chainColumn: number,
  numberColumn: number,
  atom: string,
  altloc = "",
): AtomReference {
  return {
    chain: columns(line, chainColumn - 1, chainColumn),
    number: decodeHybrid36(columns(line, numberColumn, numberColumn + 3), 4),
    insCode: columns(line, numberColumn + 4, numberColumn + 4),
    atom,
    altloc: altloc || undefined,
  };
}

function linksOf(ssbonds: readonly string[], links: readonly string[]): Link[] {
  const linkEnd = (line: string, at: number): AtomReference =>
    referenceAt(line, at + 9, at + 10, columns(line, at, at + 3), columns(line, at + 4, at + 4));
  return [
    ...ssbonds.filter(isWithinUnit).map(
      (line): Link => ({
        ends: [referenceAt(line, 16, 18, "SG"), referenceAt(line, 30, 32, "SG")],
        order: 1,
        kind: "disulfide",
      }),
    ),
    ...links.filter(isWithinUnit).map((line): Link => ({ ends: [linkEnd(line, 13), linkEnd(line, 43)], order: 0 })),
  ];
}

/** Some programs give a bond's order by naming the partner that many times. */
function connectionsOf(lines: readonly string[]): [number, number, number][] {
  return lines.flatMap((line) => {
    const [from, ...partners] = [7, 12, 17, 22, 27].map((first) => decodeHybrid36(columns(line, first, first + 4), 5));
    return [...new Set(partners.filter(Number.isFinite))].map((to): [number, number, number] => {
      const repeats = partners.filter((partner) => partner === to).length;
      return [from, to, repeats > 1 ? repeats : 0];
    });
  });
}

function componentsOf(modres: readonly string[], hetnam: readonly string[]): Map<string, Component> {
  const components = new Map<string, Component>();
  for (const line of hetnam) {
    const earlier = components.get(columns(line, 12, 14))?.name;
    const joint = earlier === undefined || earlier.endsWith("-") ? "" : " ";
    components.set(columns(line, 12, 14), { name: `${earlier ?? ""}${joint}${columns(line, 16, 70)}`, bonds: [] });
  }
  for (const line of modres)
    components.set(columns(line, 13, 15), {
      bonds: [],
      ...components.get(columns(line, 13, 15)),
      parent: columns(line, 25, 27),
    });
  return components;
}

/** `records` holds the lines by record name. `width` is the last column that holds text. */
export function readHeader(
  records: ReadonlyMap<string, readonly string[]>,
  format: StructureFormat,
  width: number,
): Omit<ModelSource, "id" | "sites" | "ranges"> {
  const lines = (record: string): readonly string[] => records.get(record) ?? [];
  const { entities, entityOfChain } = entitiesOf(lines("SEQRES"));
  const resolution = /^REMARK {3}2 RESOLUTION\. +([\d.]+)/m.exec(lines("REMARK").join("\n"));
  return {
    info: {
      ...EMPTY_INFO,
      format,
      id: columns(lines("HEADER")[0] ?? "", 63, 66) || undefined,
      title: continuedText(lines("TITLE"), width),
      method: continuedText(lines("EXPDTA"), width)?.toUpperCase(),
      resolution: Number(resolution?.[1]) || undefined,
      releaseDate: releaseDate(lines("REVDAT")),
      cell: cellOf(lines("CRYST1")[0]),
      entities,
      assemblies: assembliesOf(lines("REMARK").map((line) => line.slice(0, width))),
      components: componentsOf(lines("MODRES"), lines("HETNAM")),
    },
    links: linksOf(lines("SSBOND"), [...lines("LINK"), ...lines("LINKR")]),
    connections: connectionsOf(lines("CONECT")),
    entityOfChain,
  };
}
