// What the plots draw, and where.
import { describe, expect, it } from "vitest";
import { rmsd } from "../../src/analysis/rmsd.js";
import { parseDataFile } from "../../src/parse/data/data-file.js";
import {
  chainLengthsOfA3m,
  depthOf,
  matrixOfFeatures,
  matrixOfMsa,
  rowsByIdentity,
} from "../../src/render/coverage.js";
import { toSvg } from "../../src/render/formats/svg.js";
import { plotCoverage } from "../../src/render/plots/coverage.js";
import { deviationProfile, plotDeviation } from "../../src/render/plots/deviation.js";
import { plotIntervals } from "../../src/render/plots/intervals.js";
import { plotContacts, plotDistances } from "../../src/render/plots/maps.js";
import { paePanel, plotPae } from "../../src/render/plots/pae.js";
import { plotPlddt, residueProfile } from "../../src/render/plots/plddt.js";
import { positionTicks } from "../../src/render/plots/positions.js";
import { parseMsa } from "../../src/sequence/msa.js";
import {
  cellColor,
  colorAt,
  colorGap,
  heightsOf,
  linesIn,
  marksOf,
  panelsIn,
  pixelsOf,
  wordsOf,
} from "../support/pictures.js";
import { madeUpDimer, npzBytes } from "../support/predictions.js";
import { backbone, structureOf } from "../support/structures.js";

const [BLUE, WHITE, RED] = [
  [0, 0, 255],
  [255, 255, 255],
  [255, 0, 0],
];
const [FIRST, SECOND] = ["#1f77b4", "#ff7f0e"];
const dimer = structureOf(madeUpDimer().atoms);

function paeFrom(residues, valueAt, atoms = residues.map(() => -1)) {
  const size = residues.length;
  const values = new Float32Array(size * size).map((_, k) => valueAt(Math.floor(k / size), k % size));
  return { size, values, tokens: { residue: Int32Array.from(residues), atom: Int32Array.from(atoms) } };
}

const upTo = (count) => Array.from({ length: count }, (_, k) => k);
const beads = (count, own) =>
  structureOf(
    upTo(count).map((k) => ({ number: k + 1, at: [3.8 * (k % 1000), 4 * Math.floor(k / 1000), 0], ...own?.(k) })),
  );

describe("PAE", () => {
  const blocks = (fromA, fromB) =>
    paePanel(
      dimer,
      paeFrom(upTo(10), (i, j) => (i < 6 === j < 6 ? 0 : i < 6 ? fromA : fromB)),
    );

  it("puts the aligned residue on the rows, and all panels on one scale", async () => {
    const drawing = plotPae([blocks(30, 15), blocks(15, 0)], { colormap: "bwr", max: 30 });
    const [pixels, [left, right]] = [await pixelsOf(drawing), panelsIn(drawing)];
    expect(cellColor(pixels, left, 1, 2, 10)).toEqual(BLUE);
    expect(cellColor(pixels, left, 1, 8, 10)).toEqual(RED);
    expect(colorGap(cellColor(pixels, left, 8, 1, 10), WHITE)).toBeLessThan(3);
    expect(colorGap(cellColor(pixels, right, 1, 8, 10), WHITE)).toBeLessThan(3);
    expect(wordsOf(drawing)).toEqual(
      expect.arrayContaining(["Aligned residue", "Predicted aligned error (Å)", "A", "B"]),
    );
  });

  it("runs from ColorBrewer's darkest green to its palest, with a line between the chains", async () => {
    const drawing = plotPae([blocks(31.75, 0)]);
    const [pixels, [area]] = [await pixelsOf(drawing), panelsIn(drawing)];
    expect(cellColor(pixels, area, 1, 2, 10)).toEqual([0, 68, 27]);
    expect(cellColor(pixels, area, 1, 8, 10)).toEqual([247, 252, 245]);
    const x = area.x + 0.6 * area.width;
    expect(marksOf(drawing, "line").map(({ points }) => points)).toContainEqual([x, area.y, x, area.y + area.height]);
  });

  it("marks the tokens that are atoms, and no others", async () => {
    const drawing = plotPae([
      paePanel(
        dimer,
        paeFrom([0, 1, 2, 2], () => 0, [-1, -1, 6, 7]),
      ),
    ]);
    const [pixels, [{ x, y, width }]] = [await pixelsOf(drawing), panelsIn(drawing)];
    expect(colorAt(pixels, x + 0.8 * width, y - 3)).toEqual([0xd6, 0x24, 0x9f]);
    expect(colorAt(pixels, x + 0.2 * width, y - 3)).toEqual(WHITE);
  });

  it("keeps a block in its place among 3,000 tokens", async () => {
    const pae = paeFrom(upTo(3000), (i, j) => (i >= 2000 && i < 2100 && j >= 500 && j < 600 ? 40 : 0));
    const drawing = plotPae([paePanel(beads(3000), pae)], { colormap: "bwr" });
    const [pixels, [area]] = [await pixelsOf(drawing), panelsIn(drawing)];
    expect(cellColor(pixels, area, 2050, 550, 3000)).toEqual(RED);
    expect(cellColor(pixels, area, 2130, 550, 3000)).toEqual(BLUE);
    expect(cellColor(pixels, area, 550, 2050, 3000)).toEqual(BLUE);
  });
});

