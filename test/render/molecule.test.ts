// What a pseudo-3D picture shows.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { dihedral, pointAt } from "../../src/geometry/points.js";
import { transformPoints } from "../../src/geometry/transform.js";
import { renderPoses, renderStructure } from "../../src/render/molecule/render.js";
import { renderSegments } from "../../src/render/molecule/scene.js";
import { skeletonOf } from "../../src/render/molecule/skeleton.js";
import { principalView } from "../../src/render/molecule/view.js";
import { colorAt, colorGap, marksOf, pixelsOf, wordsOf } from "../support/pictures.js";
import { rigidMotion, SEEDED, structureOf } from "../support/structures.js";

const PLAIN = { width: 200, height: 200, padding: 0, orient: false, legend: false };
const WHITE = [255, 255, 255];
const across = (z, color) => ({ from: [-10, 0, z], to: [10, 0, z], radius: 1, color });
const upright = (z, color) => ({ from: [0, -10, z], to: [0, 10, z], radius: 1, color });
const strongest = (color) => ["red", "green", "blue"][color.indexOf(Math.max(...color))];
const row = (xs, own) => structureOf(xs.map((x, k) => ({ number: k + 1, at: [x, 0, 0], ...own?.(k) })));

describe("segments", () => {
  it("covers the far one with the near one, in either order", async () => {
    for (const z of [5, -5]) {
      const pixels = await pixelsOf(renderSegments([across(z, "red"), upright(0, "blue")], PLAIN));
      expect(strongest(colorAt(pixels, 100, 100))).toBe(z > 0 ? "red" : "blue");
    }
  });

  it("outlines a rod, and shades what lies behind it", async () => {
    const scene = [across(5, "red"), upright(0, "blue")];
    const [lit, shaded] = await Promise.all(
      [0, 1].map((shadow) => pixelsOf(renderSegments(scene, { ...PLAIN, shadow }))),
    );
    expect(colorAt(shaded, 100, 50)[2]).toBeLessThan(colorAt(lit, 100, 50)[2] - 50);
    expect(colorAt(shaded, 50, 100)).toEqual(colorAt(lit, 50, 100));
    // 22 Å fill 200 pixels, so the rod's edge is 9.1 pixels from its axis.
    expect(colorAt(lit, 50, 108)[0]).toBeLessThan(100);
    expect(colorAt(lit, 50, 111)).toEqual(WHITE);
  });

  it("maps values to colours and radii to sizes, with y upwards", async () => {
    const ball = (y, radius, value) => ({ from: [0, y, 0], to: [0, y, 0], radius, value });
    const pixels = await pixelsOf(renderSegments([ball(6, 4, 7), ball(-9, 1, 3)], { ...PLAIN, colormap: "bwr" }));
    expect([colorAt(pixels, 135, 40), colorAt(pixels, 100, 190)].map(strongest)).toEqual(["red", "blue"]);
    expect(colorAt(pixels, 115, 190)).toEqual(WHITE);
  });

  it("keeps size, padding and background", async () => {
    const options = { ...PLAIN, width: 300, padding: 40, background: "#102030" };
    const pixels = await pixelsOf(renderSegments([across(0, "red")], options), { supersample: 3 });
    expect([pixels.width, pixels.height]).toEqual([300, 200]);
    expect(colorAt(pixels, 38, 100)).toEqual([0x10, 0x20, 0x30]);
    expect(strongest(colorAt(pixels, 44, 100))).toBe("red");
    expect((await pixelsOf(renderSegments([across(0, "red")], { background: "none" }))).data[3]).toBe(0);
  });

  it("refuses what cannot be drawn", () => {
    expect(() => renderSegments([])).toThrow("no segment");
    expect(() => renderSegments([across(Number.NaN, "red")])).toThrow("finite");
    expect(() => renderSegments([across(0, "reddish")])).toThrow("no colour");
    expect(() => renderSegments([across(0, "red")], { padding: 300 })).toThrow("no room");
  });
});

it("orients the same however the points lay, widest along x, and never mirrors", () => {
  const points = Float64Array.of(0, 0, 0, 1, 0, 3, 0, 5, 4, 1, 1, 30, 0, -1, 7);
  const viewed = (coords) => transformPoints(coords, principalView([0, 1, 2, 3, 4].map((k) => pointAt(coords, k))));
  const expected = viewed(points);
  expect(expected[9]).toBeGreaterThan(20);
  expect(dihedral(expected, 0, 1, 2, 3)).toBeCloseTo(dihedral(points, 0, 1, 2, 3), 6);
  const property = fc.property(rigidMotion, (motion) =>
    viewed(transformPoints(points, motion)).every((value, k) => Math.abs(value - expected[k]) < 1e-6),
  );
  fc.assert(property, SEEDED);
});

