// Writes a drawing in the format that a file's name asks for.
import { writeWholeFile } from "../../batch/whole-file.js";
import { UsageError } from "../../errors.js";
import type { Drawing } from "../../render/drawing.js";
import { toPdf } from "../../render/formats/pdf.js";
import { encodePng } from "../../render/formats/pixels.js";
import { type RasterFiles, type RasterOptions, rasterise } from "../../render/formats/raster.js";
import { toSvg } from "../../render/formats/svg.js";
import { type OptionSpec, option } from "../options.js";

/** The suffix of `path`, in lower case, which must be one of `formats`. */
export function formatBySuffix<Format extends string>(path: string, formats: readonly Format[]): Format {
  const format = formats.find((suffix) => path.toLowerCase().endsWith(`.${suffix}`));
  if (format) return format;
  const suffixes = formats.map((suffix) => `.${suffix}`).join(", ");
  throw new UsageError(`cannot tell a format from the name ${path}; end it in one of ${suffixes}`);
}

/** `-` is SVG on standard output. */
function pictureFormatOf(path: string): "svg" | "png" | "pdf" {
  return path === "-" ? "svg" : formatBySuffix(path, ["svg", "png", "pdf"]);
}

/** An option that names a picture. A wrong suffix is refused before any work is done. */
export const pictureOption = (help: string): OptionSpec<string | undefined> =>
  option.text("file", `${help}: .svg, .png or .pdf`, pictureFormatOf);

async function loadFont(): Promise<Uint8Array> {
  return Buffer.from((await import("../generated/assets/font.js")).default, "base64");
}

export async function loadRasterFiles(): Promise<RasterFiles> {
  const wasm = Buffer.from((await import("../generated/assets/resvg.js")).default, "base64");
  return { wasm, font: await loadFont() };
}

/** Twice the drawing's size, which is 192 pixels an inch. */
export const DEFAULT_SCALE = 2;

/** The options concern PNG alone. */
export async function savePicture(
  path: string,
  drawing: Drawing,
  { scale = DEFAULT_SCALE, supersample }: RasterOptions = {},
): Promise<void> {
  const encoders = {
    svg: () => toSvg(drawing),
    png: async () => encodePng(await rasterise(drawing, await loadRasterFiles(), { scale, supersample })),
    pdf: async () => toPdf(drawing, await loadFont()),
  };
  writeWholeFile(path, await encoders[pictureFormatOf(path)]());
}
