import { counted, InputError, type WarningHandler } from "../../errors.js";
import type { Annotation } from "../../structure/annotations.js";
import { codeOf, nameOf } from "../../structure/names.js";
import { Structure } from "../../structure/structure.js";
import { emptyResidueTable, isPolymerKind, NO_NUMBER, type ResidueTable } from "../../structure/tables.js";
import { atomTableOf } from "./atom-table.js";
import { nameChains } from "./chain-names.js";
import { classifyResidues } from "./classify.js";
import { chooseConformers } from "./conformers.js";
import { groupResidues } from "./group-residues.js";
import { inferElements } from "./infer-elements.js";
import { resolveBonds } from "./resolve-bonds.js";
import type { AtomSites, Grouping, ModelSource } from "./sites.js";

export interface BuildSettings {
  readonly altloc: string;
  readonly ids: "auth" | "label";
  readonly warn: WarningHandler;
}

function wholeOrNone(value: number): number {
  return (value | 0) === value ? value : NO_NUMBER;
}

function gatherResidues(sites: AtomSites, { rows, start }: Grouping, { ids, warn }: BuildSettings): ResidueTable {
  const residues = emptyResidueTable(start.length - 1);
  residues.start.set(start);
  let unnumbered = 0;
  for (let r = 0; r + 1 < start.length; r++) {
    const row = rows[start[r + 1] - 1];
    const labelNumber = wholeOrNone(sites.labelNumber[row]);
    const byLabel = ids === "label" && labelNumber !== NO_NUMBER;
    residues.name[r] = sites.residueName[row];
    residues.chain[r] = (ids === "label" && sites.labelChain[row]) || sites.chain[row];
    residues.number[r] = byLabel ? labelNumber : wholeOrNone(sites.number[row]);
    residues.insCode[r] = byLabel ? 0 : sites.insCode[row];
    residues.labelChain[r] = sites.labelChain[row];
    residues.labelNumber[r] = labelNumber;
    residues.entity[r] = sites.entity[row];
    residues.segment[r] = sites.segment[row];
    if (residues.number[r] !== NO_NUMBER) continue;
    residues.number[r] = r > 0 && residues.chain[r - 1] === residues.chain[r] ? residues.number[r - 1] + 1 : 1;
    // Predictors give ligands no number; only an unreadable one is worth a word.
    if (!Number.isNaN(sites.number[row])) unnumbered++;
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
