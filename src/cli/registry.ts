// Finds commands by name. Each loads only when it is needed.
import type { Command } from "./command.js";
import { LOADERS } from "./generated/registry.js";

/** Sorted, each group before its commands. */
export const COMMAND_NAMES: readonly string[] = Object.keys(LOADERS);

export async function loadCommand(name: string): Promise<Command> {
  return (await LOADERS[name]()).default;
}

export function loadAllCommands(): Promise<Command[]> {
  return Promise.all(COMMAND_NAMES.map(loadCommand));
}
