// Values of one's own in the B-factor column, which viewers can colour by.
import { UsageError } from "../../errors.js";
import type { Structure } from "../structure.js";

/** Replaces the B-factors with one value for each atom, or for each residue. NaN and null are unknown. */
export function withBFactors(
  structure: Structure,
  values: ArrayLike<number | null>,
  per: "atom" | "residue" = "atom",
): Structure {
  const count = per === "atom" ? structure.atomCount : structure.residueCount;
  if (values.length !== count) throw new UsageError(`${count} ${per}s need as many values, not ${values.length}`);
  const bFactor = Float64Array.from(structure.atomTable.residue, (residue, atom) => {
    const value = values[per === "atom" ? atom : residue];
    return value !== null && Number.isFinite(value) ? value : Number.NaN;
  });
  return structure.withParts({ atoms: { ...structure.atomTable, bFactor } });
}
