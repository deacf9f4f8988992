// Starts the CLI inside the single executable, where there are no files to require.
// It must stay one function that uses nothing outside itself: workers are handed its text.

/** `sources` holds the text of dist/cli.cjs and of each dist/vendor/ module, by the name that it is required under. */
module.exports = function launch(sources) {
  const { runInThisContext } = require("node:vm");
  const loaded = new Map();
  const run = (name, wrapped) => {
    const module = { exports: {} };
    runInThisContext(wrapped, { filename: name })(module, module.exports, load);
    return module.exports;
  };
  const embeddedThreads = () => {
    const threads = require("node:worker_threads");
    class Worker extends threads.Worker {
      constructor(_entry, options) {
        super(`(${launch})(${JSON.stringify(sources)})`, { ...options, eval: true });
      }
    }
    return { ...threads, Worker };
  };
  function load(name) {
    if (name === "node:worker_threads") return embeddedThreads();
    if (!Object.hasOwn(sources, name)) return require(name);
    if (!loaded.has(name)) loaded.set(name, run(name, `(function (module, exports, require) {${sources[name]}\n})`));
    return loaded.get(name);
  }
  run("cli.cjs", sources["cli.cjs"]).start(process.execPath);
};
