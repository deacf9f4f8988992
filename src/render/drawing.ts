// A picture as plain data, which formats/ turns into SVG, PNG or PDF. Lengths are CSS pixels, from the top left.

/** Colours are written `#rrggbb`. */
export type Mark = Rectangle | Line | Circle | Label | Picture;

export interface Area {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface Rectangle extends Area {
  readonly kind: "rectangle";
  readonly fill?: string;
  readonly stroke?: string;
}

export interface Line {
  readonly kind: "line";
  /** x and y of each point in turn. */
  readonly points: readonly number[];
  readonly stroke: string;
  readonly width: number;
  readonly roundEnds?: boolean;
}

export interface Circle {
  readonly kind: "circle";
  readonly x: number;
  readonly y: number;
  readonly radius: number;
  readonly fill: string;
}

export interface Label {
  readonly kind: "label";
  readonly text: string;
  readonly x: number;
  /** Of the baseline. */
  readonly y: number;
  readonly size: number;
  readonly anchor: "start" | "middle" | "end";
  readonly fill: string;
  /** Whether it reads upwards. */
  readonly upright?: boolean;
}

/** Red, green, blue and alpha of each pixel, row by row. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

export interface Picture extends Area {
  readonly kind: "picture";
  readonly pixels: Pixels;
}

/** A picture of any kind. Later marks cover earlier ones. */
export interface Drawing {
  readonly width: number;
  readonly height: number;
  /** Undefined for none. */
  readonly background?: string;
  readonly marks: readonly Mark[];
}

export const INK = "#222222";
export const WHITE = "#ffffff";
const TEXT_SIZE = 12;

export function label(text: string, x: number, y: number, style: Partial<Label> = {}): Label {
  // XML cannot hold control characters or half a surrogate pair.
  const printable = text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, "?");
  return { kind: "label", text: printable, x, y, size: TEXT_SIZE, anchor: "start", fill: INK, ...style };
}

export function line(points: readonly number[], stroke = INK, width = 1): Line {
  return { kind: "line", points, stroke, width };
}

export function filled({ x, y, width, height }: Area, fill: string): Rectangle {
  return { kind: "rectangle", x, y, width, height, fill };
}

export function outline({ x, y, width, height }: Area): Rectangle {
  return { kind: "rectangle", x, y, width, height, stroke: INK };
}

/** Rough advances of an Arial-like font, in ems. They need only keep labels apart. */
const ADVANCES: readonly [RegExp, number][] = [
  [/[ijlftI.,:;'!| /()r-]/, 0.3],
  [/[mwMW%…@]/, 0.88],
  [/[a-z\d_]/, 0.56],
];

export function textWidth(text: string, size = TEXT_SIZE): number {
  let ems = 0;
  for (const character of text) ems += ADVANCES.find(([pattern]) => pattern.test(character))?.[1] ?? 0.7;
  return ems * size;
}

/** Drops the middle of a text that is too wide, since file names differ at either end. */
export function shortened(text: string, width: number, size = TEXT_SIZE): string {
  if (textWidth(text, size) <= width) return text;
  const characters = [...text];
  for (let kept = Math.floor(Math.min(characters.length / 2, (2 * width) / size)); kept > 0; kept--) {
    const short = `${characters.slice(0, kept).join("")}…${characters.slice(-kept).join("")}`;
    if (textWidth(short, size) <= width) return short;
  }
  return "…";
}
