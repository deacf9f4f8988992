import { expect, test } from "vitest";
import { formatA3m, parseMsa } from "../../src/sequence/msa.js";

test("A3M keeps insertions, and drops ColabFold's first line and zero bytes", () => {
  expect(formatA3m(parseMsa("#4\t1\r\n>q\r\nMK\r\nTA\r\n>hit 1\r\nM-ssTA\r\n\0"))).toBe(">q\nMKTA\n>hit 1\nM-ssTA\n");
});

test("a row of another width is an error at its line", () => {
  expect(() => parseMsa(">q\nMKTA\n>hit\nMKT\n", "a.a3m")).toThrow("a.a3m:3: row 2 has 3 columns, but the first has 4");
});

test("Stockholm blocks are joined, and the query's gaps become insertions", () => {
  const text = "# STOCKHOLM 1.0\n#=GS b DE a hit\nq MK-\nb M.S\n#=GC RF xx.\n\nq .TA\nb -ta\n//\n";
  expect(formatA3m(parseMsa(text))).toBe(">q\nMKTA\n>b a hit\nM-sTA\n");
});
