// Amino acids by letter, code or name, and the cleaning of typed sequences.
import { AMINO_ACIDS, letterOfStandard, parentOfName, RESIDUE_ALIASES } from "../chemistry/residues.js";
import { InputError } from "../errors.js";

/** What to do with a residue outside the standard twenty: throw, take its nearest standard one, or keep it. */
export type NonStandard = "reject" | "convert" | "allow";

export interface AminoAcidName {
  /** For a modified residue, its parent's. */
  readonly letter: string;
  readonly code: string;
  readonly name: string;
  readonly isStandard: boolean;
}

const STANDARD_LETTERS = "ACDEFGHIKLMNPQRSTVWY";
const NEAREST: Readonly<Record<string, string>> = { U: "C", O: "K", B: "D", Z: "E", J: "L" };
const OTHER_NAMES: Readonly<Record<string, string>> = { ASPARTATE: "ASP", GLUTAMATE: "GLU" };
const KNOWN = [...AMINO_ACIDS, { letter: "J", code: "XLE", name: "leucine or isoleucine" }];

function lookUp(query: string): AminoAcidName | undefined {
  const typed = query.trim().replace(/\s+/g, " ").toUpperCase();
  const key = OTHER_NAMES[typed] ?? (typed.length > 1 ? RESIDUE_ALIASES.get(typed) : undefined) ?? typed;
  const known = KNOWN.find(({ letter, code, name }) =>
    typed.length === 1 ? key === letter : key === code || key === name.toUpperCase(),
  );
  if (known)
    return {
      letter: known.letter,
      code: known.code,
      name: known.name,
      isStandard: STANDARD_LETTERS.includes(known.letter),
    };
  const parent = KNOWN.find(({ code }) => code === parentOfName(key));
  return parent && { letter: parent.letter, code: key, name: `modified ${parent.name}`, isStandard: false };
}

/**
 * The amino acid with this letter, code or name, in any letter case. Force-field names such as HIE are standard.
 * Converting turns a modified residue into its parent, and U, O, B, Z and J into C, K, D, E and L; X has no conversion.
 */
export function findAminoAcid(
  query: string,
  { nonStandard = "reject" }: { readonly nonStandard?: NonStandard } = {},
): AminoAcidName {
  const found = lookUp(query);
  if (!found) throw new InputError(`"${query}" is no known amino acid`);
  if (found.isStandard || nonStandard === "allow") return found;
  if (nonStandard === "reject") throw new InputError(`${query} (${found.name}) is not a standard amino acid`);
  const nearest = lookUp(NEAREST[found.letter] ?? found.letter);
  if (!nearest?.isStandard) throw new InputError(`${query} (${found.name}) has no standard counterpart`);
  return nearest;
}

/** The residues of a cleaned sequence: letters, and codes in brackets. */
export function residuesOf(sequence: string): string[] {
  return sequence.match(/\(\w+\)|./gsu) ?? [];
}

/**
 * A protein sequence in upper case, without white space or a trailing `*`. Modified residues are written `(SEP)`.
 * Any other character, or an empty sequence, throws an InputError that gives the position.
 */
export function cleanSequence(
  text: string,
  { nonStandard = "reject" }: { readonly nonStandard?: NonStandard } = {},
): string {
  const residues = residuesOf(
    text
      .replace(/\s+/g, "")
      .replace(/\*$/, "")
      .replace(/[a-z]+/g, (run) => run.toUpperCase()),
  );
  if (residues.length === 0) throw new InputError("the sequence is empty");
  const cleaned = residues.map((residue, index) => {
    if (STANDARD_LETTERS.includes(residue)) return residue;
    const code = residue.length > 2 ? residue.slice(1, -1) : undefined;
    if (nonStandard === "allow" && code !== undefined) return (code.length === 3 && letterOfStandard(code)) || residue;
    try {
      return findAminoAcid(code ?? residue, { nonStandard }).letter;
    } catch (error) {
      throw error instanceof InputError ? new InputError(`at position ${index + 1}, ${error.reason}`) : error;
    }
  });
  return cleaned.join("");
}
