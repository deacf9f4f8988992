// Finds the name that a misspelt one may stand for.

/** Levenshtein distance. */
function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, k) => k);
  for (const [i, letter] of [...a].entries()) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++)
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(letter !== b[j])));
    row = next;
  }
  return row[b.length];
}

/** The first of `known` that takes the fewest edits, whatever the letter case, and how many. */
export function nearestName(name: string, known: readonly string[]): { name: string; edits: number } {
  const distances = known.map((own) => editDistance(own.toLowerCase(), name.toLowerCase().slice(0, 60)));
  const edits = Math.min(...distances);
  return { name: known[distances.indexOf(edits)], edits };
}
