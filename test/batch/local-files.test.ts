import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { LocalFiles } from "../../src/batch/local-files.js";
import { folderWith } from "../support/cli.js";

test("a folder in use is listed once, however many others pass, and those are forgotten", () => {
  const root = folderWith(Object.fromEntries(Array.from({ length: 200 }, (_, k) => [`${k}/a.txt`, ""])));
  const files = new LocalFiles();
  const listing = files.list(root);
  for (let k = 0; k < 200; k++) {
    files.list(`${root}/${k}`);
    expect(files.list(root)).toBe(listing);
  }
  writeFileSync(`${root}/0/b.txt`, "");
  expect(files.list(`${root}/0`)).toContain("b.txt");
});
