// Fails if an import points against the layers of docs/architecture.md, or the library's core touches Node.
import { readFileSync } from "node:fs";
import { globSync } from "tinyglobby";
import { importFaults } from "./layers.js";

const faults = globSync("src/**/*.ts").flatMap((path) => importFaults(path, readFileSync(path, "utf8")));
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
