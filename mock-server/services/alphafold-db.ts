// AlphaFold DB. Every model is a made-up coil with a pLDDT of 80, and a PAE of 0 on the diagonal and 5 elsewhere.
import { AMINO_ACIDS } from "../../src/chemistry/residues.js";
import { type Answer, type Asked, binary, json, type Route, xml } from "../exchange.js";
import type { Protein, Stores } from "../stores.js";
import { converted } from "./rcsb.js";
import { ACCESSION } from "./uniprot.js";

const VERSION = 6;
const PLDDT = 80;
const PAE = 5;
const ATOM_FIELDS =
  "group_PDB id type_symbol label_atom_id label_comp_id label_asym_id label_seq_id Cartn_x Cartn_y Cartn_z occupancy B_iso_or_equiv";

function coil(id: string, sequence: string): Uint8Array {
  const atoms = [...sequence].flatMap((letter, residue) =>
    ["N", "CA", "C"].map((name, step) => {
      const t = 3 * residue + step;
      const code = AMINO_ACIDS.find((acid) => acid.letter === letter)?.code;
      const place = [2 * Math.cos(0.6 * t), 2 * Math.sin(0.6 * t), 0.8 * t].map((value) => value.toFixed(3));
      return ["ATOM", t + 1, name[0], name, code, "A", residue + 1, ...place, 1, PLDDT].join(" ");
    }),
  );
  const fields = ATOM_FIELDS.split(" ").map((name) => `_atom_site.${name}`);
  return Buffer.from([`data_${id}`, `_entry.id ${id}`, "loop_", ...fields, ...atoms, ""].join("\n"));
}

function summaryOf({ accession, name, description, sequence = "" }: Protein, id: string, { base }: Asked): object {
  const model = `${base}/files/${id}-model_v${VERSION}`;
  return {
    modelEntityId: id,
    uniprotAccession: accession,
    uniprotId: name,
    uniprotDescription: description,
    sequence,
    sequenceStart: 1,
    sequenceEnd: sequence.length,
    latestVersion: VERSION,
    allVersions: [VERSION],
    globalMetricValue: PLDDT,
    cifUrl: `${model}.cif`,
    bcifUrl: `${model}.bcif`,
    pdbUrl: `${model}.pdb`,
    paeDocUrl: `${base}/files/${id}-predicted_aligned_error_v${VERSION}.json`,
  };
}

function prediction({ proteins }: Stores, asked: Asked, wanted: string): Answer {
  if (!ACCESSION.test(wanted) && !/^AF-[\w-]+$/.test(wanted))
    return json({ error: "Invalid identifier format. Give a UniProt accession or a model's id." }, 400);
  const summaries = [...proteins.values()].flatMap((protein) =>
    (protein.models ?? [])
      .filter((id) => [id, protein.accession, protein.accession.split("-")[0]].includes(wanted))
      .map((id) => summaryOf(protein, id, asked)),
  );
  // The canonical model need not come first.
  return summaries.length > 0 ? json(summaries.reverse()) : json({}, 404);
}

function file({ proteins }: Stores, id: string, version: string, format: string): Answer {
  const sequence = [...proteins.values()].find(({ models }) => models?.includes(id))?.sequence;
  if (!sequence || Number(version) !== VERSION)
    return xml("<Error><Code>NoSuchKey</Code><Message>There is no such file.</Message></Error>", 404);
  if (format !== "json") return binary(converted(coil(id, sequence), format));
  const matrix = Array.from(sequence, (_, i) => Array.from(sequence, (_, j) => (i === j ? 0 : PAE)));
  return json([{ predicted_aligned_error: matrix, max_predicted_aligned_error: 31.75 }]);
}

export const alphafoldDbRoutes = (stores: Stores): Route[] => [
  [/^GET \/api\/prediction\/([^/]+)$/, (asked, id) => prediction(stores, asked, id)],
  [/^GET \/files\/(.+)-model_v(\d+)\.(cif|bcif|pdb)$/, (_, id, version, format) => file(stores, id, version, format)],
  [/^GET \/files\/(.+)-predicted_aligned_error_v(\d+)\.json$/, (_, id, version) => file(stores, id, version, "json")],
];
