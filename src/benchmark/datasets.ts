// PXMeter's kinds of dataset: which cases, metrics and subsets each reports, and how its cases cluster.
import { group } from "d3-array";
import { UsageError } from "../errors.js";
import { meanOf } from "./intervals.js";
import type { CaseList, Clusters, LabelledEntities } from "./lists.js";
import { type Case, caseKey, type Observation, sampleKey } from "./long-table.js";
import { type BenchmarkMetric, type Measure, typeOfChains } from "./measures.js";

export const DATASET_KINDS = ["Custom", "RecentPDB", "PoseBusters", "AF3-AB", "RNA-Protein", "dsDNA-Protein"] as const;
export type DatasetKind = (typeof DATASET_KINDS)[number];

export function datasetKindOf(name: string): DatasetKind | undefined {
  // PXMeter has had both names.
  const plain = name.toLowerCase().replace(/^dna-protein$/, "dsdna-protein");
  return DATASET_KINDS.find((kind) => kind.toLowerCase() === plain);
}

/** What narrows a dataset and groups its cases. */
export interface DatasetLists {
  /** In lower case. */
  readonly entries?: ReadonlySet<string>;
  readonly subset?: CaseList;
  readonly clusters?: Clusters;
  /** RecentPDB's metadata. */
  readonly lowHomology?: LabelledEntities;
  /** AF3-AB's metadata. */
  readonly interfaces?: CaseList;
}

/** A part of a dataset that gets results of its own. Without `metrics` or `evalTypes` it takes all. */
export interface Subset {
  readonly name: string;
  readonly metrics?: readonly BenchmarkMetric[];
  readonly evalTypes?: readonly string[];
  has?(own: Case, measure: Measure): boolean;
}

function recentPdbSubsets(labels: LabelledEntities): Subset[] {
  const labelsOf = ({ entry, entities }: Case): string | undefined => labels.get(caseKey(entry, entities));
  const labelled =
    (label: string, isWanted = true) =>
    (own: Case) =>
      labelsOf(own)?.includes(label) === isWanted;
  const mentioned = new Set(
    [...labels.keys()].flatMap((key) => {
      const [entry, ...entities] = key.split("\t");
      return entities.map((entity) => caseKey(entry, [entity]));
    }),
  );
  // A ligand or an antibody is new by what it binds, so it may be listed only within an interface.
  const isListed = (own: Case, { clustering }: Measure): boolean =>
    labelsOf(own) !== undefined || (clustering !== "entities" && mentioned.has(caseKey(own.entry, own.entities)));
  const antibodies = { metrics: ["dockq", "lddt"], evalTypes: ["Protein-Protein"] } as const;
  const peptides = { metrics: ["lddt"], evalTypes: ["Protein-Protein", "RNA-Protein", "DNA-Protein"] } as const;
  return [
    { name: "All", has: isListed },
    { name: "Antibody=True", ...antibodies, has: labelled("[antibody-protein]") },
    { name: "Antibody=False", ...antibodies, has: labelled("[antibody-protein]", false) },
    { name: "Monomer", metrics: ["lddt"], evalTypes: ["Intra-Protein"], has: labelled("[protein_monomer]") },
    { name: "Peptide", ...peptides, has: labelled("[peptide-interface]") },
    { name: "Cyclic-Peptide", ...peptides, has: labelled("[cyclic_peptide-interface]") },
  ];
}

export function subsetsOf(kind: DatasetKind, { lowHomology, interfaces }: DatasetLists): Subset[] {
  switch (kind) {
    case "RecentPDB":
      if (!lowHomology) throw new UsageError("RecentPDB needs its low-homology table; name it with --metadata");
      return recentPdbSubsets(lowHomology);
    case "AF3-AB":
      if (!interfaces) throw new UsageError("AF3-AB needs its list of interfaces; name it with --metadata");
      return [{ name: "All", evalTypes: ["Protein-Protein"], has: ({ key }) => interfaces.has(key) }];
    case "PoseBusters":
      return [{ name: "All", evalTypes: ["Ligand"] }];
    case "RNA-Protein":
      return [{ name: "All", metrics: ["lddt"], evalTypes: ["RNA-Protein"] }];
    case "dsDNA-Protein":
      return [{ name: "All", metrics: ["lddt"], evalTypes: ["DNA-Protein"] }];
    case "Custom":
      return [{ name: "All" }];
  }
}

function meanObservation(all: readonly Observation[]): Observation {
  const [first] = all;
  const isOfComplex = ([name, value]: [string, number | undefined]): boolean =>
    !name.startsWith("chain_") && all.every(({ values }) => values[name] === value);
  const shared = Object.fromEntries(Object.entries(first.values).filter(isOfComplex));
  return { ...first, values: { ...shared, lddt: meanOf(all.map(({ values }) => values.lddt as number)) } };
}

/** For dsDNA-Protein: one case an entry, in which each sample has the mean lDDT of its DNA-protein interfaces. */
export function mergeDnaInterfaces(cases: readonly Case[]): Case[] {
  const interfaces = cases.filter((own) => typeOfChains(own) === "DNA-Protein");
  return Array.from(
    group(interfaces, ({ entry }) => caseKey(entry, [])),
    ([key, own]): Case => {
      const scored = own.flatMap(({ observations }) => observations).filter(({ values }) => values.lddt !== undefined);
      const bySample = group(scored, sampleKey);
      const observations = [...bySample.keys()].sort().map((id) => meanObservation(bySample.get(id) as Observation[]));
      return { key, entry: own[0].entry, chains: [], entities: [], kinds: ["DNA", "Protein"], observations };
    },
  );
}

export const caseName = ({ entry, chains }: Pick<Case, "entry" | "chains">): string =>
  [entry, ...chains.toSorted()].join("_");

function clusterOfEntities(own: Case, clustering: Measure["clustering"], clusters: Clusters): string | undefined {
  const polymers = own.entities.filter((_, side) => own.kinds[side] !== "Ligand");
  const entities = clustering === "pocket" ? [own.pocketEntity ?? ""] : polymers.length > 0 ? polymers : own.entities;
  const ids = entities.map((entity) => clusters.get(caseKey(own.entry, [entity])));
  return ids.includes(undefined) ? undefined : ids.sort().join(":");
}

/**
 * Tells a case's cluster, or undefined if it has none. The first source that has any counts: the subset, AF3-AB's list,
 * the cluster table, the tables' own column. With none, each case stands alone.
 */
export function clusterFinder(
  { subset, interfaces, clusters }: DatasetLists,
  cases: readonly Case[],
): (own: Case, measure: Measure) => string | undefined {
  const listed = [subset, interfaces].find((list) => list && [...list.values()].some(Boolean));
  const inTables = new Map(cases.filter(({ cluster }) => cluster).map(({ key, cluster }) => [key, cluster]));
  return (own, { clustering }) => {
    if (clustering === "none" || own.chains.length === 0) return caseName(own);
    if (clustering === "copies") return `${own.entry}_${own.entities[0] || own.chains[0]}`;
    if (listed) return listed.get(own.key);
    if (clusters) return clusterOfEntities(own, clustering, clusters);
    return inTables.size > 0 ? inTables.get(own.key) : caseName(own);
  };
}
