// The metrics of `rmsd` and `compare`. A part in brackets names atoms of the reference.
import type { Comparison } from "../../analysis/compare/comparison.js";
import { deviationsBy, type Rmsd, rmsd } from "../../analysis/rmsd.js";
import { InputError, listOf } from "../../errors.js";
import { residueLabel } from "../../structure/rows.js";
import type { Row } from "../columns.js";
import { COMPLEX_METRICS, comparisonOf, type Field, MAPPING_FIELDS } from "../topics/compare.js";
import { CHAIN_LEVEL } from "../topics/compare-levels.js";
import { FIT_COLUMNS, fitRow } from "../topics/pairing.js";
import type { Clue, Metric, Scope } from "./metric.js";

/** In Å: how far off a residue is worth a look, for scores that have no value of their own for it. */
const FAR = 4;
const OF_INTERFACES = ["dockq", "ilddt", "fnat", "irmsd", "lrmsd"];

function rmsdOf({ subject, options: { atoms, fitOn, symmetric, map, pair } }: Scope): Rmsd {
  const options = { atoms, fitOn, symmetric, map, pair };
  return subject.cached(`rmsd ${JSON.stringify(options)}`, () =>
    rmsd(subject.reference, subject.structure, { ...options, warn: subject.warn }),
  );
}

const shownOf = ({ subject, part }: Scope): Uint8Array | undefined =>
  part === undefined ? undefined : subject.reference.mask(part);

function fitRowOf(scope: Scope): Row {
  const { subject, options, part } = scope;
  return subject.cached(JSON.stringify(["fit row", part]), () =>
    fitRow(subject.reference, rmsdOf(scope), options.fitOn, shownOf(scope)),
  );
}

function deviatingResidues(scope: Scope, name: string, fails: (value: number) => boolean): Clue | undefined {
  const { reference, structure } = scope.subject;
  const [result, shown] = [rmsdOf(scope), shownOf(scope)];
  const fitted = name === "rmsd" ? undefined : reference.mask(scope.options.fitOn as string);
  const deviations = deviationsBy(result, reference.residueCount, (atom) =>
    shown?.[atom] === 0 || fitted?.[atom] === Number(name === "rmsd_rest") ? -1 : reference.atomTable.residue[atom],
  );
  const found = result.pairing.chains.flatMap(({ referenceResidues, modelResidues }) =>
    Array.from(referenceResidues).flatMap((residue, k) => {
      const off = deviations[residue].rmsd;
      return off !== null && fails(off) ? { residue: modelResidues[k], off } : [];
    }),
  );
  if (found.length === 0) return undefined;
  const worst = found.reduce((a, b) => (b.off > a.off ? b : a));
  return {
    residues: found.map(({ residue }) => residue),
    message: `up to ${worst.off.toFixed(1)} Å at ${residueLabel(structure, worst.residue)}`,
  };
}

export const RMSD_METRICS: readonly Metric[] = FIT_COLUMNS.map((own) => {
  const isDeviation = own.name.startsWith("rmsd");
  return {
    ...own,
    source: "rmsd",
    takes: isDeviation || own.name === "atoms" ? "selection" : undefined,
    value: (scope) => fitRowOf(scope)[own.name],
    whyMissing: () => "none of these atoms has a partner in the model",
    locate: isDeviation ? (scope, fails) => deviatingResidues(scope, own.name, fails) : undefined,
  };
});

function comparisonFor({ subject, options }: Scope, sides?: string): Comparison {
  return comparisonOf(subject, { ...options, between: sides ?? options.refBetween ?? options.between });
}

function poorResidues(scope: Scope, name: string, fails: (value: number) => boolean, chain?: string): Clue {
  const within = chain === undefined ? undefined : scope.subject.reference.chainNames.indexOf(chain);
  const { ofResidue } = scope.subject.reference.chainTable;
  const poor = comparisonFor(scope).residues.filter((own) => {
    if (within !== undefined && ofResidue[own.residue] !== within) return false;
    if (!name.startsWith("lddt")) return (own.deviation ?? 0) > FAR;
    const value = name === "lddt" ? own.lddt : own.lddtCa;
    return value !== null && fails(value);
  });
  return { residues: poor.flatMap(({ modelResidue }) => modelResidue ?? []) };
}

function compareMetric({ of, onRequest: _, ...own }: Field<Comparison>, isScore: boolean): Metric {
  const ofChain = CHAIN_LEVEL.metrics.find(({ name }) => name === own.name);
  const takes = ofChain ? "chain" : OF_INTERFACES.includes(own.name) ? "sides" : undefined;
  return {
    ...own,
    meaning: own.meaning.replace("; only on request", ""),
    source: "compare",
    takes,
    value: (scope) => {
      if (!ofChain || scope.part === undefined) return of(comparisonFor(scope, scope.part));
      const { chains } = comparisonFor(scope);
      const chain = chains.find((candidate) => candidate.chain === scope.part);
      if (chain) return ofChain.of(chain);
      throw new InputError(`${own.name} takes one polymer chain of the reference, and ${scope.part} is none`, {
        remedy: `those are ${listOf(chains.map((candidate) => candidate.chain))}`,
      });
    },
    whyMissing: () => "the model and the reference share nothing that it measures; see structkit compare",
    locate:
      isScore && takes ? (scope, fails) => poorResidues(scope, own.name, fails, ofChain && scope.part) : undefined,
  };
}

export const COMPARE_METRICS: readonly Metric[] = [
  ...COMPLEX_METRICS.map((own) => compareMetric(own, true)),
  ...MAPPING_FIELDS.map((own) => compareMetric(own, false)),
];
