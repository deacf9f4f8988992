// What a predictor is asked to fold, apart from any predictor's way of writing it. All of it is plain data.

export const DIALECT_NAMES = [
  "alphafold3",
  "alphafoldserver",
  "boltz",
  "boltz-fasta",
  "protenix",
  "openfold3",
  "chai",
] as const;

/** A predictor's input format. */
export type DialectName = (typeof DIALECT_NAMES)[number];

export type PolymerType = "protein" | "dna" | "rna";

/** A file that a job names. Whatever the dialect's rule, a relative path here starts at the working directory. */
export interface FileContent {
  readonly path: string;
  /** OpenFold3 takes several alignments for one chain. */
  readonly morePaths?: readonly string[];
  readonly text?: undefined;
}

/** Text within the job, or a file. */
export type Content = { readonly text: string; readonly path?: undefined } | FileContent;

export interface Modification {
  /** From 1. */
  readonly position: number;
  readonly ccd: string;
}

/** One mmCIF chain, and which of its residues stands for which of the query. Both count from 0. */
export interface MappedTemplate {
  readonly structure: Content;
  readonly queryIndices: readonly number[];
  readonly templateIndices: readonly number[];
}

/** A structure that the predictor aligns to the job's chains itself. */
export interface StructureTemplate {
  readonly structure: Content;
  readonly format: "cif" | "pdb";
  /** Of the job. Default: all protein chains. */
  readonly chains?: readonly string[];
  readonly templateChains?: readonly string[];
  /** If set, the prediction is forced to stay within this many Å of the template. */
  readonly threshold?: number;
}

/** A protein or nucleic acid, with an id for each copy. */
export interface JobPolymer {
  readonly type: PolymerType;
  readonly ids: readonly string[];
  readonly sequence: string;
  readonly description?: string;
  readonly modifications?: readonly Modification[];
  readonly cyclic?: boolean;
  /** Absent: the predictor searches. Empty text: no alignment. */
  readonly unpairedMsa?: Content;
  readonly pairedMsa?: Content;
  /** Absent: the predictor searches. Empty: no templates. */
  readonly templates?: readonly MappedTemplate[];
  /** The result of a template search. */
  readonly templateHits?: FileContent;
  /** PDB chains to use as templates, as in 1abc_A. */
  readonly templateEntries?: readonly string[];
  /** YYYY-MM-DD. */
  readonly maxTemplateDate?: string;
}

/** A ligand, ion or glycan, with an id for each copy, and one of `ccd`, `smiles` and `file`. */
export interface JobLigand {
  readonly type: "ligand";
  readonly ids: readonly string[];
  readonly description?: string;
  /** One code for each residue. The job's bonds join them. */
  readonly ccd?: readonly string[];
  readonly smiles?: string;
  readonly file?: FileContent;
}

/** One molecule of a job, in one or more copies. */
export type JobEntity = JobPolymer | JobLigand;

/** A residue, or one of its atoms. */
export interface Site {
  readonly chain: string;
  /** From 1. In a ligand, the position among its codes. */
  readonly residue: number;
  /** In a SMILES, the element in capitals and its occurrence: C3 is the third carbon. */
  readonly atom?: string;
  /** Whether the number in a SMILES atom's name is instead its canonical rank in RDKit, as in Boltz. */
  readonly ranked?: boolean;
}

export interface JobBond {
  readonly sites: readonly [Site, Site];
  /** Whether the file named only the residues, so that the atoms are the usual ones for such a link. */
  readonly assumed?: boolean;
}

export interface Restraint {
  /** In Å. Default: `DEFAULT_DISTANCE`. */
  readonly maxDistance?: number;
  /** Whether a potential enforces it. */
  readonly force?: boolean;
}

/** Each of `sites` lies near the chain `binder`. */
export interface Pocket extends Restraint {
  readonly binder: string;
  readonly sites: readonly Site[];
}

export interface JobContact extends Restraint {
  readonly sites: readonly [Site, Site];
  readonly minDistance?: number;
}

/** One prediction to be made. */
export interface Job {
  readonly name: string;
  /** Empty where the choice is the predictor's. */
  readonly seeds: readonly number[];
  readonly entities: readonly JobEntity[];
  readonly bonds: readonly JobBond[];
  readonly pockets: readonly Pocket[];
  readonly contacts: readonly JobContact[];
  readonly templates: readonly StructureTemplate[];
  /** The ligand chain whose affinity is wanted. */
  readonly affinity?: string;
  /** Components of the user's own, as mmCIF. */
  readonly userCcd?: Content;
}

/** Boltz's default, in Å. */
export const DEFAULT_DISTANCE = 6;
export const MAX_SEED = 2 ** 32 - 1;
/** Far more copies than any predictor can fold. */
export const MAX_COPIES = 10_000;
export const NO_MSA: Content = { text: "" };
export const EMPTY_JOB: Job = {
  name: "",
  seeds: [],
  entities: [],
  bonds: [],
  pockets: [],
  contacts: [],
  templates: [],
};

export function isPolymer(entity: JobEntity | undefined): entity is JobPolymer {
  return entity !== undefined && entity.type !== "ligand";
}

export function isLigand(entity: JobEntity | undefined): entity is JobLigand {
  return entity?.type === "ligand";
}

export function proteinsOf(job: Job): JobPolymer[] {
  return job.entities.filter(isPolymer).filter(({ type }) => type === "protein");
}

/** Whether there is an alignment, as opposed to a search or none. */
export function isGiven(msa: Content | undefined): msa is Content {
  return msa !== undefined && msa.text !== "";
}

/** Each chain's entity, in order. Of two with one id, the first. */
export function chainsOf(job: Job): Map<string, JobEntity> {
  const chains = new Map<string, JobEntity>();
  for (const entity of job.entities) for (const id of entity.ids) if (!chains.has(id)) chains.set(id, entity);
  return chains;
}

export function residueCountOf(entity: JobEntity): number {
  return isPolymer(entity) ? entity.sequence.length : (entity.ccd?.length ?? 1);
}

/** As in `A,25,SG`. */
export function formatSite({ chain, residue, atom }: Site): string {
  return [chain, residue, atom].filter((part) => part !== undefined).join(",");
}

export function formatSites(sites: readonly Site[]): string {
  return sites.map(formatSite).join(";");
}

export function nameOfEntity({ type, ids }: JobEntity): string {
  return `${type} ${ids.join(",")}`.trim();
}

/** The alignments, templates, ligand files and user CCD of a job. */
export function contentsOf(job: Job): Content[] {
  const own = job.entities.flatMap((entity) =>
    isPolymer(entity)
      ? [
          entity.unpairedMsa,
          entity.pairedMsa,
          entity.templateHits,
          ...(entity.templates ?? []).map(({ structure }) => structure),
        ]
      : [entity.file],
  );
  return [...own, ...job.templates.map(({ structure }) => structure), job.userCcd].filter(
    (content) => content !== undefined,
  );
}

export function pathsOf(content: Content): string[] {
  return content.path === undefined ? [] : [content.path, ...(content.morePaths ?? [])];
}
