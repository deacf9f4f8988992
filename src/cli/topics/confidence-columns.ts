// The columns of confidence and ipsae that other commands offer too, each with the way to its value.
import type { InterfaceScores, PairIpsae } from "../../analysis/confidence/ipsae.js";
import { interchainPae, meanPae } from "../../analysis/confidence/pae.js";
import { interfaceResidues, PLDDT_BANDS, type PlddtSummary, summarisePlddt } from "../../analysis/confidence/plddt.js";
import { allIndices } from "../../geometry/points.js";
import type { Scores } from "../../prediction/scores.js";
import { type Column, column, type Row, type Value } from "../columns.js";
import type { Subject } from "../subject.js";
import { type PredictionValues, paeOf, plddtOf, scoresOf } from "./prediction.js";

/** A column with one value for each model. Only the files that it needs are read. */
export interface ModelColumn extends Column {
  value(subject: Subject, options: PredictionValues): Value | undefined;
}

/** RT ln 10 at 298 K, in kcal/mol. */
const KCAL_PER_DECADE = 1.364;

export const BAND_COLUMNS: readonly Column[] = PLDDT_BANDS.map(({ name, from }, band) =>
  column.number(
    `plddt_${name}`,
    `share of those residues with a pLDDT from ${from} to ${PLDDT_BANDS[band + 1]?.from ?? 100}`,
  ),
);

function overallPlddt(subject: Subject, options: PredictionValues): PlddtSummary | undefined {
  return subject.cached(JSON.stringify(["plddt summary", options.pae, options.plddt]), () => {
    const plddt = plddtOf(subject, options);
    return plddt && summarisePlddt(subject.structure, plddt, allIndices(plddt.length));
  });
}

function interfacePlddt(subject: Subject, options: PredictionValues): number | undefined {
  const plddt = plddtOf(subject, options);
  return plddt && summarisePlddt(subject.structure, plddt, interfaceResidues(subject.structure)).mean;
}

function computed(
  own: Column,
  value: (subject: Subject, options: PredictionValues) => number | undefined,
): ModelColumn {
  return {
    ...own,
    value: (subject, options) => {
      const number = value(subject, options);
      return Number.isNaN(number) ? undefined : number;
    },
  };
}

function reported(own: Column, value: (scores: Scores) => Value | undefined): ModelColumn {
  return { ...own, value: (subject, options) => value(scoresOf(subject, options)) };
}

export const CONFIDENCE_COLUMNS: readonly ModelColumn[] = [
  computed(column.number("plddt", "mean pLDDT of the polymer residues, 0-100"), (...of) => overallPlddt(...of)?.mean),
  reported(column.number("ptm", "predicted TM-score"), ({ ptm }) => ptm),
  reported(column.number("iptm", "predicted TM-score of the interfaces"), ({ iptm }) => iptm),
  reported(column.number("ranking_score", "what the predictor ranks by"), ({ rankingScore }) => rankingScore),
  computed(column.number("pae_mean", "mean of the whole PAE matrix", "Å"), (subject, options) => {
    const pae = paeOf(subject, options);
    return pae && meanPae(pae);
  }),
  computed(column.number("pae_interchain", "mean PAE between different chains", "Å"), (subject, options) => {
    const pae = paeOf(subject, options);
    return pae && interchainPae(subject.structure, pae);
  }),
  computed(
    column.number("plddt_interface", "mean pLDDT of the residues within 4.5 Å of another chain"),
    interfacePlddt,
  ),
  ...BAND_COLUMNS.map((own, band) =>
    computed(
      { ...own, meaning: own.meaning.replace("those", "polymer") },
      (...of) => overallPlddt(...of)?.shares[band],
    ),
  ),
  reported(column.boolean("has_clash", "the predictor's clash flag"), ({ hasClash }) => hasClash),
  reported(column.number("fraction_disordered", "the predictor's disordered share"), (own) => own.fractionDisordered),
  reported(column.number("pde", "predicted distance error", "Å"), ({ pde }) => pde),
  reported(column.number("pde_interface", "the same between chains (Boltz)", "Å"), (own) => own.interfacePde),
  reported(column.number("ligand_iptm", "ipTM of protein-ligand interfaces (Boltz)"), (own) => own.ligandIptm),
  reported(column.number("protein_iptm", "ipTM of protein-protein interfaces (Boltz)"), (own) => own.proteinIptm),
  reported(column.number("actifptm", "ipTM over the residues in contact (ColabFold)"), (own) => own.actifptm),
  reported(column.number("affinity", "log10 of the IC50 in µM; lower is tighter (Boltz-2)"), (own) => own.affinity),
  reported(column.number("affinity_probability", "that the ligand binds (Boltz-2)"), (own) => own.affinityProbability),
  reported(column.number("affinity_kcal", "(6 - affinity) × 1.364; higher is tighter", "kcal/mol"), ({ affinity }) =>
    affinity === undefined ? undefined : (6 - affinity) * KCAL_PER_DECADE,
  ),
];

export const IPSAE_COLUMN = column.number("ipsae", "ipSAE, with d0 from the aligned residue's partners");
const IPSAE_MIN_COLUMN = column.number("ipsae_min", "ipSAE of the weaker direction");

export const IPSAE_VARIANT_COLUMNS: readonly Column[] = [
  column.number("ipsae_d0chn", "ipSAE with d0 from the length of both sides"),
  column.number("ipsae_d0dom", "ipSAE with d0 from the residues that have a partner"),
  column.number("iptm_d0chn", "ipTM from the PAE, with no cutoff"),
];

export const DOCKING_COLUMNS: readonly Column[] = [
  column.number("pdockq", "predicted DockQ from contacts and pLDDT"),
  column.number("pdockq2", "predicted DockQ from PAE and pLDDT"),
  column.number("lis", "local interaction score"),
];

/** The scores of a pair of sides, as `ipsaeRow` names them. */
export const IPSAE_COLUMNS: readonly Column[] = [
  IPSAE_COLUMN,
  IPSAE_MIN_COLUMN,
  ...IPSAE_VARIANT_COLUMNS,
  ...DOCKING_COLUMNS,
];

/** The scores that a pair, a direction or a residue has. */
export function ipsaeRow(scores: InterfaceScores & Pick<PairIpsae, "ipsaeMin">): Row {
  return {
    ipsae: scores.ipsae,
    ipsae_min: scores.ipsaeMin,
    ipsae_d0chn: scores.ipsaeD0chn,
    ipsae_d0dom: scores.ipsaeD0dom,
    iptm_d0chn: scores.iptmD0chn,
    pdockq: scores.pdockq,
    pdockq2: scores.pdockq2,
    lis: scores.lis,
  };
}
