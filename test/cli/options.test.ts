import { expect, test } from "vitest";
import { option } from "../../src/cli/options.js";

test("a comma in brackets does not split a list", () => {
  expect(option.list("a,b", "").parse("plddt[A,B], bsa[H,L/A],sc", [])).toEqual(["plddt[A,B]", "bsa[H,L/A]", "sc"]);
});
