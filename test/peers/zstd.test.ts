import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { expect, test } from "vitest";
import { decompress } from "../../src/parse/compression.js";
import { sampleBytes } from "../support/structures.js";

const text = sampleBytes("1hpv.pdb");
const zstd = (input, ...options) => execFileSync("zstd", ["--stdout", ...options], { input, maxBuffer: 2 ** 26 });

test.each([0, 3, 31, 32, 45, 65_536, 65_541, text.length])("%i bytes pass their checksum", (length) => {
  expect(Buffer.from(decompress(zstd(text.subarray(0, length)))).equals(text.subarray(0, length))).toBe(true);
});

test("frames follow each other, with or without checksums", () => {
  const frames = Buffer.concat([zstd(text.subarray(0, 999)), zstd(text.subarray(999), "--no-check")]);
  expect(Buffer.from(decompress(frames)).equals(text)).toBe(true);
});

test("a changed digit that still decodes is refused", () => {
  // So short a text is stored as it is.
  const stored = zstd("12.345");
  stored[stored.indexOf("345")]++;
  expect(() => decompress(stored)).toThrow(/zstd data is cut short or damaged \(incorrect checksum/);
});

test.each([["--long=27"], ["--long=31"], ["--ultra", "-22"]])(
  "matches from far back are found with %s",
  (...options) => {
    const noise = randomBytes(3 * 2 ** 20);
    const content = Buffer.concat([text, noise, text, noise, text]);
    expect(Buffer.from(decompress(zstd(content, ...options))).equals(content)).toBe(true);
  },
);
