// The pseudo-3D picture: segments sorted by depth, each with an outline, darker in shade and paler far away.
import { extent } from "d3-array";
import { UsageError } from "../../errors.js";
import { pointAt, type Vector3 } from "../../geometry/points.js";
import { composeTransforms, type Transform, transformPoints } from "../../geometry/transform.js";
import { type ColorMapName, type ColorScale, colorScale, hexOf, mix, parseColor, type Rgb } from "../colors.js";
import type { Area, Drawing, Mark } from "../drawing.js";
import { type Captions, captionsOf, type Key } from "./captions.js";
import { middleOf, type Rod, shadeOf } from "./shadow.js";
import { centredView, principalView, turning } from "./view.js";

/** A rod between two points, or a ball if they are the same. Lengths are in Å. */
export interface Segment {
  readonly from: Vector3;
  readonly to: Vector3;
  /** Default 0.75. */
  readonly radius?: number;
  /** Its place on the colour map. Default: its index. */
  readonly value?: number;
  /** A CSS colour, in place of a value. */
  readonly color?: string;
}

/** How a pseudo-3D picture looks. */
export interface SceneOptions {
  /** In pixels. Default 576 × 432. */
  readonly width?: number;
  readonly height?: number;
  /** Pixels kept free around the molecule. Default 16. */
  readonly padding?: number;
  /** From 0 for none to 1. Default 0.6. */
  readonly shadow?: number;
  /** A CSS colour, or `none`. Default white. */
  readonly background?: string;
  /** Default `rainbow`. */
  readonly colormap?: ColorMapName;
  /** False keeps the axes of the coordinates, in place of the principal ones. */
  readonly orient?: boolean;
  /** Degrees about the picture's x, y and z axes, after orienting. */
  readonly rotate?: Vector3;
  readonly title?: string;
}

/** One picture of a series. */
export interface Frame {
  readonly segments: readonly Segment[];
  readonly subtitle?: string;
  /** Degrees about the vertical axis. */
  readonly spin?: number;
}

export const SCENE_DEFAULTS = { width: 576, height: 432, padding: 16, shadow: 0.6, background: "white" } as const;
export const TRACE_RADIUS = 0.75;
/** In pixels an Å, so that a lone ion does not fill the picture. */
const LARGEST_ZOOM = 40;
const FOG = 0.4;

/** What stays the same through a series, so that nothing jumps. */
interface Stage extends Captions {
  readonly view: Transform;
  readonly zoom: number;
  readonly origin: readonly [number, number];
  readonly depths: readonly [number, number];
  readonly scale: ColorScale;
}

const endsOf = (segments: readonly Segment[]): Vector3[] => segments.flatMap(({ from, to }) => [from, to]);

function rodsOf({ segments, spin = 0 }: Frame, view: Transform): Rod[] {
  const ends = transformPoints(
    Float64Array.from(endsOf(segments).flat()),
    composeTransforms(view, turning([0, spin, 0])),
  );
  if (!ends.every(Number.isFinite)) throw new UsageError("coordinates must be finite numbers");
  return segments.map(({ radius = TRACE_RADIUS }, k) => ({
    from: pointAt(ends, 2 * k),
    to: pointAt(ends, 2 * k + 1),
    radius,
  }));
}

function framing(frames: readonly Frame[], view: Transform, room: Area): Pick<Stage, "zoom" | "origin" | "depths"> {
  const [low, high] = [new Array<number>(3).fill(Infinity), new Array<number>(3).fill(-Infinity)];
  for (const frame of frames) {
    for (const { from, to, radius } of rodsOf(frame, view)) {
      for (let axis = 0; axis < 3; axis++) {
        low[axis] = Math.min(low[axis], from[axis] - radius, to[axis] - radius);
        high[axis] = Math.max(high[axis], from[axis] + radius, to[axis] + radius);
      }
    }
  }
  const zoom = Math.min(LARGEST_ZOOM, room.width / (high[0] - low[0]), room.height / (high[1] - low[1]));
  const x = room.x + room.width / 2 - (zoom * (low[0] + high[0])) / 2;
  const y = room.y + room.height / 2 + (zoom * (low[1] + high[1])) / 2;
  return { zoom, origin: [x, y], depths: [low[2], high[2]] };
}

