// Chooses among equivalent chains by the highest summed DockQ, with RMSD breaking ties.

import { once } from "../../structure/once.js";
import type { Assignment, Candidates } from "../pairing/candidates.js";
import { allAssignments, PERFECT, RmsdSearch } from "../pairing/search.js";
import type { Docking } from "./docking.js";

/** Enough for every order of seven copies. */
const MOST_ASSIGNMENTS = 6000;
/** Of interfaces, for each of the two stages of the heuristic. */
const MOST_EVALUATIONS = 15_000;
/** Sums this close are equal. */
const TIE = 1e-6;
/** An interface with this DockQ gains nothing from other chains. */
const SETTLED = 0.8;

/** Trades the partners of two chains, or takes up a spare one, for as long as that raises the sum. */
function improveByTrades(start: Assignment, { partners }: Candidates, docking: Docking): Assignment {
  const interfacesOf = partners.map((): number[] => []);
  for (const [index, { parts }] of docking.interfaces.entries()) for (const i of parts) interfacesOf[i].push(index);
  const limit = docking.evaluations + MOST_EVALUATIONS;
  let current = start;
  for (let hasChanged = true; hasChanged; ) {
    hasChanged = false;
    for (const [i, own] of partners.entries()) {
      if (interfacesOf[i].every((index) => docking.score(index, current).dockq >= SETTLED)) continue;
      for (const j of own) {
        if (docking.evaluations > limit) return current;
        const holder = current.indexOf(j);
        if (holder === i || (holder < 0 ? current[i] < 0 : current[i] >= 0 && !partners[holder].includes(current[i])))
          continue;
        const traded = current.slice();
        traded[i] = j;
        if (holder >= 0) traded[holder] = current[i];
        const touched = new Set([...interfacesOf[i], ...(holder < 0 ? [] : interfacesOf[holder])]);
        if (docking.sum(touched, traded) > docking.sum(touched, current) + TIE) [current, hasChanged] = [traded, true];
      }
    }
  }
  return current;
}

/** Exact where the assignments are few. Otherwise the best of those that superpositions suggest, improved by trades. */
export function highestDockqAssignment(candidates: Candidates, dockingOf: () => Docking): Assignment {
  const all = allAssignments(candidates, MOST_ASSIGNMENTS);
  if (all?.length === 1) return all[0];
  const docking = dockingOf();
  const search = once(() => new RmsdSearch(candidates, { fit: true }));
  const byRmsd = (assignments: Iterable<Assignment>): Assignment[] =>
    Array.from(assignments, (assignment) => ({ assignment, cost: search().cost(assignment) }))
      .sort((a, b) => a.cost - b.cost || 0)
      .map(({ assignment }) => assignment);
  const indices = [...docking.interfaces.keys()];
  const suggested = (): Assignment[] => {
    const grown: Assignment[] = [];
    for (const assignment of search().grownAssignments()) {
      if (search().cost(assignment) < PERFECT) return [assignment];
      grown.push(assignment);
    }
    return byRmsd(grown);
  };
  const tried: { assignment: Assignment; sum: number }[] = [];
  for (const assignment of all ?? suggested()) {
    tried.push({ assignment, sum: docking.sum(indices, assignment) });
    if (!all && docking.evaluations > MOST_EVALUATIONS) break;
  }
  const highest = Math.max(...tried.map(({ sum }) => sum));
  const tied = tried.filter(({ sum }) => sum >= highest - TIE).map(({ assignment }) => assignment);
  const best = tied.length === 1 ? tied[0] : byRmsd(tied)[0];
  return all ? best : improveByTrades(best, candidates, docking);
}
