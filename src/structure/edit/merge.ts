// Several structures as one complex or one ensemble, and a complex as its chains.
import { isPlaceholderName } from "../../chemistry/residues.js";
import { InputError, ignoreWarnings, listOf, UsageError, type WarningHandler } from "../../errors.js";
import { allIndices } from "../../geometry/points.js";
import { MAX_ATOMS } from "../../limits.js";
import { unusedChainName } from "../chains.js";
import { StructureEnsemble } from "../ensemble.js";
import { atomsByChain } from "../grouping.js";
import { type Component, EMPTY_INFO, type Entity, type StructureInfo } from "../info.js";
import { codeOf, nameOf } from "../names.js";
import { joinParts, subsetOfParts } from "../parts.js";
import { Structure } from "../structure.js";
import { labelChainsOf, renameChains, withChainNames } from "./rename.js";

/** A chain that got another name; `source` is the position of its structure among those merged. */
export interface ChainRenaming {
  readonly source: number;
  readonly from: string;
  readonly to: string;
}

/** A real component's tables differ between files too, by their hydrogens, but mean one molecule. */
const isMadeUp = (name: string): boolean => isPlaceholderName(name) || /[^A-Z0-9]/.test(name);

function mergedComponents(structures: readonly Structure[], warn: WarningHandler): Map<string, Component> {
  const components = new Map<string, Component>();
  const ambiguous = new Set<string>();
  const chemistry = ({ bonds, smiles }: Component): string =>
    bonds.length > 0 ? JSON.stringify(bonds) : (smiles ?? "");
  for (const { info, residueTable } of structures) {
    const present = new Set([...residueTable.name].map(nameOf));
    for (const [name, own] of info.components) {
      const earlier = components.get(name);
      if (!earlier || (present.has(name) && chemistry(earlier) === "")) components.set(name, { ...earlier, ...own });
      else if (present.has(name) && isMadeUp(name) && ![chemistry(earlier), ""].includes(chemistry(own)))
        ambiguous.add(name);
    }
  }
  for (const name of ambiguous) components.delete(name);
  if (ambiguous.size > 0)
    warn(`left out the bond orders of ${listOf([...ambiguous])}, since that name stands for several molecules`);
  return components;
}

/** Gives all the structures one header: their entities and components, and whatever else they agree on. */
function withSharedHeader(structures: readonly Structure[], warn: WarningHandler): Structure[] {
  if (structures.length === 0) throw new UsageError("there is nothing to merge");
  const infos = [...new Set(structures.map(({ info }) => info))];
  if (infos.length === 1) return [...structures];
  const agreed = <Key extends keyof StructureInfo>(key: Key): StructureInfo[Key] | undefined =>
    new Set(infos.map((info) => JSON.stringify(info[key]))).size === 1 ? infos[0][key] : undefined;
  const entities = new Map<string, Entity>();
  const newIds = new Map(infos.map((info) => [info, new Map<number, number>()]));
  for (const info of infos) {
    for (const entity of info.entities) {
      const key = JSON.stringify([entity.type, entity.sequence, entity.description]);
      const shared = entities.get(key) ?? { ...entity, id: String(entities.size + 1) };
      entities.set(key, shared);
      newIds.get(info)?.set(codeOf(entity.id), codeOf(shared.id));
    }
  }
  const info: StructureInfo = {
    ...EMPTY_INFO,
    id: agreed("id"),
    title: agreed("title"),
    method: agreed("method"),
    resolution: agreed("resolution"),
    releaseDate: agreed("releaseDate"),
    cell: agreed("cell"),
    assemblies: agreed("assemblies") ?? [],
    software: [...new Set(infos.flatMap(({ software }) => software))],
    entities: [...entities.values()],
    components: mergedComponents(structures, warn),
  };
  if (!info.cell && infos.some(({ cell }) => cell)) warn("left out the unit cell, which the inputs do not share");
  return structures.map((structure) => {
    const entity = structure.residueTable.entity.map((code) => newIds.get(structure.info)?.get(code) ?? 0);
    return structure.withParts({ info, residues: { ...structure.residueTable, entity } });
  });
}

function warnOfAssemblies(before: readonly Structure[], after: Structure, warn: WarningHandler): void {
  if (after.info.assemblies.length === 0 && before.some(({ info }) => info.assemblies.length > 0))
    warn("left out the definitions of assemblies, which do not hold for the merged structure");
}

/** New names for those that `used` already holds, avoiding all of `reserved`. Both sets grow. */
function freeNames(names: readonly string[], used: Set<string>, reserved: Set<string>): Map<string, string> {
  const renaming = new Map<string, string>();
  for (const name of names) {
    const free = used.has(name) ? unusedChainName(reserved) : name;
    if (free !== name) renaming.set(name, free);
    used.add(free);
    reserved.add(free);
  }
  return renaming;
}

/** One complex, with coordinates as they are. A chain whose name is taken gets the first that no input uses. */
export function mergeComplex(
  structures: readonly Structure[],
  { warn = ignoreWarnings }: { readonly warn?: WarningHandler } = {},
): { readonly structure: Structure; readonly renamings: readonly ChainRenaming[] } {
  if (structures.reduce((sum, { atomCount }) => sum + atomCount, 0) > MAX_ATOMS)
    throw new InputError(`the complex would have more atoms than the limit of ${MAX_ATOMS}`);
  const renamings: ChainRenaming[] = [];
  const [usedChains, usedLabels] = [new Set<string>(), new Set<string>()];
  const reservedChains = new Set(structures.flatMap(({ chainNames }) => chainNames));
  const named = withSharedHeader(structures, warn).map((structure, source) => {
    const chains = freeNames(structure.chainNames, usedChains, reservedChains);
    for (const [from, to] of chains) renamings.push({ source, from, to });
    return renameChains(structure, Object.fromEntries(chains));
  });
  const reservedLabels = new Set([...reservedChains, ...named.flatMap(labelChainsOf)]);
  const parts = joinParts(
    named.map((own) => withChainNames(own, new Map(), freeNames(labelChainsOf(own), usedLabels, reservedLabels)).parts),
  );
  const assemblies = structures.length === 1 ? parts.info.assemblies : [];
  const structure = new Structure({ ...parts, model: 1, info: { ...parts.info, assemblies } });
  warnOfAssemblies(structures, structure, warn);
  return { structure, renamings };
}

/** The structures as models 1, 2 and so on. They may differ in their atoms. */
export function mergeEnsemble(
  structures: readonly Structure[],
  { warn = ignoreWarnings }: { readonly warn?: WarningHandler } = {},
): StructureEnsemble {
  const models = withSharedHeader(structures, warn);
  warnOfAssemblies(structures, models[0], warn);
  return new StructureEnsemble(models.map((model, index) => model.withModel(index + 1)));
}

/** Each chain, with its ligands and waters, by name. */
export function splitChains(structure: Structure): Map<string, Structure> {
  return new Map(
    atomsByChain(structure, allIndices(structure.atomCount)).map((atoms, chain) => [
      structure.chainNames[chain],
      new Structure(subsetOfParts(structure.parts, atoms)),
    ]),
  );
}
