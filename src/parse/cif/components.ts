// Files of the Chemical Component Dictionary: one component, several, or all of it.
import { InputError, inFile } from "../../errors.js";
import type { Component } from "../../structure/info.js";
import { decompress } from "../compression.js";
import { narrowText } from "../encoding.js";
import { isBinaryCif, parseBinaryCif } from "./binary.js";
import { readComponents } from "./header.js";
import { parseCif } from "./text.js";

/** The components that a CCD file describes, by residue name. Text CIF or BinaryCIF, plain or compressed. */
export function parseComponents(
  data: Uint8Array | string,
  options: { readonly file?: string; readonly maxBytes?: number } = {},
): Map<string, Component> {
  return inFile(options.file, () => {
    const bytes = decompress(typeof data === "string" ? new TextEncoder().encode(data) : data, options);
    const blocks = isBinaryCif(bytes) ? parseBinaryCif(bytes) : parseCif(narrowText(bytes));
    const components = new Map(blocks.flatMap((block) => [...readComponents(block)]));
    if (components.size === 0)
      throw new InputError("the file describes no chemical component", {
        remedy: "give a CIF file with _chem_comp_bond",
      });
    return components;
  });
}
