#!/usr/bin/env node
// CommonJS, because Node starts it faster than a module.
require("./load.js").loadBundle(process.argv.slice(2)).bundle.start(__filename);
