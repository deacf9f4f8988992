// How many clashes a model has, and where. They are not listed, since chains that lie on each other have millions.
import { joinedIndices } from "../../geometry/group-pairs.js";
import { atomsByChain } from "../../structure/grouping.js";
import type { Structure } from "../../structure/structure.js";
import { isPolymerKind } from "../../structure/tables.js";
import { ClashSearch } from "../interactions/clashes.js";
import type { PileClashes } from "../interactions/pile-clashes.js";
import { atomLabel } from "./faults.js";

export class ClashTally {
  count = 0;
  readonly residues = new Set<number>();
  private closest = { i: 0, j: 0, squared: Infinity };
  private readonly structure: Structure;

  constructor(structure: Structure) {
    this.structure = structure;
  }

  add(i: number, j: number, squared: number): void {
    const { residue } = this.structure.atomTable;
    this.count++;
    this.residues.add(residue[i]).add(residue[j]);
    if (squared < this.closest.squared) this.closest = { i, j, squared };
  }

  /** Adds the clashes between different `groups` of a pile's atoms, or with `isWithin` those inside its one group. */
  addPile(pile: PileClashes, groups: readonly Int32Array[], isWithin: boolean, mask?: Uint8Array): void {
    const wanted = (atoms: Int32Array): Int32Array => atoms.filter((atom) => !mask || mask[atom]);
    const counterOf = (among: Int32Array): ((atom: number) => number) => {
      const [ofAny, ofWanted] = [pile.partnerCounter(among), pile.partnerCounter(wanted(among))];
      return (atom) => (!mask || mask[atom] ? ofAny(atom) : ofWanted(atom));
    };
    const all = joinedIndices(groups);
    const inAll = counterOf(all);
    for (const group of groups) {
      const inOwn = isWithin ? () => 0 : counterOf(group);
      for (const atom of group) {
        const partners = inAll(atom) - inOwn(atom);
        if (partners === 0) continue;
        // Each clash is met from both ends.
        this.count += partners / 2;
        this.residues.add(this.structure.atomTable.residue[atom]);
        if (this.closest.squared === 0 || (mask && !mask[atom])) continue;
        const others = isWithin ? all : joinedIndices(groups.filter((other) => other !== group));
        this.closest = { i: atom, j: pile.partnersOf(atom, others)[0], squared: 0 };
      }
    }
  }

  /** Describes the closest pair. */
  get worst(): string {
    const { i, j, squared } = this.closest;
    return `${atomLabel(this.structure, i)} and ${atomLabel(this.structure, j)} are ${Math.sqrt(squared).toFixed(2)} Å apart`;
  }
}

export type ClashTallies = Record<"all" | "betweenChains", ClashTally>;

/** With a mask, only the clashes of the atoms that it flags. Chains are those of polymers. */
export function tallyClashes(structure: Structure, mask?: Uint8Array): ClashTallies {
  const [{ residue }, { kind, chain }] = [structure.atomTable, structure.residueTable];
  const isPolymer = (atom: number): boolean => isPolymerKind(kind[residue[atom]]);
  const [all, betweenChains] = [new ClashTally(structure), new ClashTally(structure)];
  const piles = new ClashSearch(structure).forEachOutsidePiles((i, j, squared) => {
    if (mask && !mask[i] && !mask[j]) return;
    all.add(i, j, squared);
    if (chain[residue[i]] !== chain[residue[j]] && isPolymer(i) && isPolymer(j)) betweenChains.add(i, j, squared);
  });
  for (const pile of piles) {
    all.addPile(pile, [pile.atoms], true, mask);
    betweenChains.addPile(pile, atomsByChain(structure, pile.atoms.filter(isPolymer)), false, mask);
  }
  return { all, betweenChains };
}
