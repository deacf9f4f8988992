// Writes frames as GIF, or through ffmpeg as WebP or MP4.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onFile } from "../../batch/system-errors.js";
import { writeWholeFile } from "../../batch/whole-file.js";
import { InputError, UsageError } from "../../errors.js";
import type { Drawing, Pixels } from "../../render/drawing.js";
import { encodeGif, type Timing } from "../../render/formats/gif.js";
import { encodePng } from "../../render/formats/pixels.js";
import { type RasterOptions, rasterise } from "../../render/formats/raster.js";
import { formatBySuffix, loadRasterFiles } from "./picture.js";

type VideoFormat = "webp" | "mp4";

export const animationFormatOf = (path: string): "gif" | VideoFormat => formatBySuffix(path, ["gif", "webp", "mp4"]);

/** Throws, before any frame is drawn, if this file cannot be written here. */
export function checkAnimation(path: string, background: string): void {
  const format = animationFormatOf(path);
  if (format === "mp4" && background === "none") throw new UsageError("an MP4 needs a background; give a colour");
  if (format !== "gif" && spawnSync("ffmpeg", ["-version"], { stdio: "ignore" }).error)
    throw new UsageError(`.${format} needs ffmpeg, which is not on PATH; install it, or write a .gif`);
}

function encoderFlags(format: VideoFormat, loops: number): string[] {
  if (format === "webp") return ["-c:v", "libwebp_anim", "-quality", "90", "-pix_fmt", "bgra", "-loop", String(loops)];
  // Players want 4:2:0, which needs even sides.
  return ["-vf", "scale=ceil(iw/2)*2:ceil(ih/2)*2", "-pix_fmt", "yuv420p", "-movflags", "+faststart"];
}

async function encodeVideo(frames: AsyncIterable<Pixels>, format: VideoFormat, timing: Timing): Promise<Uint8Array> {
  const folder = onFile(tmpdir(), () => mkdtempSync(join(tmpdir(), "structkit-")));
  try {
    let count = 0;
    for await (const frame of frames)
      onFile(folder, () => writeFileSync(join(folder, `${count++}.png`), encodePng(frame)));
    const input = ["-framerate", `1000/${timing.interval}`, "-i", "%d.png"];
    const flags = ["-nostdin", "-loglevel", "error", ...input, ...encoderFlags(format, timing.loops), `out.${format}`];
    const { status, stderr, error } = spawnSync("ffmpeg", flags, { cwd: folder, encoding: "utf8" });
    if (status !== 0)
      throw new InputError(`ffmpeg failed (${error?.message ?? stderr.trim().split("\n").at(-1)})`, {
        remedy: "use a build of it that writes this format, or write a .gif",
      });
    return readFileSync(join(folder, `out.${format}`));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function* rasteriseAll(drawings: Iterable<Drawing>, options: RasterOptions): AsyncGenerator<Pixels> {
  const files = await loadRasterFiles();
  for (const drawing of drawings) yield await rasterise(drawing, files, options);
}

export async function saveAnimation(
  path: string,
  drawings: Iterable<Drawing>,
  options: Timing & RasterOptions,
): Promise<void> {
  const format = animationFormatOf(path);
  const frames = rasteriseAll(drawings, options);
  writeWholeFile(path, await (format === "gif" ? encodeGif(frames, options) : encodeVideo(frames, format, options)));
}
