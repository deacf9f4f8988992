// Unit cells as files give them.
import type { UnitCell } from "../../structure/info.js";

/** From a, b, c, α, β and γ. Undefined for the 1 Å cube and the zeros that stand for no cell. */
export function realCell(
  [a, b, c, alpha, beta, gamma]: readonly number[],
  spaceGroup: string | undefined,
): UnitCell | undefined {
  const isReal = [a, b, c, alpha, beta, gamma].every((value) => value > 0 && value < Infinity) && a * b * c !== 1;
  return isReal ? { a, b, c, alpha, beta, gamma, spaceGroup: spaceGroup || undefined } : undefined;
}
