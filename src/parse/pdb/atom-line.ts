// Where the fields lie in atom records that depart from the standard columns: PQR, PDBQT, long names, shifted lines.
import { InputError } from "../../errors.js";
import { codeOf } from "../../structure/names.js";
import { meaningOf } from "../model/residue-names.js";

/** The fields of an atom record, in the order in which the kernel writes them. */
// biome-ignore format: a list
export const FIELDS = [
  "record", "serial", "name", "altloc", "residueName", "chain", "number", "insCode", "x", "y", "z", "occupancy",
  "bFactor", "segment", "element", "charge", "startsEarly",
] as const;

export type Field = (typeof FIELDS)[number];
type Span = readonly [from: number, to: number];
export type Layout = Partial<Record<Field, Span>>;

/** "legacy" has the entry's id and a line number in columns 73 to 80. */
export type Dialect = "pdb" | "legacy" | "pqr" | "pdbqt";

const DECIMAL = String.raw`[-+]?\d*\.\d+(?:[eE][-+]?\d+)?`;
const THEN = String.raw`(?:\s+|(?=-))`;
const SPACED_COORDINATES = new RegExp(
  String.raw`(?<![\d.])(${DECIMAL})${THEN}(${DECIMAL})${THEN}(${DECIMAL})(?=[\s-]|$)`,
  "d",
);
const TOUCHING_COORDINATES = /(?<![\d.])(-?\d+\.\d{3})\s*(-?\d+\.\d{3})\s*(-?\d+\.\d{3})(?=\s|$|-?\d{1,3}\.)/d;
const SPACED_HEAD = /^(?:ATOM|HETATM)\s*(\S+)\s+(\S+)\s+(\S+)\s+(?:(\S+)\s+|([A-Za-z]))?(-?\d+)([A-Za-z]?)\s*$/di;

export function detectDialect(line: string, namedPqr: boolean): Dialect {
  if (/^.{66}[ \d]{3} {0,2}[-+ ]?\d\.\d{3} [A-Za-z]/.test(line)) return "pdbqt";
  const numbers = line.slice(12).match(/-?\d*\.\d+/g) ?? [];
  const hasChargeAndRadius = numbers.length === 5 && numbers.slice(3).every((number) => /\.\d{3,}$/.test(number));
  const hasRadiusLast = /\s\d\.\d+\s*$/.test(line) && numbers.length === 5;
  if (hasRadiusLast && (hasChargeAndRadius || namedPqr)) return "pqr";
  return /^.{72}\d\w{3}[ \dA-Z][ \d]{2}\d\s*$/.test(line) ? "legacy" : "pdb";
}

function trimmed(line: string, from: number, to: number): Span {
  let start = Math.min(from, line.length);
  let end = Math.min(to, line.length);
  while (start < end && line[start] <= " ") start++;
  while (end > start && line[end - 1] <= " ") end--;
  return [start, end];
}

/** Whether three eight-column numbers start at `from`, after three blanks. */
function hasCoordinatesAt(line: string, from: number): boolean {
  const isNumber = (at: number): boolean => /^ *[-+]?\d*\.\d+$/.test(line.slice(at, at + 8));
  const runsOn = /^\d+(\s|$)/.test(line.slice(from + 24));
  return (
    line.length >= from + 24 &&
    line.startsWith("   ", from - 3) &&
    [from, from + 8, from + 16].every(isNumber) &&
    !runsOn
  );
}

/** The text between the altloc and the residue number: a residue name and a chain, either of which may be too long. */
function nameAndChain(line: string, from: number, to: number, seenChains: Set<string>): Layout {
  const [start, end] = trimmed(line, from, to);
  const text = line.slice(start, end);
  const gap = /\s+/.exec(text);
  if (gap) return { residueName: [start, start + gap.index], chain: [start + gap.index + gap[0].length, end] };
  if (end < to) return { residueName: [start, end] };
  const means = (name: string): boolean => {
    const meaning = meaningOf(codeOf(name));
    return meaning.isStandard || meaning.isWater;
  };
  const isWideChain =
    to - from === 5 && !means(text.slice(0, -1)) && (means(text.slice(0, -2)) || seenChains.has(text.slice(-2)));
  if (to - from > 7 || (to - from > 5 && means(text.slice(0, 3)))) {
    throw new InputError(`cannot tell the residue name from the chain in "${text}"`, {
      remedy: "use mmCIF, which has room for long names",
    });
  }
  const split = end - (isWideChain ? 2 : 1);
  return { residueName: [start, split], chain: [split, end] };
}

/** A line in columns, with everything from the residue number on `shift` places to the right. */
function columnHead(line: string, shift: number, seenChains: Set<string>): Layout {
  // Either a long serial moved the whole line, or a long name or number moved the rest of it.
  const early = shift > 0 && /^\d+ $/.test(line.slice(11, 12 + shift)) ? shift : 0;
  let numberFrom = 22 + shift;
  const overflow = /^.(\d+)$/.exec(line.slice(21, 26 + shift));
  if (
    shift > early &&
    line[20] === " " &&
    overflow &&
    overflow[1][0] !== "0" &&
    !seenChains.has(line.slice(21, numberFrom))
  )
    numberFrom = 22;
  const numberTo = 26 + shift + (/\d/.test(line[26 + shift]) ? 1 : 0);
  const names = nameAndChain(line, 17 + early, numberFrom, seenChains);
  if (names.chain) seenChains.add(line.slice(...names.chain));
  return {
    serial: trimmed(line, 6, 12 + early),
    name: trimmed(line, 12 + early, 16 + early),
    startsEarly: trimmed(line, 12 + early, 13 + early),
    altloc: trimmed(line, 16 + early, 17 + early),
    ...names,
    number: trimmed(line, numberFrom, numberTo),
    insCode: trimmed(line, numberTo, 27 + shift),
  };
}

