// The assignment problem, by shortest augmenting paths (the Hungarian method), in cubic time.

function assignEveryRow(rows: number, columns: number, cost: Float64Array): Int32Array {
  const rowPotential = new Float64Array(rows);
  // The extra column is where each search starts.
  const columnPotential = new Float64Array(columns + 1);
  const rowOfColumn = new Int32Array(columns + 1).fill(-1);
  const cameFrom = new Int32Array(columns + 1);
  const slack = new Float64Array(columns);
  const reached = new Uint8Array(columns + 1);
  for (let newRow = 0; newRow < rows; newRow++) {
    slack.fill(Infinity);
    reached.fill(0);
    let column = columns;
    rowOfColumn[column] = newRow;
    while (rowOfColumn[column] >= 0) {
      reached[column] = 1;
      const row = rowOfColumn[column];
      let nearest = -1;
      for (let j = 0; j < columns; j++) {
        if (reached[j]) continue;
        const reduced = cost[row * columns + j] - rowPotential[row] - columnPotential[j];
        if (reduced < slack[j]) {
          slack[j] = reduced;
          cameFrom[j] = column;
        }
        // On a tie a free column ends the search, which keeps equal costs from taking cubic time.
        const winsTie = nearest >= 0 && slack[j] === slack[nearest] && rowOfColumn[j] < 0 && rowOfColumn[nearest] >= 0;
        if (nearest < 0 || slack[j] < slack[nearest] || winsTie) nearest = j;
      }
      const step = slack[nearest];
      for (let j = 0; j <= columns; j++) {
        if (reached[j]) {
          rowPotential[rowOfColumn[j]] += step;
          columnPotential[j] -= step;
        } else slack[j] -= step;
      }
      column = nearest;
    }
    for (; column !== columns; column = cameFrom[column]) rowOfColumn[column] = rowOfColumn[cameFrom[column]];
  }
  return rowOfColumn.subarray(0, columns);
}

/**
 * For each row its column, or -1: as many pairs as the finite costs allow, and among those the lowest total.
 * A cost of Infinity forbids a pair.
 */
export function cheapestAssignment(
  rows: number,
  columns: number,
  costOf: (row: number, column: number) => number,
): Int32Array {
  const flipped = rows > columns;
  const [few, many] = flipped ? [columns, rows] : [rows, columns];
  const cost = new Float64Array(few * many);
  let largest = 1;
  for (let i = 0; i < few; i++) {
    for (let j = 0; j < many; j++) {
      const value = flipped ? costOf(j, i) : costOf(i, j);
      cost[i * many + j] = value;
      if (value < Infinity) largest = Math.max(largest, Math.abs(value));
    }
  }
  const forbidden = 2 * largest * (few + 1);
  for (let i = 0; i < cost.length; i++) if (!(cost[i] < Infinity)) cost[i] = forbidden;
  const columnOfRow = new Int32Array(rows).fill(-1);
  assignEveryRow(few, many, cost).forEach((i, j) => {
    if (i >= 0 && cost[i * many + j] < forbidden) columnOfRow[flipped ? j : i] = flipped ? i : j;
  });
  return columnOfRow;
}
