import { expect, test } from "vitest";
import { formatFasta, isFasta, parseFasta } from "../../src/sequence/fasta.js";

test.each(["\n", "\r\n", "\r"])("reads wrapped records, comments and blank lines, ended by %j", (end) => {
  const text = ["#12\t1", ">one a b ", "AC d", "; note", "", "EF", ">ligand", "N", "#C", ">empty"].join(end);
  expect(isFasta(text)).toBe(true);
  expect(parseFasta(text)).toEqual([
    { header: "one a b", sequence: "ACdEF", line: 2 },
    { header: "ligand", sequence: "N#C", line: 7 },
    { header: "empty", sequence: "", line: 10 },
  ]);
});

test("refuses text without a header", () => {
  expect(() => parseFasta("\nACD\n>a\nA", "x.fa")).toThrow("x.fa:2: there is text before the first FASTA header");
  expect(() => parseFasta("\n")).toThrow("no FASTA record");
});

test("wraps what it writes, and keeps a header on its line", () => {
  expect(formatFasta([{ header: "a\nb", sequence: "ACDEF" }], 2)).toBe(">a b\nAC\nDE\nF\n");
  expect(formatFasta([{ header: "a", sequence: "ACDEF" }])).toBe(">a\nACDEF\n");
});
