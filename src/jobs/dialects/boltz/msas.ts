// A job's alignments as Boltz takes them: one file for each protein, or none at all.
import { formatKeyedRows } from "../../alignments.js";
import { isGiven, type Job, type JobPolymer, nameOfEntity, proteinsOf } from "../../model.js";
import { readRows, type Writing } from "../../writing/writing.js";
import { mergedPolymers, msasOf } from "./rules.js";

function keyedFile(protein: JobPolymer, writing: Writing): string | undefined {
  const { unpairedMsa, pairedMsa } = protein;
  const { files } = writing.options;
  if (!isGiven(pairedMsa)) return undefined;
  return writing.orLose(`the paired MSA of ${nameOfEntity(protein)}`, () => {
    const paired = readRows(pairedMsa, files);
    // Rows that carry a species are paired by it, whereas Boltz's keys would pair them by position.
    if (paired.slice(1).some(({ header }) => /^(sp|tr)\||^UniRef\d+_[^_\s]+_\w/.test(header))) {
      writing.lose(`the pairing by species in the paired MSA of ${nameOfEntity(protein)}`);
      return undefined;
    }
    const unpaired = isGiven(unpairedMsa) ? readRows(unpairedMsa, files) : [];
    return writing.sideFile(protein.ids[0], "msa.csv", formatKeyedRows(paired, unpaired));
  });
}

/** The value of each protein's `msa`; absent for a search. */
export function msaValues(job: Job, writing: Writing): Map<JobPolymer, string> {
  const proteins = proteinsOf(job);
  const firsts = new Map(mergedPolymers(job));
  const hasFile = ({ unpairedMsa, pairedMsa }: JobPolymer): boolean => isGiven(unpairedMsa) || isGiven(pairedMsa);
  const isSearching = proteins.some((protein) => !firsts.has(protein) && !protein.unpairedMsa && !hasFile(protein));
  const values = new Map<JobPolymer, string>();
  for (const protein of proteins) {
    const [name, first] = [nameOfEntity(protein), firsts.get(protein)];
    const { unpairedMsa, pairedMsa } = protein;
    let value: string | undefined;
    if (first) {
      if (msasOf(first) !== msasOf(protein)) writing.lose(`another MSA for ${name} than for ${nameOfEntity(first)}`);
      value = values.get(first);
    } else if (!hasFile(protein)) {
      if (pairedMsa && !unpairedMsa) writing.lose(`a search without pairing for ${name}`);
      value = unpairedMsa && "empty";
    } else if (isSearching) writing.lose(`the MSA of ${name} beside a search for other proteins`);
    else
      value =
        keyedFile(protein, writing) ??
        (isGiven(unpairedMsa) ? writing.msaPath(protein, unpairedMsa, "msa.a3m") : "empty");
    if (value) values.set(protein, value);
  }
  return values;
}
