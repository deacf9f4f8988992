// Completion for zsh. The script works when it is sourced, and as the file _structkit on fpath.
import { shellWord } from "../../batch/shell.js";
import type { Entry, Flag } from "./entries.js";

function specsOf({ long, short, help, takesValue, choices }: Flag): string[] {
  const value = takesValue ? `:value:${choices.length > 0 ? `(${choices.join(" ")})` : "_files"}` : "";
  const names = [`${long}${takesValue ? "=" : ""}`, ...(short ? [short] : [])];
  return names.map((name) => shellWord(`*${name}[${help.replace(/[\\[\]:]/g, "\\$&")}]${value}`));
}

function branchOf({ name, subcommands, flags }: Entry): string {
  const depth = name === "" ? 0 : name.split(" ").length;
  const described = subcommands.map(({ word, summary }) => shellWord(`${word}:${summary}`));
  const body =
    subcommands.length > 0
      ? `local -a commands=(${described.join(" ")}); _describe command commands`
      : `shift ${depth} words; (( CURRENT -= ${depth} )); _arguments ${flags.flatMap(specsOf).join(" ")} '*:file:_files'`;
  return `    ${name === "" ? "*" : `${shellWord(`${name} `)}*`}) ${body} ;;`;
}

export function zshCompletion(entries: readonly Entry[]): string {
  return `#compdef structkit
_structkit() {
  case "\${words[2,CURRENT-1]} " in
${entries.toReversed().map(branchOf).join("\n")}
  esac
}
if [[ $funcstack[1] == _structkit ]]; then _structkit "$@"; else compdef _structkit structkit; fi
`;
}
