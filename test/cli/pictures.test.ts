// plot, render and animate, as users run them.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { folderWith, run } from "../support/cli.js";
import { colorAt, readPng } from "../support/pictures.js";
import { predictionFolder } from "../support/predictions.js";

const wordsIn = (svg) => [...svg.matchAll(/>([^<]+)<\/text>/g)].map(([, text]) => text);
const target = (name) => join(folderWith(), name);

it("lists the samples in the predictor's order, with their scores", () => {
  const folder = predictionFolder([{ rank: 2, iptm: 0.2, plddtB: 90 }, { rank: 1, iptm: 0.9 }, { rank: 3 }]);
  const { stdout, stderr } = run(["plot", "plddt", folder, "--top", "2", "-o", "-"]);
  expect(wordsIn(stdout).filter((text) => text.includes("ipTM"))).toEqual([
    "model_1, seed 0: pLDDT 78.0, pTM 0.80, ipTM 0.90",
    "model_2, seed 0: pLDDT 90.0, pTM 0.80, ipTM 0.20",
  ]);
  expect(stderr).toContain("drew the best 2 of 3 samples");
});

it("writes a PNG with the PAE of the files, and lettering without a system font", () => {
  const output = target("pae.PNG");
  const flags = ["--colormap", "bwr", "--max", "8", "--scale", "1", "-o", output];
  expect(run(["plot", "pae", predictionFolder(), ...flags], { env: {} }).status).toBe(0);
  const picture = readPng(output);
  // From B to A, at the lower left.
  expect(colorAt(picture, 150, 420)).toEqual([255, 0, 0]);
  const underCaption = Array.from({ length: 80 }, (_, k) => colorAt(picture, 230 + k, 511)[0]);
  expect(Math.min(...underCaption)).toBeLessThan(100);
});

it("draws the rest when one input is bad, and writes nothing when all are", () => {
  const [folder, output] = [predictionFolder(), target("plddt.svg")];
  const failed = run(["plot", "plddt", "test/data/5eep.cif", "-o", output]);
  expect([failed.status, existsSync(output)]).toEqual([3, false]);
  expect(failed.stderr).toContain("5eep.cif: found no pLDDT");
  writeFileSync(join(folder, "empty.pdb"), "");
  expect(run(["plot", "plddt", folder, "-o", output]).status).toBe(3);
  expect(readFileSync(output, "utf8")).toContain("pLDDT 78.0");
});

it("reads Stockholm, and names the line of a fault", () => {
  const cwd = folderWith({ "a.sto": "# STOCKHOLM 1.0\nq ACDE\nhit AC--\n//\n", "b.a3m": ">q\nACDE\n>short\nAC\n" });
  expect(run(["plot", "coverage", "a.sto", "-o", "-"], { cwd }).stdout).toContain("at this position, of 2<");
  expect(run(["plot", "coverage", "b.a3m", "-o", "-"], { cwd }).stderr).toContain("b.a3m:3: row 2 has 2 columns");
});

it("renders at 576 × 432 unless told otherwise", () => {
  const output = target("protease.png");
  expect(run(["render", "test/data/1hpv.pdb", "--background", "navy", "-o", output]).status).toBe(0);
  const picture = readPng(output);
  expect([picture.width, picture.height, colorAt(picture, 0, 0)]).toEqual([576, 432, [0, 0, 128]]);
});

it("writes a GIF with a frame for each model, its interval and its repeats", () => {
  const output = target("ensemble.gif");
  const flags = ["--size", "120x90", "--interval", "370", "--loops", "3", "-o", output];
  expect(run(["animate", "test/data/1ni7.pdb", ...flags]).status).toBe(0);
  const gif = readFileSync(output, "latin1");
  expect(gif.slice(0, 10)).toBe("GIF89a\x78\0\x5a\0");
  // A graphic control block, with 37 hundredths of a second, opens each frame.
  expect(gif.split("\x21\xf9\x04\0\x25\0")).toHaveLength(4);
  expect(gif).toContain("NETSCAPE2.0\x03\x01\x02\0");
});

it.each([
  [["render", "test/data/1hpv.pdb", "-o", "a.jpg"], "end it in one of .svg, .png, .pdf"],
  [["render", "test/data/1hpv.pdb", "--size", "9000x9000", "-o", "a.png"], "more than the limit"],
  [["render", "test/data/1ni7.pdb", "--model", "all", "-o", "a.png"], "of one model"],
  [["animate", "test/data/1ni7.pdb", "--subtitle", "a", "--subtitle", "b", "-o", "a.gif"], "2 subtitles for 3 models"],
  [["animate", "test/data/1ni7.pdb", "-o", "a.mp4"], "needs ffmpeg, which is not on PATH"],
])("refuses %j", (args, message) => {
  const output = target(args.at(-1));
  const { status, stderr } = run([...args.slice(0, -1), output], { env: { PATH: folderWith() } });
  expect([status, existsSync(output)]).toEqual([2, false]);
  expect(stderr).toContain(message);
});
