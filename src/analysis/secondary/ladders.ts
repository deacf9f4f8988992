// Beta bridges, and the ladders that they form.
import type { Backbone } from "./backbone.js";

/** Bridges in a row. Each strand is a range of backbone positions, and the first starts earlier. */
export interface Ladder {
  readonly isParallel: boolean;
  readonly first: [from: number, to: number];
  readonly second: [from: number, to: number];
  bridgeCount: number;
}

/** A bulge adds up to this many residues to one strand, and at most one to the other. */
const LONGEST_BULGE = 4;

function bridgeKind(backbone: Backbone, i: number, j: number): "parallel" | "antiparallel" | undefined {
  if (!backbone.isUnbroken(i - 1, i + 1) || !backbone.isUnbroken(j - 1, j + 1)) return undefined;
  const flanks = (a: number, b: number): boolean => backbone.isBonded(a + 1, b) && backbone.isBonded(b, a - 1);
  if (flanks(i, j) || flanks(j, i)) return "parallel";
  const isWide = backbone.isBonded(i + 1, j - 1) && backbone.isBonded(j + 1, i - 1);
  return isWide || (backbone.isBonded(i, j) && backbone.isBonded(j, i)) ? "antiparallel" : undefined;
}

/** For each residue, the later ones that a hydrogen bond could make its bridge partner. */
function candidatePartners({ acceptors, length }: Backbone): Set<number>[] {
  const partners: Set<number>[] = new Array(length);
  const offer = (a: number, b: number): void => {
    const [i, j] = a < b ? [a, b] : [b, a];
    if (j - i < 3 || i < 0) return;
    partners[i] ??= new Set();
    partners[i].add(j);
  };
  for (let slot = 0; slot < acceptors.length; slot++) {
    if (acceptors[slot] < 0) continue;
    const donor = slot >> 1;
    offer(donor, acceptors[slot]);
    offer(donor - 1, acceptors[slot]);
    offer(donor - 1, acceptors[slot] + 1);
  }
  return partners;
}

function plainLadders(backbone: Backbone): Ladder[] {
  const ladders: Ladder[] = [];
  const byNextBridge = new Map<string, Ladder>();
  candidatePartners(backbone).forEach((partners, i) => {
    for (const j of [...partners].sort((a, b) => a - b)) {
      const kind = bridgeKind(backbone, i, j);
      if (!kind) continue;
      const isParallel = kind === "parallel";
      const ladder = byNextBridge.get(`${kind} ${i} ${j}`) ?? {
        isParallel,
        first: [i, i],
        second: [j, j],
        bridgeCount: 0,
      };
      if (ladder.bridgeCount++ === 0) ladders.push(ladder);
      ladder.first[1] = i;
      ladder.second[isParallel ? 1 : 0] = j;
      byNextBridge.set(`${kind} ${i + 1} ${isParallel ? j + 1 : j - 1}`, ladder);
    }
  });
  return ladders;
}

function isJoinedByBulge(backbone: Backbone, ladder: Ladder, next: Ladder): boolean {
  const [lower, upper] = ladder.isParallel ? [ladder, next] : [next, ladder];
  const steps = [next.first[0] - ladder.first[1], upper.second[0] - lower.second[1]];
  return (
    ladder.isParallel === next.isParallel &&
    steps[0] > 0 &&
    steps[1] >= 0 &&
    Math.max(...steps) <= LONGEST_BULGE + 1 &&
    Math.min(...steps) <= 2 &&
    backbone.isUnbroken(ladder.first[0], next.first[1]) &&
    backbone.isUnbroken(lower.second[0], upper.second[1])
  );
}

/** Every ladder, with those that a bulge links joined into one. */
export function findLadders(backbone: Backbone): Ladder[] {
  const ladders = plainLadders(backbone);
  const absorbed = new Set<Ladder>();
  for (const [index, ladder] of ladders.entries()) {
    if (absorbed.has(ladder)) continue;
    for (let k = index + 1; k < ladders.length && ladders[k].first[0] <= ladder.first[1] + LONGEST_BULGE + 1; k++) {
      const next = ladders[k];
      if (absorbed.has(next) || !isJoinedByBulge(backbone, ladder, next)) continue;
      const end = ladder.isParallel ? 1 : 0;
      ladder.first[1] = next.first[1];
      ladder.second[end] = next.second[end];
      ladder.bridgeCount += next.bridgeCount;
      absorbed.add(next);
    }
  }
  return ladders.filter((ladder) => !absorbed.has(ladder));
}
