// V8's settings for long runs. A changed flag voids the code cache of any worker that starts afterwards.
import { setFlagsFromString } from "node:v8";

/** With every core at work, V8's own threads take their time from it. */
export function tuneForBatch(): void {
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=150");
  setFlagsFromString("--no-turbo-loop-peeling");
  // A loop's function is soon called again, so only a very long loop is worth a compilation of its own.
  setFlagsFromString("--invocation-count-for-osr=20000");
  setFlagsFromString("--no-parallel-scavenge");
  setFlagsFromString("--no-concurrent-array-buffer-sweeping");
  // What outlives one collection still dies with its input, and would pile up in the old generation.
  setFlagsFromString("--no-allocation-site-pretenuring");
}

/** From here on V8 optimises only what runs for long. Versions after Node 20's lack these flags, and would say so. */
export function stopCompilingLukewarmCode(): void {
  if (!process.versions.v8.startsWith("11.3.")) return;
  setFlagsFromString("--ticks-before-optimization=100");
  setFlagsFromString("--max-bytecode-size-for-early-opt=0");
}

/** Left alone, V8 goes on growing its heaps for as long as a run lasts. */
export function stopHeapGrowth(): void {
  setFlagsFromString("--semi-space-growth-factor=1");
  setFlagsFromString("--heap-growing-percent=30");
}
