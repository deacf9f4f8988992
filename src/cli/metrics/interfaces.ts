// The metrics of one interface: that of the sides in brackets, else of --between, else of the only two polymer chains.
import type { InterfaceSummary } from "../../analysis/interactions/summary.js";
import { InputError, listOf } from "../../errors.js";
import { chainKind } from "../../structure/chains.js";
import type { Structure } from "../../structure/structure.js";
import { isPolymerKind } from "../../structure/tables.js";
import { IPSAE_COLUMNS, ipsaeRow } from "../topics/confidence-columns.js";
import { INTERFACE_METRICS, interfacesOf } from "../topics/interface.js";
import { ipsaeOf } from "../topics/prediction.js";
import { lackOfPae, lackOfPlddt, PAIR_METRICS } from "./confidence.js";
import { type Clue, type Metric, residuesOfAtoms, type Scope } from "./metric.js";

export function polymerChains(structure: Structure): string[] {
  return structure.chainNames.filter((_, chain) => isPolymerKind(chainKind(structure, chain)));
}

/** The scope with its sides in `options.between`; undefined for a model with no two polymer chains. */
function withSides({ subject, options, part }: Scope): Scope | undefined {
  const named = part ?? options.between;
  const chains = named === undefined ? subject.cached("polymer chains", () => polymerChains(subject.structure)) : [];
  if (chains.length > 2)
    throw new InputError(`the polymer chains are ${listOf(chains)}, so there is more than one interface`, {
      remedy: `name its sides, as in --between ${chains[0]}/${chains[1]}`,
    });
  const between = chains.length === 2 ? chains.join("/") : named;
  return between === undefined ? undefined : { subject, options: { ...options, between } };
}

const summaryOf = ({ subject, options }: Scope): InterfaceSummary => interfacesOf(subject, options)[0];

function clueOf(scope: Scope, name: string): Clue {
  const summary = summaryOf(scope);
  const of = (atoms: readonly number[]): Clue => ({ residues: residuesOfAtoms(scope.subject.structure, atoms) });
  if (name === "clashes") return of(summary.clashes.flatMap(({ atom1, atom2 }) => [atom1, atom2]));
  if (name === "buried_unsatisfied") return of(summary.buriedUnsatisfied);
  const residues = summary.residues.flat();
  return { residues, message: residues.length === 0 ? `${summary.names.join(" and ")} do not touch` : undefined };
}

function ofInterface(metric: Metric): Metric {
  return {
    ...metric,
    takes: "sides",
    value: (scope) => {
      const own = withSides(scope);
      return own && metric.value(own);
    },
    whyMissing: (scope) => {
      const own = withSides(scope);
      return own
        ? metric.whyMissing?.(own)
        : "there are no two polymer chains; name two sides with --between, as in protein/ligand";
    },
    locate: (scope) => clueOf(withSides(scope) as Scope, metric.name),
  };
}

function lackOfInput(scope: Scope, name: string): string | undefined {
  return (name === "pdockq" ? undefined : lackOfPae(scope)) ?? (/^pdockq/.test(name) ? lackOfPlddt(scope) : undefined);
}

const ipsaeMetrics = IPSAE_COLUMNS.map(
  (own): Metric => ({
    ...own,
    source: "ipsae",
    value: (scope) =>
      lackOfInput(scope, own.name) ? undefined : ipsaeRow(ipsaeOf(scope.subject, scope.options)[0])[own.name],
    whyMissing: (scope) => lackOfInput(scope, own.name),
  }),
);

const contactMetrics = INTERFACE_METRICS.map(
  ({ column, value }): Metric => ({
    ...column,
    source: "interface",
    value: (scope) => value(summaryOf(scope)),
    whyMissing: () => "the interface is too small",
  }),
);

export const SIDE_METRICS: readonly Metric[] = [...PAIR_METRICS, ...ipsaeMetrics, ...contactMetrics].map(ofInterface);
