// Runs every example of the README, the docs and (through the command reference) the help, as it is written.
import { execFile } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { BIN, folderWith, ROOT } from "../support/cli.js";
import { mocked } from "../support/services.js";

/** Installing and testing the project itself is what CI and install.test.ts do. */
const ABOUT_THE_PROJECT = /^(\w+=\S+ )*npm .*$/gm;

function examplesOf(page) {
  const blocks = [...readFileSync(`${ROOT}/${page}`, "utf8").matchAll(/^```(sh|js|console)\n(.*?)^```/gms)];
  return blocks.map(([, language, code]) => ({ language, code }));
}

// A page's examples may build on each other. Those of the reference each stand alone.
const cases = [
  "README.md",
  ...readdirSync(`${ROOT}/docs`)
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
].flatMap((page) => {
  const examples = examplesOf(page);
  if (page !== "docs/commands.md") return examples.length > 0 ? [[page, examples]] : [];
  return examples.map((example) => [
    `help of ${/structkit ([a-z -]+?)(?= -| [^ ]*[^a-z -]|\)|$)/m.exec(example.code)?.[1]}`,
    [example],
  ]);
});

/** Looks like the project's root, with structkit on the path and the mock server in place of every service. */
async function sandbox() {
  const cwd = folderWith();
  cpSync(`${ROOT}/test/data`, `${cwd}/test/data`, { recursive: true });
  mkdirSync(`${cwd}/node_modules/.bin`, { recursive: true });
  symlinkSync(ROOT, `${cwd}/node_modules/structkit`);
  symlinkSync(BIN, `${cwd}/node_modules/.bin/structkit`);
  const env = {
    PATH: `${cwd}/node_modules/.bin:${process.env.PATH}`,
    HOME: cwd,
    STRUCTKIT_BASE_URL: (await mocked()).url,
  };
  return (program, ...args) => promisify(execFile)(program, args, { cwd, env, maxBuffer: 2 ** 28 });
}

const words = (text) => text.trim().split(/\s+/);

test.each(cases)("%s", async (_, examples) => {
  const run = await sandbox();
  const shell = (code) =>
    run(
      "bash",
      "--norc",
      "-euo",
      "pipefail",
      "-c",
      code
        .replace(ABOUT_THE_PROJECT, "")
        .replace(/^(.*)# exits with (\d).*$/gm, "status=0; $1 || status=$$?; test $$status = $2"),
    );
  for (const { language, code } of examples) {
    if (language === "js")
      await expect(run(process.execPath, "--input-type=module", "--eval", code)).resolves.toBeDefined();
    else if (language === "sh") await expect(shell(code)).resolves.toBeDefined();
    // A console block shows a terminal: each command, then what it prints.
    else {
      for (const [, command, output] of code.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
        const { stdout } = await shell(`structkit() { command structkit "$@" --format table; }; ${command}`);
        expect(words(stdout)).toEqual(words(output));
      }
    }
  }
});
