// Chain mappings as users write them: `A=B,B=A`, the reference's chain first.
import { UsageError } from "../../errors.js";

/** Reference chain to model chain: `"A=B,B=A"` or `{ A: "B", B: "A" }`. Chains that it leaves out pair automatically. */
export type ChainMap = string | Readonly<Record<string, string>>;

export function parseChainMap(map: ChainMap): [reference: string, model: string][] {
  const pairs =
    typeof map === "string"
      ? map.split(",").map((pair) => pair.split("=").map((name) => name.trim()))
      : Object.entries(map);
  if (pairs.some((pair) => pair.length !== 2 || pair.includes("")))
    throw new UsageError("write a chain mapping as A=B,B=A, the reference's chain first");
  for (const side of [0, 1]) {
    const repeated = pairs.find((pair, index) => pairs.findIndex((other) => other[side] === pair[side]) < index);
    if (repeated)
      throw new UsageError(`the mapping names ${side === 0 ? "reference" : "model"} chain ${repeated[side]} twice`);
  }
  return pairs as [string, string][];
}

export function formatChainMap(
  pairs: readonly { readonly reference: { readonly name: string }; readonly model: { readonly name: string } }[],
): string {
  return pairs.map(({ reference, model }) => `${reference.name}=${model.name}`).join(",");
}
