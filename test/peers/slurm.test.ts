import { existsSync, readFileSync, rmSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { folderWith, run } from "../support/cli.js";
import { startSlurm } from "../support/slurm.js";
import { backbone, pdbText } from "../support/structures.js";

let slurm: Awaited<ReturnType<typeof startSlurm>>;
beforeAll(async () => {
  slurm = await startSlurm();
});
afterAll(() => slurm?.stop());

test("an array job and its gather give the rows of one run, and only what is unfinished is resubmitted", async () => {
  const folder = `it's $(touch ran) "50%a"`;
  const cwd = folderWith(
    Object.fromEntries(
      [1, 2, 3, 4, 5, 6, 7].map((length) => [`${folder}/${length}.pdb`, pdbText(backbone("G".repeat(length)))]),
    ),
  );
  const command = ["sasa", folder, "--select", "A&backbone", "--sort", "-sasa", "--columns", "file,polar"];
  const output = `${folder}.tsv`;
  const submit = (...options) =>
    run(["slurm", "--tasks", "3", "-t", "5", ...options, "--", ...command, "-o", output], { cwd, env: slurm.env });
  const expected = run(command, { cwd }).stdout;

  const held = submit("--hold");
  expect(held).toMatchObject({ status: 0, stdout: expect.stringMatching(/array\t\d+\t3\ngather\t\d+\t1/) });
  expect(submit()).toMatchObject({ status: 2, stderr: expect.stringContaining("still in the queue") });
  slurm.call("scontrol", "release", held.stdout.match(/(?<=\t)\d+(?=\t)/g).join());
  await slurm.drained();
  expect(readFileSync(`${cwd}/${output}`, "utf8")).toBe(expected);

  for (const name of [output, `${output}.parts/2of3.jsonl`, `${output}.parts/.2of3.jsonl.run`])
    rmSync(`${cwd}/${name}`);
  expect(submit("--print").stdout).toContain("--array=2 ");
  expect(submit().stdout).toMatch(/array\t\d+\t1\n/);
  await slurm.drained();
  expect(readFileSync(`${cwd}/${output}`, "utf8")).toBe(expected);
  expect(existsSync(`${cwd}/ran`)).toBe(false);
});

test("an option that sbatch refuses is reported", () => {
  const cwd = folderWith({ "a.pdb": pdbText(backbone("G")) });
  const result = run(["slurm", "--tasks", "2", "--partition=absent", "--", "info", ".", "-o", "out.tsv"], {
    cwd,
    env: slurm.env,
  });
  expect(result).toMatchObject({ status: 3, stderr: expect.stringMatching(/Slurm refused.*partition/s) });
});
