// Source files that the build writes. Git ignores their folders.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

export function writeGenerated(path: string, code: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, `// Written by npm run build.\n${code}\n`);
}
