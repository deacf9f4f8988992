// Names a reference's polymers and ligands as PXMeter does, where each is a chain of its own.
import { max, rollup } from "d3-array";
import { moleculesOf } from "../../analysis/compare/ligands/molecules.js";
import { polymersOf } from "../../analysis/pairing/polymers.js";
import { nameOf } from "../../structure/names.js";
import { oncePerStructure } from "../../structure/once.js";
import type { Structure } from "../../structure/structure.js";
import { ENTITY_TYPES } from "../names.js";

/** A polymer chain, or one molecule. */
export interface Unit {
  readonly id: string;
  readonly entity: string;
  readonly entityType: string;
}

export interface Units {
  /** By the structure's name of the chain. */
  readonly polymers: ReadonlyMap<string, Unit>;
  /** By the index of the first residue. */
  readonly molecules: ReadonlyMap<number, Unit>;
}

/** A molecule that shares its chain, as in a PDB file, is `A:200`. The copies in a built assembly are `A.1`, `A.2`. */
export const unitsOf = oncePerStructure((structure: Structure, isAssembly: boolean): Units => {
  const chainOf = (residue: number): string => structure.residue(residue).chain.name;
  const idOf = (chain: string): string => (isAssembly ? chain.replace(/-(\d+)$/, (_, copy) => `.${copy - 1}`) : chain);
  // Where the file has no entities, what is alike is one.
  const declared = max(structure.info.entities, ({ id }) => Number(id)) ?? 0;
  const derived = new Map<string, string>();
  const entityOf = (residue: number, content: string): string => {
    const own = nameOf(structure.residueTable.entity[residue]);
    if (own === "" && !derived.has(content)) derived.set(content, String(declared + derived.size + 1));
    return own || (derived.get(content) as string);
  };
  const polymers = new Map(
    polymersOf(structure).map(({ name, residues, sequence }) => {
      const { kind } = structure.chain(name);
      const entityType = ENTITY_TYPES[kind === "dna" ? "DNA" : kind === "rna" ? "RNA" : "Protein"];
      return [name, { id: idOf(name), entity: entityOf(residues[0], `${kind} ${sequence}`), entityType }];
    }),
  );
  const counts = rollup(
    moleculesOf(structure),
    ({ length }) => length,
    ({ residues }) => chainOf(residues[0]),
  );
  const molecules = new Map(
    moleculesOf(structure).map(({ name, residues: [first] }) => {
      const [chain, { number, insCode }] = [chainOf(first), structure.residue(first)];
      const isAlone = counts.get(chain) === 1 && !polymers.has(chain);
      const id = isAlone ? idOf(chain) : `${idOf(chain)}:${number}${insCode}`;
      return [first, { id, entity: entityOf(first, name), entityType: ENTITY_TYPES.Ligand }];
    }),
  );
  return { polymers, molecules };
});
