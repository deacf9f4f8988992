// Advice for a key that does not belong where it stands: misplaced, misspelt, or of another dialect.
import { listOf } from "../../errors.js";
import { nearestName } from "../../spelling.js";

const KEYS_OF_DIALECTS: Record<string, string> = {
  "AlphaFold 3":
    "protein dna rna ccdCodes smiles id description bondedAtomPairs userCCD userCCDPath mmcifPath pairedMsa " +
    "unpairedMsaPath pairedMsaPath modelSeeds name ptmType ptmPosition",
  "AlphaFold Server":
    "proteinChain dnaSequence rnaSequence ion count glycans useStructureTemplate maxTemplateDate modelSeeds name",
  Boltz: "protein dna rna ccd smiles id msa cyclic constraints properties",
  Protenix:
    "proteinChain dnaSequence rnaSequence ion count id covalent_bonds constraint templatesPath unpairedMsaPath " +
    "pairedMsaPath modelSeeds name",
  OpenFold3: "queries chains molecule_type chain_ids ccd_codes smiles non_canonical_residues cyclic",
};

const ENTITY_KEY = /^(protein(Chain)?|[dr]na(Sequence)?|ligand|ion)s?$/;

export function remedyForKey(key: string, known: readonly string[]): string {
  if (ENTITY_KEY.test(key) && known.includes("sequences")) return "each entity is an item of sequences";
  if (/^use_\w*msas$/.test(key) && known.includes("chain_ids")) return "it belongs on the query, beside chains";
  const owners = Object.keys(KEYS_OF_DIALECTS).filter((dialect) => KEYS_OF_DIALECTS[dialect].split(" ").includes(key));
  if (owners.length > 0) return `it is a key of ${owners.join(", ")}; the keys here are ${listOf(known)}`;
  const { name, edits } = nearestName(key, known);
  if (edits <= Math.min(2, key.length / 2)) return `did you mean ${name}?`;
  return `the keys here are ${listOf(known)}`;
}
