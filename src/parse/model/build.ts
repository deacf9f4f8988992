import { counted, InputError, type WarningHandler } from "../../errors.js";
import type { Annotation } from "../../structure/annotations.js";
import { codeOf, nameOf } from "../../structure/names.js";
import { Structure } from "../../structure/structure.js";
import { isPolymerKind, NO_NUMBER, type ResidueTable } from "../../structure/tables.js";
import { newIntegers } from "../arena.js";
import { isAbsent } from "./absent.js";
import { atomTableOf } from "./atom-table.js";
import { nameChains } from "./chain-names.js";
import { classifyResidues } from "./classify.js";
import { chooseConformers } from "./conformers.js";
import { groupResidues } from "./group-residues.js";
import { inferElements } from "./infer-elements.js";
import { pickNames, pickWholeNumbers } from "./pick-rows.js";
import { resolveBonds } from "./resolve-bonds.js";
import type { AtomSites, Grouping, ModelSource } from "./sites.js";

export interface BuildSettings {
  readonly altloc: string;
  readonly ids: "auth" | "label";
  readonly warn: WarningHandler;
}

function useLabelIds({ chain, number, insCode, labelChain, labelNumber }: ResidueTable): void {
  for (let r = 0; r < chain.length; r++) {
    chain[r] = labelChain[r] || chain[r];
    if (labelNumber[r] === NO_NUMBER) continue;
    number[r] = labelNumber[r];
    insCode[r] = 0;
  }
}

function lastRowsOf({ rows, start }: Grouping): Int32Array {
  const lastRows = newIntegers(start.length - 1, true);
  for (let r = 0; r < lastRows.length; r++) lastRows[r] = rows[start[r + 1] - 1];
  return lastRows;
}

function gatherResidues(sites: AtomSites, grouping: Grouping, { ids, warn }: BuildSettings): ResidueTable {
  const { start } = grouping;
  const count = start.length - 1;
  const lastRows = lastRowsOf(grouping);
  const names = (column: Int32Array): Int32Array =>
    isAbsent(column) ? newIntegers(count) : pickNames(column, lastRows);
  const residues: ResidueTable = {
    start,
    name: names(sites.residueName),
    standardName: newIntegers(count),
    number: pickWholeNumbers(sites.number, lastRows),
    insCode: names(sites.insCode),
    kind: new Uint8Array(count),
    letter: new Uint8Array(count),
    chain: names(sites.chain),
    labelChain: names(sites.labelChain),
    labelNumber: pickWholeNumbers(sites.labelNumber, lastRows),
    entity: names(sites.entity),
    segment: names(sites.segment),
  };
  if (ids === "label") useLabelIds(residues);
  const { chain, number } = residues;
  let unnumbered = 0;
  for (let r = number.indexOf(NO_NUMBER); r >= 0; r = number.indexOf(NO_NUMBER, r + 1)) {
    number[r] = r > 0 && chain[r - 1] === chain[r] ? number[r - 1] + 1 : 1;
    // Predictors give ligands no number; only an unreadable one is worth a word.
    if (!Number.isNaN(sites.number[lastRows[r]])) unnumbered++;
  }
  if (unnumbered > 0)
    warn(`numbered ${counted(unnumbered, "residue")} whose numbers are unreadable by counting on from the one before`);
  return residues;
}

/** A file follows the rule that one-letter elements start in column 14 if any name does. */
function nameAlignment({ startsEarly }: AtomSites, { rows }: Grouping): (atom: number) => boolean | undefined {
  let followsRule: boolean | undefined;
  return (atom) => {
    followsRule ??= startsEarly.includes(0);
    return followsRule ? startsEarly[rows[atom]] !== 0 : undefined;
  };
}

function tieEntities({ entityOfChain, sites }: ModelSource, { rows, start }: Grouping, residues: ResidueTable): void {
  if (!entityOfChain?.size) return;
  for (let r = 0; r < residues.name.length; r++) {
    if (isPolymerKind(residues.kind[r]))
      residues.entity[r] = codeOf(entityOfChain.get(nameOf(sites.chain[rows[start[r]]])) ?? "");
  }
}

export function buildModel(source: ModelSource, settings: BuildSettings): Structure {
  const { sites, info } = source;
  const grouping = chooseConformers(sites, groupResidues(source), settings.altloc, settings.warn);
  if (grouping.rows.length === 0) throw new InputError(`model ${source.id} has no atoms`);
  const atoms = atomTableOf(sites, grouping);
  const residues = gatherResidues(sites, grouping, settings);
  classifyResidues(atoms, residues, info);
  inferElements(atoms, residues, nameAlignment(sites, grouping));
  nameChains(residues, (r) => sites.afterTer.has(grouping.rows[grouping.start[r]]), settings.warn);
  tieEntities(source, grouping, residues);
  const annotations = new Map<string, Annotation>();
  for (const [name, values] of sites.extras) {
    annotations.set(name, {
      type: "number",
      values: Array.from(grouping.rows, (row) => (Number.isFinite(values[row]) ? values[row] : null)),
    });
  }
  return new Structure({
    atoms,
    residues,
    bonds: resolveBonds(source, grouping, atoms, settings.warn),
    annotations,
    info,
    model: source.id,
  });
}
