// What the commands that compute surfaces share.
import {
  checkSurfaceOptions,
  DEFAULT_POINTS,
  DEFAULT_PROBE,
  type SurfaceOptions,
} from "../../analysis/surface/radii.js";
import { type Sasa, sasa } from "../../analysis/surface/sasa.js";
import { MAX_SPHERE_POINTS } from "../../limits.js";
import { inArena } from "../../parse/arena.js";
import { type OptionValues, option } from "../options.js";
import type { Subject } from "../subject.js";

export const SURFACE_OPTIONS = {
  probe: option.number("Å", "radius of the solvent", { default: DEFAULT_PROBE, min: 0, max: 100 }),
  points: option.integer("n", "test points on each atom", { default: DEFAULT_POINTS, min: 1, max: MAX_SPHERE_POINTS }),
  radii: option.optionalChoice("set", "atomic radii; default: protor, or bondi with --hydrogens", ["protor", "bondi"]),
  hydrogens: option.switch("count hydrogens"),
  waters: option.switch("count waters"),
};

export type SurfaceValues = OptionValues<typeof SURFACE_OPTIONS>;

/** For a command's `prepare`. */
export function checkSurfaceValues(values: SurfaceValues): undefined {
  checkSurfaceOptions(values);
}

export function surfaceOptionsOf(
  { warn }: Subject,
  { probe, points, radii, hydrogens, waters }: Partial<SurfaceValues>,
): SurfaceOptions {
  return { probe, points, radii, hydrogens, waters, warn };
}

export function sasaOf(subject: Subject, values: Partial<SurfaceValues>): Sasa {
  const options = surfaceOptionsOf(subject, values);
  return subject.cached(`sasa ${JSON.stringify(options)}`, () =>
    inArena(subject.arena, () => sasa(subject.structure, options)),
  );
}
