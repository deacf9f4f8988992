// Lists the files of src/cli/commands, so that a new command needs no entry anywhere else.
import { globSync } from "tinyglobby";
import { writeGenerated } from "./generated.js";

export function writeRegistry(): void {
  const paths = globSync("**/*.ts", { cwd: "src/cli/commands" })
    .map((file) => file.slice(0, -".ts".length))
    .sort();
  const entries = paths.map((path) => `  "${path.replaceAll("/", " ")}": () => import("../commands/${path}.js"),`);
  const lines = [
    'import type { Command } from "../command.js";',
    "export const LOADERS: Readonly<Record<string, () => Promise<{ default: Command }>>> = {",
    ...entries,
    "};",
  ];
  writeGenerated("src/cli/generated/registry.ts", lines.join("\n"));
}
