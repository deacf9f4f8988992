// A drawing as SVG.
import { type Area, type Drawing, filled, type Mark } from "../drawing.js";
import { escapeMarkup, toBase64 } from "./markup.js";
import { encodePng } from "./pixels.js";

/** They share their metrics. The first is the one that PNG and PDF files get. */
const FONTS = "Arimo, Arial, Helvetica, 'Liberation Sans', sans-serif";

const short = (value: number): number => Math.round(value * 100) / 100;

const placed = ({ x, y, width, height }: Area): string =>
  `x="${short(x)}" y="${short(y)}" width="${short(width)}" height="${short(height)}"`;

function paint(attribute: "fill" | "stroke", color: string | undefined): string {
  return color === undefined ? "" : ` ${attribute}="${escapeMarkup(color)}"`;
}

function elementOf(mark: Mark): string {
  switch (mark.kind) {
    case "rectangle":
      return `<rect ${placed(mark)}${paint("fill", mark.fill)}${paint("stroke", mark.stroke)}/>`;
    case "line": {
      const ends = mark.roundEnds ? ' stroke-linecap="round"' : "";
      return `<path d="M${mark.points.map(short).join(" ")}"${paint("stroke", mark.stroke)} stroke-width="${short(mark.width)}"${ends}/>`;
    }
    case "circle":
      return `<circle cx="${short(mark.x)}" cy="${short(mark.y)}" r="${short(mark.radius)}"${paint("fill", mark.fill)}/>`;
    case "label": {
      const [x, y] = [short(mark.x), short(mark.y)];
      const turn = mark.upright ? ` transform="rotate(-90 ${x} ${y})"` : "";
      return `<text x="${x}" y="${y}" font-size="${mark.size}" text-anchor="${mark.anchor}"${paint("fill", mark.fill)}${turn}>${escapeMarkup(mark.text)}</text>`;
    }
    case "picture":
      return `<image ${placed(mark)} preserveAspectRatio="none" xlink:href="data:image/png;base64,${toBase64(encodePng(mark.pixels))}"/>`;
  }
}

/** An SVG document that refers to no other file. Its text stays text, so that it can be edited. */
export function toSvg({ width, height, background, marks }: Drawing): string {
  const ground = background === undefined ? [] : [filled({ x: 0, y: 0, width, height }, background)];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="${FONTS}" fill="none" stroke-linejoin="round">`,
    ...[...ground, ...marks].map(elementOf),
    "</svg>\n",
  ].join("\n");
}
