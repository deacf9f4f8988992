// structkit confidence: pLDDT, PAE and a predictor's own scores, under one set of names.
import { type Pae, summarisePae, tokensByChain, tokensOfAtoms } from "../../analysis/confidence/pae.js";
import { bandOf, PLDDT_BANDS, residuesBetween, summarisePlddt } from "../../analysis/confidence/plddt.js";
import { UsageError } from "../../errors.js";
import { allIndices } from "../../geometry/points.js";
import type { PairValues } from "../../prediction/scores.js";
import { chainKind } from "../../structure/chains.js";
import { atomsByChain } from "../../structure/grouping.js";
import { residueId } from "../../structure/rows.js";
import { resolveSides, type Sides } from "../../structure/sides.js";
import { groupIndices, KIND_NAMES } from "../../structure/tables.js";
import { CHAIN_COLUMN, column, RESIDUE_COLUMNS, type Row, SIDE_COLUMNS } from "../columns.js";
import { type BatchOptions, defineBatchCommand } from "../command.js";
import { BETWEEN_OPTION } from "../shared-options.js";
import type { Subject } from "../subject.js";
import { BAND_COLUMNS, CONFIDENCE_COLUMNS } from "../topics/confidence-columns.js";
import {
  chooseSamples,
  IDENTITY_COLUMNS,
  identityOf,
  PREDICTION_OPTIONS,
  paeOf,
  plddtOf,
  scoresOf,
  warnIfNoPlddt,
} from "../topics/prediction.js";

const OPTIONS = {
  between: { ...BETWEEN_OPTION, help: "the two sides for --level pair, as in H,L/A (default: every pair of chains)" },
  ...PREDICTION_OPTIONS,
};
type Options = BatchOptions<typeof OPTIONS>;

/** A large PAE is not read for columns that will not be printed. */
function isWanted(name: string, { columns, sort }: Options): boolean {
  return columns.length === 0 || [...columns, ...sort].some((own) => own.toLowerCase().replace(/^[-+]/, "") === name);
}

function sampleRows(subject: Subject, options: Options): Row[] {
  warnIfNoPlddt(subject, options);
  const wanted = CONFIDENCE_COLUMNS.filter(({ name }) => isWanted(name, options));
  return [
    {
      ...identityOf(subject, options),
      ...Object.fromEntries(wanted.map((own) => [own.name, own.value(subject, options)])),
    },
  ];
}

function chainRows(subject: Subject, options: Options): Row[] {
  warnIfNoPlddt(subject, options);
  const { structure } = subject;
  const [plddt, scores] = [plddtOf(subject, options), scoresOf(subject, options)];
  const pae = isWanted("pae_mean", options) ? paeOf(subject, options) : undefined;
  const tokens = pae ? tokensByChain(structure, pae) : [];
  return structure.chainNames.map((chain, index) => {
    const summary = plddt && summarisePlddt(structure, plddt, structure.chainTable.residues[index]);
    return {
      chain,
      type: KIND_NAMES[chainKind(structure, index)],
      plddt: summary?.mean,
      ptm: scores.chainPtm?.get(chain),
      iptm: scores.chainIptm?.get(chain),
      pae_mean: pae && summarisePae(pae, tokens[index], tokens[index]).mean,
      ...Object.fromEntries(BAND_COLUMNS.map(({ name }, band) => [name, summary?.shares[band]])),
      ...identityOf(subject, options),
    };
  });
}

function sidesOf({ structure, warn }: Subject, { between }: Options): Sides[] {
  if (between !== undefined) return [resolveSides(structure, between, warn)];
  const { chainNames } = structure;
  const atoms = atomsByChain(structure, allIndices(structure.atomCount));
  if (chainNames.length < 2) warn("there is only one chain, and so no pair; name two sides with --between");
  return chainNames.flatMap((first, i) =>
    chainNames
      .slice(i + 1)
      .map((second, k): Sides => ({ names: [first, second], atoms: [atoms[i], atoms[i + 1 + k]] })),
  );
}

function paeBetween({ structure }: Subject, pae: Pae, { atoms }: Sides): Row {
  const [first, second] = atoms.map((own) => tokensOfAtoms(structure, pae, own));
  const [forward, back] = [summarisePae(pae, first, second), summarisePae(pae, second, first)];
  return {
    pae_mean: (forward.mean + back.mean) / 2,
    pae_min: Math.min(forward.min, back.min),
    pae_mean1: forward.mean,
    pae_mean2: back.mean,
  };
}

