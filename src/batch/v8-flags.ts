// V8's settings for long runs. A changed flag voids the code cache of any worker that starts afterwards.
import { setFlagsFromString } from "node:v8";

/** With every core at work, V8's own threads take their time from it. With less inlining a batch needs a fifth less in all. */
export function spareHelperThreads(): void {
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=150");
  setFlagsFromString("--no-parallel-scavenge");
}

/** Left alone, V8 goes on growing its heaps for as long as a run lasts. */
export function stopHeapGrowth(): void {
  setFlagsFromString("--semi-space-growth-factor=1");
  setFlagsFromString("--heap-growing-percent=30");
}
