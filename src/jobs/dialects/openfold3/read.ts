// Reads OpenFold3's query JSON.
import {
  EMPTY_JOB,
  type FileContent,
  type Job,
  type JobEntity,
  type JobPolymer,
  type Modification,
  NO_MSA,
  type Pocket,
  type StructureTemplate,
} from "../../model.js";
import { stemOf } from "../../paths.js";
import { type Field, isRecord } from "../../reading/field.js";
import { readCode, UNREAD_ENTITY } from "../../reading/parts.js";

const TYPES = ["protein", "rna", "dna", "ligand"] as const;
const CHAIN_KEYS =
  "molecule_type chain_ids description sequence non_canonical_residues cyclic smiles ccd_codes sdf_file_path " +
  "main_msa_file_paths paired_msa_file_paths template_alignment_file_path template_entry_chain_ids " +
  "template_cif_paths template_cif_chain_ids";
const QUERY_KEYS = "chains query_name use_msas use_main_msas use_paired_msas covalent_bonds pocket_constraint";

/** Whether OpenFold3's default settings read an alignment of this name. */
export function isReadByName(path: string): boolean {
  return (
    !/\.(a3m|sto)$/.test(path) ||
    /^(colabfold_(main|paired)|\w+_hits|concat_cfdb_uniref100_filtered|mmseqs_colabfold)$/.test(stemOf(path))
  );
}

function readMsa(field: Field, isUsed: boolean, isMain: boolean): JobPolymer["unpairedMsa"] {
  const written = Array.isArray(field.value) && field.value.length === 0 ? [] : (field.optional?.words() ?? []);
  if (!isUsed && written.length > 0) field.warn("the query switches these alignments off, so they are not read");
  if (!isUsed) return NO_MSA;
  for (const path of written.filter((own) => isMain && !isReadByName(own)))
    field.warn(
      `OpenFold3 skips ${path} unless its settings list that name`,
      "name the file colabfold_main.a3m, in a folder of its own",
    );
  const [path, ...morePaths] = written.map((own) => field.reading.fromWorkingDirectory(own, field).path);
  return path === undefined
    ? undefined
    : field.holds<FileContent>({ path, ...(morePaths.length > 0 && { morePaths }) });
}

function readModifications(field: Field): Modification[] | undefined {
  if (!field.isSet) return undefined;
  if (!isRecord(field.value)) return field.mismatch('an object such as {"5": "SEP"}');
  const modifications = field.keys.flatMap((key) => {
    const ccd = /^-?\d+$/.test(key)
      ? readCode(field.get(key), false)
      : field.get(key).unreadable(`${key} is no residue number`);
    return ccd === undefined ? [] : field.get(key).holds({ position: Number(key), ccd });
  });
  return modifications.length > 0 ? modifications : undefined;
}

function readLigand(chain: Field): { ccd?: string[]; smiles?: string; file?: FileContent } {
  const [smiles, codes, file] = [chain.get("smiles"), chain.get("ccd_codes"), chain.get("sdf_file_path")];
  if (smiles.isSet && codes.isSet) codes.warn("ccd_codes is not read beside smiles", "keep one");
  if (smiles.isSet) return { smiles: smiles.word() };
  if (!codes.isSet && file.isSet) {
    file.error("OpenFold3 does not yet read sdf_file_path", "give smiles");
    const path = file.word();
    return { file: path === undefined ? undefined : chain.reading.fromWorkingDirectory(path, file) };
  }
  const ccd = chain.oneOf("smiles", "ccd_codes") && codes.words();
  if (ccd && ccd.length > 1) codes.error("OpenFold3 does not yet take a ligand of several codes", "give smiles");
  return { ccd };
}

