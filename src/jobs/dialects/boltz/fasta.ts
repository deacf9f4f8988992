// Boltz's older FASTA: >id|type|msa
import { UsageError } from "../../../errors.js";
import { formatFasta } from "../../../sequence/fasta.js";
import { EMPTY_JOB, isPolymer, type Job, type JobEntity } from "../../model.js";
import { UNREAD_ENTITY } from "../../reading/parts.js";
import { type PlacedRecord, readRecords } from "../../reading/records.js";
import type { Writing } from "../../writing/writing.js";
import type { Dialect } from "../dialect.js";
import { msaValues } from "./msas.js";
import { readMsa } from "./read.js";
import { BOLTZ_RULES } from "./rules.js";

const TYPES = ["protein", "dna", "rna", "ccd", "smiles"] as const;

function readEntity({ header, sequence, place }: PlacedRecord): JobEntity | undefined {
  const [word, ...rest] = header.split(/\s+/);
  const [id, kind = "", msa, extra] = word.split("|");
  const type = TYPES.find((name) => name === kind.toLowerCase());
  if (!id || !type || extra !== undefined)
    return place.unreadable(
      `the header ${header} is not id|type|msa`,
      `write it without spaces, as in >A|protein; the types are ${TYPES.join(", ")}`,
    );
  if (rest.length > 0) place.warn(`Boltz reads the header only up to the space: ${word}`);
  if (sequence === "") return place.unreadable(`chain ${id} is empty`);
  if (msa && type !== "protein") place.error(`chain ${id} is ${type}, but only proteins take an MSA`);
  const ids = [id];
  if (type === "ccd") return place.holds<JobEntity>({ type: "ligand", ids, ccd: [sequence] });
  if (type === "smiles") return place.holds<JobEntity>({ type: "ligand", ids, smiles: sequence });
  return place.holds({ type, ids, sequence, ...(type === "protein" && readMsa(msa, place)) });
}

function write([job]: readonly Job[], writing: Writing): string {
  const msas = msaValues(job, writing);
  const awkward = [...msas.values()].find((path) => /[\s|]/.test(path));
  if (awkward) throw new UsageError(`Boltz's FASTA cannot name ${awkward}, which holds a space or |; use its YAML`);
  return formatFasta(
    job.entities.flatMap((entity) => {
      const fields = isPolymer(entity) ? [entity.type, msas.get(entity) ?? []].flat() : [entity.ccd ? "ccd" : "smiles"];
      const sequence = isPolymer(entity) ? entity.sequence : (entity.ccd?.[0] ?? entity.smiles ?? "");
      return entity.ids.map((id) => ({ header: [id, ...fields].join("|"), sequence }));
    }),
  );
}

export const boltzFasta: Dialect = {
  label: "Boltz FASTA",
  syntax: "fasta",
  read: (text, reading) => [
    {
      ...EMPTY_JOB,
      name: reading.stem,
      entities: readRecords(text, reading).map((record) => readEntity(record) ?? UNREAD_ENTITY),
    },
  ],
  rules: BOLTZ_RULES,
  abilities: {
    features: ["protein alignments", "paired alignments", "CSV alignments"],
    idPattern: /^[^\s|]{1,5}$/,
    ligand: (ligand) => (ligand.smiles || ligand.ccd?.length === 1 ? ligand : undefined),
  },
  write,
};
