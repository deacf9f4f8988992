// structkit job new: a predictor's input from FASTA or from a structure.
import { oneInput } from "../../../batch/inputs.js";
import { inFile, UsageError } from "../../../errors.js";
import { DIALECTS } from "../../../jobs/dialects/index.js";
import { createJob, type EntityDraft, joinCopies, mapPolymers } from "../../../jobs/edit.js";
import { DIALECT_NAMES, type Job, MAX_COPIES, MAX_SEED, NO_MSA, proteinsOf } from "../../../jobs/model.js";
import { stemOf } from "../../../jobs/paths.js";
import { entriesOfFasta } from "../../../jobs/sources/fasta.js";
import { jobFromStructure } from "../../../jobs/sources/structure.js";
import { addTemplate } from "../../../jobs/sources/templates.js";
import { decodeText } from "../../../parse/encoding.js";
import { isFasta } from "../../../sequence/fasta.js";
import { defineActionCommand, EXIT, type MainContext } from "../../command.js";
import { type OptionValues, option, parseNumber } from "../../options.js";
import { readReference } from "../../reading.js";
import { READ_OPTIONS, selectorOption } from "../../shared-options.js";
import { JOB_WRITE_OPTIONS, saveJobs } from "../../topics/jobs.js";

const OPTIONS = {
  ...JOB_WRITE_OPTIONS,
  to: option.choice("dialect", "of the output", DIALECT_NAMES),
  name: option.text("name", "of the job (default: the input's)"),
  each: option.switch("make a job of each FASTA record, named after it"),
  type: option.optionalChoice("type", "of the FASTA's sequences; default: told from their letters", [
    "protein",
    "dna",
    "rna",
  ]),
  copies: option.integer("n", "of each FASTA sequence", { default: 1, min: 1, max: MAX_COPIES }),
  ligand: option.list("codes", "add a ligand or ion for each CCD code"),
  smiles: option.repeated("smiles", "add a ligand; may be repeated"),
  userCcd: option.text("file", "components of your own, as job ccd writes them"),
  seeds: option.list("a,b", "the model seeds"),
  seedCount: option.integer("n", "use the seeds 1 to n", { default: undefined, min: 1, max: MAX_COPIES }),
  noMsa: option.switch("predict from the sequences alone"),
  template: option.repeated("file", "give each protein its most similar chain of this structure; may be repeated"),
  templateSelect: selectorOption("use only these atoms of the templates"),
  select: READ_OPTIONS.select,
  exclude: READ_OPTIONS.exclude,
  ids: READ_OPTIONS.ids,
  assembly: READ_OPTIONS.assembly,
};

type Options = OptionValues<typeof OPTIONS>;
type Draft = Partial<Omit<Job, "entities">> & { readonly name: string; readonly entities: readonly EntityDraft[] };

async function draftsOf(name: string, options: Options, { files, warnAbout }: MainContext): Promise<Draft[]> {
  const warn = (message: string): void => warnAbout(name, message);
  const stem = options.name ?? (name === "-" ? "job" : stemOf(name));
  const bytes = files.read(name);
  if (!isFasta(decodeText(bytes.subarray(0, 2 ** 16)))) {
    if (options.each || options.type || options.copies > 1)
      throw new UsageError("--each, --type and --copies need FASTA");
    const structure = readReference(await oneInput(name, files), options, { files, warn });
    return [inFile(name, () => jobFromStructure(structure, { name: stem, warn }))];
  }
  if (options.select || options.exclude || options.assembly)
    throw new UsageError("--select, --exclude and --assembly need a structure");
  const entries = entriesOfFasta(decodeText(bytes), { file: name, type: options.type, warn });
  const drafts = options.each
    ? entries.map((entry, k) => ({ ...entry, name: [options.name, entry.name || k + 1].filter(Boolean).join("_") }))
    : [{ name: stem, entities: entries.flatMap(({ entities }) => entities) }];
  return drafts.map((draft) => ({
    ...draft,
    entities: draft.entities.map((entity) => ({ ...entity, copies: options.copies })),
  }));
}

function jobOf(draft: Draft, options: Options): Job {
  const { ligand, smiles, seeds, seedCount, userCcd, noMsa, to } = options;
  const given = seedCount ?? seeds.map((seed) => parseNumber(seed, { min: 0, max: MAX_SEED }, true));
  const job = createJob({
    ...draft,
    entities: [
      ...draft.entities,
      ...ligand.map((code): EntityDraft => ({ type: "ligand", ccd: [code.toUpperCase()] })),
      ...smiles.map((text): EntityDraft => ({ type: "ligand", smiles: text })),
    ],
    seeds: to === "alphafold3" && !seedCount && seeds.length === 0 ? 1 : given,
    userCcd: userCcd === undefined ? undefined : { path: userCcd },
  });
  return mapPolymers({ ...job, entities: joinCopies(job.entities) }, (polymer) => {
    if (!noMsa || polymer.type === "dna") return polymer;
    return { ...polymer, unpairedMsa: NO_MSA, ...(polymer.type === "protein" && { pairedMsa: NO_MSA, templates: [] }) };
  });
}

export default defineActionCommand({
  name: "job new",
  summary: "make a predictor's input from FASTA or a structure",
  description:
    "The records of a FASTA file are the chains of one job; a colon separates chains within a record. A structure gives its polymers in their full sequence, with modifications, ligands, ions and covalent links.",
  examples: [
    "structkit job new test/data/1hpv.pdb --to boltz",
    "structkit job new test/data/peptides.fasta --each --ligand ATP,MG --seed-count 5 -o peptides/",
    "structkit job new test/data/1ni7.pdb --template test/data/5eep.cif -o templated.json",
  ],
  arguments: [{ usage: "<file>", help: "FASTA, or a structure" }],
  options: OPTIONS,
  run: async ([name], options, context) => {
    const { files, warn, warnAbout } = context;
    if (options.seedCount && options.seeds.length > 0) throw new UsageError("give --seeds or --seed-count, not both");
    let jobs = (await draftsOf(name, options, context)).map((draft) => jobOf(draft, options));
    const mapped = DIALECTS[options.to].abilities.features.includes("mapped templates");
    for (const file of options.template) {
      const about = { files, warn: (message: string): void => warnAbout(file, message) };
      const structure = readReference(await oneInput(file, files), { select: options.templateSelect }, about);
      jobs = jobs.map((job) => inFile(file, () => addTemplate(job, structure, { mapped, warn: about.warn })));
    }
    if (
      options.to === "alphafold3" &&
      jobs.flatMap(proteinsOf).some(({ templates, unpairedMsa }) => templates?.length && !unpairedMsa)
    ) {
      warn("AlphaFold 3 searches no MSA for a protein with given templates, so these have none until you add one");
      jobs = jobs.map((job) =>
        mapPolymers(job, (own) => (own.templates?.length ? { ...own, unpairedMsa: NO_MSA } : own)),
      );
    }
    saveJobs(jobs, { ...options, inputs: [name, ...options.template, options.userCcd ?? []].flat() }, context);
    return EXIT.done;
  },
});
