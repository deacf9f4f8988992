// Sample files, and structures made to order.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { AMINO_ACIDS } from "../../src/chemistry/residues.js";
import { rigidTransform } from "../../src/geometry/transform.js";
import { parseStructure } from "../../src/parse/structure-file.js";

/** Pass to fc.assert, so that a failure repeats. */
export const SEEDED = { seed: 20_26, numRuns: 50 };

export const samplePath = (name) => fileURLToPath(new URL(`../data/${name}`, import.meta.url));
export const sampleBytes = (name) => readFileSync(samplePath(name));
export const sample = (name, options = {}) => parseStructure(sampleBytes(name), options);

/** One atom record, by the columns of the PDB format's description. */
export function atomLine({
  record = "ATOM",
  serial = 1,
  name = "CA",
  altloc = "",
  residue = "GLY",
  chain = "A",
  number = 1,
  insCode = "",
  at = [0, 0, 0],
  occupancy = 1,
  b = 20,
  element = name[0],
}) {
  const atomName = name.length < 4 && element.length < 2 ? ` ${name}` : name;
  const head = `${record.padEnd(6)}${String(serial).padStart(5)} ${atomName.padEnd(4)}${altloc.padEnd(1)}${residue.padStart(3).padEnd(4)}${chain.padEnd(1)}`;
  const numbers =
    at.map((value) => value.toFixed(3).padStart(8)).join("") +
    occupancy.toFixed(2).padStart(6) +
    b.toFixed(2).padStart(6);
  return `${head}${String(number).padStart(4)}${insCode.padEnd(1)}   ${numbers}${element.padStart(12)}`;
}

export const pdbText = (atoms) =>
  `${atoms.map((atom, k) => (typeof atom === "string" ? atom : atomLine({ serial: k + 1, ...atom }))).join("\n")}\nEND\n`;
export const structureOf = (atoms, options = {}) => parseStructure(pdbText(atoms), options);

/** N, CA and C of a sequence, bonded along a helix-like curve. `place` moves each point. */
export function backbone(sequence, { chain = "A", first = 1, place = (point) => point } = {}) {
  return [...sequence].flatMap((letter, k) =>
    ["N", "CA", "C"].map((name, step) => {
      const t = 3 * k + step;
      const residue = AMINO_ACIDS.find((acid) => acid.letter === letter).code;
      return {
        name,
        residue,
        chain,
        number: first + k,
        at: place([2 * Math.cos(0.6 * t), 2 * Math.sin(0.6 * t), 0.8 * t]),
      };
    }),
  );
}

export const between = (min, max) => fc.integer({ min: min * 1000, max: max * 1000 }).map((value) => value / 1000);
export const point = (size) => fc.tuple(between(-size, size), between(-size, size), between(-size, size));

export const rigidMotion = fc.tuple(point(1), between(0.1, 1), point(100)).map(([axis, w, shift]) =>
  rigidTransform(
    [...axis, w].map((value) => value / Math.hypot(...axis, w)),
    shift,
  ),
);

/** Collects what a `warn` option is told. */
export function warnings() {
  const messages = [];
  return { messages, warn: (message) => messages.push(message) };
}
