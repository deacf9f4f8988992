// Metrics that need neither a reference nor a confidence file. A part in brackets counts the faults that touch it.

import { disorderedResidues, overlappingChains } from "../../analysis/quality/alphafold3.js";
import { chainBreaks, cisPeptides, twistedPeptides } from "../../analysis/quality/backbone.js";
import { invertedCenters } from "../../analysis/quality/chirality.js";
import { type ClashTallies, tallyClashes } from "../../analysis/quality/clash-tally.js";
import type { GeometryFault } from "../../analysis/quality/faults.js";
import { BOND_TOLERANCE, bondOutliers, incompleteResidues } from "../../analysis/quality/residues.js";
import type { Structure } from "../../structure/structure.js";
import { isPolymerKind } from "../../structure/tables.js";
import { type Column, column, type Value } from "../columns.js";
import { type Metric, maskOfPart, residuesOfAtoms, residuesOfPart, type Scope } from "./metric.js";

const SHARED = { source: "geometry", takes: "selection" } as const;

const oneOf = (count: number, worst: string): string => (count > 1 ? `for one, ${worst}` : worst);

function clashesOf(scope: Scope): ClashTallies {
  const { subject, part } = scope;
  return subject.cached(JSON.stringify(["clashes", part]), () => tallyClashes(subject.structure, maskOfPart(scope)));
}

function clashMetric(own: Column, which: keyof ClashTallies): Metric {
  return {
    ...own,
    ...SHARED,
    value: (scope) => clashesOf(scope)[which].count,
    locate: (scope) => {
      const tally = clashesOf(scope)[which];
      return { residues: tally.residues, message: tally.count === 0 ? undefined : oneOf(tally.count, tally.worst) };
    },
  };
}

function faultMetric(
  own: Column,
  find: (structure: Structure) => GeometryFault[],
  summarise = (faults: readonly GeometryFault[]): Value => faults.length,
): Metric {
  const faultsOf = (scope: Scope): GeometryFault[] => {
    const [all, mask] = [scope.subject.cached(own.name, () => find(scope.subject.structure)), maskOfPart(scope)];
    return mask ? all.filter(({ atoms }) => atoms.some((atom) => mask[atom])) : all;
  };
  return {
    ...own,
    ...SHARED,
    value: (scope) =>
      scope.subject.structure.residueTable.kind.some(isPolymerKind) ? summarise(faultsOf(scope)) : null,
    whyMissing: () => "there is no protein or nucleic acid",
    locate: (scope) => {
      const faults = faultsOf(scope);
      if (faults.length === 0) return undefined;
      const atoms = faults.flatMap((fault) => fault.atoms);
      const { message } = faults.reduce((worst, fault) => (fault.size > worst.size ? fault : worst));
      return { residues: residuesOfAtoms(scope.subject.structure, atoms), message: oneOf(faults.length, message) };
    },
  };
}

function disorderOf(scope: Scope): { residues: number[]; share: number } {
  const flags = scope.subject.cached("disorder", () => disorderedResidues(scope.subject.structure));
  const aminoAcids = residuesOfPart(scope).filter((residue) => !Number.isNaN(flags[residue]));
  const residues = aminoAcids.filter((residue) => flags[residue] === 1);
  return { residues, share: residues.length / Math.max(1, aminoAcids.length) };
}

export const GEOMETRY_METRICS: readonly Metric[] = [
  clashMetric(column.integer("clashes", "unbonded heavy-atom pairs closer than half their summed radii"), "all"),
  clashMetric(column.integer("chain_clashes", "those clashes that are between two polymer chains"), "betweenChains"),
  faultMetric(
    column.boolean("has_clash", "AlphaFold 3's flag for chains that overlap, from the coordinates"),
    overlappingChains,
    (faults) => faults.length > 0,
  ),
  {
    ...column.number("fraction_disordered", "AlphaFold 3's share of disordered residues, from the coordinates"),
    ...SHARED,
    value: (scope) => disorderOf(scope).share,
    locate: disorderOf,
  },
  faultMetric(column.integer("inverted_centers", "chiral centres of polymers with the wrong hand"), invertedCenters),
  faultMetric(column.integer("chain_breaks", "neighbours in a chain that are too far apart to be bonded"), chainBreaks),
  faultMetric(
    column.integer("bond_outliers", `polymer bonds more than ${BOND_TOLERANCE} Å from their usual length`),
    bondOutliers,
  ),
  faultMetric(column.integer("cis_peptides", "cis peptides, other than before proline"), cisPeptides),
  faultMetric(column.integer("twisted_peptides", "peptides more than 30° from flat"), twistedPeptides),
  faultMetric(
    column.integer("missing_atoms", "heavy atoms that standard residues lack"),
    incompleteResidues,
    (faults) => faults.reduce((sum, { size }) => sum + size, 0),
  ),
];
