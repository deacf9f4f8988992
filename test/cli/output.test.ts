import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { parquetReadObjects } from "hyparquet";
import { expect, test } from "vitest";
import { progressText } from "../../src/cli/progress.js";
import { BIN, folderWith, rows, run } from "../support/cli.js";
import { pdbText, samplePath } from "../support/structures.js";

const FILE = '=a,"b".pdb';
const oneAtom = () => folderWith({ [FILE]: pdbText([{ number: -5, at: [-1.5, 0, 0] }]) });
const COLUMNS = ["atoms", FILE, "--columns", "file,res_id,ins_code,x,radius"];

test.each([
  ["csv", `file,res_id,ins_code,x,radius\n"'=a,""b"".pdb",-5,,-1.5,\n`],
  ["tsv", `file\tres_id\tins_code\tx\tradius\n"=a,""b"".pdb"\t-5\t\t-1.5\t\n`],
  ["jsonl", `{"file":"=a,\\"b\\".pdb","res_id":-5,"ins_code":"","x":-1.5,"radius":null}\n`],
  ["table", `file        res_id  ins_code       x  radius\n=a,"b".pdb      -5            -1.500       -\n`],
])("%s keeps text as text and numbers as numbers", (format, expected) => {
  expect(run([...COLUMNS, "--format", format], { cwd: oneAtom() }).stdout).toBe(expected);
});

test("Parquet holds the same rows as JSON, over several row groups", async () => {
  const output = `${folderWith()}/atoms.parquet`;
  const args = ["atoms", ...new Array(4).fill(samplePath("1ni7.pdb")), "--model", "all"];
  expect(run([...args, "-o", output]).status).toBe(0);
  const stored = await parquetReadObjects({ file: new Uint8Array(readFileSync(output)).buffer });
  expect(stored.length).toBeGreaterThan(20_000);
  expect(JSON.stringify(stored, (_, value) => (typeof value === "bigint" ? Number(value) : value))).toBe(
    JSON.stringify(rows(args)),
  );
});

test("--sort, --count and an empty result", () => {
  const areas = rows(["sasa", samplePath("5eep.cif"), "--level", "residue", "--sort", "-sasa"]).map(({ sasa }) => sasa);
  expect(areas).toEqual(areas.toSorted((a, b) => b - a));
  expect(rows(["atoms", FILE, "--count"], { cwd: oneAtom() })).toEqual([{ file: FILE, model: 1, count: 1 }]);
  expect(run(["bsa", FILE, "--format", "json", "--quiet"], { cwd: oneAtom() })).toEqual({
    status: 0,
    stdout: "[]\n",
    stderr: "",
  });
});

test("a failed run writes no file, and an input is never overwritten", () => {
  const cwd = oneAtom();
  expect(run(["info", "absent.pdb", "-o", "out.csv"], { cwd }).status).toBe(3);
  expect(run(["info", ".", "-o", FILE], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("also an input"),
  });
  expect(readdirSync(cwd)).toEqual([FILE]);
});

test("a closed pipe ends the run quietly", () => {
  const script = 'set -o pipefail; "$0" "$1" atoms "$2" --model all | head -1';
  expect(
    spawnSync("bash", ["-c", script, process.execPath, BIN, samplePath("1ni7.pdb")], { encoding: "utf8" }),
  ).toMatchObject({ status: 0, stderr: "" });
});

test.each([
  [["sasa", "x.pdb", "--probe", "banana"], /--probe.*Expected a number/],
  [["sasa", "x.pdb", "--points", "100001"], /limit of 100000/],
  [["info", "x.pdb", "--columns", "atom"], /no column atom; the columns are file, model/],
  [["info", samplePath("5eep.cif"), "-o", "rows.xlsx"], /end the name in .csv/],
  [["info", samplePath("5eep.cif"), "-o", "model.pdb"], /model.pdb names no table/],
  [["rsmd"], /Did you mean rmsd/],
  [["rmsd", "x.pdb"], /missing required argument/],
])("%j is wrong usage", (args, message) => {
  expect(run(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

test("progress gives count, rate and time left", () => {
  expect(progressText(200, 2000, 10)).toBe("200/2000, 20 a second, 1 min 30 s left");
});

test("an area of nothing is an error, not 0", () => {
  expect(run(["sasa", samplePath("5eep.cif"), "--show", "water"])).toMatchObject({
    status: 3,
    stderr: expect.stringContaining("no atom of the surface matches water"),
  });
});
