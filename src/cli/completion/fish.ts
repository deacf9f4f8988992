// Completion for fish.
import type { Entry } from "./entries.js";

const quoted = (text: string): string => `'${text.replace(/['\\]/g, "\\$&")}'`;

function linesOf({ name, subcommands, flags }: Entry): string[] {
  const start = `complete -c structkit -n ${quoted(`__structkit_follows "${name}${subcommands.length > 0 ? "" : " *"}"`)}`;
  return [
    ...subcommands.map(({ word, summary }) => `${start} -f -a ${word} -d ${quoted(summary)}`),
    ...flags.map(({ long, short, help, takesValue, choices }) => {
      const value = choices.length > 0 ? ` -x -a ${quoted(choices.join(" "))}` : takesValue ? " -r" : "";
      return `${start} -l ${long.slice(2)}${short ? ` -s ${short.slice(1)}` : ""}${value} -d ${quoted(help)}`;
    }),
  ];
}

export function fishCompletion(entries: readonly Entry[]): string {
  return `function __structkit_follows -a pattern
  set -l words (commandline -opc)
  set -e words[1]
  string match -q -- "$pattern" "$words" "$words "
end
${entries.flatMap(linesOf).join("\n")}
`;
}
