// PDB, PQR and PDBQT files: atom records to columns, and where each model begins.
import { InputError, type WarningHandler } from "../../errors.js";
import { codeOf, perName } from "../../structure/names.js";
import { decodeBytes, decodeColumns, lineAt } from "../encoding.js";
import { FieldWindow, GrowingColumn } from "../field-window.js";
import { checkAtomCount } from "../model/check-sites.js";
import { type AtomSites, completeSites, type ModelSource } from "../model/sites.js";
import { type Dialect, detectDialect, FIELDS, type Field, layoutOf } from "./atom-line.js";
import { readHeader } from "./header.js";
import { decodeHybrid36 } from "./hybrid36.js";

const LONGEST_LINE = 250;
const HEADER_RECORDS = new Set(
  "HEADER TITLE EXPDTA REVDAT REMARK CRYST1 SEQRES MODRES HETNAM SSBOND LINK LINKR CONECT".split(" "),
);
const DOCKING_TYPES: Readonly<Record<string, string>> = {
  A: "C",
  OA: "O",
  OS: "O",
  NA: "N",
  NS: "N",
  SA: "S",
  HD: "H",
  HS: "H",
  W: "O",
};
const elementOfDockingType = perName((type) =>
  codeOf(/^C?G\d?$/.test(type) ? "C" : Object.hasOwn(DOCKING_TYPES, type) ? DOCKING_TYPES[type] : type),
);

function columnFor(field: Field, dialect: Dialect): GrowingColumn {
  if (field === "serial") return new GrowingColumn("number", (text) => decodeHybrid36(text, 5));
  // VMD goes on in hexadecimal.
  if (field === "number")
    return new GrowingColumn("number", (text) =>
      /^\d[\da-f]{3}$/.test(text) ? Number.parseInt(text, 16) : decodeHybrid36(text, 4),
    );
  const isNumber =
    ["x", "y", "z", "occupancy", "bFactor"].includes(field) || (field === "segment" && dialect === "pdbqt");
  return new GrowingColumn(isNumber ? "number" : "name");
}

class PdbReader {
  private readonly bytes: Uint8Array;
  private readonly namedPqr: boolean;
  private readonly window: FieldWindow;
  private dialect: Dialect = "pdb";
  private columns: GrowingColumn[] = [];
  private readonly lineStarts = new GrowingColumn("offset");
  private readonly records = new Map<string, string[]>();
  private readonly afterTer = new Set<number>();
  private readonly seenChains = new Set<string>();
  private readonly models: { id?: number; from: number; to: number; closedBy?: string }[] = [];
  private open: { id?: number; from: number } = { from: 0 };

  constructor(bytes: Uint8Array, namedPqr: boolean) {
    this.bytes = bytes;
    this.namedPqr = namedPqr;
    this.window = new FieldWindow(bytes);
  }

  private lineFrom(offset: number): string {
    return decodeColumns(this.bytes.subarray(offset, offset + LONGEST_LINE)).split(/[\r\n]/, 1)[0];
  }

  private splitWindow(): void {
    const { window } = this;
    const from = window.position;
    const isSpecial = (): boolean => this.dialect === "pqr" || this.dialect === "pdbqt";
    window.split("splitPdb", FIELDS.length, isSpecial());
    if (this.columns.length > 0 || window.count === 0) return;
    this.dialect = detectDialect(this.lineFrom(window.spans[0] + window.shift), this.namedPqr);
    this.columns = FIELDS.map((field) => columnFor(field, this.dialect));
    if (!isSpecial()) return;
    window.position = from;
    this.splitWindow();
  }

  /** The window's lines other than plain atom records. */
  private takeMarked(): void {
    const { marks, markCount, shift } = this.window;
    for (let at = 0; at < 4 * markCount; at += 4) {
      const start = marks[at + 1] + shift;
      const end = Math.min(marks[at + 2] + shift, start + LONGEST_LINE);
      if (marks[at + 3]) this.layOutAtom(marks[at], start, end);
      else this.takeRecord(this.lineStarts.length + marks[at], start, end);
    }
  }

  private convertFields(): void {
    const { window, columns, lineStarts } = this;
    for (let field = 0; field < columns.length; field++)
      window.convert(columns[field], field, FIELDS.length, window.count);
    window.convert(lineStarts, 0, FIELDS.length, window.count);
    checkAtomCount(lineStarts.length);
  }

  read(warn: WarningHandler): ModelSource[] {
    const { window, lineStarts } = this;
    while (!window.isDone) {
      this.splitWindow();
      this.takeMarked();
      this.convertFields();
    }
    this.closeModel(lineStarts.length);
    if (this.models.length === 0) return [];
    this.checkEnding(warn);
    const ids = this.models.map((model) => model.id);
    const hasIds = !ids.includes(undefined) && new Set(ids).size === ids.length;
    const header = readHeader(
      this.records,
      this.dialect === "legacy" ? "pdb" : this.dialect,
      this.dialect === "legacy" ? 72 : LONGEST_LINE,
    );
    const sites = this.sites();
    return this.models.map(({ id, from, to }, index) => ({
      ...header,
      sites,
      id: hasIds ? (id as number) : index + 1,
      ranges: [[from, to]],
    }));
  }

