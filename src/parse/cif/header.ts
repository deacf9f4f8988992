// The categories of an mmCIF block that describe the entry, its entities, components and links.
import type { Bond, Component, ComponentBond, Entity, StructureFormat, StructureInfo } from "../../structure/info.js";
import type { AtomReference, Link } from "../model/sites.js";
import { realCell } from "../model/unit-cell.js";
import { readAssemblies } from "./assemblies.js";
import { type CifBlock, type CifCategory, firstValue, recordsOf } from "./category.js";

export const BOND_ORDERS = ["sing", "doub", "trip", "quad"];

function bondOrder(text = ""): number {
  return BOND_ORDERS.indexOf(text.slice(0, 4).toLowerCase()) + 1;
}

function readSequences(table: CifCategory | undefined): Map<string | undefined, string[]> {
  const sequences = new Map<string | undefined, string[]>();
  const [entities, numbers, monomers] = ["entity_id", "num", "mon_id"].map((tag) => table?.strings(tag) ?? []);
  for (let row = 0; row < entities.length; row++) {
    const sequence = sequences.get(entities[row]) ?? [];
    if (sequence.length === 0) sequences.set(entities[row], sequence);
    // A position with two residue types is listed twice.
    if (entities[row] !== entities[row - 1] || numbers[row] !== numbers[row - 1]) sequence.push(monomers[row] ?? "UNK");
  }
  return sequences;
}

function readEntities(block: CifBlock): Entity[] {
  const sequences = readSequences(block.categories.get("entity_poly_seq"));
  return recordsOf(block, "entity", ["id", "type", "pdbx_description"]).flatMap(({ id, type, pdbx_description }) =>
    id === undefined || type === undefined
      ? []
      : { id, type: type.toLowerCase(), description: pdbx_description, sequence: sequences.get(id) ?? [] },
  );
}

/** Reads entries and the files of the Chemical Component Dictionary alike. */
export function readComponents(block: CifBlock): Map<string, Component> {
  const components = new Map<string, Component & { bonds: ComponentBond[] }>();
  for (const { id = "", name, mon_nstd_parent_comp_id, pdbx_smiles } of recordsOf(block, "chem_comp", [
    "id",
    "name",
    "mon_nstd_parent_comp_id",
    "pdbx_smiles",
  ])) {
    components.set(id, { name, parent: mon_nstd_parent_comp_id, smiles: pdbx_smiles, bonds: [] });
  }
  for (const { label_comp_id = "", parent_comp_id } of recordsOf(block, "pdbx_struct_mod_residue", [
    "label_comp_id",
    "parent_comp_id",
  ])) {
    components.set(label_comp_id, { bonds: [], ...components.get(label_comp_id), parent: parent_comp_id });
  }
  for (const bond of recordsOf(block, "chem_comp_bond", [
    "comp_id",
    "atom_id_1",
    "atom_id_2",
    "value_order",
    "pdbx_aromatic_flag",
  ])) {
    const { comp_id = "", atom_id_1: atom1 = "", atom_id_2: atom2 = "" } = bond;
    const component = components.get(comp_id) ?? { bonds: [] };
    const aromatic = /^y/i.test(bond.pdbx_aromatic_flag ?? "") || /^arom/i.test(bond.value_order ?? "");
    component.bonds.push({ atom1, atom2, order: bondOrder(bond.value_order), aromatic });
    components.set(comp_id, component);
  }
  return components;
}

function linkEnds(block: CifBlock, partner: 1 | 2): (AtomReference & { symmetry?: string })[] {
  const tags = ["auth_asym_id", "label_asym_id", "auth_seq_id", "label_seq_id", "label_atom_id", "symmetry"].map(
    (tag) => `ptnr${partner}_${tag}`,
  );
  tags.push(`pdbx_ptnr${partner}_pdb_ins_code`, `pdbx_ptnr${partner}_label_alt_id`);
  return recordsOf(block, "struct_conn", tags).map((record) => {
    const [chain, labelChain, number, labelNumber, atom = "", symmetry, insCode = "", altloc] = tags.map(
      (tag) => record[tag],
    );
    const numeric = (text?: string): number | undefined => (text === undefined ? undefined : Number(text));
    return {
      chain,
      labelChain,
      number: numeric(number),
      labelNumber: numeric(labelNumber),
      atom,
      insCode,
      altloc,
      symmetry,
    };
  });
}

const LINK_KINDS = new Map<string, Bond["kind"]>([
  ["covale", "covalent"],
  ["modres", "covalent"],
  ["disulf", "disulfide"],
  ["metalc", "metal"],
]);

/** Hydrogen bonds, and bonds to a symmetry mate, are left out. */
export function readLinks(block: CifBlock): Link[] {
  const [firsts, seconds] = [linkEnds(block, 1), linkEnds(block, 2)];
  return recordsOf(block, "struct_conn", ["conn_type_id", "pdbx_value_order"]).flatMap(
    ({ conn_type_id = "", pdbx_value_order }, row): Link[] => {
      const kind = LINK_KINDS.get(conn_type_id.slice(0, 6).toLowerCase());
      const ends = [firsts[row], seconds[row]] as const;
      const isWithinUnit = (ends[0].symmetry ?? "1_555") === (ends[1].symmetry ?? "1_555");
      return kind && isWithinUnit
        ? [{ ends, kind, order: bondOrder(pdbx_value_order) || (kind === "disulfide" ? 1 : 0) }]
        : [];
    },
  );
}

export function readInfo(block: CifBlock, format: StructureFormat): StructureInfo {
  const values = (category: string, tag: string): string[] =>
    block.categories
      .get(category)
      ?.strings(tag)
      .filter((value) => value !== undefined) ?? [];
  const cell = ["length_a", "length_b", "length_c", "angle_alpha", "angle_beta", "angle_gamma"].map(
    (tag) => block.categories.get("cell")?.numbers(tag)?.[0] ?? 0,
  );
  return {
    format,
    id: firstValue(block, "entry", "id") ?? (block.name || undefined),
    title: firstValue(block, "struct", "title")?.replace(/\s*\n\s*/g, " "),
    method: values("exptl", "method").join("; ").toUpperCase() || undefined,
    resolution:
      Number(firstValue(block, "refine", "ls_d_res_high") ?? firstValue(block, "em_3d_reconstruction", "resolution")) ||
      undefined,
    releaseDate: values("pdbx_audit_revision_history", "revision_date").sort()[0],
    cell: realCell(cell, firstValue(block, "symmetry", "space_group_name_h-m")),
    software: values("software", "name"),
    isModelCif: [...block.categories.keys()].some((name) => name.startsWith("ma_")),
    entities: readEntities(block),
    assemblies: readAssemblies(block),
    components: readComponents(block),
  };
}