describe("pLDDT", () => {
  const profile = (a, b, name) => ({ ...residueProfile(dimer, madeUpDimer({ plddtA: a, plddtB: b }).plddt), name });

  it("overlays samples, and never joins two chains", () => {
    const drawing = plotPlddt([profile(90, 60, "one"), profile(40, 75, "two")]);
    const [area, ...others] = panelsIn(drawing);
    const heights = (color) =>
      linesIn(drawing, color)
        .slice(0, 2)
        .map((line) => heightsOf(line, area, 100));
    expect(others).toEqual([]);
    expect(heights(FIRST)).toEqual([Array(6).fill(90), Array(4).fill(60)]);
    expect(heights(SECOND)).toEqual([Array(6).fill(40), Array(4).fill(75)]);
  });

  it("changes band at 50, 70 and 90", async () => {
    const drawing = plotPlddt([profile(10, 10)]);
    const [pixels, [{ x, y, width, height }]] = [await pixelsOf(drawing), panelsIn(drawing)];
    const at = (plddt) => Buffer.from(colorAt(pixels, x + width + 7, y + height * (1 - plddt / 100))).toString("hex");
    expect([49, 51, 69, 71, 89, 91].map(at)).toEqual(["ff7d45", "ffdb13", "ffdb13", "65cbf3", "65cbf3", "0053d6"]);
  });

  it("gives other residues and other jobs a panel of their own", () => {
    const other = residueProfile(beads(5), [1, 2, 3, 4, 5]);
    expect(panelsIn(plotPlddt([profile(90, 60), other, { ...profile(90, 60), group: "job" }]))).toHaveLength(3);
  });

  it("counts the samples that have no colour of their own", () => {
    expect(wordsOf(plotPlddt(upTo(13).map((k) => profile(50 + k, 60, `s${k}`))))).toContain("3 more");
  });

  it("writes names as text", async () => {
    const drawing = plotPlddt([profile(90, 60, "<script>a&b\u0001")]);
    expect(toSvg(drawing)).toContain(">&#60;script&#62;a&#38;b?</text>");
    expect((await pixelsOf(drawing)).width).toBe(drawing.width);
  });
});

it("ticks each chain at its own residue numbers", () => {
  const chain = (name, first) => upTo(100).map((k) => ({ chain: name, number: first + k, isPolymer: true }));
  const ticks = positionTicks([...chain("A", 1), ...chain("B", 526)], 220);
  expect(ticks.map(({ share, text }) => [text, Math.round(200 * share - 0.5)])).toEqual([
    ["50", 49],
    ["100", 99],
    ["550", 124],
    ["600", 174],
  ]);
});

it("draws each residue's deviation, with a gap where the model lacks it", () => {
  const atoms = backbone("ACDEFGHIKL");
  const moved = atoms.map((atom) =>
    atom.number === 2 ? { ...atom, at: [atom.at[0] + 3, ...atom.at.slice(1)] } : atom,
  );
  const [reference, model] = [atoms, moved.filter(({ number }) => number !== 6)].map((own) => structureOf(own));
  const profile = deviationProfile(reference, rmsd(reference, model, { fit: false, pair: "number" }));
  const drawing = plotDeviation([profile], { max: 4 });
  const lines = linesIn(drawing, FIRST).slice(0, 2);
  expect(lines.map((line) => heightsOf(line, panelsIn(drawing)[0], 4))).toEqual([
    [0, 3, 0, 0, 0],
    [0, 0, 0, 0],
  ]);
  expect(wordsOf(drawing)).toContain("RMSD 1.00 Å");
});

