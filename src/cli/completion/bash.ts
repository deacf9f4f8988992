// Completion for bash. Where it offers nothing, bash completes file names.
import { shellWord } from "../../batch/shell.js";
import type { Entry } from "./entries.js";

function branchOf({ name, subcommands, flags }: Entry): string {
  const choices = flags
    .filter((flag) => flag.choices.length > 0)
    .map(({ long, choices: own }) => `${long}) values=${shellWord(own.join(" "))} ;;`);
  return `    ${name === "" ? "*" : `${shellWord(`${name} `)}*`})
      commands=${shellWord(subcommands.map(({ word }) => word).join(" "))}
      flags=${shellWord(flags.map(({ long }) => long).join(" "))}
      case $previous in ${choices.join(" ")} esac ;;`;
}

export function bashCompletion(entries: readonly Entry[]): string {
  // Reversed, so that a command is tried before its group and the program last.
  return `_structkit() {
  local current=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD-1]} commands flags values
  case "\${COMP_WORDS[*]:1:COMP_CWORD-1} " in
${entries.toReversed().map(branchOf).join("\n")}
  esac
  if [[ $current == -* ]]; then values=$flags; fi
  COMPREPLY=($(compgen -W "\${values:-$commands}" -- "$current"))
}
complete -o default -F _structkit structkit
`;
}