function isInColumns(line: string, shift: number): boolean {
  const hasNumber = /^ *(-?\d+|\w{4}|\*{4})$/.test(line.slice(22 + shift, 26 + shift));
  const hasName = /^ ?\S+ *$/.test(line.slice(12, 16)) || /^\d+ $/.test(line.slice(11, 12 + shift));
  return hasNumber && hasName && line[19] !== " " && !line.includes("\t");
}

/** What follows z: two numbers, and then whatever the dialect has there. */
function tail(line: string, from: number, dialect: Dialect): Layout {
  const layout: Layout = {};
  if (dialect === "pdbqt") {
    // The partial charge takes the place of the segment id.
    const [, charge, type] = /([-+]?\d\.\d+)\s+(\w+)\s*$/d.exec(line)?.indices ?? [];
    return {
      occupancy: trimmed(line, from, from + 6),
      bFactor: trimmed(line, from + 6, from + 12),
      segment: charge,
      element: type,
    };
  }
  const rest = line.slice(from);
  const numbers = /^ {0,3}(?:-?\d+\.\d\d|\*{3,})(?=-?\d+\.| *\*)/.test(rest)
    ? /^ *(-?\d+\.\d\d|\*{6}) *(-?\d+\.\d+|\*+)/d.exec(rest)
    : /^\s*([-+]?[\d.]+|nan|\*+)(?:\s*([-+]?[\d.]+|nan|\*+))?(?=\s|$)/di.exec(rest);
  const [whole = [0, 0], first, second] = numbers?.indices ?? [];
  const moved = (span?: Span): Span | undefined => span && [from + span[0], from + span[1]];
  // A lone number that ends where a B-factor does is one.
  if (!second && first?.[1] === 12) layout.bFactor = moved(first);
  else [layout.occupancy, layout.bFactor] = [moved(first), moved(second)];
  const after = from + whole[1];
  const ending = /^(?: {2,}(\S{1,4}) *?)??\s+([A-Za-z]{1,2})(\d[-+])?\s*$/d.exec(line.slice(after));
  const inEnding = (group: number): Span | undefined => {
    const span = ending?.indices?.[group];
    return span && [after + span[0], after + span[1]];
  };
  const columns = line.slice(after + 6, after + 10);
  if (line.startsWith("      ", after) && /^\S/.test(columns)) {
    return {
      ...layout,
      segment: trimmed(line, after + 6, after + 10),
      element: trimmed(line, after + 10, after + 12),
      charge: trimmed(line, after + 12, after + 14),
    };
  }
  return { ...layout, segment: inEnding(1), element: inEnding(2), charge: inEnding(3) };
}

function unreadable(line: string): InputError {
  if (line.length < 54 && !/\t/.test(line))
    return new InputError("the atom record ends before its three coordinates do", {
      remedy: "the file is cut short or damaged",
    });
  if (/nan|inf|\*/i.test(line.slice(30, 54)))
    return new InputError("a coordinate is not a finite number", { remedy: "mend or remove the atom" });
  return new InputError("cannot find the fields of this atom record", {
    remedy: "put x, y and z in columns 31 to 54, or use mmCIF",
  });
}

/** `seenChains` collects the file's chain ids, which settle lines that are ambiguous on their own. */
export function layoutOf(line: string, dialect: Dialect, seenChains: Set<string>): Layout {
  const shift = [0, 1, 2, 3, 4].find((places) => hasCoordinatesAt(line, 30 + places) && isInColumns(line, places));
  if (shift !== undefined) {
    const [x, y, z] = [30, 38, 46].map((from) => trimmed(line, from + shift, from + shift + 8));
    return { ...columnHead(line, shift, seenChains), x, y, z, ...tail(line, 54 + shift, dialect) };
  }
  const candidates = [SPACED_COORDINATES.exec(line), TOUCHING_COORDINATES.exec(line)];
  const found = candidates.filter((match) => match !== null).sort((a, b) => a.index - b.index)[0];
  if (!found?.indices) throw unreadable(line);
  const [, x, y, z] = found.indices;
  const rest = { x, y, z, ...tail(line, z[1], dialect) };
  if (isInColumns(line, 0) && /^ +$/.test(line.slice(27, x[0]))) {
    if (line.length < 54) throw unreadable(line);
    return { ...columnHead(line, 0, seenChains), ...rest };
  }
  const head = SPACED_HEAD.exec(line.slice(0, x[0]))?.indices;
  if (!head) throw unreadable(line);
  return {
    serial: head[1],
    name: head[2],
    residueName: head[3],
    chain: head[4] ?? head[5],
    number: head[6],
    insCode: head[7],
    ...rest,
  };
}
