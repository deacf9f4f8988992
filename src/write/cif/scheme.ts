// The mmCIF category that ties each position of a polymer to its author's number. DSSP finds no residue without it.
import { nameOf } from "../../structure/names.js";
import type { Structure } from "../../structure/structure.js";
import type { Labeller, Molecule } from "../labels.js";
import { type CifTable, tableOf } from "./table.js";

interface Place {
  readonly number: number;
  readonly insCode: string;
}

export function polymerSchemeTable(models: readonly Structure[], labeller: Labeller): CifTable {
  const places = new Map<Molecule, Place[]>(labeller.molecules.map((molecule) => [molecule, []]));
  for (const model of models) {
    const { number, insCode } = model.residueTable;
    const { molecule, position } = labeller.label(model);
    for (let residue = 0; residue < position.length; residue++) {
      const own = places.get(molecule[residue]) as Place[];
      own[position[residue]] ??= { number: number[residue], insCode: nameOf(insCode[residue]) };
    }
  }
  const records = [...places].flatMap(([{ id, entity, chain }, own]) =>
    entity.sequence.map((mon_id, k) => {
      const place: Place | undefined = own[k + 1];
      return {
        asym_id: id,
        entity_id: entity.id,
        seq_id: k + 1,
        mon_id,
        pdb_seq_num: place?.number,
        auth_seq_num: place?.number,
        pdb_mon_id: place && mon_id,
        auth_mon_id: place && mon_id,
        pdb_strand_id: chain,
        pdb_ins_code: place?.insCode || null,
        hetero: "n",
      };
    }),
  );
  return tableOf("pdbx_poly_seq_scheme", records);
}
