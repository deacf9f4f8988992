#!/usr/bin/env node
// Runs the bundled CLI with the V8 code cache that the build made. V8 ignores a cache from another version.
// One file of CommonJS, because Node starts that fastest.
const { existsSync, readFileSync } = require("node:fs");
const { Script } = require("node:vm");

/** Some commands have a bundle of their own, which loads in a fraction of the time. */
exports.loadBundle = ([command = ""]) => {
  const own = `${__dirname}/../dist/commands/${command}.cjs`;
  const filename = /^[a-z]+$/.test(command) && existsSync(own) ? own : `${__dirname}/../dist/cli.cjs`;
  const cacheFile = `${filename}.cache`;
  const cachedData = existsSync(cacheFile) ? readFileSync(cacheFile) : undefined;
  // The bundle is ASCII, and Latin-1 is the quickest way to decode that.
  const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData });
  const loaded = { exports: {} };
  script.runInThisContext()(loaded, loaded.exports, require);
  return { bundle: loaded.exports, script, cacheFile };
};

if (!globalThis.isWritingCodeCache) exports.loadBundle(process.argv.slice(2)).bundle.start(__filename);
