// Biological assemblies, built from a file's operators.
import { InputError, listOf } from "../errors.js";
import { transformPoints } from "../geometry/transform.js";
import { MAX_ATOMS } from "../limits.js";
import type { AssemblyPart } from "./info.js";
import { codeOf, nameOf } from "./names.js";
import { joinParts, type StructureParts, subsetOfParts } from "./parts.js";
import { Structure } from "./structure.js";

function atomsOfPart({ parts }: Structure, part: AssemblyPart): StructureParts {
  const wanted = new Set(part.chains.map(codeOf));
  const { labelChain, chain } = parts.residues;
  const { residue } = parts.atoms;
  return subsetOfParts(
    parts,
    residue.map((_, atom) => atom).filter((atom) => wanted.has(labelChain[residue[atom]] || chain[residue[atom]])),
  );
}

/** The biological assembly with this id. A chain's first copy keeps its name; later ones are and so on. */
export function buildAssembly(structure: Structure, id: string): Structure {
  const { assemblies } = structure.info;
  const assembly = assemblies.find((candidate) => candidate.id === id);
  if (!assembly) {
    const ids = assemblies.map((candidate) => candidate.id);
    throw new InputError(`there is no assembly ${id}`, {
      remedy: ids.length > 0 ? `the assemblies are ${listOf(ids)}` : "the file defines none",
    });
  }
  const copies: StructureParts[] = [];
  // One operator may place a chain's polymer in one part and its ligands in another: they share a copy number.
  const operatorsOfChain = new Map<number, Map<string, number>>();
  let atomCount = 0;
  for (const part of assembly.parts) {
    const source = atomsOfPart(structure, part);
    atomCount += source.atoms.name.length * part.transforms.length;
    if (atomCount > MAX_ATOMS) throw new InputError(`assembly ${id} has more atoms than the limit of ${MAX_ATOMS}`);
    for (const transform of source.atoms.name.length > 0 ? part.transforms : []) {
      const operator = transform.join();
      const suffixes = new Map<number, string>();
      for (const chain of new Set(source.residues.chain)) {
        const operators = operatorsOfChain.get(chain) ?? new Map<string, number>();
        const copy = operators.get(operator) ?? operators.size + 1;
        operatorsOfChain.set(chain, operators.set(operator, copy));
        suffixes.set(chain, copy === 1 ? "" : `-${copy}`);
      }
      const renamed = (names: Int32Array): Int32Array =>
        names.map((name, residue) => name && codeOf(nameOf(name) + suffixes.get(source.residues.chain[residue])));
      copies.push({
        ...source,
        atoms: { ...source.atoms, coords: transformPoints(source.atoms.coords, transform) },
        residues: {
          ...source.residues,
          chain: renamed(source.residues.chain),
          labelChain: renamed(source.residues.labelChain),
        },
      });
    }
  }
  if (copies.length === 0) throw new InputError(`assembly ${id} names no chain that the file holds`);
  return new Structure({ ...joinParts(copies), info: { ...structure.info, assemblies: [], cell: undefined } });
}
