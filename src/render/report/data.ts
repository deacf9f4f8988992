// What the report's page holds, as JSON, for its script to show.

export type Cell = string | number | boolean | null;
export type CheckStatus = "pass" | "warn" | "fail" | "error";

export interface Heading {
  readonly name: string;
  readonly type: "text" | "integer" | "number" | "boolean";
  readonly unit?: string;
  readonly meaning: string;
}

export interface Table {
  readonly headings: readonly Heading[];
  readonly rows: readonly (readonly Cell[])[];
}

export interface CheckResult {
  readonly status: CheckStatus;
  readonly rule: string;
  /** The value, or what is wrong and where. */
  readonly finding: string;
}

export interface ReportSample {
  readonly name: string;
  /** The worst of its checks; null if no rule holds for it. */
  readonly status: CheckStatus | null;
  /** One for each of the report's headings. */
  readonly cells: readonly Cell[];
  readonly checks: readonly CheckResult[];
  /** Errors and warnings. */
  readonly notes: readonly string[];
}

export interface Report {
  readonly title: string;
  readonly headings: readonly Heading[];
  /** The best first. */
  readonly samples: readonly ReportSample[];
}

/** An atom of the 3D view. It is a list, to keep the page small. */
export type ViewedAtom = readonly [
  residue: number,
  name: string,
  element: string,
  x: number,
  y: number,
  z: number,
  bonded: readonly number[],
];

export interface ViewedResidue {
  readonly chain: string;
  readonly number: number;
  readonly name: string;
  readonly isPolymer: boolean;
  /** Helix, strand or coil. */
  readonly shape: "h" | "s" | "c";
}

export interface ViewedColors {
  readonly name: string;
  /** For each atom, an index into `palette`. */
  readonly ofAtom: readonly number[];
  readonly palette: readonly string[];
  readonly key: readonly { readonly name: string; readonly color: string }[];
}

export interface ViewedModel {
  readonly residues: readonly ViewedResidue[];
  readonly atoms: readonly ViewedAtom[];
  /** The first is the default. */
  readonly colorings: readonly ViewedColors[];
}

/** What only the best samples have. */
export interface SampleDetail {
  readonly model: ViewedModel;
  readonly plots: readonly { readonly name: string; readonly svg: string }[];
  readonly interfaces: Table;
}

export const REPORT_ID = "report-data";

/** Each detail has an element of its own, which is parsed only when its sample is chosen. */
export const detailId = (sample: number): string => `detail-${sample}`;
