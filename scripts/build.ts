// Builds the kernels, the command registry, the CLI and the library.
import { rmSync } from "node:fs";
import { writeAssets } from "./build/assets.js";
import { bundleCli, bundleLibrary } from "./build/bundle.js";
import { QUICK_COMMANDS, writeCodeCaches } from "./build/code-cache.js";
import { compileKernels } from "./build/kernels.js";
import { writeNotices } from "./build/notices.js";
import { writeRegistry } from "./build/registry.js";

await compileKernels();
writeRegistry();
writeAssets();
// V8 checks only a source's length against its cache, so a stale one must never outlive its bundle.
for (const path of ["cli.cjs.cache", "commands", "vendor"]) rmSync(`dist/${path}`, { recursive: true, force: true });
await Promise.all([bundleCli(), ...Object.keys(QUICK_COMMANDS).map((command) => bundleCli(command)), bundleLibrary()]);
await writeCodeCaches();
writeNotices();
