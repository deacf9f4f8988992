// CONECT records, which are PDB's only place for the bonds within a ligand.
import { findLigands } from "../../analysis/ligands/ligands.js";
import type { Bond } from "../../structure/info.js";
import type { Structure } from "../../structure/structure.js";
import { serialField } from "./fields.js";

type Connection = Omit<Bond, "kind">;

/** What a component table or SMILES says of the ligands, which would otherwise be lost. */
function ligandBonds(structure: Structure): Connection[] {
  const isDescribed = [...structure.info.components.values()].some(({ bonds, smiles }) => bonds.length > 0 || smiles);
  return (isDescribed ? findLigands(structure) : [])
    .filter(({ source }) => source !== "geometry")
    .flatMap(({ atoms, bonds }) =>
      bonds.map(({ atom1, atom2, order }) => ({ atom1: atoms[atom1], atom2: atoms[atom2], order })),
    );
}

/** A partner named twice is a double bond, as most programs read it. */
export function connectionRecords(structure: Structure, serials: Int32Array): string[] {
  const orders = new Map<number, Map<number, number>>();
  for (const { atom1, atom2, order } of [...structure.bonds, ...ligandBonds(structure)]) {
    for (const [from, to] of [
      [atom1, atom2],
      [atom2, atom1],
    ]) {
      const own = orders.get(from) ?? new Map<number, number>();
      orders.set(from, own.set(to, Math.max(1, order, own.get(to) ?? 0)));
    }
  }
  return [...orders]
    .sort(([a], [b]) => a - b)
    .flatMap(([from, partners]) => {
      // A line holds four partners, and the repeats of one must share a line.
      const lines = [""];
      for (const [to, order] of partners) {
        const fields = serialField(serials[to]).repeat(order);
        if (lines[lines.length - 1].length + fields.length > 20) lines.push("");
        lines[lines.length - 1] += fields;
      }
      return lines.map((line) => `CONECT${serialField(serials[from])}${line}`);
    });
}
