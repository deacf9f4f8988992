// A value for each residue, as overlaid lines. Profiles of other residues get a panel of their own.
import { UsageError } from "../../errors.js";
import { DISTINCT_COLORS, distinctColor } from "../colors.js";
import { type Area, type Drawing, label, line, type Mark, outline, shortened, WHITE } from "../drawing.js";
import {
  BOTTOM_MARGIN,
  bottomAxis,
  heading,
  LEFT_MARGIN,
  type LegendEntry,
  legend,
  type Range,
  shareOf,
  sideAxis,
  type Tick,
  xAt,
  yAt,
} from "./axes.js";
import { CHAIN_ROOM } from "./matrix.js";
import { chainMarks, type Position, positionTicks, runsOf } from "./positions.js";

/** One model's values along its residues. */
export interface Profile {
  /** For the legend, with its note. */
  readonly name?: string;
  readonly note?: string;
  /** Profiles of different groups, such as jobs, never share a panel. */
  readonly group?: string;
  readonly positions: readonly Position[];
  /** NaN leaves a gap. */
  readonly values: ArrayLike<number>;
}

export interface ProfileStyle {
  readonly title?: string;
  readonly caption: string;
  readonly range: Range;
  readonly ticks: readonly Tick[];
  /** What lies behind the lines, and the room that it needs to the right. */
  readonly backdrop?: { readonly room: number; marks(area: Area): Mark[] };
}

const WIDTH = 820;
const PANEL_HEIGHT = 240;
const OTHERS = "#9a9a9a";

/** The profiles that share each panel, in order of first appearance. */
export function panelsOf(profiles: readonly Profile[]): Profile[][] {
  const panels = new Map<string, Profile[]>();
  for (const profile of profiles) {
    const key = JSON.stringify([profile.group, profile.positions.map(({ chain, number }) => chain + number)]);
    if (!panels.has(key)) panels.set(key, []);
    panels.get(key)?.push(profile);
  }
  return [...panels.values()];
}

/** A line runs only between neighbours in a polymer; what stands alone is a dot. */
function traceOf({ positions, values }: Profile, area: Area, range: Range, color: string): Mark[] {
  const count = positions.length;
  const width = count > 1000 ? 0.8 : count > 100 ? 1.3 : 1.8;
  const isBreak = (k: number): boolean => {
    const [before, own] = [positions[k - 1], positions[k]];
    const isNext = before.chain === own.chain && Math.abs(own.number - before.number) <= 1;
    return !(isNext && before.isPolymer && own.isPolymer) || Number.isNaN(values[k - 1] + values[k]);
  };
  return runsOf(count, isBreak).flatMap(({ start, end }): Mark[] => {
    if (Number.isNaN(values[start])) return [];
    const points: number[] = [];
    for (let k = start; k < end; k++)
      points.push(xAt(area, (k + 0.5) / count), yAt(area, Math.max(0, Math.min(1, shareOf(values[k], range)))));
    if (end - start > 1) return [line(points, color, width)];
    return [{ kind: "circle", x: points[0], y: points[1], radius: width + 1, fill: color }];
  });
}

const colorOf = (index: number): string => (index < DISTINCT_COLORS ? distinctColor(index) : OTHERS);

function entriesOf(profiles: readonly Profile[]): LegendEntry[] {
  const entries = profiles.slice(0, DISTINCT_COLORS).map(({ name, note }, k) => ({
    name: [name && shortened(name, 400), note].filter(Boolean).join(": "),
    color: colorOf(k),
  }));
  const others = profiles.length - entries.length;
  if (others > 0) entries.push({ name: `${others} more`, color: OTHERS });
  return entries.filter(({ name }) => name !== "").map((entry) => ({ ...entry, shape: "line" }));
}

/** The first profiles lie on top, and have colours of their own. */
export function plotProfiles(profiles: readonly Profile[], style: ProfileStyle): Drawing {
  if (profiles.length === 0) throw new UsageError("there is nothing to plot");
  const top = heading(style.title, WIDTH);
  const panels = panelsOf(profiles);
  const width = WIDTH - LEFT_MARGIN - (style.backdrop?.room ?? 24);
  let y = top.height;
  const marks = panels.flatMap((panel) => {
    const { positions, group } = panel[0];
    const name = group && panels.length > 1 ? [label(shortened(group, width), LEFT_MARGIN, y + 14)] : [];
    const area = { x: LEFT_MARGIN, y: y + CHAIN_ROOM + 14 * name.length, width, height: PANEL_HEIGHT };
    y = area.y + PANEL_HEIGHT + BOTTOM_MARGIN;
    const key = legend(entriesOf(panel), { x: LEFT_MARGIN, y, width: WIDTH - LEFT_MARGIN - 10 });
    y += key.height + 6;
    return [
      ...name,
      ...(style.backdrop?.marks(area) ?? []),
      ...chainMarks(area, positions, "x"),
      ...panel
        .map((profile, k) => traceOf(profile, area, style.range, colorOf(k)))
        .reverse()
        .flat(),
      outline(area),
      ...bottomAxis(area, positionTicks(positions, width), "Residue"),
      ...sideAxis(area, style.ticks, style.caption),
      ...key.marks,
    ];
  });
  return { width: WIDTH, height: y, background: WHITE, marks: [...top.marks, ...marks] };
}
