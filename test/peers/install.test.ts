// The ways in which structkit reaches a user. These need the npm registry, git and Chromium.
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import { expect, test } from "vitest";
import { folderWith, ROOT, rows } from "../support/cli.js";
import { samplePath } from "../support/structures.js";

const SAMPLES = [samplePath("5eep.cif"), samplePath("1ni7.pdb")];
const LONG = 600_000;
// npm hands its settings down to scripts, this project's folder among them.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package_|lifecycle_|config_local_prefix)/.test(name)),
);
const call = (cwd, program, ...args) => execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: "pipe" });

function expectWorkingCli(program, options) {
  const structkit = (...args) => execFileSync(program, [...args, "--quiet"], { ...options, encoding: "utf8" });
  expect(JSON.parse(structkit("rmsd", ...SAMPLES, "--format", "json"))).toMatchObject([
    { rmsd: expect.closeTo(1.567, 3), atoms: 420 },
  ]);
  expect(JSON.parse(structkit("sasa", ...SAMPLES, "--jobs", "2", "--format", "json"))).toEqual(
    rows(["sasa", ...SAMPLES]),
  );
  expect(structkit("job", "ccd", "CO")).toContain("_chem_comp_bond");
  structkit("plot", "pae", samplePath("prediction"), "-o", "pae.png");
  expect(readFileSync(`${options.cwd}/pae.png`, "latin1").slice(1, 4)).toBe("PNG");
}

const PROGRAM = `import { parseStructure, type Rmsd, rmsd, sasa } from "structkit";
  export function measure(reference: string, model: string): number[] {
    const fit: Rmsd = rmsd(parseStructure(reference), parseStructure(model));
    // @ts-expect-error The types must be real ones.
    const wrong: string = fit.rmsd;
    return [fit.rmsd, sasa(parseStructure(reference)).total];
  }`;
const texts = () => SAMPLES.map((path) => readFileSync(path, "utf8"));
const expected = () => [expect.closeTo(1.567, 3), expect.closeTo(rows(["sasa", SAMPLES[0]])[0].sasa, 3)];

function installed(source) {
  const cwd = folderWith({
    "package.json": '{"type":"module"}',
    "measure.ts": PROGRAM,
    "texts.json": JSON.stringify(texts()),
  });
  call(cwd, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", source);
  expectWorkingCli(`${cwd}/node_modules/.bin/structkit`, { cwd });
  call(cwd, `${ROOT}/node_modules/.bin/tsc`, "--strict", "--module", "nodenext", "--target", "es2022", "measure.ts");
  const script =
    'import("./measure.js").then(({ measure }) => console.log(JSON.stringify(measure(...require("./texts.json")))))';
  expect(JSON.parse(call(cwd, process.execPath, "--eval", script))).toEqual(expected());
  return cwd;
}

/** The tracked files as they are now, in a repository of their own. */
function checkout() {
  const folder = folderWith();
  for (const file of call(ROOT, "git", "ls-files", "-z").split("\0").filter(Boolean))
    cpSync(`${ROOT}/${file}`, `${folder}/${file}`);
  call(folder, "git", "init", "--quiet");
  call(folder, "git", "add", "--all");
  call(
    folder,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.org",
    "commit",
    "--quiet",
    "--message",
    "Test",
  );
  return folder;
}

test("installed from a tarball, the CLI and the library work, and the library runs in a browser", {
  timeout: LONG,
}, async () => {
  const packed = folderWith();
  call(ROOT, "npm", "pack", "--ignore-scripts", "--pack-destination", packed);
  const cwd = installed(`${packed}/${readdirSync(packed)[0]}`);

  const { outputFiles } = await build({
    entryPoints: [`${cwd}/measure.js`],
    bundle: true,
    platform: "browser",
    globalName: "app",
    write: false,
  });
  const browser = await chromium.launch({ executablePath: "/usr/bin/chromium" });
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ content: outputFiles[0].text });
    expect(await page.evaluate((files) => app.measure(...files), texts())).toEqual(expected());
  } finally {
    await browser.close();
  }
});

test("installed from a git URL, it builds itself", { timeout: LONG }, () => {
  expect(readdirSync(`${installed(`git+file://${checkout()}`)}/node_modules/structkit`)).toContain("dist");
});

test("the single executable runs with no Node on the path", { timeout: LONG }, () => {
  const cwd = folderWith();
  call(ROOT, `${ROOT}/node_modules/.bin/tsx`, "scripts/package.ts", `${cwd}/structkit`);
  expectWorkingCli(`${cwd}/structkit`, { cwd, env: { PATH: "" } });
});
