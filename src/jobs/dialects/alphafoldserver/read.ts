// Reads AlphaFold Server's JSON. Chains are lettered in order, and glycans after all others.
import { listOf } from "../../../errors.js";
import { codeAt } from "../../chemistry/components.js";
import { GLYCAN_ANCHORS, glycanBonds, parseGlycan, type Sugar } from "../../chemistry/glycans.js";
import { freeIds } from "../../edit.js";
import { EMPTY_JOB, isPolymer, type Job, type JobBond, type JobEntity, type JobPolymer, NO_MSA } from "../../model.js";
import type { Field } from "../../reading/field.js";
import {
  inlineContent,
  LIST_ENTITY_KEYS,
  listedJobs,
  POLYMER_TYPES,
  readCode,
  readMappedTemplates,
  readModifications,
  UNREAD_ENTITY,
} from "../../reading/parts.js";
import type { Place } from "../../reading/reading.js";
import { MOST_BRANCHES, MOST_SUGARS, rootSugars, SERVER_IONS, SERVER_LIGANDS, SERVER_MODIFICATIONS } from "./lists.js";

const PROTEIN_KEYS = "sequence count modifications glycans useStructureTemplate maxTemplateDate unpairedMsa templates";
const [EARLIEST_DATE, LATEST_DATE] = ["1976-01-01", "2025-02-03"];

function checkListed(code: string, offered: readonly string[], noun: string, place: Place): void {
  if (!offered.includes(code))
    place.error(`AlphaFold Server offers no ${noun} ${code}`, `it has ${listOf(offered, 30)}`);
}

function readProteinFields(body: Field): Partial<JobPolymer> {
  const date = body.get("maxTemplateDate").optional?.text();
  if (
    date !== undefined &&
    !(/^\d{4}-\d\d-\d\d$/.test(date) && Date.parse(date) && date >= EARLIEST_DATE && date <= LATEST_DATE)
  )
    body.get("maxTemplateDate").error(`${date} is no date from ${EARLIEST_DATE} to ${LATEST_DATE}`);
  const unpairedMsa = inlineContent(body.get("unpairedMsa"));
  const templates = readMappedTemplates(body.get("templates"), "mmcif", (item) => inlineContent(item.get("mmcif")));
  const isSearched = body.get("useStructureTemplate").flag() ?? true;
  return {
    unpairedMsa,
    pairedMsa: unpairedMsa && NO_MSA,
    templates: templates ?? (isSearched ? undefined : []),
    maxTemplateDate: date,
  };
}

function readEntity(item: Field, nextId: () => string): JobEntity {
  const [kind, body] = item.variant(LIST_ENTITY_KEYS) ?? [];
  if (!kind || !body) return UNREAD_ENTITY;
  const isSmall = kind === "ligand" || kind === "ion";
  const keys = isSmall ? `${kind} count` : kind === "proteinChain" ? PROTEIN_KEYS : "sequence count modifications";
  if (!body.isObject(keys, "refused")) return UNREAD_ENTITY;
  const ids = Array.from({ length: body.get("count").optional?.count() ?? 1 }, nextId);
  if (isSmall) {
    const written = body.get(kind).word();
    const isCode = /^(CCD_)?[A-Z\d]{1,5}$/.test(written ?? "");
    if (written && !isCode)
      body.get(kind).unreadable(`${written} is no CCD code`, "AlphaFold 3, Boltz and Protenix take SMILES");
    const code = isCode ? readCode(body.get(kind), kind === "ligand") : undefined;
    if (code) checkListed(code, kind === "ion" ? SERVER_IONS : SERVER_LIGANDS, kind, body.get(kind));
    return body.holds({ type: "ligand", ids, ccd: code ? [code] : undefined });
  }
  const type = POLYMER_TYPES[kind];
  const modifications = readModifications(body.get("modifications"), type, true);
  for (const own of modifications ?? [])
    checkListed(own.ccd, SERVER_MODIFICATIONS[type], `${type} modification`, body.reading.placeOf(own));
  const sequence = body.get("sequence").word() ?? "";
  return body.holds({ ...(type === "protein" && readProteinFields(body)), type, ids, sequence, modifications });
}

