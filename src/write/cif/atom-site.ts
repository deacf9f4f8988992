// The mmCIF categories that name atoms: the atom table and the links.
import { BOND_ORDERS } from "../../parse/cif/header.js";
import type { Bond } from "../../structure/info.js";
import { nameOf } from "../../structure/names.js";
import type { Structure } from "../../structure/structure.js";
import { HETERO } from "../../structure/tables.js";
import type { Labeller, ResidueLabels } from "../labels.js";
import { upperCaseSymbol } from "../models.js";
import { type CifColumn, type CifTable, type CifValue, tableOf } from "./table.js";

type AtomValue = (structure: Structure, atom: number, residue: number, labels: ResidueLabels) => CifValue;

export const ORDER_NAMES = [undefined, ...BOND_ORDERS];
const LINK_TYPES: Record<Bond["kind"], string> = { covalent: "covale", disulfide: "disulf", metal: "metalc" };

const ATOM_VALUES = {
  group_PDB: ({ atomTable }, atom) => (atomTable.flags[atom] & HETERO ? "HETATM" : "ATOM"),
  type_symbol: (structure, atom) => upperCaseSymbol(structure, atom) || "X",
  label_atom_id: ({ atomTable }, atom) => nameOf(atomTable.name[atom]),
  label_alt_id: ({ atomTable }, atom) => nameOf(atomTable.altloc[atom]) || null,
  label_comp_id: ({ residueTable }, _, residue) => nameOf(residueTable.name[residue]),
  label_asym_id: (_structure, _, residue, labels) => labels.molecule[residue].id,
  label_entity_id: (_structure, _, residue, labels) => labels.molecule[residue].entity.id,
  label_seq_id: (_structure, _, residue, labels) => labels.position[residue] || null,
  pdbx_PDB_ins_code: ({ residueTable }, _, residue) => nameOf(residueTable.insCode[residue]) || undefined,
  Cartn_x: ({ coords }, atom) => coords[3 * atom],
  Cartn_y: ({ coords }, atom) => coords[3 * atom + 1],
  Cartn_z: ({ coords }, atom) => coords[3 * atom + 2],
  occupancy: ({ atomTable }, atom) => atomTable.occupancy[atom],
  B_iso_or_equiv: ({ atomTable }, atom) => atomTable.bFactor[atom],
  pdbx_formal_charge: ({ atomTable }, atom) => atomTable.charge[atom] || undefined,
  auth_seq_id: ({ residueTable }, _, residue) => residueTable.number[residue],
  auth_asym_id: ({ residueTable }, _, residue) => nameOf(residueTable.chain[residue]),
  pdbx_PDB_model_num: ({ model }) => model,
} satisfies Record<string, AtomValue>;

/** Two decimals, or three where the file had them. */
function decimalsOf(models: readonly Structure[], values: "occupancy" | "bFactor"): number {
  return models.some(({ atomTable }) =>
    atomTable[values].some((value) => Math.abs(100 * value - Math.round(100 * value)) > 0.05),
  )
    ? 3
    : 2;
}

export function atomSiteTable(models: readonly Structure[], labeller: Labeller): CifTable {
  const labels = models.map((model) => labeller.label(model));
  const rowCount = models.reduce((sum, model) => sum + model.atomCount, 0);
  const modelOfRow = new Int32Array(rowCount);
  let next = 0;
  const firstRows = models.map((model, index) => {
    modelOfRow.fill(index, next, next + model.atomCount);
    next += model.atomCount;
    return next - model.atomCount;
  });
  const decimals: Record<string, number> = {
    Cartn_x: 3,
    Cartn_y: 3,
    Cartn_z: 3,
    occupancy: decimalsOf(models, "occupancy"),
    B_iso_or_equiv: decimalsOf(models, "bFactor"),
  };
  const [record, ...rest] = Object.entries<AtomValue>(ATOM_VALUES).map(
    ([tag, read]): CifColumn => ({
      tag,
      decimals: decimals[tag],
      value: (row) => {
        const index = modelOfRow[row];
        const atom = row - firstRows[index];
        return read(models[index], atom, models[index].atomTable.residue[atom], labels[index]);
      },
    }),
  );
  return { name: "atom_site", rowCount, columns: [record, { tag: "id", value: (row) => row + 1 }, ...rest] };
}

/** Every bond that the structure declares. */
export function linkTables(structure: Structure, labels: ResidueLabels): CifTable[] {
  const { residue } = structure.atomTable;
  const end = (partner: 1 | 2, atom: number): Record<string, CifValue> => {
    const value = (tag: keyof typeof ATOM_VALUES): CifValue =>
      (ATOM_VALUES[tag] as AtomValue)(structure, atom, residue[atom], labels);
    const tags = [
      "label_asym_id",
      "label_comp_id",
      "label_seq_id",
      "label_atom_id",
      "auth_asym_id",
      "auth_seq_id",
    ] as const;
    return {
      ...Object.fromEntries(tags.map((tag) => [`ptnr${partner}_${tag}`, value(tag)])),
      [`pdbx_ptnr${partner}_label_alt_id`]: value("label_alt_id") ?? undefined,
      [`pdbx_ptnr${partner}_PDB_ins_code`]: value("pdbx_PDB_ins_code"),
      [`ptnr${partner}_symmetry`]: "1_555",
    };
  };
  const links = structure.bonds.map(({ atom1, atom2, kind, order }, index) => ({
    id: `${LINK_TYPES[kind]}${index + 1}`,
    conn_type_id: LINK_TYPES[kind],
    ...end(1, atom1),
    ...end(2, atom2),
    pdbx_value_order: ORDER_NAMES[order],
  }));
  return [
    tableOf("struct_conn", links),
    tableOf(
      "struct_conn_type",
      [...new Set(links.map((link) => link.conn_type_id))].map((id) => ({ id })),
    ),
  ];
}
