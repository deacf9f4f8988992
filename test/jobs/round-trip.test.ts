import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseAlignment } from "../../src/jobs/alignments.js";
import { createJob } from "../../src/jobs/edit.js";
import { DIALECT_NAMES } from "../../src/jobs/model.js";
import { validateJobs } from "../../src/jobs/read.js";
import { ligand, protein, site, through } from "../support/jobs.js";
import { SEEDED } from "../support/structures.js";

// What each predictor's documentation says that its input can hold.
const EXPRESSES = {
  alphafold3: "ids seeds description modification ccd smiles sugar glycan ccdBond msa paired rnaMsa mapped",
  alphafoldserver: "seeds modification ccd sugar msa mapped",
  boltz:
    "ids modification ccd smiles sugar glycan ccdBond disulfide cyclic pocket contact force msa paired template affinity",
  "boltz-fasta": "ids ccd smiles msa paired",
  protenix:
    "ids seeds modification ccd smiles sugar glycan ccdBond smilesBond disulfide cyclic pocket contact msa paired rnaMsa hits",
  openfold3: "ids description modification ccd smiles cyclic pocket msa paired rnaMsa template",
  chai: "description modification smiles sugar glycan smilesBond disulfide pocket contact",
};
const EVERYTHING = [...new Set(Object.values(EXPRESSES).join(" ").split(" "))];

const MMCIF =
  "data_t\n_pdbx_audit_revision_history.revision_date 2001-01-01\n_atom_site.label_asym_id A\n_atom_site.label_seq_id 1\n";
const letters = (alphabet) => fc.string({ unit: fc.constantFrom(...alphabet), minLength: 1, maxLength: 8 });

const choicesOf = (features) =>
  fc.record({
    on: fc.subarray(features),
    tail: letters("ACDEFGHIKLMNPQRSTVWY"),
    dna: letters("ACGT"),
    rna: letters("ACGU"),
    copies: fc.integer({ min: 1, max: 3 }),
    // Some of these are not text to YAML unless quoted.
    ids: fc.shuffledSubarray("A B N Y NO ON OFF NULL TRUE H L XY Z Q".split(" "), { minLength: 14 }),
    seeds: fc.array(fc.integer({ min: 0, max: 2 ** 32 - 1 }), { minLength: 1, maxLength: 3 }),
    description: fc.constantFrom("heavy chain", 'α "quoted": #1, [x]', "back\\slash"),
    smiles: fc.constantFrom("SCC(=O)O", "[NH3+]CCS", "SC/C=C\\F", "SCC#N"),
    code: fc.constantFrom("ATP", "GTP"),
    distance: fc.integer({ min: 8, max: 40 }).map((half) => half / 2),
  });

function jobOf(choices, dialect) {
  const { tail, copies, description, distance } = choices;
  const has = (feature) => choices.on.includes(feature) || undefined;
  const sequence = `CSNKC${tail}`;
  const alignment = (query, hit) => ({ text: `>query\n${query}\n>hit\n-${hit}${query.slice(1)}\n` });
  const drafts = [
    protein(sequence, {
      copies,
      description: has("description") && description,
      modifications: has("modification") && [{ position: 2, ccd: "SEP" }],
      cyclic: has("cyclic"),
      unpairedMsa: has("msa") && alignment(sequence, "g"),
      pairedMsa: has("msa") && has("paired") && alignment(sequence, "w"),
      templates: has("msa") &&
        has("mapped") && [{ structure: { text: MMCIF }, queryIndices: [0, 2], templateIndices: [4, 5] }],
      templateHits: has("hits") && { path: "hits.hhr" },
    }),
    protein(`WW${tail}`, { unpairedMsa: has("msa") && alignment(`WW${tail}`, "a") }),
    { type: "dna", sequence: choices.dna },
    { type: "rna", sequence: choices.rna, unpairedMsa: has("rnaMsa") && alignment(choices.rna, "u") },
    has("ccd") && ligand({ ccd: [choices.code] }),
    has("smiles") && ligand({ smiles: choices.smiles }),
    has("sugar") && ligand({ ccd: has("glycan") ? ["NAG", "NAG", "BMA", "FUC"] : ["NAG"] }),
  ];
  const pool = [...choices.ids];
  const { entities } = createJob({
    name: "job",
    entities: drafts
      .filter(Boolean)
      .map((draft) => ({ ...draft, ids: has("ids") && pool.splice(0, draft.copies ?? 1) })),
  });
  const [first, second] = entities.map(({ ids }) => ids.at(-1));
  const idOf = (test) => entities.find(test)?.ids[0];
  const [coded, drawn, sugar] = [
    idOf(({ ccd }) => ccd?.[0] === choices.code),
    idOf(({ smiles }) => smiles),
    idOf(({ ccd }) => ccd?.[0] === "NAG"),
  ];
  const links = [
    [1, "O4", 2],
    [2, "O4", 3],
    [1, "O6", 4],
  ];
  const bonds = [
    coded && has("ccdBond") && [site(first, 4, "NZ"), site(coded, 1, "PA")],
    drawn && has("smilesBond") && [site(first, 1, "SG"), site(drawn, 1, "S1")],
    has("disulfide") && [site(first, 1, "SG"), site(first, 5, "SG")],
    sugar && [site(first, 3, "ND2"), site(sugar, 1, "C1")],
    ...(sugar && has("glycan")
      ? links.map(([from, atom, to]) => [site(sugar, from, atom), site(sugar, to, "C1")])
      : []),
  ];
  const force = has("force");
  return createJob({
    name: "job",
    entities,
    seeds: has("seeds") || dialect === "alphafold3" ? choices.seeds : [],
    bonds: bonds.filter(Boolean).map((sites) => ({ sites })),
    pockets:
      drawn && has("pocket")
        ? [
            {
              binder: drawn,
              sites: [site(first, 4), site(second, 1)],
              maxDistance: dialect === "openfold3" ? 6 : distance,
              force,
            },
          ]
        : [],
    contacts: has("contact") ? [{ sites: [site(first, 1), site(second, 2)], maxDistance: distance, force }] : [],
    templates: has("template") ? [{ structure: { path: "t.cif" }, format: "cif", chains: [second] }] : [],
    affinity: has("affinity") && drawn,
  });
}