function pairRows(subject: Subject, options: Options): Row[] {
  const { structure } = subject;
  const scores = scoresOf(subject, options);
  const plddt = isWanted("plddt_interface", options) ? plddtOf(subject, options) : undefined;
  const needsPae = ["pae_mean", "pae_min", "pae_mean1", "pae_mean2"].some((name) => isWanted(name, options));
  const pae = needsPae ? paeOf(subject, options) : undefined;
  return sidesOf(subject, options).map((sides) => {
    const [chain1, chain2] = sides.names;
    const directions = (values?: PairValues): (number | undefined)[] => [
      values?.get(chain1)?.get(chain2),
      values?.get(chain2)?.get(chain1),
    ];
    // With neither direction this is infinite, which is printed as missing.
    const joined = (values: PairValues | undefined, join = Math.max): number =>
      join(...directions(values).filter((own) => own !== undefined));
    const [iptm1, iptm2] = directions(scores.pairIptm);
    return {
      chain1,
      chain2,
      iptm: joined(scores.pairIptm),
      iptm1,
      iptm2,
      iptm_global: joined(scores.pairIptmGlobal),
      actifptm: joined(scores.pairActifptm),
      ...(pae ? paeBetween(subject, pae, sides) : { pae_min: joined(scores.pairPaeMin, Math.min) }),
      plddt_interface: plddt && summarisePlddt(structure, plddt, residuesBetween(structure, sides.atoms)).mean,
      ...identityOf(subject, options),
    };
  });
}

function residueRows(subject: Subject, options: Options): Row[] {
  warnIfNoPlddt(subject, options);
  const { structure } = subject;
  const plddt = plddtOf(subject, options);
  const pae = isWanted("pae_mean", options) ? paeOf(subject, options) : undefined;
  const tokens = pae ? groupIndices(pae.tokens.residue, structure.residueCount) : [];
  const allTokens = allIndices(pae?.size ?? 0);
  return Array.from({ length: structure.residueCount }, (_, residue) => ({
    ...residueId(structure, residue),
    plddt: plddt?.[residue],
    band: plddt && PLDDT_BANDS[bandOf(plddt[residue])]?.name,
    pae_mean: pae && summarisePae(pae, tokens[residue], allTokens).mean,
  }));
}

export default defineBatchCommand({
  name: "confidence",
  summary: "pLDDT, PAE, pTM and ipTM from any predictor's output",
  description:
    "Reads the output of AlphaFold 2, 3, DB and Server, ColabFold, Boltz, Chai-1, Protenix, OpenFold3 and ESMFold as it lies, and gives each sample once, with the same names and scales. What a predictor did not write is missing.",
  examples: [
    "structkit confidence test/data/prediction --columns job,rank,plddt,iptm,pae_mean",
    "structkit confidence test/data/prediction --level pair",
    "structkit confidence test/data/prediction --level residue --select A45-55",
  ],
  options: OPTIONS,
  prepare: ({ between, level }) => {
    if (between !== undefined && level !== "pair") throw new UsageError("--between needs --level pair");
  },
  chooseInputs: chooseSamples,
  levels: {
    sample: { columns: [...IDENTITY_COLUMNS, ...CONFIDENCE_COLUMNS], rows: sampleRows },
    chain: {
      columns: [
        CHAIN_COLUMN,
        column.text("type", "protein, dna, rna, ligand, ion or water"),
        column.number("plddt", "mean pLDDT of its polymer residues, or of its ligands if it has none, 0-100"),
        column.number("ptm", "the predictor's pTM of the chain"),
        column.number("iptm", "the predictor's ipTM of the chain with all others"),
        column.number("pae_mean", "mean PAE within the chain", "Å"),
        ...BAND_COLUMNS,
        ...IDENTITY_COLUMNS,
      ],
      rows: chainRows,
    },
    pair: {
      columns: [
        ...SIDE_COLUMNS,
        column.number("iptm", "the predictor's ipTM of the two chains: the larger direction"),
        column.number("pae_mean", "mean PAE of both directions", "Å"),
        column.number("pae_min", "lowest PAE of both directions", "Å"),
        column.number("plddt_interface", "mean pLDDT of the residues within 4.5 Å of the other side"),
        column.number("iptm1", "ipTM after aligning on side 1"),
        column.number("iptm2", "ipTM after aligning on side 2"),
        column.number("pae_mean1", "mean PAE after aligning on side 1", "Å"),
        column.number("pae_mean2", "mean PAE after aligning on side 2", "Å"),
        column.number("iptm_global", "Protenix's chain_pair_iptm_global, or OpenFold3's bespoke_iptm"),
        column.number("actifptm", "ipTM over the residues in contact (ColabFold)"),
        ...IDENTITY_COLUMNS,
      ],
      rows: pairRows,
    },
    residue: {
      columns: [
        ...RESIDUE_COLUMNS,
        column.number("plddt", "mean pLDDT of its heavy atoms, 0-100"),
        column.text("band", "very_low, low (from 50), confident (from 70) or very_high (from 90)"),
        column.number("pae_mean", "mean PAE of all tokens after aligning on this residue", "Å"),
      ],
      rows: residueRows,
    },
  },
});