/** The dialect states no link atoms, so each child takes its parent's commonest free position in N-glycans. */
function withUsualLinks(sugars: readonly Sugar[]): Sugar[] {
  const taken = new Set<string>();
  return sugars.map((sugar) => {
    if (sugar.parent === undefined) return sugar;
    const isMannose = ["MAN", "BMA"].includes(sugars[sugar.parent].code);
    const usual = sugar.code === "FUC" ? ["O6", "O3", "O4"] : isMannose ? ["O3", "O6", "O2"] : ["O4", "O3", "O6"];
    const free = usual.filter((atom) => !taken.has(`${sugar.parent} ${atom}`));
    const oxygen = free.find((atom) => atom !== "O6" || sugars[sugar.parent ?? 0].code !== "FUC") ?? "O2";
    taken.add(`${sugar.parent} ${oxygen}`);
    return { ...sugar, link: [oxygen, sugar.code === "SIA" ? "C2" : "C1"] };
  });
}

function readGlycan(item: Field, protein: JobPolymer): { sugars: Sugar[]; residue: number; atom?: string } | undefined {
  if (!item.isObject("residues position", "refused")) return undefined;
  const [field, residue] = [item.get("residues"), item.get("position").integer()];
  const text = field.word();
  if (text === undefined || residue === undefined || protein.sequence === "") return undefined;
  const sugars = parseGlycan(text);
  if (!sugars || sugars.some(({ link }) => link))
    return field.unreadable(`${text} is no glycan`, "write it as NAG(FUC)(NAG(BMA))");
  if (sugars.length > MOST_SUGARS)
    field.error(`the glycan has ${sugars.length} sugars, and the limit is ${MOST_SUGARS}`);
  else if (sugars.some((_, k) => sugars.filter(({ parent }) => parent === k).length > MOST_BRANCHES))
    field.error(`a sugar has more than ${MOST_BRANCHES} children`);
  const isInside = residue >= 1 && residue <= protein.sequence.length;
  const code = (isInside && codeAt(protein, residue)) || "outside the sequence";
  const atom = GLYCAN_ANCHORS.get(code);
  if (!atom)
    return item
      .get("position")
      .unreadable(`position ${residue} is ${code}`, "a glycan sits on N, S or T, counted from 1");
  checkListed(sugars[0].code, rootSugars(code), `glycan on ${code} that starts with`, field);
  return { sugars: withUsualLinks(sugars), residue, atom };
}

function readJob(root: Field): Job {
  const [dialect, version] = [root.get("dialect"), root.get("version")];
  if (dialect.isSet && dialect.value !== "alphafoldserver") dialect.error('dialect must be "alphafoldserver"');
  else if (version.isSet && version.value !== 1 && version.value !== 2)
    version.error(`there is no version ${JSON.stringify(version.value)}`, "write 1");
  else if (dialect.isSet !== version.isSet)
    root.warn("AlphaFold 3 reads this job only with both dialect and version, or neither");
  const seeds = root.get("modelSeeds");
  if (!seeds.isSet) seeds.warn("modelSeeds is missing", "write [] for a random seed");
  else if (Array.isArray(seeds.value) && seeds.value.some((seed) => typeof seed === "number"))
    seeds.warn("AlphaFold Server documents its seeds as strings", 'write them as in ["1"]');
  const nextId = freeIds();
  const items = root.get("sequences").someItems();
  const entities = items.map((item) => readEntity(item, nextId));
  const bonds: JobBond[] = [];
  for (const [k, item] of items.entries()) {
    const protein = entities[k];
    if (!isPolymer(protein)) continue;
    const glycans = item
      .get("proteinChain")
      .get("glycans")
      .each((glycan) => readGlycan(glycan, protein));
    for (const chain of protein.ids) {
      for (const { sugars, residue, atom } of glycans) {
        const id = nextId();
        entities.push(item.holds({ type: "ligand", ids: [id], ccd: sugars.map(({ code }) => code) }));
        bonds.push({
          sites: [
            { chain, residue, atom },
            { chain: id, residue: 1, atom: "C1" },
          ],
        });
        bonds.push(...glycanBonds(id, sugars).map((bond) => ({ ...bond, assumed: true })));
      }
    }
  }
  return root.holds({ ...EMPTY_JOB, name: root.get("name").text() ?? "", seeds: seeds.seeds(), entities, bonds });
}

export function readAlphafoldServer(root: Field): Job[] {
  return listedJobs(root, "AlphaFold Server", "name modelSeeds sequences dialect version", "refused").map(readJob);
}
