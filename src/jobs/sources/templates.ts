// Templates from a structure: the chain that fits each protein, as mmCIF with an index map.
import { InputError, ignoreWarnings, type WarningHandler } from "../../errors.js";
import { decodeText } from "../../parse/encoding.js";
import { alignSequences } from "../../sequence/align.js";
import { gapsBefore, polymerResidues } from "../../structure/chains.js";
import type { Structure } from "../../structure/structure.js";
import type { Chain } from "../../structure/views.js";
import { writeCif } from "../../write/cif/write.js";
import { Labeller } from "../../write/labels.js";
import { mapPolymers } from "../edit.js";
import { type Job, type JobPolymer, type MappedTemplate, nameOfEntity, type StructureTemplate } from "../model.js";

/** AlphaFold 3 needs a date, and drops templates newer than its cut-off. */
const DATE_IF_UNKNOWN = "1970-01-01";
/** Below this, a sequence alignment is little better than chance (Rost 1999). */
const LEAST_IDENTITY = 0.25;

export interface ChainAlignment {
  /** By the structure's residue index, the position in the job's sequence, from 0. */
  readonly positionOfResidue: ReadonlyMap<number, number>;
  readonly matches: number;
  /** Matches as a share of the shorter sequence. */
  readonly identity: number;
}

export function alignChain({ type, sequence }: JobPolymer, chain: Chain, structure: Structure): ChainAlignment {
  const residues = polymerResidues(structure, chain.index);
  const { first, second, matches } = alignSequences(sequence, chain.sequence, type === "protein" ? type : "nucleic", {
    second: gapsBefore(structure, residues),
  });
  return {
    positionOfResidue: new Map(Array.from(second, (at, k) => [residues[at], first[k]])),
    matches,
    identity: matches / Math.min(sequence.length, residues.length),
  };
}

function templateOf(protein: JobPolymer, structure: Structure): (MappedTemplate & { summary: string }) | undefined {
  const [best] = structure
    .chains()
    .filter(({ kind }) => kind === "protein")
    .map((chain) => ({ chain, ...alignChain(protein, chain, structure) }))
    .filter(({ identity }) => identity >= LEAST_IDENTITY)
    .sort((a, b) => b.matches - a.matches);
  if (!best) return undefined;
  const residues = polymerResidues(structure, best.chain.index);
  const kept = new Set(residues);
  const { releaseDate = DATE_IF_UNKNOWN } = structure.info;
  const single = structure
    .select((atom) => kept.has(atom.residue.index))
    .withParts({ info: { ...structure.info, releaseDate, assemblies: [] } });
  // Template indices count the residues without coordinates too, as the written file's sequence does.
  const { position } = new Labeller().label(single);
  const [queryIndices, templateIndices]: number[][] = [[], []];
  for (const [k, residue] of residues.entries()) {
    const query = best.positionOfResidue.get(residue);
    if (query === undefined) continue;
    queryIndices.push(query);
    templateIndices.push(position[k] - 1);
  }
  const summary = `chain ${best.chain.name} is the template of ${nameOfEntity(protein)}: ${queryIndices.length} of ${protein.sequence.length} residues, ${best.matches} identical`;
  return { structure: { text: decodeText(writeCif(single)) }, queryIndices, templateIndices, summary };
}

export interface TemplateOptions {
  /** False for predictors that align a template themselves, which then get no index map. Default true. */
  readonly mapped?: boolean;
  readonly warn?: WarningHandler;
}

/** Gives each protein the structure's most similar chain as a template, if a quarter of the shorter one is identical. */
export function addTemplate(job: Job, structure: Structure, options: TemplateOptions = {}): Job {
  const { mapped = true, warn = ignoreWarnings } = options;
  const unmapped: StructureTemplate[] = [];
  let isUsed = false;
  const changed = mapPolymers(job, (polymer) => {
    const found = polymer.type === "protein" ? templateOf(polymer, structure) : undefined;
    if (!found) return polymer;
    const { summary, ...template } = found;
    warn(summary);
    isUsed = true;
    if (mapped) return { ...polymer, templates: [...(polymer.templates ?? []), template] };
    unmapped.push({ structure: template.structure, format: "cif", chains: polymer.ids });
    return polymer;
  });
  if (!isUsed) throw new InputError(`no chain of this template resembles a protein of job ${job.name}`);
  return { ...changed, templates: [...job.templates, ...unmapped] };
}