/** A job by its meaning: chain by chain, with alignments as rows wherever they are kept. */
function meaningOf(job, texts = {}) {
  const order = job.entities.flatMap(({ ids }) => ids);
  const at = ({ chain, residue, atom }) => [order.indexOf(chain), residue, atom].join();
  const read = (msa) => (msa && msa.text !== "" ? parseAlignment(msa.text ?? texts[msa.path], msa.path) : undefined);
  const rowsOf = (rows) => rows?.map(({ sequence }) => sequence);
  const limits = ({ maxDistance = 6, force }) => [maxDistance, Boolean(force)];
  return {
    name: job.name,
    seeds: job.seeds,
    chains: job.entities.flatMap(({ ids, unpairedMsa, pairedMsa, ...rest }) =>
      ids.map(() => ({
        ...rest,
        unpaired: rowsOf(read(unpairedMsa)?.unpaired),
        paired: rowsOf(read(unpairedMsa)?.paired ?? read(pairedMsa)?.unpaired),
      })),
    ),
    bonds: job.bonds.map(({ sites }) => sites.map(at).join(";")).sort(),
    pockets: job.pockets.map((pocket) => [order.indexOf(pocket.binder), pocket.sites.map(at), limits(pocket)]),
    contacts: job.contacts.map((contact) => [contact.sites.map(at), limits(contact)]),
    templates: job.templates.map((template) => ({
      ...template,
      chains: template.chains.map((id) => order.indexOf(id)),
    })),
    affinity: order.indexOf(job.affinity),
  };
}

describe.each(DIALECT_NAMES)("%s", (dialect) => {
  test("keeps all that it can express", () => {
    fc.assert(
      fc.property(choicesOf(EXPRESSES[dialect].split(" ")), (choices) => {
        const job = jobOf(choices, dialect);
        const back = through(job, dialect);
        expect(meaningOf(back.job, back.saved)).toEqual(meaningOf(job));
        expect(back.job.entities.flatMap(({ ids }) => ids)).toEqual(job.entities.flatMap(({ ids }) => ids));
      }),
      { ...SEEDED, numRuns: 100 },
    );
  });

  test("writes a valid file for any job, and lists a loss whenever the meaning changes", () => {
    fc.assert(
      fc.property(choicesOf(EVERYTHING), (choices) => {
        const job = jobOf(choices, dialect);
        const back = through(job, dialect, { allowLoss: true, texts: { "t.cif": MMCIF } });
        const { faults } = validateJobs(back.saved[back.file], { file: back.file, files: back.source });
        expect(faults.filter(({ severity }) => severity === "error")).toEqual([]);
        if (back.losses.length === 0) expect(meaningOf(back.job, back.saved)).toEqual(meaningOf(job));
      }),
      { ...SEEDED, numRuns: 100 },
    );
  });

  test.each(EVERYTHING.filter((feature) => !EXPRESSES[dialect].split(" ").includes(feature)))(
    "does not drop %s silently",
    (feature) => {
      const [choices] = fc.sample(choicesOf([]), { seed: 1, numRuns: 1 });
      const needed = {
        glycan: ["sugar"],
        ccdBond: ["ccd"],
        smilesBond: ["smiles"],
        pocket: ["smiles"],
        affinity: ["smiles"],
        force: ["contact"],
        paired: ["msa"],
        mapped: ["msa"],
      };
      const job = jobOf({ ...choices, on: [feature, ...(needed[feature] ?? [])] }, dialect);
      const back = through(job, dialect, { allowLoss: true });
      if (back.losses.length === 0) expect(meaningOf(back.job, back.saved)).toEqual(meaningOf(job));
      else expect(() => through(job, dialect)).toThrow(/cannot express/);
    },
  );
});
