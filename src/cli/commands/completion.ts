// structkit completion: a shell's completion script, made from the command definitions.
import { writeWholeFile } from "../../batch/whole-file.js";
import { defineActionCommand, EXIT } from "../command.js";
import { bashCompletion } from "../completion/bash.js";
import { entriesOf } from "../completion/entries.js";
import { fishCompletion } from "../completion/fish.js";
import { zshCompletion } from "../completion/zsh.js";
import { parseChoice } from "../options.js";
import { loadAllCommands } from "../registry.js";

const SCRIPTS = { bash: bashCompletion, zsh: zshCompletion, fish: fishCompletion };

export default defineActionCommand({
  name: "completion",
  summary: "print the completion script for bash, zsh or fish",
  description:
    "Save the script as ~/.local/share/bash-completion/completions/structkit, as _structkit in a folder of zsh's fpath, or as ~/.config/fish/completions/structkit.fish.",
  examples: ["source <(structkit completion bash)"],
  arguments: [{ usage: "<shell>", help: "bash, zsh or fish" }],
  options: {},
  run: async ([shell]) => {
    const script = SCRIPTS[parseChoice(shell, ["bash", "zsh", "fish"])];
    writeWholeFile(undefined, script(entriesOf(await loadAllCommands())));
    return EXIT.done;
  },
});
