import { expect, test } from "vitest";
import { importFaults } from "../../scripts/layers.js";

test.each([
  ["src/analysis/a.ts", 'import "../structure/b.js";', 0],
  ["src/geometry/a.ts", 'import type { B } from "../structure/b.js";', 1],
  ["src/parse/a.ts", 'import "node:fs";', 1],
  ["src/parse/a.ts", "console.log(1);", 1],
  ["src/cli/a.ts", 'import "node:fs"; import "../batch/b.js";', 0],
])("%s with %s has %i faults", (path, source, count) => {
  expect(importFaults(path, source)).toHaveLength(count);
});
