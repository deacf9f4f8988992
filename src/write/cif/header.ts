// The mmCIF categories that describe an entry, its entities, components and assemblies.
import { letterOfStandard } from "../../chemistry/residues.js";
import { letterOfName } from "../../structure/full-sequence.js";
import type { StructureInfo } from "../../structure/info.js";
import { nameOf } from "../../structure/names.js";
import type { Structure } from "../../structure/structure.js";
import { KIND_NAMES, type ResidueKind } from "../../structure/tables.js";
import type { Labeller } from "../labels.js";
import { rowsOfTransform } from "../models.js";
import { ORDER_NAMES } from "./atom-site.js";
import { type CifTable, type CifValue, tableOf } from "./table.js";

const POLYMER_TYPES: Partial<Record<ResidueKind, string>> = {
  protein: "polypeptide(L)",
  dna: "polydeoxyribonucleotide",
  rna: "polyribonucleotide",
};
const COMPONENT_TYPES: Partial<Record<ResidueKind, string>> = {
  protein: "L-peptide linking",
  dna: "DNA linking",
  rna: "RNA linking",
};

export function entryTables(
  entry_id: string,
  { title, method, resolution, releaseDate, cell, software }: StructureInfo,
): CifTable[] {
  const revision = {
    ordinal: 1,
    data_content_type: "Structure model",
    major_revision: 1,
    minor_revision: 0,
    revision_date: releaseDate,
  };
  const lengthsAndAngles = cell && {
    length_a: cell.a,
    length_b: cell.b,
    length_c: cell.c,
    angle_alpha: cell.alpha,
    angle_beta: cell.beta,
    angle_gamma: cell.gamma,
  };
  return [
    tableOf("entry", [{ id: entry_id }]),
    tableOf("struct", title ? [{ entry_id, title }] : []),
    tableOf("exptl", method?.split("; ").map((own) => ({ entry_id, method: own })) ?? []),
    tableOf("refine", resolution ? [{ entry_id, pdbx_refine_id: method, ls_d_res_high: resolution }] : []),
    tableOf("pdbx_audit_revision_history", releaseDate ? [revision] : []),
    tableOf(
      "software",
      software.map((name, index) => ({ name, classification: "other", pdbx_ordinal: index + 1 })),
    ),
    tableOf("cell", cell ? [{ entry_id, ...lengthsAndAngles }] : []),
    tableOf("symmetry", cell?.spaceGroup ? [{ entry_id, "space_group_name_H-M": cell.spaceGroup }] : []),
  ];
}

export function entityTables({ entities, molecules }: Labeller): CifTable[] {
  const polymers = entities.filter(({ type }) => type === "polymer");
  const sequences = polymers.map(({ id, kind, sequence }) => ({
    entity_id: id,
    type: POLYMER_TYPES[kind],
    pdbx_seq_one_letter_code: sequence
      .map((name) => (name.length !== 2 && letterOfStandard(name)) || `(${name})`)
      .join(""),
    pdbx_seq_one_letter_code_can: sequence.map(letterOfName).join(""),
    pdbx_strand_id: molecules.flatMap(({ entity, chain }) => (entity.id === id ? chain : [])).join(),
  }));
  return [
    tableOf(
      "entity",
      entities.map(({ id, type, description }) => ({ id, type, pdbx_description: description })),
    ),
    tableOf("entity_poly", sequences),
    tableOf(
      "entity_poly_seq",
      polymers.flatMap(({ id, sequence }) =>
        sequence.map((mon_id, k) => ({ entity_id: id, num: k + 1, mon_id, hetero: "n" })),
      ),
    ),
    tableOf(
      "struct_asym",
      molecules.map(({ id, entity }) => ({ id, entity_id: entity.id })),
    ),
  ];
}

export function componentTables(models: readonly Structure[], { entities }: Labeller): CifTable[] {
  const kinds = new Map<string, ResidueKind>(
    entities.flatMap(({ sequence, kind }) => sequence.map((name) => [name, kind] as const)),
  );
  for (const {
    residueTable: { name, kind },
  } of models) {
    for (let residue = 0; residue < name.length; residue++)
      if (!kinds.has(nameOf(name[residue]))) kinds.set(nameOf(name[residue]), KIND_NAMES[kind[residue]]);
  }
  const { components } = models[0].info;
  const names = [...kinds.keys()].sort();
  const hasSmiles = names.some((id) => components.get(id)?.smiles);
  const described = names.map((id) => {
    const { name, parent, smiles } = components.get(id) ?? {};
    const type = id === "GLY" ? "peptide linking" : (COMPONENT_TYPES[kinds.get(id) as ResidueKind] ?? "non-polymer");
    return { id, type, name, mon_nstd_parent_comp_id: parent, ...(hasSmiles && { pdbx_smiles: smiles }) };
  });
  const bonds = names.flatMap((comp_id) =>
    (components.get(comp_id)?.bonds ?? []).map(({ atom1, atom2, order, aromatic }) => ({
      comp_id,
      atom_id_1: atom1,
      atom_id_2: atom2,
      value_order: ORDER_NAMES[order] ?? (aromatic ? "arom" : undefined),
      pdbx_aromatic_flag: aromatic ? "Y" : "N",
    })),
  );
  return [tableOf("chem_comp", described), tableOf("chem_comp_bond", bonds)];
}

export function assemblyTables({ assemblies }: StructureInfo, { molecules }: Labeller): CifTable[] {
  const operators = new Map<string, Record<string, CifValue>>();
  const generators = assemblies.flatMap(({ id, parts }) =>
    parts.flatMap(({ chains, transforms }) => {
      const labels = molecules.filter(({ formerId }) => chains.includes(formerId)).map((molecule) => molecule.id);
      if (labels.length === 0 || transforms.length === 0) return [];
      const ids = transforms.map((transform) => {
        const entries = rowsOfTransform(transform).flatMap((row, i) =>
          row.map((value, j) => [j < 3 ? `matrix[${i + 1}][${j + 1}]` : `vector[${i + 1}]`, Number(value.toFixed(10))]),
        );
        const key = entries.join();
        if (!operators.has(key))
          operators.set(key, { id: operators.size + 1, type: undefined, ...Object.fromEntries(entries) });
        return operators.get(key)?.id;
      });
      return { assembly_id: id, oper_expression: ids.join(), asym_id_list: labels.join() };
    }),
  );
  const ids = [...new Set(generators.map(({ assembly_id }) => assembly_id))];
  return [
    tableOf(
      "pdbx_struct_assembly",
      ids.map((id) => ({
        id,
        details: "assembly",
        method_details: undefined,
        oligomeric_details: undefined,
        oligomeric_count: undefined,
      })),
    ),
    tableOf("pdbx_struct_assembly_gen", generators),
    tableOf("pdbx_struct_oper_list", [...operators.values()]),
  ];
}
