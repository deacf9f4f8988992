// Elements for atoms whose file gives none, or an impossible one.
import { elementOfSymbol, HYDROGEN, OXYGEN, SELENIUM, UNKNOWN_ELEMENT } from "../../chemistry/elements.js";
import { nameOf, perName } from "../../structure/names.js";
import { type AtomTable, DEUTERIUM, ION, isPolymerKind, type ResidueTable, WATER } from "../../structure/tables.js";
import { columnMapper } from "./map-column.js";
import { meaningOf } from "./residue-names.js";

/** Two-letter elements that no organic atom's name starts with, unlike CA, CD, NA, NE, HG or OS. */
const UNMISTAKABLE = /^(CL|BR|FE|ZN|MG|MN|CU|SE|AS|AL|AU|AG|LI|MO|RU|RH|IR|RE|BE|TE|TI|TA|XE)/;

const lettersOf = (name: string): string => name.replace(/^\d+/, "");
const ofFirstLetter = perName((name) => elementOfSymbol(lettersOf(name).slice(0, 1)));
const ofTwoLetters = perName((name) => elementOfSymbol(/^[A-Za-z]{2}/.exec(name)?.[0] ?? ""));
const inMonomer = perName((name) =>
  /^SE/.test(name) ? SELENIUM : /^[CNOSPHD]/.test(name) ? elementOfSymbol(name[0]) : 0,
);
const inLigand = perName((name) =>
  elementOfSymbol((UNMISTAKABLE.exec(name.toUpperCase()) ?? /^[A-Z][a-z](?![a-z])/.exec(name))?.[0] ?? ""),
);

function elementInLigand(name: number, startsEarly: boolean | undefined): number {
  // A name of four characters starts in column 13 whatever its element.
  if (startsEarly === undefined || nameOf(name).length > 3) return inLigand(name) || ofFirstLetter(name);
  return (startsEarly ? ofTwoLetters(name) : inLigand(name)) || ofFirstLetter(name);
}

const flagSuspects = columnMapper((element) => Number(element === UNKNOWN_ELEMENT || element > OXYGEN));

/** `startsEarly` tells, where a file aligns names by the rule, whether an atom's name starts in column 13. */
export function inferElements(
  atoms: AtomTable,
  residues: ResidueTable,
  startsEarly: (atom: number) => boolean | undefined,
): void {
  const { element, name, standardName, residue } = atoms;
  const isSuspect = flagSuspects(element, new Uint8Array(element.length));
  for (let atom = isSuspect.indexOf(1); atom >= 0; atom = isSuspect.indexOf(1, atom + 1)) {
    const kind = residues.kind[residue[atom]];
    const meaning = meaningOf(residues.name[residue[atom]]);
    const isStandard = meaning.isStandard && isPolymerKind(kind);
    // Some programs write calcium for CA and mercury for HG.
    if (element[atom] !== 0 && (!isStandard || inMonomer(standardName[atom]) === element[atom])) continue;
    if (kind === ION) element[atom] = meaning.ionElement || meaningOf(name[atom]).ionElement;
    else if (kind === WATER)
      element[atom] = [HYDROGEN, OXYGEN].includes(ofFirstLetter(name[atom])) ? ofFirstLetter(name[atom]) : 0;
    else if (isStandard) element[atom] = inMonomer(standardName[atom]) || element[atom];
    else if (isPolymerKind(kind)) element[atom] = inLigand(standardName[atom]) || ofFirstLetter(standardName[atom]);
    else element[atom] = elementInLigand(name[atom], startsEarly(atom));
    if (element[atom] === HYDROGEN && lettersOf(nameOf(name[atom]))[0] === "D") atoms.flags[atom] |= DEUTERIUM;
  }
}
