// Changes a chain's sequence, and carries over all that is tied to its positions.
import { InputError, inFile, listOf, UsageError } from "../errors.js";
import type { FileSource } from "../files.js";
import {
  editedSequence,
  newPositions,
  realignMsa,
  reindexTemplate,
  type SequenceEdit,
  traceEdits,
} from "../sequence/edits.js";
import { alignedColumns, formatA3m } from "../sequence/msa.js";
import { mapSites } from "./edit.js";
import {
  type Content,
  chainsOf,
  formatSite,
  isGiven,
  isPolymer,
  type Job,
  type JobPolymer,
  nameOfEntity,
} from "./model.js";
import { withoutCsv } from "./writing/fit-evidence.js";
import { readRows, Writing } from "./writing/writing.js";

/** An A3M row for mutations such as K2R (substitution), T3del (deletion) and K2insGG (insertion after), from 1. */
export function rowOfMutations(sequence: string, mutations: readonly string[]): string {
  const [columns, inserted] = [[...sequence], Array.from(sequence, () => "")];
  const seen = new Set<string>();
  for (const mutation of mutations) {
    const [, old, number, change] = /^([A-Z])(\d+)([A-Z]|DEL|INS[A-Z]+)$/.exec(mutation.toUpperCase()) ?? [];
    if (!old) throw new UsageError(`"${mutation}" is no mutation; write it as K2R, T3del or K2insGG`);
    const [at, isInsertion] = [Number(number) - 1, change.startsWith("INS")];
    if (sequence[at]?.toUpperCase() !== old)
      throw new InputError(
        `${mutation} does not fit: position ${number} is ${sequence[at] ?? "outside the sequence"}`,
        {
          remedy: `positions count from 1 to ${sequence.length} in the job's sequence`,
        },
      );
    if (seen.has(`${at} ${isInsertion}`)) throw new UsageError(`position ${number} is mutated twice`);
    seen.add(`${at} ${isInsertion}`);
    if (isInsertion) inserted[at] = change.slice(3).toLowerCase();
    else columns[at] = change === "DEL" ? "-" : change;
  }
  return columns.map((letter, at) => letter.toUpperCase() + inserted[at]).join("");
}

export function polymerOfChain(job: Job, chain: string | undefined): JobPolymer {
  const polymers = job.entities.filter(isPolymer);
  const entity = chain === undefined ? (polymers.length === 1 ? polymers[0] : undefined) : chainsOf(job).get(chain);
  if (isPolymer(entity)) return entity;
  throw new InputError(
    chain === undefined ? "the chain to change is not clear" : `job ${job.name} has no polymer chain ${chain}`,
    {
      remedy: `choose from ${listOf(polymers.flatMap(({ ids }) => ids))} with --chain`,
    },
  );
}

export interface MutateOptions {
  /** Whether the chain's other copies stay as they are. Default: all change. */
  readonly oneCopy?: boolean;
  /** To read the alignments that the job names. */
  readonly files?: FileSource;
}

export interface MutatedJob {
  readonly job: Job;
  /** What was tied to a residue that is gone or changed. */
  readonly losses: readonly string[];
}

function mutatePolymer(whole: JobPolymer, edits: readonly SequenceEdit[], writing: Writing): JobPolymer {
  const polymer = withoutCsv(whole, writing);
  const [positions, sequence] = [newPositions(edits), editedSequence(edits)];
  if (sequence === "") throw new InputError("no residue would be left");
  const realigned = (msa: Content | undefined): Content | undefined => {
    if (!isGiven(msa)) return msa;
    const rows = readRows(msa, writing.options.files);
    const query = alignedColumns(rows[0].sequence);
    const isOwn = [...query].every(
      (letter, k) =>
        letter === polymer.sequence[k] ||
        letter === "X" ||
        polymer.modifications?.some(({ position }) => position === k + 1),
    );
    if (!isOwn)
      throw new InputError(`the first row of the MSA is not the sequence of ${nameOfEntity(polymer)}`, {
        file: msa.path,
      });
    return { text: formatA3m(inFile(msa.path, () => realignMsa(rows, edits))) };
  };
  const modifications = polymer.modifications?.flatMap(({ position, ccd }) => {
    const moved = positions[position - 1];
    if (moved !== undefined && sequence[moved] === polymer.sequence[position - 1]) return { position: moved + 1, ccd };
    return writing.lose(`the modification ${ccd} at ${position}`) ?? [];
  });
  const isShifted = edits.some(({ kind }) => kind === "insertion" || kind === "deletion");
  return {
    ...polymer,
    sequence,
    modifications,
    unpairedMsa: realigned(polymer.unpairedMsa),
    pairedMsa: realigned(polymer.pairedMsa),
    templates: polymer.templates?.map((template) => reindexTemplate(template, edits)),
    templateHits: polymer.templateHits && isShifted ? writing.lose("the template hits") : polymer.templateHits,
  };
}

/**
 * Changes a chain as an A3M `row` against its sequence says; see `traceEdits`. Alignments get the new sequence as their
 * first row, and templates, modifications, bonds and constraints move with their residues.
 */
export function mutateJob(job: Job, chain: string, row: string, { oneCopy, files }: MutateOptions = {}): MutatedJob {
  const old = polymerOfChain(job, chain);
  const edits = traceEdits(old.sequence.toUpperCase(), row);
  const writing = new Writing({ files });
  const changed = mutatePolymer(old, edits, writing);
  const ids = oneCopy ? [chain] : old.ids;
  const at = old.ids.indexOf(chain);
  const parts = oneCopy
    ? [
        { ...old, ids: old.ids.slice(0, at) },
        { ...changed, ids },
        { ...old, ids: old.ids.slice(at + 1) },
      ]
    : [changed];
  const entities = job.entities.flatMap((entity) =>
    entity === old ? parts.filter((part) => part.ids.length > 0) : entity,
  );
  const positions = newPositions(edits);
  const mutated = mapSites({ ...job, entities }, (site, holder) => {
    if (!ids.includes(site.chain)) return site;
    const moved = positions[site.residue - 1];
    const isOnSideChain = site.atom !== undefined && !["N", "CA", "C", "O", "OXT"].includes(site.atom);
    if (moved === undefined || (isOnSideChain && changed.sequence[moved] !== old.sequence[site.residue - 1]))
      return writing.lose(`the ${holder} at ${formatSite(site)}`);
    return { ...site, residue: moved + 1 };
  });
  return { job: mutated, losses: writing.losses };
}
