// Eigenvectors of small symmetric matrices, by Jacobi rotations, which stay accurate when eigenvalues coincide.

export interface Eigenpair {
  readonly value: number;
  readonly vector: number[];
}

const MAX_SWEEPS = 50;

function rotate(matrix: number[], i: number, j: number, cos: number, sin: number): void {
  const first = matrix[i];
  matrix[i] = cos * first - sin * matrix[j];
  matrix[j] = sin * first + cos * matrix[j];
}

/** Eigenpairs of a flat n×n symmetric matrix, largest value first. */
export function symmetricEigen(matrix: readonly number[], n: number): Eigenpair[] {
  const a = matrix.slice();
  const vectors = a.map((_, i): number => (i % (n + 1) === 0 ? 1 : 0));
  const negligible = 1e-17 * a.reduce((sum, value) => sum + Math.abs(value), 0);
  for (let sweep = 0, rotated = true; rotated && sweep < MAX_SWEEPS; sweep++) {
    rotated = false;
    for (let p = 0; p < n; p++) {
      for (let q = p + 1; q < n; q++) {
        if (Math.abs(a[p * n + q]) <= negligible) continue;
        rotated = true;
        const theta = (a[q * n + q] - a[p * n + p]) / (2 * a[p * n + q]);
        const tan = (theta < 0 ? -1 : 1) / (Math.abs(theta) + Math.sqrt(theta * theta + 1));
        const cos = 1 / Math.sqrt(tan * tan + 1);
        for (let k = 0; k < n; k++) rotate(a, k * n + p, k * n + q, cos, tan * cos);
        for (let k = 0; k < n; k++) rotate(a, p * n + k, q * n + k, cos, tan * cos);
        for (let k = 0; k < n; k++) rotate(vectors, p * n + k, q * n + k, cos, tan * cos);
        a[p * n + q] = a[q * n + p] = 0;
      }
    }
  }
  const pairs: Eigenpair[] = [];
  for (let i = 0; i < n; i++) pairs.push({ value: a[i * (n + 1)], vector: vectors.slice(i * n, (i + 1) * n) });
  return pairs.sort((first, second) => second.value - first.value);
}
