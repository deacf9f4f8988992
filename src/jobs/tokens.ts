// How many tokens a job has, which decides the memory and time that it takes.
import { AMINO_ACID_BY_CODE, parentOfName } from "../chemistry/residues.js";
import { InputError } from "../errors.js";
import { type ComponentTable, componentOf, isSugar, parseComponentTable } from "./chemistry/components.js";
import { atomsOfSmiles } from "./chemistry/smiles.js";
import { isPolymer, type Job, type JobEntity, type PolymerType } from "./model.js";
import type { JobReadOptions } from "./reading/reading.js";
import { readContent } from "./writing/writing.js";

export type ComponentOptions = Pick<JobReadOptions, "files" | "components">;

/** Those given, and the job's own as far as they can be read. */
export function componentsOf({ userCcd }: Job, { files, components = new Map() }: ComponentOptions): ComponentTable {
  try {
    return userCcd ? new Map([...components, ...parseComponentTable(readContent(userCcd, files))]) : components;
  } catch (error) {
    if (error instanceof InputError) return components;
    throw error;
  }
}

/** In a protein a residue loses its OXT, and in a nucleic acid its OP3. */
function losesOxygen(code: string, type: PolymerType, components: ComponentTable): boolean {
  const atoms = componentOf(code, components)?.atoms;
  if (atoms) return atoms.includes(type === "protein" ? "OXT" : "OP3");
  return AMINO_ACID_BY_CODE.has(parentOfName(code) ?? "") === (type === "protein");
}

/** NaN if a component is unknown, or the sequence or SMILES is faulty. */
function tokensOf(entity: JobEntity, components: ComponentTable): number {
  const atomsOf = (code: string): number => componentOf(code, components)?.heavyAtomCount ?? Number.NaN;
  if (!isPolymer(entity)) {
    if (entity.smiles) return atomsOfSmiles(entity.smiles)?.length ?? Number.NaN;
    return entity.ccd?.reduce((sum, code) => sum + atomsOf(code), 0) ?? Number.NaN;
  }
  if (/[^A-Za-z]/.test(entity.sequence)) return Number.NaN;
  const modified = new Map(entity.modifications?.map(({ position, ccd }) => [position, ccd]));
  return [...modified.values()].reduce(
    (sum, code) => sum + atomsOf(code) - Number(losesOxygen(code, entity.type, components)),
    entity.sequence.length - modified.size,
  );
}

/**
 * The tokens of each chain, by the rule of AlphaFold 3 (Abramson et al. 2024): one for a standard residue, and one for
 * each heavy atom of a ligand or a modified residue, less those that leave on bonding. Null where a component is unknown.
 */
export function tokenCounts(job: Job, options: ComponentOptions = {}): Map<string, number | null> {
  const components = componentsOf(job, options);
  const anomeric = job.bonds.flatMap(({ sites }) => sites).filter(({ atom }) => atom === "C1");
  return new Map(
    job.entities.flatMap((entity) => {
      const tokens = tokensOf(entity, components);
      return entity.ids.map((id) => {
        const codes = isPolymer(entity) ? [] : (entity.ccd ?? []);
        const bonded = codes.filter(
          (code, k) => isSugar(code) && anomeric.some(({ chain, residue }) => chain === id && residue === k + 1),
        );
        return [id, Number.isNaN(tokens) ? null : tokens - bonded.length];
      });
    }),
  );
}