  private layOutAtom(row: number, start: number, end: number): void {
    const { spans, shift } = this.window;
    try {
      const layout = layoutOf(decodeColumns(this.bytes.subarray(start, end)), this.dialect, this.seenChains);
      for (let field = 1; field < FIELDS.length; field++) {
        const [from, to] = layout[FIELDS[field]] ?? [0, 0];
        spans[2 * (row * FIELDS.length + field)] = start - shift + from;
        spans[2 * (row * FIELDS.length + field) + 1] = start - shift + to;
      }
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(error.reason, { line: lineAt(this.bytes, start), remedy: error.remedy })
        : error;
    }
  }

  private closeModel(row: number, closedBy?: string): void {
    if (row > this.open.from) this.models.push({ ...this.open, to: row, closedBy });
    this.open = { from: row };
  }

  private takeRecord(row: number, start: number, end: number): void {
    const line = decodeBytes(this.bytes, start, end);
    const record = line.slice(0, 6).trimEnd().toUpperCase();
    if (HEADER_RECORDS.has(record)) {
      const lines = this.records.get(record) ?? [];
      // Every frame of a trajectory may repeat the header.
      if (this.models.length === 0 || record === "CONECT") lines.push(line);
      this.records.set(record, lines);
    } else if (/^TER\b|^TER\d/.test(record)) this.afterTer.add(row);
    else if (record === "END" || record === "ENDMDL") this.closeModel(row, record);
    else if (/^MODEL\b/.test(record)) {
      this.closeModel(row);
      const id = /^\s*(-?\d{1,9})\b/.exec(line.slice(5));
      this.open = { id: id ? Number(id[1]) : undefined, from: row };
    } else if (/^\W+(ATOM|HETATM)\s*\d+\s+\S+\s.*\d\.\d/.test(line) && !/^\s*[#!;]/.test(line)) {
      throw new InputError("an atom record does not start in column 1", {
        line: lineAt(this.bytes, start),
        remedy: "remove what precedes it",
      });
    }
  }

  /** A file that was cut between lines, or late in one, shows it only by how it ends. */
  private checkEnding(warn: WarningHandler): void {
    const last = this.models[this.models.length - 1];
    if (last.closedBy !== undefined) return;
    const starts = this.lineStarts.values;
    const lastStart = starts[starts.length - 1];
    const lastLine = this.lineFrom(lastStart);
    const fail = (reason: string): never => {
      throw new InputError(reason, { line: lineAt(this.bytes, lastStart), remedy: "the file is cut short" });
    };
    if (starts.length > 1 && lastStart + lastLine.length === this.bytes.length) {
      const before = this.lineFrom(starts[starts.length - 2]);
      const isAligned = [34, 42, 50].every((column) => before[column] === "." && lastLine[column] === ".");
      const decimals = (line: string): number => /\.(\d*)\s*$/.exec(line)?.[1].length ?? -1;
      const isShorter = isAligned
        ? lastLine.length < Math.min(before.trimEnd().length, 78)
        : decimals(lastLine) < decimals(before);
      if (isShorter) fail("the last atom record stops short");
    }
    const [first] = this.models;
    if (
      first.closedBy !== undefined &&
      last.to - last.from < first.to - first.from &&
      (first.closedBy === "ENDMDL" || this.models.length > 2)
    ) {
      fail(`the last model has no ${first.closedBy} and only ${last.to - last.from} of ${first.to - first.from} atoms`);
    }
    if (this.records.has("REVDAT")) warn("a wwPDB entry ends with END and this one does not, so it may be cut short");
  }

  private sites(): AtomSites {
    const values = Object.fromEntries(FIELDS.map((field, index) => [field, this.columns[index].values]));
    const read = values as Pick<AtomSites, Field>;
    const lineOf = (row: number): number => lineAt(this.bytes, this.lineStarts.values[row]);
    const byDialect: Record<Dialect, () => Partial<AtomSites>> = {
      pdb: () => ({}),
      legacy: () => ({ segment: undefined, element: undefined, charge: undefined }),
      pqr: () => ({
        occupancy: undefined,
        bFactor: undefined,
        extras: new Map([
          ["partial_charge", read.occupancy],
          ["radius", read.bFactor],
        ]),
      }),
      pdbqt: () => ({
        segment: undefined,
        element: read.element.map(elementOfDockingType),
        extras: new Map([["partial_charge", values.segment as Float64Array]]),
      }),
    };
    return completeSites({ ...read, afterTer: this.afterTer, lineOf, ...byDialect[this.dialect]() });
  }
}

/** The models of a file; none if it has no atom records. */
export function readPdb(bytes: Uint8Array, fileName: string, warn: WarningHandler): ModelSource[] {
  return new PdbReader(bytes, /\.pqr(\.\w+)?$/i.test(fileName)).read(warn);
}
