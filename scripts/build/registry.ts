// Lists the files of src/cli/commands, so that a new command needs no entry anywhere else.
import { globSync } from "tinyglobby";
import { writeGenerated } from "./generated.js";

/** `paths` are those of command files, without their suffix. */
export function registryOf(paths: readonly string[]): string {
  return [
    'import type { Command } from "../command.js";',
    "export const LOADERS: Readonly<Record<string, () => Promise<{ default: Command }>>> = {",
    ...paths.map((path) => `  "${path.replaceAll("/", " ")}": () => import("../commands/${path}.js"),`),
    "};",
  ].join("\n");
}

export function writeRegistry(): void {
  const paths = globSync("**/*.ts", { cwd: "src/cli/commands" }).map((file) => file.slice(0, -".ts".length));
  writeGenerated("src/cli/generated/registry.ts", registryOf(paths.sort()));
}
