// Fills a job file's protein chains with alignments from an MSA server.
import { refuseOverwrite } from "../../batch/whole-file.js";
import { InputError, inFile } from "../../errors.js";
import { isCsvPath } from "../../jobs/alignments.js";
import { withMsas } from "../../jobs/edit.js";
import type { Job, JobPolymer } from "../../jobs/model.js";
import { formatJobs } from "../../jobs/write.js";
import { type ChainMsas, fetchMsas, type MsaOptions } from "../../remote/colabfold.js";
import type { Http } from "../../remote/http.js";
import { formatA3m } from "../../sequence/msa.js";
import type { Row } from "../columns.js";
import type { MainContext } from "../command.js";
import type { OptionValues } from "../options.js";
import { type JOB_READ_OPTIONS, type JOB_WRITE_OPTIONS, readJobSource, saveJobs } from "./jobs.js";

type Settings = MsaOptions &
  OptionValues<typeof JOB_READ_OPTIONS & typeof JOB_WRITE_OPTIONS> & { readonly replace: boolean };

const wouldPair = (chains: readonly JobPolymer[], { pairing }: Settings): boolean =>
  pairing !== "none" && new Set(chains.map(({ sequence }) => sequence)).size > 1;

/** What a search without hits would give. */
function queriesAlone(chains: readonly JobPolymer[], settings: Settings): ChainMsas[] {
  return chains.map(({ sequence }) => {
    const query = [{ header: "query", sequence }];
    return { unpaired: query, paired: wouldPair(chains, settings) ? query : undefined };
  });
}

/** A chain that has an alignment, or is marked as having none, is left alone. */
function chainsToFill(job: Job, settings: Settings): JobPolymer[] {
  const proteins = job.entities.filter((entity): entity is JobPolymer => entity.type === "protein");
  const open = proteins.filter((own) => settings.replace || !(own.unpairedMsa || own.pairedMsa));
  const paired = proteins.find((own) => !open.includes(own) && mayBePaired(own));
  if (wouldPair(open, settings) && paired)
    throw new InputError(`new paired rows would not correspond to those of chain ${paired.ids[0]}`, {
      remedy: "use --replace or --pairing none",
    });
  return open;
}

function mayBePaired({ pairedMsa, unpairedMsa }: JobPolymer): boolean {
  return (
    Boolean(pairedMsa?.text || pairedMsa?.path) || (unpairedMsa?.path !== undefined && isCsvPath(unpairedMsa.path))
  );
}

function filled(job: Job, chains: readonly JobPolymer[], msas: readonly ChainMsas[]): Job {
  return withMsas(job, (polymer) => {
    if (!chains.includes(polymer)) return undefined;
    const { unpaired, paired } = msas[chains.indexOf(polymer)];
    return { unpaired: formatA3m(unpaired), paired: paired && formatA3m(paired) };
  });
}

/** Writes the filled jobs, and returns a row for each chain that got alignments. */
export async function fillJobFile(http: Http, name: string, settings: Settings, context: MainContext): Promise<Row[]> {
  const { jobs, dialect, inputs, options } = await readJobSource(name, settings, context);
  const [file] = inputs;
  const { output, allowLoss, to = dialect } = settings;
  const open = jobs.map((job) => inFile(file, () => chainsToFill(job, settings)));
  refuseOverwrite(output, inputs);
  // A dialect that cannot hold alignments should say so before anything is uploaded.
  const trial = jobs.map((job, k) => filled(job, open[k], queriesAlone(open[k], settings)));
  const trialOptions = {
    file: output === "-" ? undefined : output,
    files: context.files,
    workingDirectory: process.cwd(),
  };
  inFile(file, () => formatJobs(trial, to, { ...trialOptions, allowLoss }));

  const found: ChainMsas[][] = [];
  for (const chains of open)
    found.push(
      await fetchMsas(
        http,
        chains.map(({ sequence }) => sequence),
        settings,
      ),
    );
  if (found.flat().length === 0)
    context.warnAbout(file, "no protein chain lacks an alignment; --replace gets new ones");
  const results = jobs.map((job, k) => filled(job, open[k], found[k]));
  saveJobs(results, { output, to, allowLoss, inputs, components: options.components }, context);
  return jobs.flatMap((job, k) =>
    open[k].map(({ ids, sequence }, chain) => {
      const { unpaired, paired } = found[k][chain];
      return {
        file,
        name: job.name,
        chain: ids.join(),
        length: sequence.length,
        depth: unpaired.length,
        paired_depth: paired?.length,
        output,
      };
    }),
  );
}
