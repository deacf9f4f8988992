// Sizes past which an input is refused at once.

export const DEFAULT_MAX_FILE_BYTES = 2 * 1024 ** 3;
export const MAX_ATOMS = 20_000_000;
export const MAX_PAE_TOKENS = 20_000;
export const MAX_NESTING = 256;
/** Pairs that are listed for one model, whose rows are all in memory at once. */
export const MAX_LISTED_PAIRS = 5_000_000;
export const MAX_SPHERE_POINTS = 100_000;
/** In Å. No molecule is a millimetre across, so a larger value is a damaged one. */
export const MAX_COORDINATE = 1e7;
