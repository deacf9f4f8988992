import { defineConfig } from "vitest/config";

// Generous: a time-out guards against a hang, and says nothing about speed.
const limits = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    // The default leaves one core idle, which on a CI runner is half of them.
    maxWorkers: "100%",
    projects: [
      { test: { ...limits, name: "unit", include: ["test/**/*.test.ts"], exclude: ["test/peers/**"] } },
      // These need programs from outside npm; .ci/run installs them.
      { test: { ...limits, name: "peers", include: ["test/peers/**/*.test.ts"] } },
    ],
  },
});
