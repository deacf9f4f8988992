// What render and animate share.
import { InputError, UsageError } from "../../errors.js";
import type { Vector3 } from "../../geometry/points.js";
import { COLOR_MAPS, parseColor } from "../../render/colors.js";
import { COLOR_BY } from "../../render/molecule/coloring.js";
import type { RenderOptions } from "../../render/molecule/render.js";
import { SCENE_DEFAULTS } from "../../render/molecule/scene.js";
import { type OptionSpec, type OptionValues, option, parseNumber } from "../options.js";
import type { Subject } from "../subject.js";
import { NO_PLDDT_REMEDY, scaleOption, TITLE_OPTION } from "./pictures.js";
import { atomPlddtOf, PREDICTION_OPTIONS } from "./prediction.js";

const SIDES = { min: 16, max: 10_000 };

function parseSize(text: string): { width: number; height: number } {
  const sides = text.split(/[x×]/i);
  if (sides.length !== 2) throw new UsageError("expected a width and a height in pixels, as in 800x600");
  return { width: parseNumber(sides[0], SIDES, true), height: parseNumber(sides[1], SIDES, true) };
}

function parseAngles(text: string): Vector3 {
  const angles = text.split(",");
  if (angles.length !== 3) throw new UsageError("expected three angles in degrees, as in 0,90,0");
  return [parseNumber(angles[0]), parseNumber(angles[1]), parseNumber(angles[2])];
}

function parseBackground(text: string): string {
  if (/^(none|transparent)$/i.test(text)) return "none";
  parseColor(text);
  return text;
}

/** An option that stays text, with a default. */
const textOr = (usual: string, spec: OptionSpec<string | undefined>): OptionSpec<string> =>
  ({ ...spec, default: usual }) as OptionSpec<string>;

export const RENDER_OPTIONS = {
  color: option.optionalChoice("by", "what to colour by (default: chain if there are several, else residue)", COLOR_BY),
  colormap: option.optionalChoice("name", "colour map for residue, b-factor and plddt", COLOR_MAPS),
  vdw: option.switch("draw every heavy atom at its van der Waals radius"),
  size: textOr(`${SCENE_DEFAULTS.width}x${SCENE_DEFAULTS.height}`, option.text("WxH", "in pixels", parseSize)),
  scale: scaleOption("multiply the pixels by this, keeping the layout", 1),
  padding: option.number("pixels", "free space around the molecule", { default: SCENE_DEFAULTS.padding, min: 0 }),
  shadow: option.number("strength", "from 0 for none to 1", { default: SCENE_DEFAULTS.shadow, min: 0, max: 1 }),
  supersample: option.integer("n", "draw n times larger, and average", { default: 2, min: 1, max: 8 }),
  background: textOr(SCENE_DEFAULTS.background, {
    ...option.text("colour", "a CSS colour, or none"),
    parse: parseBackground,
  }),
  rotate: option.text("x,y,z", "turn by these degrees about the picture's axes", parseAngles),
  noOrient: option.switch("keep the file's axes, in place of the principal ones"),
  title: TITLE_OPTION,
  noLegend: option.switch("leave out what the colours mean"),
  plddt: PREDICTION_OPTIONS.plddt,
};

type RenderValues = OptionValues<typeof RENDER_OPTIONS>;

export function renderOptionsOf(values: RenderValues): RenderOptions {
  const rotate = values.rotate === undefined ? undefined : parseAngles(values.rotate);
  return { ...values, ...parseSize(values.size), rotate, orient: !values.noOrient, legend: !values.noLegend };
}

/** Undefined unless the colours need it. */
export function plddtToColorBy(subject: Subject, values: RenderValues): Float64Array | undefined {
  if (values.color !== "plddt") return undefined;
  const plddt = atomPlddtOf(subject, values);
  if (!plddt) throw new InputError("found no pLDDT", { remedy: NO_PLDDT_REMEDY });
  return plddt;
}