describe("maps", () => {
  const [WITHIN, BETWEEN] = [
    [0x33, 0x47, 0x5b],
    [0xe6, 0x55, 0x0d],
  ];
  // A row of four, and two more whose first lies beside the third of the row.
  const crossing = beads(6, (k) => k > 3 && { chain: "B", at: [7.6, 4 * (k - 3), 0] });

  it("marks contacts within and between chains", async () => {
    const drawing = plotContacts(crossing);
    const [pixels, [area]] = [await pixelsOf(drawing), panelsIn(drawing)];
    const cells = [
      [0, 1],
      [1, 0],
      [2, 4],
      [4, 2],
      [0, 2],
      [1, 4],
    ];
    expect(cells.map(([i, j]) => cellColor(pixels, area, i, j, 6))).toEqual([
      WITHIN,
      WITHIN,
      BETWEEN,
      BETWEEN,
      WHITE,
      WHITE,
    ]);
  });

  it("puts side 1 on the rows", async () => {
    const drawing = plotContacts(crossing, { between: "A/B" });
    const [pixels, [area]] = [await pixelsOf(drawing), panelsIn(drawing)];
    expect([0, 1].map((j) => cellColor(pixels, area, 2, j, 4, 2))).toEqual([BETWEEN, WHITE]);
  });

  it("shows a single contact among 3,000 residues", async () => {
    const drawing = plotContacts(
      beads(3000, (k) => ({ at: k === 2505 ? [5 * 505, 3, 0] : [5 * (k % 1000), 10 * Math.floor(k / 1000), 0] })),
    );
    const [pixels, [area]] = [await pixelsOf(drawing, { scale: 2 }), panelsIn(drawing)];
    const doubled = { x: 2 * area.x, y: 2 * area.y, width: 2 * area.width, height: 2 * area.height };
    expect(colorGap(cellColor(pixels, doubled, 505, 2505, 3000), WITHIN)).toBeLessThan(40);
  });

  it("colours distances", async () => {
    const drawing = plotDistances(beads(3), { colormap: "bwr", max: 7.6 });
    const [pixels, [area]] = [await pixelsOf(drawing), panelsIn(drawing)];
    expect([cellColor(pixels, area, 0, 0, 3), cellColor(pixels, area, 0, 2, 3)]).toEqual([BLUE, RED]);
    expect(colorGap(cellColor(pixels, area, 0, 1, 3), WHITE)).toBeLessThan(3);
  });
});

describe("coverage", () => {
  const alignment = matrixOfMsa(parseMsa(">q\nACDE\n>unlike\nKK--\n>half\nACkkK-\n"));

  it("sorts and colours rows by identity, under the depth", async () => {
    const drawing = plotCoverage(alignment, { colormap: "bwr" });
    const [pixels, [area]] = [await pixelsOf(drawing), panelsIn(drawing)];
    expect(rowsByIdentity(alignment).map(({ identity }) => identity)).toEqual([1, 0.5, 0]);
    expect(
      [
        [0, 3],
        [2, 0],
        [2, 3],
      ].map(([i, j]) => cellColor(pixels, area, i, j, 3, 4)),
    ).toEqual([RED, BLUE, WHITE]);
    const depth = marksOf(drawing, "line").find(({ points }) => points.length === 16);
    expect(heightsOf(depth, area, 3)).toEqual([3, 3, 3, 3, 2, 2, 1, 1]);
  });

  it("measures a row of a complex within the chains that it covers", () => {
    const text = "#2,2\t1,1\n>q\nACDE\n>second\n--DE\n>first\nAK--\n>both\nAKKK\n";
    const rows = rowsByIdentity(matrixOfMsa(parseMsa(text), chainLengthsOfA3m(text)));
    expect(rows.map(({ identity }) => identity)).toEqual([1, 0.25, 0.5, 1]);
  });

  it("reads AlphaFold's features: 21 is a gap, 0 is alanine, and masked rows are padding", () => {
    const features = npzBytes({
      msa: [
        [
          [0, 1, 2],
          [0, 21, 5],
          [0, 0, 0],
        ],
        [3, 3],
      ],
      msa_mask: [
        [
          [1, 1, 1],
          [1, 1, 1],
          [0, 0, 0],
        ],
        [3, 3],
      ],
      asym_id: [[1, 1, 2], [3]],
    });
    const matrix = matrixOfFeatures(parseDataFile(features));
    expect([...depthOf(matrix)]).toEqual([2, 1, 2]);
    expect(matrix.positions.map(({ chain, number }) => chain + number)).toEqual(["A1", "A2", "B1"]);
    expect(() => matrixOfFeatures(parseDataFile(npzBytes({ other: [[1], [1]] })))).toThrow("no msa array");
  });
});

it("draws an estimate with its interval, and nothing for a missing one", () => {
  const points = [
    { label: "a", value: 0.5, low: 0.25, high: 1 },
    { label: "b", value: null },
  ];
  const drawing = plotIntervals([{ title: "Panel", caption: "Share", range: [0, 1], points }]);
  const [{ x, y, width, height }] = panelsIn(drawing);
  expect(marksOf(drawing, "circle")).toMatchObject([{ x: x + width / 2, y: y + height / 4 }]);
  expect(linesIn(drawing, FIRST)[0].points).toEqual([x + width / 4, y + height / 4, x + width, y + height / 4]);
  expect(wordsOf(drawing)).toEqual(expect.arrayContaining(["Panel", "Share", "a", "b"]));
});

it("leaves out the lines between chains where they would hide the map", () => {
  const names = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
  const boundariesOf = (count) => linesIn(plotContacts(beads(count, (k) => ({ chain: names[k] }))), "#e8e8e8");
  expect([boundariesOf(5).length, boundariesOf(50).length]).toEqual([8, 0]);
});
