// Runs Debian's Python, for the tests against other programs.
import { execFileSync } from "node:child_process";

/** What the script leaves in `result`. It finds its arguments in `args`. */
export function python(script, ...args) {
  const program = `import json, sys\nargs = sys.argv[1:]\n${script}\nprint(json.dumps(result))`;
  return JSON.parse(
    String(execFileSync("/usr/bin/python3", ["-W", "ignore", "-c", program, ...args], { maxBuffer: 2 ** 28 })),
  );
}
