// New chain names and residue numbers.
import { InputError, listOf, UsageError } from "../../errors.js";
import { unusedChainName } from "../chains.js";
import { isRivalOfPrevious } from "../full-sequence.js";
import { codeOf, nameOf } from "../names.js";
import type { Structure } from "../structure.js";
import { isPolymerKind } from "../tables.js";

type Renaming = ReadonlyMap<string, string>;

function renamed(codes: Int32Array, names: Renaming): Int32Array {
  const byCode = new Map([...names].map(([from, to]) => [codeOf(from), codeOf(to)]));
  return codes.map((code) => byCode.get(code) ?? code);
}

/** The mmCIF label ids in use; none for a structure from another format. */
export function labelChainsOf({ residueTable }: Structure): string[] {
  return [...new Set(residueTable.labelChain)].filter((code) => code !== 0).map(nameOf);
}

/** Renames chains and label ids as told, with no checks. Assemblies follow. */
export function withChainNames(structure: Structure, chains: Renaming, labels: Renaming): Structure {
  const { residueTable, info } = structure;
  const inAssemblies = labelChainsOf(structure).length > 0 ? labels : chains;
  const assemblies = info.assemblies.map(({ id, parts }) => ({
    id,
    parts: parts.map((part) => ({ ...part, chains: part.chains.map((name) => inAssemblies.get(name) ?? name) })),
  }));
  return structure.withParts({
    residues: {
      ...residueTable,
      chain: renamed(residueTable.chain, chains),
      labelChain: renamed(residueTable.labelChain, labels),
    },
    info: { ...info, assemblies },
  });
}

/** Assemblies may still name chains that a selection removed, and must not take a renamed chain for one of those. */
function withoutAbsentChains(structure: Structure): Structure {
  const labels = labelChainsOf(structure);
  const present = new Set(labels.length > 0 ? labels : structure.chainNames);
  const assemblies = structure.info.assemblies.map(({ id, parts }) => ({
    id,
    parts: parts.map((part) => ({ ...part, chains: part.chains.filter((name) => present.has(name)) })),
  }));
  return structure.withParts({ info: { ...structure.info, assemblies } });
}

/**
 * Renames chains all at once, so `{ A: "B", B: "A" }` swaps two. An mmCIF label id that equals its chain's name
 * changes with it. An unknown chain, or two chains of one name, throws an InputError.
 */
export function renameChains(structure: Structure, names: Readonly<Record<string, string>>): Structure {
  const chains = new Map(Object.entries(names));
  for (const [from, to] of chains) {
    structure.chain(from);
    if (!/^[!-~]+$/.test(to) || /^[.?]$/.test(to)) throw new UsageError(`"${to}" cannot be the name of a chain`);
  }
  const results = structure.chainNames.map((name) => chains.get(name) ?? name);
  if (new Set(results).size < results.length)
    throw new InputError(`two chains would have one name: ${listOf(results)}`, { remedy: "rename the other one too" });
  const { chain, labelChain } = structure.residueTable;
  const alike = new Set(chain.filter((code, residue) => code === labelChain[residue]));
  const labels = new Map([...chains].filter(([from]) => alike.has(codeOf(from))));
  const claimed = new Set(labels.values());
  const taken = new Set([...labelChainsOf(structure), ...results]);
  for (const label of labelChainsOf(structure).filter((own) => claimed.has(own) && !labels.has(own))) {
    const fresh = unusedChainName(taken);
    taken.add(fresh);
    labels.set(label, fresh);
  }
  return withChainNames(withoutAbsentChains(structure), chains, labels);
}

/** A free name of one character for each longer one, as PDB needs, for as long as the 62 last. */
export function shortChainNames(chainNames: readonly string[]): Record<string, string> {
  const taken = new Set(chainNames);
  const names: [string, string][] = [];
  for (const name of chainNames.filter((own) => own.length > 1)) {
    const fresh = unusedChainName(taken);
    taken.add(fresh);
    names.push([name, fresh]);
  }
  return Object.fromEntries(names);
}

/** Numbers each chain from `start` without gaps, its polymer before its ligands and waters, and clears insertion codes. */
export function renumber(structure: Structure, start = 1): Structure {
  if (!Number.isInteger(start) || Math.abs(start) > 1e9)
    throw new UsageError(`numbering starts at a whole number of up to nine digits, not ${start}`);
  const { residueTable: table, residueCount } = structure;
  const number = new Int32Array(residueCount);
  for (const residues of structure.chainTable.residues) {
    let last = start - 1;
    for (const polymer of [true, false]) {
      for (const residue of residues.filter((own) => isPolymerKind(table.kind[own]) === polymer))
        number[residue] = polymer && last >= start && isRivalOfPrevious(structure, residue) ? last : ++last;
    }
  }
  return structure.withParts({ residues: { ...table, number, insCode: new Int32Array(residueCount) } });
}
