// The layers of src/, and which imports break them.
import { posix } from "node:path";
import ts from "typescript";

/** Lowest first. A folder may import from its own layer and those below. Files directly in src/ are below all. */
const LAYERS = [
  ["chemistry", "geometry"],
  ["sequence", "structure"],
  ["parse", "write", "analysis"],
  ["prediction", "jobs", "benchmark", "render", "remote"],
  ["index.ts"],
  ["batch"],
  ["cli"],
];
const MAY_USE_NODE = ["batch", "remote", "cli"];
const NODE_GLOBAL = /(?<![\w.] ?)(process\.\w|console\.\w|Buffer\.\w)/;

const partOf = (path: string): string => path.split("/")[1];
const layerOf = (part: string): number => LAYERS.findIndex((parts) => parts.includes(part));

export function importFaults(path: string, source: string): string[] {
  const part = partOf(path);
  const isCore = !MAY_USE_NODE.includes(part);
  const faults: string[] = [];
  if (layerOf(part) < 0 && !part.endsWith(".ts")) faults.push(`${path}: src/${part} is in no layer`);
  if (isCore && NODE_GLOBAL.test(source))
    faults.push(`${path}: only ${MAY_USE_NODE.join(", ")} may print or use Node's globals`);
  for (const { fileName: name } of ts.preProcessFile(source).importedFiles) {
    const target = name.startsWith(".") ? partOf(posix.join(posix.dirname(path), name)) : undefined;
    // The entry exports those web clients that need only fetch; the browser test holds it to that.
    const needsNode = name.startsWith("node:") || (target === "remote" && part !== "index.ts");
    if (isCore && needsNode) faults.push(`${path}: ${name} needs Node, and ${part} must run without`);
    else if (target && layerOf(target) > layerOf(part))
      faults.push(`${path}: ${part} lies below ${target}, and must not import ${name}`);
  }
  return faults;
}
