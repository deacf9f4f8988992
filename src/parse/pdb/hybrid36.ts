// Hybrid-36: numbers too large for their PDB columns go on from A000 in base 36, then from a000.

/** The number in a field of this width, or Infinity if it is none. */
export function decodeHybrid36(text: string, width: number): number {
  if (/^[-+]?\d+$/.test(text)) return Number(text);
  const isUpper = /^[A-Z][\dA-Z]*$/.test(text);
  if (text.length !== width || !(isUpper || /^[a-z][\da-z]*$/.test(text))) return Infinity;
  const block = 36 ** (width - 1);
  return Number.parseInt(text, 36) - 10 * block + 10 ** width + (isUpper ? 0 : 26 * block);
}
