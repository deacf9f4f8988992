import { expect, test } from "vitest";
import { COMMAND_NAMES, loadAllCommands } from "../../src/cli/registry.js";
import { run } from "../support/cli.js";

const commands = await loadAllCommands();

test("each command is named as its file is", () => {
  expect(commands.map(({ name }) => name)).toEqual(COMMAND_NAMES);
});

test.each(commands.filter(({ kind }) => kind !== "group").map(({ name }) => name))(
  "the help of %s has an example",
  (name) => {
    expect(run([...name.split(" "), "--help"])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(new RegExp(`Examples:[^]*structkit ${name}`)),
    });
  },
);
