// Times whole processes in turn, so that a drift in the machine's speed falls on all alike.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import type { CommandLine } from "./case.js";

export interface Measurement {
  /** The median wall time. */
  readonly seconds: number;
  /** The peak resident size; undefined without GNU time. */
  readonly megabytes?: number;
}

const GNU_TIME = "/usr/bin/time";
// Extra certificates slow every start of Node.
const { NODE_EXTRA_CA_CERTS: _, ...ENVIRONMENT } = process.env;

function timeOnce([program, ...args]: CommandLine): number {
  const started = performance.now();
  const { status, error, stderr } = spawnSync(program, args, {
    env: ENVIRONMENT,
    stdio: ["ignore", "ignore", "pipe"],
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(`${program} failed: ${error?.message ?? String(stderr).slice(-300)}`);
  return (performance.now() - started) / 1000;
}

/** Also serves to warm the disk cache. */
function peakMegabytes(command: CommandLine, scratch: string): number | undefined {
  const report = `${scratch}/peak-memory`;
  const hasTime = existsSync(GNU_TIME);
  timeOnce(hasTime ? [GNU_TIME, "-f", "%M", "-o", report, ...command] : command);
  return hasTime ? Number(readFileSync(report, "utf8")) / 1024 : undefined;
}

export function measure(commands: readonly CommandLine[], runs: number, scratch: string): Measurement[] {
  const peaks = commands.map((command) => peakMegabytes(command, scratch));
  const rounds = Array.from({ length: runs }, () => commands.map(timeOnce));
  return peaks.map((megabytes, k) => ({
    megabytes,
    seconds: rounds.map((round) => round[k]).sort((a, b) => a - b)[runs >> 1],
  }));
}