function readChain(chain: Field, used: { main: boolean; paired: boolean }): JobEntity {
  if (!chain.isObject(CHAIN_KEYS, "refused")) return UNREAD_ENTITY;
  const kind = chain.get("molecule_type");
  const type = TYPES.find((name, number) => kind.value === number || name === String(kind.value).toLowerCase());
  if (!type) return kind.mismatch(`one of ${TYPES.join(", ")}`) ?? UNREAD_ENTITY;
  const common = { ids: chain.get("chain_ids").words(), description: chain.get("description").optional?.text() };
  if (type === "ligand") return chain.holds({ type, ...common, ...readLigand(chain) });
  const hitsField = chain.get("template_alignment_file_path");
  const hits = hitsField.optional?.word();
  const entries = chain.get("template_entry_chain_ids");
  return chain.holds({
    type,
    ...common,
    sequence: chain.get("sequence").word() ?? "",
    modifications: readModifications(chain.get("non_canonical_residues")),
    cyclic: chain.get("cyclic").flag() || undefined,
    unpairedMsa: type === "dna" ? undefined : readMsa(chain.get("main_msa_file_paths"), used.main, true),
    pairedMsa: type === "protein" ? readMsa(chain.get("paired_msa_file_paths"), used.paired, false) : undefined,
    templateHits: hits === undefined ? undefined : chain.reading.fromWorkingDirectory(hits, hitsField),
    templateEntries: String(entries.value) === "" ? undefined : entries.optional?.words(),
  });
}

function readTemplates(chain: Field, { ids }: JobEntity): StructureTemplate[] {
  const [field, chainsField] = [chain.get("template_cif_paths"), chain.get("template_cif_chain_ids")];
  const paths = field.optional?.words() ?? [];
  if (paths.length > 0 && chain.get("template_alignment_file_path").isSet)
    field.error("template_cif_paths and template_alignment_file_path are both set", "keep one");
  const chains = chainsField.optional?.items().map((item) => item.optional?.word());
  if (chains && chains.length !== paths.length)
    chainsField.error("template_cif_chain_ids needs an item for each of template_cif_paths");
  return paths.map((path, k) => {
    const structure = chain.reading.fromWorkingDirectory(path, field);
    const own = chains?.[k];
    return field.holds<StructureTemplate>({
      structure,
      format: "cif",
      chains: ids,
      templateChains: own ? ids.map(() => own) : undefined,
    });
  });
}

function readPocket(body: Field): Pocket[] {
  if (!body.isSet || !body.isObject("ligand_chain_id pocket_residues", "ignored")) return [];
  const sites = body
    .get("pocket_residues")
    .someItems()
    .flatMap((item) => {
      const parts = item.tuple("chain id", "residue number");
      const [chain, residue] = [parts?.[0].word(), parts?.[1].integer()];
      return chain === undefined || residue === undefined ? [] : item.holds({ chain, residue });
    });
  const binder = body.get("ligand_chain_id").word();
  return binder === undefined ? [] : [body.holds({ binder, sites })];
}

function readQuery(name: string, query: Field): Job[] {
  if (!query.isObject(QUERY_KEYS, "ignored")) return [];
  const [any, main, paired] = ["use_msas", "use_main_msas", "use_paired_msas"].map(
    (key) => query.get(key).flag() ?? true,
  );
  if (String(query.get("covalent_bonds").value ?? "") !== "")
    query
      .get("covalent_bonds")
      .warn("OpenFold3 never uses covalent_bonds, and they are not read here", "Boltz and Protenix form bonds");
  const chains = query.get("chains").someItems();
  const entities = chains.map((chain) => readChain(chain, { main: any && main, paired: any && paired }));
  const templates = chains.flatMap((chain, k) => readTemplates(chain, entities[k]));
  return [
    query.holds({ ...EMPTY_JOB, name, entities, templates, pockets: readPocket(query.get("pocket_constraint")) }),
  ];
}

export function readOpenfold3(root: Field): Job[] {
  const queries = root.get("queries");
  if (!isRecord(queries.value) || queries.keys.length === 0)
    return (
      queries.unreadable("queries must hold the jobs by name", 'write {"queries": {"name": {"chains": [...]}}}') ?? []
    );
  root.isObject("queries seeds ccd_file_path", "ignored");
  if (root.get("seeds").isSet)
    root.get("seeds").warn("OpenFold3 overrides these seeds", "set them in its runner's settings");
  if (root.get("ccd_file_path").isSet) root.get("ccd_file_path").warn("ccd_file_path is not read here");
  return queries.keys.flatMap((name) => readQuery(name, queries.get(name)));
}
