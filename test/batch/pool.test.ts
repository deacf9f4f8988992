import { expect, test } from "vitest";
import { runTasks } from "../../src/batch/pool.js";
import { folderWith } from "../support/cli.js";

test("a task that kills its worker is retried, then reported, and no other is lost", async () => {
  const worker = `const { parentPort } = require("node:worker_threads");
    parentPort.on("message", (tasks) => tasks === "setup" ? 0 : tasks.includes(0) ? process.exit(1) : parentPort.postMessage(tasks.map((n) => n * n)));`;
  const tasks = Array.from({ length: 40 }, (_, n) => n);
  const results = [];
  await runTasks(tasks, {
    jobs: 2,
    entry: `${folderWith({ "worker.cjs": worker })}/worker.cjs`,
    setup: () => "setup",
    run: (n) => n * n,
    resultOfCrash: () => "crashed",
    receive: (result) => results.push(result),
  });
  expect(results).toEqual(tasks.map((n) => (n === 0 ? "crashed" : n * n)));
});
