# Describes the files of ../prediction, as if structkit did not know their layout.
version: 1
name: example
model: "fold_{entry}_model_{sample}.pdb"
confidence: "fold_{entry}_summary_confidences_{sample}.json"
scores:
  ranking_score: { level: complex, better: higher }
  chain_ptm: { level: chain, better: higher }
  pair_iptm: { level: interface, better: higher, key: chain_pair_iptm }
  disorder: { level: complex, better: lower, key: fraction_disordered }
