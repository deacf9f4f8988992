// PDF as Poppler reads it, and animations as ffmpeg and Pillow read them.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { writePdb } from "../../src/write/pdb/write.js";
import { folderWith, run } from "../support/cli.js";
import { colorAt, colorGap, readPng } from "../support/pictures.js";
import { predictionFolder } from "../support/predictions.js";
import { sample, samplePath } from "../support/structures.js";

function make(args) {
  const cwd = folderWith();
  expect(run([...args, "--quiet"], { cwd })).toMatchObject({ status: 0, stderr: "" });
  return { cwd, read: (program, ...flags) => execFileSync(program, flags, { cwd, encoding: "utf8" }) };
}

it("writes a PDF with the PAE in its place, and with text in an embedded font", () => {
  const { cwd, read } = make(["plot", "pae", predictionFolder(), "--colormap", "bwr", "--max", "8", "-o", "a.pdf"]);
  read("pdftoppm", "-r", "96", "-png", "-singlefile", "a.pdf", "a");
  const page = readPng(join(cwd, "a.png"));
  expect(colorAt(page, 150, 420)).toEqual([255, 0, 0]);
  expect(colorGap(colorAt(page, 420, 150), [255, 255, 255])).toBeLessThan(3);
  expect(read("pdftotext", "a.pdf", "-")).toContain("Predicted aligned error (Å)");
  expect(read("pdffonts", "a.pdf")).toMatch(/Arimo.* yes yes yes/);
});

const DESCRIBE_FRAMES = `
import json, sys
from PIL import Image, ImageChops, ImageSequence, ImageStat
image = Image.open(sys.argv[1])
frames = [frame.convert("RGBA") for frame in ImageSequence.Iterator(image)]
change = ImageStat.Stat(ImageChops.difference(frames[0], frames[-1])).mean[0]
print(json.dumps(dict(count=len(frames), size=image.size, corner=frames[-1].getpixel((0, 0)), change=change, loop=image.info.get("loop"), duration=image.info["duration"])))`;

function framesOf(inputs, output, ...flags) {
  const { read } = make(["animate", ...inputs, "--size", "160x120", "--subtitle", "", ...flags, "-o", output]);
  return JSON.parse(read("/usr/bin/python3", "-c", DESCRIBE_FRAMES, output));
}

it.each(["a.gif", "a.webp"])("writes a spin as %s", (output) => {
  const frames = framesOf(
    [samplePath("5eep.cif")],
    output,
    "--frames",
    "4",
    "--interval",
    "250",
    "--background",
    "none",
  );
  expect(frames).toMatchObject({ count: 4, size: [160, 120], loop: 0, duration: 250 });
  expect(frames.corner[3]).toBe(0);
  expect(frames.change).toBeGreaterThan(5);
});

it("superposes files, unless told not to", () => {
  const moved = join(folderWith(), "moved.pdb");
  writeFileSync(moved, writePdb(sample("5eep.cif").translate([20, 20, 20])));
  const inputs = [samplePath("5eep.cif"), moved];
  const fitted = framesOf(inputs, "a.gif", "--loops", "1");
  expect(fitted).toMatchObject({ count: 2, loop: null, corner: [255, 255, 255, 255] });
  expect(fitted.change).toBeLessThan(0.5);
  expect(framesOf(inputs, "a.gif", "--no-fit").change).toBeGreaterThan(5);
});

it("writes an MP4, with even sides", () => {
  const { cwd, read } = make([
    "animate",
    samplePath("1ni7.pdb"),
    "--size",
    "161x121",
    "--interval",
    "500",
    "-o",
    "a.mp4",
  ]);
  const [stream] = JSON.parse(read("ffprobe", "-v", "error", "-show_streams", "-of", "json", "a.mp4")).streams;
  expect(stream).toMatchObject({ width: 162, height: 122, nb_frames: "3", duration: "1.500000" });
  expect(readFileSync(join(cwd, "a.mp4"), "latin1").slice(4, 8)).toBe("ftyp");
});
