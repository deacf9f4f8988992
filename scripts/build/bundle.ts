// Bundles the CLI so that it starts quickly, and the library as one module.
import { readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { globSync } from "tinyglobby";
import { ASSET_FOLDER } from "./assets.js";
import { registryOf } from "./registry.js";

/** Needed by nearly every run. Any other package is a file of its own, read when one of its exports is first used. */
const INLINED = /^(commander|gl-matrix)(\/|$)/;
/** Node has these loaded before our code starts. */
const PRELOADED = /^node:(fs|path|events|process|util)$/;

const { version } = JSON.parse(readFileSync("package.json", "utf8"));
const FOR_NODE: BuildOptions = {
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  mainFields: ["module", "main"],
  minifyWhitespace: true,
  minifySyntax: true,
  // A profile needs the names.
  minifyIdentifiers: !process.env.STRUCTKIT_DEBUG,
  // A script that vm runs cannot use import().
  supported: { "dynamic-import": false },
  define: { STRUCTKIT_VERSION: JSON.stringify(version) },
  logLevel: "warning",
};

const OWN_SETTINGS: Readonly<Record<string, BuildOptions>> = {
  // Its build for Node reads data files beside it. This one carries them, but for PDF/A's, of which it only makes a URL.
  pdfkit: { platform: "browser", define: { "import.meta.url": '"file:///"' } },
};

const vendored = new Map<string, Promise<unknown>>();

/** Builds a module of dist/vendor/, once however many bundles use it. Returns the path to require it by. */
async function vendor(name: string, settings: BuildOptions): Promise<string> {
  const outfile = `dist/vendor/${name.replace(/\W+/g, "-").replace(/^-/, "")}.cjs`;
  if (!vendored.has(outfile)) vendored.set(outfile, build({ ...FOR_NODE, ...settings, outfile }));
  await vendored.get(outfile);
  // A bundle gets the `require` of bin/.
  return `../${outfile}`;
}

function bundlePackage(name: string): Promise<string> {
  return vendor(name, {
    ...OWN_SETTINGS[name],
    stdin: { contents: `module.exports = require("${name}");`, resolveDir: "." },
  });
}

const BUNDLED_TEXTS = globSync(["src/**/*.ts", "node_modules/commander/lib/*.js"], { ignore: "**/generated" }).map(
  (path) => readFileSync(path, "utf8"),
);

/** The words of the files that import one of Node's modules. Its other exports need no stand-in, each of which slows the start. */
function wordsNear(module: string): Set<string> {
  const users = BUNDLED_TEXTS.filter((text) => text.includes(`"${module}"`) || text.includes(`'${module}'`));
  return new Set(users.join(" ").match(/[\w$]+/g));
}

const loadOnFirstUse: Plugin = {
  name: "load-on-first-use",
  setup(bundler) {
    bundler.onResolve({ filter: /.*/, namespace: "lazy" }, ({ path }) => ({ path, external: true }));
    bundler.onResolve({ filter: /^[^./]/ }, ({ path, kind }) =>
      kind === "entry-point" || INLINED.test(path) || PRELOADED.test(path) ? undefined : { path, namespace: "lazy" },
    );
    bundler.onLoad({ filter: /.*/, namespace: "lazy" }, async ({ path }) => {
      const target = path.startsWith("node:") ? path : await bundlePackage(path);
      const words = path.startsWith("node:") ? wordsNear(path).add("default") : undefined;
      const names = Object.keys(await import(path)).filter((name) => words?.has(name) !== false);
      const contents = `
        let loaded;
        const load = () => (loaded ??= require("${target}"));
        exports.__esModule = true;
        for (const name of "${names.join(" ")}".split(" ")) {
          const get = () => (name === "default" && !load().__esModule ? load() : load()[name]);
          if (name !== "__esModule") Object.defineProperty(exports, name, { get, enumerable: true });
        }`;
      return { contents };
    });
  },
};

/** Each asset is a file of its own, read when its import() runs. */
const assetsApart: Plugin = {
  name: "assets-apart",
  setup(bundler) {
    bundler.onResolve({ filter: /\/generated\/assets\// }, async ({ path }) => {
      const name = basename(path, ".js");
      return { path: await vendor(`asset-${name}`, { entryPoints: [`${ASSET_FOLDER}/${name}.ts`] }), external: true };
    });
  },
};

/** With Node's own rules, a default import would be the whole stand-in above and not its `default`. */
const withoutNodeInterop: Plugin = {
  name: "without-node-interop",
  setup(bundler) {
    bundler.onResolve({ filter: /^\..*\.js$/ }, ({ path, resolveDir, importer }) =>
      importer.endsWith(".ts") ? { path: resolve(resolveDir, path.replace(/\.js$/, ".ts")) } : undefined,
    );
  },
};

const onlyCommand = (command: string): Plugin => ({
  name: "only-command",
  setup(bundler) {
    bundler.onLoad({ filter: /generated.registry\.ts$/ }, () => ({ contents: registryOf([command]), loader: "ts" }));
  },
});

/** With a command's name, a bundle that holds only that one. */
export async function bundleCli(command?: string): Promise<void> {
  await build({
    ...FOR_NODE,
    entryPoints: ["src/cli/start.ts"],
    outfile: command ? `dist/commands/${command}.cjs` : "dist/cli.cjs",
    plugins: [assetsApart, loadOnFirstUse, withoutNodeInterop, ...(command ? [onlyCommand(command)] : [])],
    banner: { js: '(function (module, exports, require) {"use strict";' },
    footer: { js: "})" },
  });
}

export async function bundleLibrary(): Promise<void> {
  await build({
    entryPoints: ["src/index.ts"],
    outfile: "dist/index.js",
    bundle: true,
    format: "esm",
    target: "es2022",
    packages: "external",
    logLevel: "warning",
  });
}
