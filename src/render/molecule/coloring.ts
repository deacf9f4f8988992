// The ways to colour a structure's atoms, each with its key.
import { extent } from "d3-array";
import { bandOf } from "../../analysis/confidence/plddt.js";
import { CARBON, isMetal, NITROGEN, OXYGEN, PHOSPHORUS, SULFUR } from "../../chemistry/elements.js";
import { HYDROPHOBIC_LETTERS } from "../../chemistry/residues.js";
import { InputError, UsageError } from "../../errors.js";
import { nameOf } from "../../structure/names.js";
import type { Structure } from "../../structure/structure.js";
import { isNucleicKind, isPolymerKind } from "../../structure/tables.js";
import {
  BAND_SWATCHES,
  type ColorMapName,
  colorScale,
  DISTINCT_COLORS,
  distinctColor,
  hexOf,
  NO_VALUE,
} from "../colors.js";
import type { Key } from "./captions.js";

export const COLOR_BY = ["residue", "chain", "b-factor", "plddt", "type"] as const;
/** What colours a structure: residue number, chain, B-factor, pLDDT or the type of residue. */
export type ColorBy = (typeof COLOR_BY)[number];

/** An atom that is drawn. */
export interface Site {
  readonly structure: Structure;
  readonly atomPlddt?: ArrayLike<number>;
  readonly atom: number;
}

export interface Coloring {
  colorOf(site: Site): string;
  readonly key?: Key;
}

const residueOf = ({ structure, atom }: Site): number => structure.atomTable.residue[atom];
const kindOf = (site: Site): number => site.structure.residueTable.kind[residueOf(site)];
const isInPolymer = (site: Site): boolean => isPolymerKind(kindOf(site));
const chainOf = (site: Site): string => nameOf(site.structure.residueTable.chain[residueOf(site)]);

const ELEMENT_COLORS = new Map([
  [CARBON, "#d0d0d0"],
  [NITROGEN, "#3050f8"],
  [OXYGEN, "#ff2020"],
  [PHOSPHORUS, "#ff8000"],
  [SULFUR, "#e6d020"],
]);

function elementColor(element: number): string {
  return ELEMENT_COLORS.get(element) ?? (isMetal(element) ? "#a070d0" : "#40d060");
}

/** Colours the polymers so, and all else by element. */
function withLigands({ colorOf, key }: Coloring): Coloring {
  return {
    key,
    colorOf: (site) => (isInPolymer(site) ? colorOf(site) : elementColor(site.structure.atomTable.element[site.atom])),
  };
}

function byValue(
  sites: readonly Site[],
  caption: string,
  map: ColorMapName,
  valueAt: (site: Site) => number,
): Coloring {
  const [low, high] = extent(sites, valueAt);
  const scale = colorScale(map, low ?? 0, high ?? 0);
  return {
    colorOf: (site) => hexOf(scale.colorOf(valueAt(site))),
    key: low === undefined ? undefined : { scale, caption },
  };
}

function byChain(sites: readonly Site[]): Coloring {
  const colors = new Map([...new Set(sites.map(chainOf))].map((name, k) => [name, distinctColor(k)]));
  const swatches = [...colors].map(([name, color]) => ({ name: `Chain ${name}`, color }));
  // Once colours repeat, a key would name no chain.
  return {
    colorOf: (site) => colors.get(chainOf(site)) as string,
    key: colors.size > DISTINCT_COLORS ? undefined : { swatches },
  };
}

function byPlddt(sites: readonly Site[], map?: ColorMapName): Coloring {
  if (sites.some(({ atomPlddt }) => !atomPlddt)) throw new InputError("there is no pLDDT to colour by");
  const plddtAt = ({ atomPlddt, atom }: Site): number => atomPlddt?.[atom] ?? Number.NaN;
  if (!map)
    return {
      colorOf: (site) => BAND_SWATCHES[bandOf(plddtAt(site))]?.color ?? hexOf(NO_VALUE),
      key: { swatches: BAND_SWATCHES.toReversed() },
    };
  const scale = colorScale(map, 0, 100);
  return { colorOf: (site) => hexOf(scale.colorOf(plddtAt(site))), key: { scale, caption: "pLDDT" } };
}

const RESIDUE_TYPES = [
  { name: "Hydrophobic", color: "#e8b23a", letters: HYDROPHOBIC_LETTERS },
  { name: "Polar", color: "#4fb477", letters: "STNQYCH" },
  { name: "Positive", color: "#3b6fe0", letters: "KR" },
  { name: "Negative", color: "#e0443b", letters: "DE" },
  { name: "Glycine", color: "#f0f0e0", letters: "G" },
];
const NUCLEOTIDE = { name: "Nucleotide", color: "#b07cc6" };
const OTHER = { name: "Other", color: "#aaaaaa" };

function byType(sites: readonly Site[]): Coloring {
  const typeOf = (site: Site): typeof OTHER => {
    const letter = String.fromCharCode(site.structure.residueTable.letter[residueOf(site)]);
    return isNucleicKind(kindOf(site))
      ? NUCLEOTIDE
      : (RESIDUE_TYPES.find(({ letters }) => letters.includes(letter)) ?? OTHER);
  };
  const present = new Set(sites.map(typeOf));
  const swatches = [...RESIDUE_TYPES, NUCLEOTIDE, OTHER].filter((type) => present.has(type));
  return { colorOf: (site) => typeOf(site).color, key: { swatches } };
}

/** One colouring for all the sites. The default is by chain if there are several polymers, else by residue number. */
export function coloringOf(sites: readonly Site[], by?: ColorBy, map?: ColorMapName): Coloring {
  const polymers = sites.filter(isInPolymer);
  switch (by ?? (new Set(polymers.map(chainOf)).size > 1 ? "chain" : "residue")) {
    case "residue":
      return withLigands(
        byValue(polymers, "Residue", map ?? "rainbow", (site) => site.structure.residueTable.number[residueOf(site)]),
      );
    case "chain":
      return withLigands(byChain(polymers));
    case "type":
      return withLigands(byType(polymers));
    case "b-factor":
      return byValue(sites, "B-factor (Å²)", map ?? "bwr", ({ structure, atom }) => structure.atomTable.bFactor[atom]);
    case "plddt":
      return byPlddt(sites, map);
    default:
      throw new UsageError(`colour by one of ${COLOR_BY.join(", ")}, not ${by}`);
  }
}