describe("structures", () => {
  const lengthOf = (rods) => rods.reduce((sum, { from, to }) => sum + Math.hypot(...from.map((x, k) => x - to[k])), 0);

  it("breaks the trace past 5 Å and between chains", () => {
    expect(lengthOf(skeletonOf(row([0, 3.8, 8.7, 13.8, 17.6])))).toBeCloseTo(3.8 + 4.9 + 3.8);
    expect(lengthOf(skeletonOf(row([0, 3.8, 7.6, 11.4], (k) => ({ chain: "AABB"[k] }))))).toBeCloseTo(7.6);
  });

  it("joins nucleotides and gives each its base", () => {
    const atoms = [0, 1].flatMap((k) =>
      ["C4'", "C1'", "N3"].map((name, y) => ({ name, residue: "U", number: k + 1, at: [6 * k, 2 * y, 0] })),
    );
    expect(lengthOf(skeletonOf(structureOf(atoms)))).toBeCloseTo(6 + 4 + 4);
  });

  it("draws a ligand's bonds and an ion, but no water", () => {
    const hetero = (residue, number, name, x, element) => ({
      record: "HETATM",
      residue,
      number,
      name,
      element,
      at: [x, 0, 0],
    });
    const structure = structureOf([
      hetero("MOH", 1, "C", 0, "C"),
      hetero("MOH", 1, "O", 1.4, "O"),
      hetero("ZN", 2, "ZN", 9, "ZN"),
      hetero("HOH", 3, "O", 20, "O"),
    ]);
    expect(skeletonOf(structure).map(({ atom }) => atom)).toEqual([0, 1, 2]);
    expect(lengthOf(skeletonOf(structure))).toBeCloseTo(1.4);
    expect(skeletonOf(structure, true).map(({ radius }) => radius)).toEqual([1.7, 1.52, 1.39]);
    expect(() => renderStructure(structure.select("water"))).toThrow("nothing to draw");
  });

  const pair = row([0, 3.8, 7.6, 11.4], (k) => ({
    chain: "AABB"[k],
    residue: ["LYS", "LYS", "ASP", "ASP"][k],
    b: 10 + k,
  }));
  it.each([
    ["chain", [0x1f, 0x77, 0xb4], [0xff, 0x7f, 0x0e], "Chain B"],
    ["b-factor", [0, 0, 255], [255, 0, 0], "B-factor (Å²)"],
    ["plddt", [0x00, 0x53, 0xd6], [0xff, 0x7d, 0x45], "Very low (< 50)"],
    ["type", [0x3b, 0x6f, 0xe0], [0xe0, 0x44, 0x3b], "Negative"],
    ["residue", [47, 47, 238], [238, 47, 47], "Residue"],
  ])("colours by %s", async (color, left, right, word) => {
    const options = { ...PLAIN, color, atomPlddt: [95, 95, 30, 30] };
    const pixels = await pixelsOf(renderStructure(pair, options));
    // Halfway back, a tenth of the background is mixed in.
    const fogged = (own) => own.map((channel) => 0.9 * channel + 25.5);
    expect(colorGap(colorAt(pixels, 15, 100), fogged(left))).toBeLessThan(2);
    expect(colorGap(colorAt(pixels, 185, 100), fogged(right))).toBeLessThan(2);
    expect(wordsOf(renderStructure(pair, { ...options, legend: true }))).toContain(word);
  });

  it("turns half way round in half the frames of a spin", async () => {
    const frames = [...renderPoses([{ structure: pair }], { ...PLAIN, color: "b-factor", spinFrames: 4 })];
    const leftOf = async (k) => strongest(colorAt(await pixelsOf(frames[k]), 40, 100));
    expect([frames.length, await leftOf(0), await leftOf(2)]).toEqual([4, "blue", "red"]);
  });

  it("keeps one zoom through an ensemble, and gives each frame its subtitle", () => {
    const poses = [row([0, 3.8]), row([0, 3.8, 7.6, 11.4])].map((structure, k) => ({
      structure,
      subtitle: `step ${k}`,
    }));
    const frames = [...renderPoses(poses, { ...PLAIN, title: "Growth" })];
    expect(frames.map(wordsOf)).toEqual([
      ["Growth", "step 0"],
      ["Growth", "step 1"],
    ]);
    expect(marksOf(frames[0], "circle")[0].radius).toBe(marksOf(frames[1], "circle")[0].radius);
  });
});
