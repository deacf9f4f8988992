// Names for the chains that a file leaves blank, or gives the same name twice.
import { listOf, type WarningHandler } from "../../errors.js";
import { unusedChainName } from "../../structure/chains.js";
import { codeOf, nameOf } from "../../structure/names.js";
import { isPolymerKind, type ResidueTable } from "../../structure/tables.js";

/** Consecutive residues with one chain id and segment id, and no TER among them. */
interface Stretch {
  readonly from: number;
  to: number;
  /** Its first polymer residue, or -1. */
  polymer: number;
}

function findStretches({ chain, segment, kind }: ResidueTable, followsTer: (residue: number) => boolean): Stretch[] {
  const stretches: Stretch[] = [];
  for (let r = 0; r < chain.length; r++) {
    if (r === 0 || chain[r] !== chain[r - 1] || segment[r] !== segment[r - 1] || followsTer(r))
      stretches.push({ from: r, to: r, polymer: -1 });
    const stretch = stretches[stretches.length - 1];
    stretch.to = r + 1;
    if (stretch.polymer < 0 && isPolymerKind(kind[r])) stretch.polymer = r;
  }
  return stretches;
}

/** Flags the stretches whose polymer starts with a number that the chain's polymer has already used. */
function findRestarts(residues: ResidueTable, stretches: readonly Stretch[]): Set<Stretch> {
  const polymers = stretches.filter(({ from, polymer }) => polymer >= 0 && residues.chain[from] !== 0);
  const restarts = new Set<Stretch>();
  if (new Set(polymers.map(({ from }) => residues.chain[from])).size === polymers.length) return restarts;
  const used = new Map<number, Set<string>>();
  const positionOf = (r: number): string => `${residues.number[r]} ${residues.insCode[r]}`;
  for (const stretch of polymers) {
    const positions = used.get(residues.chain[stretch.from]) ?? new Set();
    used.set(residues.chain[stretch.from], positions);
    if (positions.has(positionOf(stretch.polymer))) {
      restarts.add(stretch);
      positions.clear();
    }
    for (let r = stretch.from; r < stretch.to; r++) if (isPolymerKind(residues.kind[r])) positions.add(positionOf(r));
  }
  return restarts;
}

/** Blank chains are named by segment id, else by TER. A chain id whose numbering starts again gets a new name. */
export function nameChains(
  residues: ResidueTable,
  followsTer: (residue: number) => boolean,
  warn: WarningHandler,
): void {
  const stretches = findStretches(residues, followsTer);
  const restarts = findRestarts(residues, stretches);
  const taken = new Set(stretches.map(({ from }) => nameOf(residues.chain[from])));
  const current = new Map<number, string>();
  const copies = new Map<number, number>();
  const assigned = { blank: new Set<string>(), repeated: new Set<string>() };
  let blankHasPolymer = false;
  for (const stretch of stretches) {
    const given = residues.chain[stretch.from];
    const segment = nameOf(residues.segment[stretch.from]);
    if (restarts.has(stretch)) {
      copies.set(given, (copies.get(given) ?? 1) + 1);
      current.set(given, segment && !taken.has(segment) ? segment : `${nameOf(given)}-${copies.get(given)}`);
    } else if (given === 0 && segment) current.set(0, segment);
    // Ligands and waters after a TER stay with the chain before them.
    else if (given === 0 && (!current.has(0) || (stretch.polymer >= 0 && blankHasPolymer)))
      current.set(0, unusedChainName(taken));
    if (given === 0 && stretch.polymer >= 0) blankHasPolymer = true;
    const name = current.get(given);
    if (name === undefined) continue;
    taken.add(name);
    assigned[given === 0 ? "blank" : "repeated"].add(name);
    residues.chain.fill(codeOf(name), stretch.from, stretch.to);
  }
  if (assigned.blank.size > 0) warn(`atoms with no chain id were given ${listOf([...assigned.blank])}`);
  if (assigned.repeated.size > 0)
    warn(`a chain id comes again with the same residue numbers; named the repeats ${listOf([...assigned.repeated])}`);
}
