// Parts of a job that several dialects write alike.
import type { JobPolymer, Site } from "../model.js";
import { modificationKeys } from "../reading/parts.js";

export function writtenModifications({ type, modifications }: JobPolymer, prefix: string): object[] | undefined {
  const [codeKey, positionKey] = modificationKeys(type);
  if (!modifications?.length) return undefined;
  return modifications.map(({ ccd, position }) => ({ [codeKey]: prefix + ccd, [positionKey]: position }));
}

export function withoutAtom({ chain, residue }: Site): Site {
  return { chain, residue };
}
