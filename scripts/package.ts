// npm run package [-- FILE]: one executable for this platform, made of this Node and the built CLI.
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, resolve } from "node:path";

const require = createRequire(import.meta.url);
const PKG_PLATFORMS: Partial<Record<NodeJS.Platform, string>> = { darwin: "macos", win32: "win" };
const output = resolve(process.argv[2] ?? `build/structkit${process.platform === "win32" ? ".exe" : ""}`);

function entryScript(): string {
  const vendors = readdirSync("dist/vendor").map((name) => [
    `../dist/vendor/${name}`,
    readFileSync(`dist/vendor/${name}`, "utf8"),
  ]);
  const sources = { "cli.cjs": readFileSync("dist/cli.cjs", "utf8"), ...Object.fromEntries(vendors) };
  return `(${require("./executable-launcher.cjs")})(${JSON.stringify(sources)});`;
}

const folder = mkdtempSync(`${tmpdir()}/structkit-package-`);
try {
  writeFileSync(`${folder}/entry.cjs`, entryScript());
  // pkg runs `npx postject`, which would stop to ask before it installs.
  process.env.npm_config_yes = "true";
  const target = {
    nodeRange: `node${process.versions.node}`,
    platform: PKG_PLATFORMS[process.platform] ?? process.platform,
    arch: process.arch,
    output,
  };
  await require("@yao-pkg/pkg/lib-es5/sea").default(`${folder}/entry.cjs`, {
    useLocalNode: true,
    signature: true,
    targets: [target],
  });
} finally {
  rmSync(folder, { recursive: true, force: true });
}

// pkg swallows a failed injection, and leaves a plain copy of Node.
if (!spawnSync(output, ["--help"], { encoding: "utf8" }).stdout?.startsWith("Usage: structkit")) {
  rmSync(output, { force: true });
  throw new Error("structkit was not injected into the executable; check that `npx postject --help` works");
}
copyFileSync("dist/THIRD-PARTY-NOTICES.txt", `${dirname(output)}/THIRD-PARTY-NOTICES.txt`);
console.log(output);
