// Reads Chai-1's FASTA: >type|label, with chains lettered by the order of the records.
import { parentLetter } from "../../checks/entities.js";
import { glycanBonds, parseGlycan } from "../../chemistry/glycans.js";
import { chainIdAt } from "../../edit.js";
import { EMPTY_JOB, type Job, type JobBond, type JobEntity, type Modification, type PolymerType } from "../../model.js";
import type { Place, Reading } from "../../reading/reading.js";
import { type PlacedRecord, readRecords } from "../../reading/records.js";
import { withRestraints } from "./restraints.js";

const TYPES = ["protein", "dna", "rna", "ligand", "glycan"] as const;

function readResidues(
  type: PolymerType,
  written: string,
  place: Place,
): { sequence: string; modifications?: Modification[] } {
  const modifications: Modification[] = [];
  let sequence = "";
  for (const token of written.toUpperCase().match(/\(\w{2,}\)|\[\w{2,}\]|./g) ?? []) {
    if (/^[()[\]]$/.test(token))
      return (
        place.unreadable(
          `the bracket after position ${sequence.length} holds no code`,
          "write a modified residue as in AA(SEP)A",
        ) ?? { sequence: "" }
      );
    const ccd = token.slice(1, -1);
    sequence += ccd === "" ? token : (parentLetter(ccd) ?? (type === "protein" ? "X" : "N"));
    if (ccd !== "") modifications.push(place.holds({ position: sequence.length, ccd }));
  }
  return { sequence, modifications: modifications.length > 0 ? modifications : undefined };
}

function readRecord(
  { header, sequence, place }: PlacedRecord,
  id: string,
  labels: Set<string>,
  bonds: JobBond[],
): JobEntity | undefined {
  const [kind, named, extra] = header.split("|").map((part) => part.trim());
  const type = TYPES.find((name) => name === kind.toLowerCase());
  const label = named?.replace(/^name=/, "");
  if (!type || !label || extra !== undefined)
    return place.unreadable(
      `the header ${header.slice(0, 60)} is not type|label`,
      `write it as in >protein|heavy, with one of ${TYPES.join(", ")}; structkit job new takes plain FASTA`,
    );
  if (labels.has(label)) place.error(`the label ${label} is used twice`, "give each copy its own");
  labels.add(label);
  if (sequence === "") return place.unreadable(`the record ${label} is empty`);
  // The writer adds the chain's id to a label that would otherwise be missing or repeated.
  const common = { ids: [id], description: label === id ? undefined : label.replace(new RegExp(` \\(${id}\\)$`), "") };
  if (type === "ligand") return { type, ...common, smiles: sequence };
  if (type !== "glycan") return { type, ...common, ...readResidues(type, sequence, place) };
  const sugars = parseGlycan(sequence);
  if (!sugars) return place.unreadable(`${sequence} is no glycan`, "write it as in NAG(4-1 NAG)(6-1 FUC)");
  if (sugars.slice(1).some(({ link }) => !link))
    place.warn("a sugar without a link is left unbonded", "write the link as in NAG(4-1 NAG)");
  for (const bond of glycanBonds(id, sugars)) {
    for (const part of [bond, ...bond.sites]) place.holds(part);
    bonds.push(bond);
  }
  return { type: "ligand", ...common, ccd: sugars.map(({ code }) => code) };
}

export function readChai(text: string, reading: Reading): Job[] {
  const [labels, bonds]: [Set<string>, JobBond[]] = [new Set(), []];
  const entities = readRecords(text, reading).map((record, k) =>
    record.place.holds<JobEntity>(
      readRecord(record, chainIdAt(k), labels, bonds) ?? { type: "ligand", ids: [chainIdAt(k)] },
    ),
  );
  return [withRestraints({ ...EMPTY_JOB, name: reading.stem, entities, bonds }, reading)];
}
