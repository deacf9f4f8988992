// structkit job constraint: adds bonds, pockets and contacts to a job.
import { oneInput } from "../../../batch/inputs.js";
import { inFile, UsageError } from "../../../errors.js";
import { addConstraints, addPocketFrom } from "../../../jobs/constraints.js";
import { defineActionCommand, EXIT } from "../../command.js";
import { option } from "../../options.js";
import { readReference } from "../../reading.js";
import { selectorOption } from "../../shared-options.js";
import { JOB_READ_OPTIONS, JOB_WRITE_OPTIONS, readJobSource, saveJobs } from "../../topics/jobs.js";

export default defineActionCommand({
  name: "job constraint",
  summary: "add bonds, pockets and contacts to a job",
  description:
    "A site is chain,residue or chain,residue,atom, counted from 1 in the job's sequence; chain,atom names an atom of a ligand. Each is checked against the job, and added to every job of the file.",
  examples: [
    "structkit job constraint test/data/jobs/pocket.yaml --bond 'A,3,SG;A,14,SG' --contact 'A,2;A,17' --max-distance 8",
    "structkit job constraint test/data/jobs/protease.fasta --pocket-from test/data/1hpv.pdb --binder C --max-distance 4 --to boltz",
  ],
  arguments: [{ usage: "<file>", help: "a job file" }],
  options: {
    bond: option.repeated("site;site", "a covalent bond, as in 'A,25,SG;B,10,N'; may be repeated"),
    contact: option.repeated("site;site", "two sites that are near, as in 'A,25;B,10'; may be repeated"),
    pocket: option.repeated("chain;sites", "a binder and the residues near it, as in 'B;A,25;A,28'; may be repeated"),
    pocketFrom: option.text("file", "take a pocket from the contacts in this structure"),
    binder: option.text("chain", "the job's chain that binds there"),
    around: selectorOption("what is bound in that structure (default: ligand)"),
    maxDistance: option.number("Å", "of each new pocket and contact (default: 6)", {
      default: undefined,
      min: 0.1,
      max: 100,
    }),
    force: option.switch("have Boltz enforce the new pockets and contacts"),
    ...JOB_WRITE_OPTIONS,
    ...JOB_READ_OPTIONS,
  },
  run: async ([name], options, context) => {
    const {
      bond: bonds,
      contact: contacts,
      pocket: pockets,
      pocketFrom,
      binder,
      around = "ligand",
      maxDistance,
      force,
    } = options;
    const hasRestraints = contacts.length + pockets.length > 0 || pocketFrom !== undefined;
    if (!hasRestraints && bonds.length === 0) throw new UsageError("give --bond, --contact, --pocket or --pocket-from");
    if (!hasRestraints && (force || maxDistance))
      throw new UsageError("--max-distance and --force do not apply to bonds");
    if ((pocketFrom === undefined) !== (binder === undefined) || (options.around && !pocketFrom))
      throw new UsageError("--pocket-from and --binder go together, and --around needs them");
    const source = await readJobSource(name, options, context);
    const to = options.to ?? source.dialect;
    const texts = { bonds, contacts, pockets, maxDistance, force, ranked: to === "boltz" };
    let jobs = source.jobs.map((job) => inFile(name, () => addConstraints(job, texts)));
    if (pocketFrom !== undefined && binder !== undefined) {
      const warn = (message: string): void => context.warnAbout(pocketFrom, message);
      const structure = readReference(await oneInput(pocketFrom, context.files), {}, { files: context.files, warn });
      jobs = jobs.map((job) =>
        inFile(pocketFrom, () => addPocketFrom(job, binder, structure, { around, maxDistance, force, warn })),
      );
    }
    const inputs = [source.inputs, pocketFrom ?? []].flat();
    saveJobs(jobs, { ...options, to, inputs, components: source.options.components }, context);
    return EXIT.done;
  },
});
