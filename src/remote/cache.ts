// Where downloads are kept. Each server has its own folder, so that a mirror's or a mock's files pass for no other's.
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import type { Environment } from "./services.js";

/** Changes when the layout does. */
const LAYOUT = "v1";

export function cacheFolder({ XDG_CACHE_HOME: home = "" }: Environment): string {
  // The XDG specification says to ignore a relative path.
  return join(isAbsolute(home) ? home : join(homedir(), ".cache"), "structkit", LAYOUT);
}

export class Cache {
  /** `write` must make a file appear whole or not at all. */
  constructor(
    private readonly folder: string,
    readonly write: (path: string, content: string | Uint8Array) => void,
  ) {}

  pathOf(serverUrl: string, ...names: readonly string[]): string {
    const hash = createHash("sha256").update(serverUrl).digest("hex").slice(0, 8);
    const server = `${new URL(serverUrl).hostname.replace(/[^\w.-]/g, "_")}-${hash}`;
    return join(this.folder, server, ...names).replaceAll("\\", "/");
  }

  has(path: string): boolean {
    return existsSync(path);
  }

  /** Undefined if it is not there. */
  text(path: string): string | undefined {
    return this.has(path) ? readFileSync(path, "utf8") : undefined;
  }
}
