import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { folderWith, run } from "../support/cli.js";

/** Each prints what its shell offers at the end of the line in $LINE, with the script in ./script. */
const DRIVERS = {
  bash: `source ./script; read -ra COMP_WORDS <<< "$LINE"; COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); _structkit; echo "\${COMPREPLY[*]}"`,
  fish: 'source ./script; complete -C "$LINE"',
  // zsh completes only at a terminal.
  zsh: `zmodload zsh/zpty; zpty shell zsh -f
    zpty -w shell 'autoload compinit; compinit -u -D; source ./script; structkit() { print -r -- "got $@ end" }'
    zpty -w shell "$LINE"$'\\t'
    zpty -r -m shell output "*got [a-z]* end*"; print -r -- $output`,
};

describe.each(Object.entries(DRIVERS))("%s", (shell, driver) => {
  test.each([
    ["structkit salt-b", "salt-bridges"],
    ["structkit job vali", "validate"],
    ["structkit job validate --dial", "--dialect"],
    ["structkit sasa a.pdb --radii bo", "bondi"],
  ])("completes %s to %s", (line, word) => {
    const cwd = folderWith({ script: run(["completion", shell]).stdout });
    expect(
      execFileSync(shell, ["-c", driver], {
        cwd,
        env: { PATH: process.env.PATH, HOME: cwd, LINE: line },
        encoding: "utf8",
        timeout: 60_000,
      }),
    ).toContain(word);
  });
});
