// Finds each chain of a job in a predicted structure.
import { elementOfSymbol, HYDROGEN } from "../../chemistry/elements.js";
import { isPlaceholderName } from "../../chemistry/residues.js";
import type { Structure } from "../../structure/structure.js";
import type { Atom, Residue } from "../../structure/views.js";
import { STANDARD_LETTERS } from "../checks/entities.js";
import { type ComponentTable, codeAt, componentOf } from "../chemistry/components.js";
import { atomsOfSmiles } from "../chemistry/smiles.js";
import {
  chainsOf,
  isPolymer,
  type Job,
  type JobEntity,
  type JobLigand,
  type JobPolymer,
  residueCountOf,
} from "../model.js";

export const heavyAtomsOf = (residue: Residue): Atom[] =>
  residue.atoms().filter(({ element }) => elementOfSymbol(element ?? "") !== HYDROGEN);

/** How a polymer's residues differ from what was asked; undefined if they do not. */
export function polymerDifference(polymer: JobPolymer, residues: readonly Residue[]): string | undefined {
  const { type, sequence, modifications = [] } = polymer;
  if (residues.length !== sequence.length) return `has ${residues.length} residues, not ${sequence.length}`;
  const modified = new Set(modifications.map(({ position }) => position - 1));
  const at = residues.findIndex(
    ({ standardName, name }, k) =>
      (modified.has(k) || STANDARD_LETTERS[type].includes(sequence[k])) &&
      ![standardName, name].includes(codeAt(polymer, k + 1) ?? ""),
  );
  return at < 0 ? undefined : `has ${residues[at].name} at position ${at + 1}, not ${codeAt(polymer, at + 1)}`;
}

/** By name for a CCD code, and by its heavy atoms' elements for a SMILES or a residue with a placeholder name. */
function ligandTest({ ccd, smiles }: JobLigand, components: ComponentTable): (run: readonly Residue[]) => boolean {
  const formula =
    smiles === undefined
      ? undefined
      : String(
          atomsOfSmiles(smiles)
            ?.map(({ element }) => element)
            .sort(),
        );
  return (run) =>
    run.every((residue, k) => {
      const atoms = heavyAtomsOf(residue);
      if (!ccd)
        return (
          formula === undefined || formula === String(atoms.map(({ element }) => elementOfSymbol(element ?? "")).sort())
        );
      if (!isPlaceholderName(residue.name) || residue.name === ccd[k]) return residue.name === ccd[k];
      const known = componentOf(ccd[k], components);
      if (known?.atoms)
        return atoms.length >= known.heavyAtomCount - 1 && atoms.every(({ name }) => known.atoms?.includes(name));
      return atoms.length === (known?.heavyAtomCount ?? atoms.length);
    });
}

export interface FoundChains {
  /** By the job's chain id. A polymer's may differ from what was asked. */
  readonly found: ReadonlyMap<string, readonly Residue[]>;
  /** What the job does not ask for, by the structure's chain. */
  readonly extra: ReadonlyMap<string, readonly Residue[]>;
}

/** Polymers, then ligands from the longest down, so that a lone sugar does not take part of a glycan. */
function inRounds(job: Job): [string, JobEntity][][] {
  const sizeOf = (entity: JobEntity): number => (isPolymer(entity) ? Number.MAX_VALUE : residueCountOf(entity));
  const sizes = [...new Set(job.entities.map(sizeOf))].sort((a, b) => b - a);
  return sizes.map((size) => [...chainsOf(job)].filter(([, entity]) => sizeOf(entity) === size));
}

/** Takes what fits under the same id, then what fits under any, then a polymer that differs. */
export function findChains(structure: Structure, job: Job, components: ComponentTable): FoundChains {
  const left = new Map(
    structure.chains().map((chain) => [chain.name, chain.residues().filter(({ kind }) => kind !== "water")]),
  );
  const found = new Map<string, Residue[]>();
  const tests = new Map(
    job.entities.map((entity) => [entity, isPolymer(entity) ? undefined : ligandTest(entity, components)]),
  );
  const candidate = (entity: JobEntity, residues: Residue[], exact: boolean): Residue[] | undefined => {
    if (isPolymer(entity)) {
      const linked = residues.filter(({ letter }) => letter !== null);
      // A stretched bond can leave a modified residue, or a lone one, classed as a ligand.
      const fitting = [linked, residues].find((run) => polymerDifference(entity, run) === undefined);
      return fitting ?? (!exact && linked.some(({ kind }) => kind === entity.type) ? linked : undefined);
    }
    const length = residueCountOf(entity);
    const isPolymerChain = residues.length > length && residues.some(({ letter }) => letter !== null);
    const free = isPolymerChain ? residues.filter(({ letter }) => letter === null) : residues;
    const start = free.findIndex((_, k) => k + length <= free.length && tests.get(entity)?.(free.slice(k, k + length)));
    return start < 0 ? undefined : free.slice(start, start + length);
  };
  const passes = [true, false].flatMap((exact) =>
    inRounds(job).flatMap((round) => [true, false].map((sameId) => ({ exact, round, sameId }))),
  );
  for (const { exact, round, sameId } of passes) {
    for (const [id, entity] of round) {
      for (const name of found.has(id) ? [] : sameId ? [id] : left.keys()) {
        const residues = left.get(name) ?? [];
        const taken = candidate(entity, residues, exact);
        if (!taken) continue;
        const gone = new Set(taken);
        found.set(id, taken);
        left.set(
          name,
          residues.filter((residue) => !gone.has(residue)),
        );
        break;
      }
    }
  }
  return { found, extra: new Map([...left].filter(([, residues]) => residues.length > 0)) };
}
