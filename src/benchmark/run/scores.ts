// The scores of the predictors that structkit knows, under the names that PXMeter's tables have for Protenix.
import { mean } from "d3-array";
import type { Prediction } from "../../prediction/prediction.js";
import { isPolymerKind } from "../../structure/tables.js";
import type { SampleScores } from "./evaluate.js";

export function knownScores({ scores, plddt, structure }: Prediction): SampleScores {
  const { chainNames, chainTable, residueTable } = structure;
  const chainPlddt = chainNames.map(
    (name, chain) => [name, mean(chainTable.residues[chain], (residue) => plddt?.[residue]) ?? Number.NaN] as const,
  );
  return {
    complex: {
      ranking_score: scores.rankingScore,
      plddt: scores.plddt ?? mean(plddt?.filter((_, residue) => isPolymerKind(residueTable.kind[residue])) ?? []),
      ptm: scores.ptm,
      iptm: scores.iptm,
      ligand_iptm: scores.ligandIptm,
      protein_iptm: scores.proteinIptm,
      gpde: scores.pde,
      ipde: scores.interfacePde,
      has_clash: scores.hasClash,
      disorder: scores.fractionDisordered,
    },
    chain: { chain_plddt: new Map(chainPlddt), chain_ptm: scores.chainPtm, chain_iptm: scores.chainIptm },
    pair: {
      chain_pair_iptm: scores.pairIptm,
      chain_pair_iptm_global: scores.pairIptmGlobal,
      chain_pair_pae_min: scores.pairPaeMin,
    },
  };
}
