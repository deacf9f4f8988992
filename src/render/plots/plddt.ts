// pLDDT along the residues, over AlphaFold's four confidence bands.
import { PLDDT_BANDS } from "../../analysis/confidence/plddt.js";
import { allIndices } from "../../geometry/points.js";
import type { Structure } from "../../structure/structure.js";
import { WATER } from "../../structure/tables.js";
import { BAND_SWATCHES, hexOf, mix, parseColor } from "../colors.js";
import { type Area, type Drawing, filled, label, type Mark } from "../drawing.js";
import { TICK_SIZE, yAt } from "./axes.js";
import { positionsOf } from "./positions.js";
import { type Profile, plotProfiles } from "./profiles.js";

/** From a value for each residue of the structure. Waters are left out. */
export function residueProfile(structure: Structure, values: ArrayLike<number>): Profile {
  const residues = allIndices(structure.residueCount).filter((k) => structure.residueTable.kind[k] !== WATER);
  return { positions: positionsOf(structure, residues), values: Array.from(residues, (residue) => values[residue]) };
}

function bands(area: Area): Mark[] {
  return PLDDT_BANDS.flatMap(({ from }, k) => {
    const { name, color } = BAND_SWATCHES[k];
    const y = yAt(area, (PLDDT_BANDS[k + 1]?.from ?? 100) / 100);
    const band = { ...area, y, height: yAt(area, from / 100) - y };
    const right = area.x + area.width;
    return [
      filled(band, hexOf(mix(parseColor(color), [255, 255, 255], 0.82))),
      filled({ ...band, x: right + 4, width: 6 }, color),
      label(name, right + 15, y + band.height / 2 + 4, { size: TICK_SIZE }),
    ];
  });
}

/** Overlays profiles of pLDDT on 0-100. Give the best first. */
export function plotPlddt(profiles: readonly Profile[], { title }: { readonly title?: string } = {}): Drawing {
  return plotProfiles(profiles, {
    title,
    caption: "pLDDT",
    range: [0, 100],
    ticks: [0, 25, 50, 70, 90, 100].map((value) => ({ share: value / 100, text: String(value) })),
    backdrop: { room: 120, marks: bands },
  });
}
