#!/usr/bin/env node
// CommonJS, because Node starts it faster than a module.
require("./load.js").loadBundle().bundle.start(__filename);
