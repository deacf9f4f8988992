// The bonds between residues that chemistry implies where a file declares none.
import { CARBON, NITROGEN, OXYGEN, PHOSPHORUS } from "../../chemistry/elements.js";
import { CAP_NAMES } from "../../chemistry/residues.js";
import { residueTemplate } from "../../chemistry/templates.js";
import { distance } from "../../geometry/points.js";
import { atomsByResidue } from "../../structure/grouping.js";
import { codeOf, nameOf } from "../../structure/names.js";
import type { Structure } from "../../structure/structure.js";
import { isPolymerKind, LIGAND } from "../../structure/tables.js";

/** In Å: the range of a bond that no record declares and no standard residue implies. */
const SHORTEST_LINK = 1.2;
const LONGEST_LINK = 1.7;
const SHORTEST_THIOETHER = 1.6;

const SG = codeOf("SG");
const LINK_NAMES = ["C N", "O3' P"];
const SUGAR_BEARERS = /^(O\d|ND2|OG1?)$/;

/** Whether a residue is a monomer or a cap in the chain of `other`. */
function isInChainOf(
  { residueTable: { chain, kind, standardName } }: Structure,
  residue: number,
  other: number,
): boolean {
  return (
    chain[residue] === chain[other] && (isPolymerKind(kind[residue]) || CAP_NAMES.has(nameOf(standardName[residue])))
  );
}

/** Whether `from` bonds to `to` along a chain: to the next residue, or from the last to the first of a ring. */
function isChainLink(structure: Structure, from: number, to: number, length: number): boolean {
  const { atomTable } = structure;
  const { chain, standardName } = structure.residueTable;
  const [before, after] = [atomTable.residue[from], atomTable.residue[to]];
  if (chain[before] !== chain[after]) return false;
  const isInChain = (residue: number): boolean => isInChainOf(structure, residue, before);
  const closesRing = after < before && !isInChain(before + 1) && !isInChain(after - 1);
  if (after !== before + 1 && !closesRing) return false;
  if (LINK_NAMES.includes(`${nameOf(atomTable.standardName[from])} ${nameOf(atomTable.standardName[to])}`)) return true;
  // Other residues name their linking atoms freely.
  if (!isInChain(before) || !isInChain(after) || length < SHORTEST_LINK) return false;
  if ([before, after].every((residue) => residueTemplate(nameOf(standardName[residue])))) return false;
  const [first, second] = [atomTable.element[from], atomTable.element[to]];
  return (first === CARBON && second === NITROGEN) || (first === OXYGEN && second === PHOSPHORUS);
}

/** Whether a sugar's anomeric carbon bonds to `other`. Predictors often write glycans with no record of it. */
function isGlycosidic(structure: Structure, carbon: number, other: number, length: number): boolean {
  const { residue, name, coords } = structure.atomTable;
  const { kind, start } = structure.residueTable;
  const sugar = residue[carbon];
  if (kind[sugar] !== LIGAND || length < SHORTEST_LINK) return false;
  if (!/^C[12]$/.test(nameOf(name[carbon])) || !SUGAR_BEARERS.test(nameOf(name[other]))) return false;
  for (let atom = start[sugar]; atom < start[sugar + 1]; atom++)
    if (/^O[456]$/.test(nameOf(name[atom])) && distance(coords, atom, carbon) < LONGEST_LINK) return true;
  return false;
}

/** Whether a cysteine bonds to a ligand's carbon, as in haem c. Such a bond is hardly longer than the clash limit. */
function isThioether({ atomTable, residueTable }: Structure, sulfur: number, carbon: number, length: number): boolean {
  const isLigandCarbon =
    atomTable.element[carbon] === CARBON && residueTable.kind[atomTable.residue[carbon]] === LIGAND;
  return atomTable.standardName[sulfur] === SG && isLigandCarbon && length >= SHORTEST_THIOETHER;
}

/** Whether two atoms are bonded although no record says so. */
export function areLinked(structure: Structure, i: number, j: number, length: number): boolean {
  const { standardName } = structure.atomTable;
  const links = (from: number, to: number): boolean =>
    isChainLink(structure, from, to, length) ||
    isGlycosidic(structure, from, to, length) ||
    isThioether(structure, from, to, length);
  return (length >= SHORTEST_LINK && standardName[i] === SG && standardName[j] === SG) || links(i, j) || links(j, i);
}

/** The pairs of a pile that `isChainLink` accepts. Only their names can make them so. */
export function chainLinksIn(structure: Structure, pile: Int32Array): [number, number][] {
  const { residue, standardName } = structure.atomTable;
  return LINK_NAMES.flatMap((names) => {
    const [froms, tos] = names
      .split(" ")
      .map((name) => [...pile.filter((atom) => standardName[atom] === codeOf(name))]);
    const byResidue = atomsByResidue(structure, Int32Array.from(tos));
    const ringStarts = tos.filter((to) => !isInChainOf(structure, residue[to] - 1, residue[to]));
    return froms.flatMap((from) => {
      const isLast = !isInChainOf(structure, residue[from] + 1, residue[from]);
      return [...(byResidue.get(residue[from] + 1) ?? []), ...(isLast ? ringStarts : [])]
        .filter((to) => isChainLink(structure, from, to, 0))
        .map((to): [number, number] => [from, to]);
    });
  });
}