function rodMarks(frame: Frame, stage: Stage, shadow: number): Mark[] {
  const { zoom, origin, depths, ground } = stage;
  const colorOf = ({ color, value }: Segment, index: number): Rgb =>
    color === undefined ? stage.scale.colorOf(value ?? index) : parseColor(color);
  const rods = rodsOf(frame, stage.view)
    .map((rod, k) => ({ ...rod, color: colorOf(frame.segments[k], k) }))
    .sort((a, b) => middleOf(a, 2) - middleOf(b, 2));
  const shade = shadeOf(rods);
  const outlined = new Set<string>();
  return rods.flatMap(({ from, to, radius, color }, k) => {
    const distance = (depths[1] - middleOf(rods[k], 2)) / (depths[1] - depths[0] || 1);
    const toned = (dark: number): string => hexOf(mix(mix(color, [0, 0, 0], dark), ground, FOG * distance ** 2));
    const [fill, edge] = [toned(0.65 * shadow * shade[k]), toned(0.72)];
    const outer = Math.max(0.6, radius * zoom);
    const inner = outer - Math.min(1.4, 0.25 * outer);
    const ends = [from, to].map(([x, y]) => ({ x: origin[0] + zoom * x, y: origin[1] - zoom * y }));
    // A joint gets its outline once, behind both of its rods, so that no seam crosses the chain.
    const marks = [from, to].flatMap((end, side): Mark[] => {
      const joint = `${end} ${radius}`;
      if (outlined.has(joint)) return [];
      outlined.add(joint);
      return [{ kind: "circle", ...ends[side], radius: outer, fill: edge }];
    });
    if (Math.hypot(ends[0].x - ends[1].x, ends[0].y - ends[1].y) < 0.05)
      return [...marks, { kind: "circle", ...ends[0], radius: inner, fill }];
    const points = ends.flatMap(({ x, y }) => [x, y]);
    return [
      ...marks,
      { kind: "line", points, stroke: edge, width: 2 * outer },
      { kind: "line", points, stroke: fill, width: 2 * inner, roundEnds: true },
    ];
  });
}

/** Draws each frame when it is asked for. All share the first one's orientation, one zoom and one colour scale. */
export function* renderFrames(frames: readonly Frame[], options: SceneOptions = {}, key?: Key): Generator<Drawing> {
  if (!frames[0]?.segments.length) throw new UsageError("there is no segment to draw");
  const { width = SCENE_DEFAULTS.width, height = SCENE_DEFAULTS.height, padding = SCENE_DEFAULTS.padding } = options;
  const { shadow = SCENE_DEFAULTS.shadow, background = SCENE_DEFAULTS.background } = options;
  const hasSubtitles = frames.some(({ subtitle }) => subtitle);
  const captions = captionsOf({ width, height, background, title: options.title, hasSubtitles, key });
  const { x, y, width: across, height: down } = captions.room;
  const room = { x: x + padding, y: y + padding, width: across - 2 * padding, height: down - 2 * padding };
  if (room.width <= 0 || room.height <= 0)
    throw new UsageError(`${width} × ${height} pixels leave no room inside the padding and the legend`);
  const ends = endsOf(frames[0].segments);
  const facing = options.orient === false ? centredView(ends) : principalView(ends);
  const view = composeTransforms(facing, turning(options.rotate ?? [0, 0, 0]));
  const valuesOf = ({ segments }: Frame): number[] =>
    segments.flatMap(({ color, value }, index) => (color === undefined ? [value ?? index] : []));
  const [low = 0, high = 1] = extent(frames.flatMap(valuesOf));
  const scale = colorScale(options.colormap ?? "rainbow", low, high);
  const stage = { ...captions, ...framing(frames, view, room), view, scale };
  for (const frame of frames) {
    const marks = [...rodMarks(frame, stage, shadow), ...stage.marksWith(frame.subtitle)];
    yield { width, height, background: background === "none" ? undefined : hexOf(stage.ground), marks };
  }
}

/** Draws any segments in the pseudo-3D style of ColabFold (Mirdita et al. 2022), in parallel projection. */
export function renderSegments(segments: readonly Segment[], options: SceneOptions = {}): Drawing {
  const [drawing] = renderFrames([{ segments }], options);
  return drawing;
}
