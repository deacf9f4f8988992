// The chemical formula of a molecule graph.
import { CARBON, ELEMENT_SYMBOLS, HYDROGEN } from "../../chemistry/elements.js";
import type { ChargedGraph } from "./openchemlib.js";
import { missingHydrogens } from "./valence.js";

/** In Hill order, with a hydrogen on every free valence: C2H6O. */
export function formulaOf(molecule: ChargedGraph): string {
  const counts = new Map([[HYDROGEN, missingHydrogens(molecule, molecule.charges).reduce((a, b) => a + b, 0)]]);
  for (const element of molecule.elements) counts.set(element, (counts.get(element) ?? 0) + 1);
  const leading = counts.has(CARBON) ? [CARBON, HYDROGEN] : [];
  const rest = [...counts.keys()]
    .filter((element) => !leading.includes(element))
    .sort((a, b) => (ELEMENT_SYMBOLS[a] < ELEMENT_SYMBOLS[b] ? -1 : 1));
  return [...leading, ...rest]
    .filter((element) => counts.get(element))
    .map((element) => ELEMENT_SYMBOLS[element] + (counts.get(element) === 1 ? "" : counts.get(element)))
    .join("");
}
