// How far each residue of some models lies from a reference.
import { max } from "d3-array";
import { deviationsBy, type Rmsd } from "../../analysis/rmsd.js";
import { allIndices } from "../../geometry/points.js";
import type { Structure } from "../../structure/structure.js";
import { isPolymerKind } from "../../structure/tables.js";
import type { Drawing } from "../drawing.js";
import { numberTicks, type Range, roundRange } from "./axes.js";
import { positionsOf } from "./positions.js";
import { type Profile, plotProfiles } from "./profiles.js";

/** The RMSD in Å of each polymer residue of the reference under the result's fit; NaN where it has no partner. */
export function deviationProfile(reference: Structure, result: Rmsd): Profile {
  const residues = allIndices(reference.residueCount).filter((k) => isPolymerKind(reference.residueTable.kind[k]));
  const deviations = deviationsBy(result, reference.residueCount, (atom) => reference.atomTable.residue[atom]);
  return {
    note: `RMSD ${result.rmsd.toFixed(2)} Å`,
    positions: positionsOf(reference, residues),
    values: Array.from(residues, (residue) => deviations[residue].rmsd ?? Number.NaN),
  };
}

/** Overlays deviations. Those past `max`, in Å, are drawn at it. */
export function plotDeviation(
  profiles: readonly Profile[],
  options: { readonly title?: string; readonly max?: number } = {},
): Drawing {
  const largest = max(profiles, ({ values }) => max(Array.from(values))) ?? 0;
  // Rounding errors between identical structures are not to fill the panel.
  const range: Range = options.max === undefined ? roundRange(0, Math.max(largest, 0.5)) : [0, options.max];
  return plotProfiles(profiles, { title: options.title, caption: "Deviation (Å)", range, ticks: numberTicks(range) });
}
