import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { BIN, folderWith, rows, run } from "../support/cli.js";
import { backbone, pdbText } from "../support/structures.js";

const peptide = (length) => Buffer.from(pdbText(backbone("G".repeat(length))));
const listed = (args, options) => rows(["info", ...args], options).map(({ file, residues }) => `${file} ${residues}`);
const tree = () =>
  folderWith({
    "runs/b.PDB": peptide(2),
    "runs/a/x.pdb.gz": gzipSync(peptide(1)),
    "runs/log.txt": "",
    "runs/._b.pdb": "",
  });

test("a folder is searched in sorted order, past other files and links that loop", () => {
  const cwd = tree();
  symlinkSync("..", `${cwd}/runs/a/up`);
  expect(listed(["runs"], { cwd })).toEqual(["runs/a/x.pdb.gz 1", "runs/b.PDB 2"]);
});

test("a quoted glob", () => {
  expect(listed(["runs/**/*.gz"], { cwd: tree() })).toEqual(["runs/a/x.pdb.gz 1"]);
});

test("zip and tar archives are folders", () => {
  const cwd = tree();
  execFileSync("tar", ["czf", "runs.tgz", "runs"], { cwd });
  expect(listed(["runs.tgz"], { cwd })).toEqual(["runs.tgz/runs/a/x.pdb.gz 1", "runs.tgz/runs/b.PDB 2"]);
  const zipped = folderWith({
    download: zipSync({ "b.pdb": peptide(2), "a.pdb": peptide(1), "__MACOSX/a.pdb": peptide(9) }),
  });
  expect(listed(["download", "download/b.pdb", "--jobs", "2"], { cwd: zipped })).toEqual([
    "download/a.pdb 1",
    "download/b.pdb 2",
    "download/b.pdb 2",
  ]);
});

test("a list, as Windows saves it", () => {
  const cwd = folderWith({
    "a b.pdb": peptide(3),
    "list.txt": Buffer.from('\ufeff# best\r\n"a b.pdb"\r\n\r\n', "utf16le"),
  });
  expect(listed(["@list.txt"], { cwd })).toEqual(["a b.pdb 3"]);
});

test("standard input, also as the reference of workers", () => {
  expect(listed(["-"], { input: gzipSync(peptide(4)) })).toEqual(["- 4"]);
  const cwd = folderWith({ "a.pdb": peptide(4), "b.pdb": peptide(4) });
  expect(rows(["rmsd", "-", ".", "--jobs", "2"], { cwd, input: peptide(4) }).map(({ atoms }) => atoms)).toEqual([
    12, 12,
  ]);
});

test("process substitution", () => {
  const output = execFileSync(
    "bash",
    ["-c", '"$0" "$1" info <(cat a.pdb) --columns residues --no-header', process.execPath, BIN],
    { cwd: folderWith({ "a.pdb": peptide(4) }) },
  );
  expect(String(output)).toBe("4\n");
});

test("a bad input becomes a row, the rest go on in order, and the status is 3", () => {
  const cwd = folderWith(
    Object.fromEntries(Array.from({ length: 60 }, (_, k) => [`${100 + k}.pdb`, k === 7 ? "" : peptide(k + 1)])),
  );
  const [one, three] = ["1", "3"].map((jobs) => run(["info", ".", "--jobs", jobs, "--format", "json"], { cwd }));
  expect(three).toEqual(one);
  expect([one.status, one.stderr]).toEqual([3, expect.stringMatching(/^107.pdb: the file is empty; .*\n$/)]);
  expect(JSON.parse(one.stdout).map(({ residues, error }) => residues ?? error.slice(0, 7))).toEqual(
    Array.from({ length: 60 }, (_, k) => (k === 7 ? "107.pdb" : k + 1)),
  );
});

test("an empty folder and a file beyond the size limit are errors", () => {
  const cwd = folderWith({ "none/log.txt": "", "big.pdb": gzipSync(peptide(50)) });
  expect(run(["info", "none"], { cwd })).toMatchObject({
    status: 3,
    stderr: expect.stringContaining("none: found no structure file"),
  });
  expect(run(["info", "big.pdb", "--max-file-size", "4k"], { cwd })).toMatchObject({
    status: 3,
    stderr: expect.stringContaining("limit of 4096 bytes"),
  });
});
