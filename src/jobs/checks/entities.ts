// Checks of each entity by itself: ids, letters, modifications, codes and SMILES.
import { letterOfStandard, parentOfName } from "../../chemistry/residues.js";
import { InputError, listOf } from "../../errors.js";
import { parseSmiles } from "../chemistry/smiles.js";
import type { Rules } from "../dialects/dialect.js";
import { isPolymer, type Job, type JobLigand, type JobPolymer, nameOfEntity } from "../model.js";
import type { Place, Reading } from "../reading/reading.js";

export const STANDARD_LETTERS = { protein: "ACDEFGHIKLMNPQRSTVWY", dna: "ACGT", rna: "ACGU" } as const;
const UNKNOWN_LETTERS = { protein: "X", dna: "N", rna: "N" } as const;

export function parentLetter(code: string): string | undefined {
  return letterOfStandard(parentOfName(code) ?? "");
}

function checkLetters(polymer: JobPolymer, rules: Rules, place: Place): void {
  const { type, sequence, modifications = [] } = polymer;
  const allowed = rules.letters?.[type] ?? STANDARD_LETTERS[type] + UNKNOWN_LETTERS[type];
  const stray = /[^A-Za-z]/.exec(sequence);
  if (stray) {
    const found = `${JSON.stringify(stray[0])} at position ${stray.index + 1}`;
    place.error(`the sequence of ${nameOfEntity(polymer)} holds ${found}`, "use letters only");
    return;
  }
  const severity = rules.oddLetter ?? "warning";
  const isReplaced = (index: number): boolean =>
    severity === "warning" && modifications.some(({ position }) => position === index + 1);
  const odd = [...sequence].flatMap((letter, k) => (allowed.includes(letter) || isReplaced(k) ? [] : letter + (k + 1)));
  if (odd.length === 0) return;
  place.report(
    severity,
    `${nameOfEntity(polymer)} has ${listOf(odd, 5)}, which the predictor ${severity === "error" ? "refuses" : "reads as unknown"}`,
    `use the capitals ${allowed}, and a modification for any other residue`,
  );
}

function checkCode(code: string, place: Place, userCodes: ReadonlySet<string> | undefined): void {
  if (/^([A-Z\d]{1,3}|[A-Z\d]{5})$/.test(code) || !userCodes || userCodes.has(code)) return;
  place.warn(`${code} is no code of the CCD`, "a code has up to three, or five, capitals and digits");
}

function checkModifications(
  polymer: JobPolymer,
  rules: Rules,
  reading: Reading,
  userCodes?: ReadonlySet<string>,
): void {
  const seen = new Set<number>();
  for (const modification of polymer.modifications ?? []) {
    const { position, ccd } = modification;
    const place = reading.placeOf(modification);
    const [letter, parent] = [polymer.sequence[position - 1], parentLetter(ccd)];
    checkCode(ccd, place, userCodes);
    if (letter === undefined)
      place.report(
        rules.strayModification ?? "error",
        `modification ${ccd} is at position ${position}, outside ${nameOfEntity(polymer)}`,
        `positions run from 1 to ${polymer.sequence.length}`,
      );
    else if (seen.has(position))
      place.warn(`position ${position} is modified twice, and only the last counts`, "keep one");
    else if (parent && letter !== parent && letter !== "X" && letter !== UNKNOWN_LETTERS[polymer.type])
      place.warn(`${ccd} derives from ${parent}, but replaces ${letter}${position}`, "positions count from 1");
    seen.add(position);
  }
}

function checkSmiles({ smiles }: JobLigand, rules: Rules, place: Place): void {
  if (smiles === undefined) return;
  try {
    parseSmiles(smiles);
    if (/\s/.test(smiles.trim())) place.warn("what follows the space in this SMILES is not read", "remove the space");
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const severity = rules.faultySmiles ?? "error";
    place.report(severity, error.reason + (severity === "error" ? "" : ", so the ligand is dropped"), error.remedy);
  }
}

/** `userCodes` is undefined where the job has a user CCD that could not be read. */
export function checkEntities(job: Job, rules: Rules, reading: Reading, userCodes?: ReadonlySet<string>): void {
  const ids = new Set<string>();
  for (const entity of job.entities) {
    const place = reading.placeOf(entity);
    for (const id of entity.ids) {
      if (ids.has(id))
        place.near("id", "chain_ids").error(`the chain id ${id} is used twice`, "give each copy its own");
      ids.add(id);
    }
    if (!isPolymer(entity)) {
      checkSmiles(entity, rules, place.near("smiles", "ligand"));
      for (const code of new Set(entity.ccd)) checkCode(code, place, userCodes);
    } else if (entity.sequence !== "") {
      checkLetters(entity, rules, place.near("sequence"));
      checkModifications(entity, rules, reading, userCodes);
    }
  }
}
