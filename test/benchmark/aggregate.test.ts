// Aggregation, on tables small enough to work out by hand.
import { describe, expect, test } from "vitest";
import { aggregateBenchmark } from "../../src/benchmark/aggregate.js";
import { readCases, readClusters, readEntries, readLowHomology } from "../../src/benchmark/lists.js";
import { addPoseChecks, readBenchmarkTable } from "../../src/benchmark/long-table.js";
import { mainResults, rankings, summaryTable } from "../../src/benchmark/summary.js";
import { warnings } from "../support/structures.js";

const bytes = (text) => new TextEncoder().encode(text);
const tableOf = (rows) => readBenchmarkTable(bytes(JSON.stringify(rows)));
const TYPES = { A: "protein", B: "protein", C: "protein", D: "dna", E: "dna", L: "ligand", M: "ligand", R: "rna" };

/** A row for each item of `samples`. A chain's letter tells its type, and is its entity too. */
const rowsOf = (entry_id, chains, samples, shared = {}) =>
  samples.map((values, sample) => ({
    type: chains.length === 1 ? "chain" : "interface",
    ...{ entry_id, seed: 1, sample },
    ...Object.fromEntries(
      [...chains].flatMap((id, k) => [
        [`chain_id_${k + 1}`, id],
        [`entity_id_${k + 1}`, id],
        [`entity_type_${k + 1}`, TYPES[id]],
      ]),
    ),
    ...shared,
    ...values,
  }));
const dockq = (...values) => values.map((own) => ({ dockq: own }));
const lddt = (...values) => values.map((own) => ({ lddt: own }));

async function aggregate(rows, options = {}) {
  return aggregateBenchmark([{ name: "a", table: await tableOf(rows) }], { resamples: 200, ...options });
}
const best = (rows, options = {}) => aggregate(rows, { rankers: ["best"], ...options });
const valuesOf = ({ estimates }) => Object.fromEntries(Object.entries(estimates).map(([key, own]) => [key, own.value]));
const picksOf = (results) => Object.fromEntries(results.map((own) => [own.ranker, own.picks()[0].sample]));

describe("rankers", () => {
  test("pick by the metric or by a score, in its direction, and the first on a tie", async () => {
    const samples = [
      { dockq: 0.4, iptm: 0.9, gpde: 3 },
      { dockq: 0.9, iptm: 0.9, gpde: 2 },
      { dockq: 0.1, iptm: 0.2, gpde: 1 },
      { dockq: 0.3, iptm: null, gpde: 4 },
      { dockq: null, iptm: 1, gpde: 0 },
    ];
    const picks = picksOf(await aggregate(rowsOf("x", "AB", samples).reverse()));
    expect(picks).toMatchObject({ best: "1", worst: "2", median: "0", "best.iptm": "0", "best.gpde": "2" });
  });

  test("a table may declare directions", async () => {
    const samples = [
      { dockq: 0.1, energy: 5, pae_score: 1 },
      { dockq: 0.9, energy: -5, pae_score: 2 },
    ];
    const results = await aggregate(rowsOf("x", "AB", samples, { lower_is_better: "energy" }));
    expect(picksOf(results)).toMatchObject({ "best.energy": "1", "best.pae_score": "1" });
  });

  test("rand is even, and depends on the seed alone", async () => {
    const rows = Array.from({ length: 600 }, (_, k) => rowsOf(`e${k}`, "A", lddt(0, 0, 1))).flat();
    const [one, again, other] = await Promise.all(
      [
        [rows, 1],
        [rows.toReversed(), 1],
        [rows, 2],
      ].map(async ([own, randomSeed]) => (await aggregate(own, { rankers: ["rand"], randomSeed }))[0]),
    );
    const standardError = Math.sqrt(2 / 9 / 600);
    expect(Math.abs(one.estimates.lddt.value - 1 / 3)).toBeLessThan(3 * standardError);
    expect(again.estimates).toEqual(one.estimates);
    expect(other.picks()).not.toEqual(one.picks());
  });

  test("an unknown one is refused with the choices", async () => {
    await expect(aggregate(rowsOf("x", "AB", dockq(1)), { rankers: ["best.ptm"] })).rejects.toThrow(/best, worst/);
  });
});

describe("clusters", () => {
  const rows = [0.9, 0.1, 0.23, 0.1].flatMap((value, k) => rowsOf(`e${k}`, "AB", dockq(value)));

  test("are averaged within and then across, and cases with none are dropped aloud", async () => {
    const text = "entry_id,label_entity_id,cluster_id\ne0,A,p\ne0,B,q\nE1,A,q\ne1,B,p\ne2,A,p\ne2,B,p\ne3,A,p";
    const { messages, warn } = warnings();
    const [result] = await best(rows, { clusters: await readClusters(bytes(text)), warn });
    expect(result).toMatchObject({ entryCount: 3, clusterCount: 2 });
    expect(valuesOf(result)).toEqual({ avg_dockq_sr_avg_sr: 0.25, avg_dockq_avg_sr: 0.5 });
    expect(messages).toEqual(["left out 1 case with no cluster (e3_A_B)"]);
  });

  test("are single cases without a table", async () => {
    expect((await best(rows))[0].clusterCount).toBe(4);
  });

  test("are the polymer's for an interface with a ligand, and the pocket's for a pose", async () => {
    const clusters = await readClusters(bytes("entry_id,label_entity_id,cluster_id\nx,A,p\nx,L,atp"));
    const own = [
      ...rowsOf("x", "A", lddt(1)),
      ...rowsOf("x", "LA", lddt(1)),
      ...rowsOf("x", "L", [{ lddt: 1, lig_rmsd_wo_refl: 1, ref_pocket_chain: "A" }]),
    ];
    const found = (await best(own, { clusters })).map((one) => `${one.evalType} ${one.picks()[0].cluster}`);
    expect(found).toEqual(["Intra-Protein p", "Intra-Ligand atp", "Protein-Ligand p", "Ligand p"]);
  });
});

describe("poses and loops", () => {
  const rows = [
    ...rowsOf("x", "L", [
      { lig_rmsd: 1, lddt_pli: 0.9, iptm: 0.9, tetrahedral_chirality: false },
      { lig_rmsd: 2, lddt_pli: 0.9, iptm: 0.5, tetrahedral_chirality: true },
    ]),
    ...rowsOf("y", "L", [
      { lig_rmsd: 1.5, lddt_pli: 0.8, iptm: 0.9 },
      { lig_rmsd: 9, lddt_pli: 0.1, iptm: 0.1 },
    ]),
  ];

  test("rates follow the thresholds, and the penalty puts a wrong-handed pose last", async () => {
    const [plain, penalized] = await aggregate(rows, {
      metrics: ["rmsd"],
      rankers: ["best.iptm", "best.iptm.penalized"],
    });
    expect(valuesOf(plain)).toMatchObject({
      ...{ lig_avg_rmsd: 1.25, lig_rmsd_sr: 1, lig_rmsd_lddt_pli_sr: 0.5, tetrahedral_chirality: 0.5, bond_angles: 1 },
      ...{ pb_all_valid_sr: 0.5, pb_all_valid_and_good_rmsd_sr: 0.5 },
    });
    expect(plain.estimates.lig_rmsd_sr.interval).toEqual([expect.closeTo(Math.sqrt(0.025), 9), 1]);
    expect(valuesOf(penalized)).toMatchObject({ lig_avg_rmsd: 1.75, lig_rmsd_sr: 0.5, pb_all_valid_sr: 1 });
  });

  test("validity is unknown until the table of checks is joined", async () => {
    const table = await tableOf(rowsOf("x", "L", [{ lig_rmsd: 1 }]));
    const validity = () => valuesOf(aggregateBenchmark([{ name: "a", table }])[0]).pb_all_valid_sr;
    expect(validity()).toBeUndefined();
    await addPoseChecks(table, bytes("entry_id,chain_id_1,seed,sample,bond_lengths\nx,L,1,0,False"));
    expect(validity()).toBe(0);
  });

  test("copies of a heavy chain count once", async () => {
    const loop = (entry, chain, rmsd) => rowsOf(entry, chain, [{ cdr_h3_bb_rmsd: rmsd, entity_id_1: 1 }]);
    const [result] = await best([...loop("x", "A", 1), ...loop("x", "B", 3), ...loop("y", "A", 0.5)]);
    expect(valuesOf(result)).toEqual({ cdr_h3_bb_avg_rmsd: 1.25, cdr_h3_bb_rmsd_sr: 0.75 });
  });
});

describe("the intersection", () => {
  const full = ["x", "y", "z"].flatMap((entry) => rowsOf(entry, "AB", dockq(0.5, 0.1)));
  const pairOf = async (rows, seeds?) => [
    { name: "a", table: await tableOf(full) },
    { name: "b", table: await tableOf(rows), seeds },
  ];

  test("drops what one configuration lacks or failed on, and says so", async () => {
    const failed = { type: "complex", entry_id: "y", seed: 1, sample: 1, error: "cut short" };
    const both = await pairOf([...rowsOf("X", "BA", dockq(0.1, 0.2)), ...rowsOf("y", "AB", dockq(0.9)), failed]);
    const { messages, warn: note } = warnings();
    const results = aggregateBenchmark(both, { note });
    expect(messages[0]).toMatch(/dropped 2 of 3 cases: 1 .*y of b failed on sample 1 of seed 1.*1 .*b lacks z A,B/);
    expect(summaryTable(mainResults(results)).rows.slice(0, 2)).toEqual([
      { name: "entry_id_num/cluster_num", "prot_prot DockQ SR": "1/1" },
      { name: "a", ranker: "best", "prot_prot DockQ SR": "1.0000" },
    ]);
    expect(
      rankings(results)
        .slice(0, 2)
        .map(({ rank }) => rank),
    ).toEqual(["a (1) > b (0)", "a (0) = b (0)"]);
    expect(aggregateBenchmark(both, { allowIncomplete: true })[0].entryCount).toBe(2);
  });

  test("asks no entry for a sample that only a stray failure has", async () => {
    const stray = { type: "complex", entry_id: "notes", sample: "old", error: "no reference" };
    expect((await best([...full, stray]))[0].entryCount).toBe(3);
  });

  test("takes only the seeds named", async () => {
    const rows = [...full, ...rowsOf("x", "AB", dockq(1, 1), { seed: 2 })];
    expect(aggregateBenchmark(await pairOf(rows))[0].entryCount).toBe(1);
    expect(aggregateBenchmark(await pairOf(rows, ["1"]))[0].entryCount).toBe(3);
    await expect(async () => aggregateBenchmark(await pairOf(rows, ["7"]))).rejects.toThrow("b has no seed 7");
  });

  test("is an error that names the cause when empty", async () => {
    await expect(best(full, { entries: await readEntries(bytes("w\n")) })).rejects.toThrow(/empty: 3 not in the entry/);
    const subset = await readCases(bytes("entry_id,chain_id_1,chain_id_2\nx,A,C"));
    await expect(best(full, { subset })).rejects.toThrow(/empty: 3 not in the subset/);
  });
});

describe("datasets", () => {
  const both = (value) => [{ lddt: value, dockq: value }];
  const rows = [
    ...rowsOf("x", "A", lddt(0.9)),
    ...rowsOf("x", "B", lddt(0.1)),
    ...Object.entries({ AB: 0.8, AC: 0.2, AD: 0.5, AE: 0.7, AR: 0.3 }).flatMap(([pair, own]) =>
      rowsOf("x", pair, both(own)),
    ),
    ...rowsOf("x", "L", [{ lig_rmsd: 1 }]),
  ];
  const listed = async (options) =>
    (await best(rows, { metrics: ["lddt", "rmsd"], ...options })).map(
      (own) => `${own.subset} ${own.evalType} ${own.estimates[own.headline].value}`,
    );

  test("RecentPDB keeps the listed entities, and reports their subsets", async () => {
    const text =
      "type,entry_id,entity_id_1,entity_id_2,subset\nchain,x,A,,[protein_monomer]\ninterface,x,B,A,[antibody-protein]\ninterface,x,A,C,[peptide-interface]";
    expect(await listed({ dataset: "RecentPDB", lowHomology: await readLowHomology(bytes(text)) })).toEqual([
      "All Intra-Protein 0.9",
      "All Protein-Protein 0.5",
      "Antibody=True Protein-Protein 0.8",
      "Antibody=False Protein-Protein 0.2",
      "Monomer Intra-Protein 0.9",
      "Peptide Protein-Protein 0.2",
    ]);
    await expect(listed({ dataset: "RecentPDB" })).rejects.toThrow("--metadata");
  });

  test("the others each report their own part", async () => {
    const interfaces = await readCases(bytes("pdb_id,chain_id_1,chain_id_2,interface_cluster_key\nX,C,A,k"));
    expect(await listed({ dataset: "AF3-AB", interfaces })).toEqual(["All Protein-Protein 0.2"]);
    expect(await listed({ dataset: "PoseBusters" })).toEqual(["All Ligand 1"]);
    expect(await listed({ dataset: "RNA-Protein" })).toEqual(["All RNA-Protein 0.3"]);
  });

  test("dsDNA-Protein ranks samples by their mean over interfaces", async () => {
    const own = [...rowsOf("x", "AD", lddt(1, 0.25)), ...rowsOf("x", "AE", lddt(0, 1))];
    expect(valuesOf((await best(own, { dataset: "dsDNA-Protein" }))[0])).toEqual({ lddt: 0.625 });
  });
});

describe("tables from spreadsheets", () => {
  const HEADER = "type,entry_id,seed,sample,chain_id_1,entity_type_1,lddt\n";
  const read = (text) => readBenchmarkTable(bytes(text), { file: "t.csv" });

  test("give the same cases, with ids as text", async () => {
    const saved =
      "\ufeffResults, March;;;;;;\r\n\r\nType;Entry ID;SEED;Sample;Chain_ID_1;Entity type 1;lDDT\r\n;;;;;;\r\nChain;1e10;1;0;NA;polypeptide(L);0,5\r\n";
    const table = await read(saved);
    expect(table).toEqual(await read(`${HEADER}chain,1e10,1.0,0,NA,polypeptide(L),0.5`));
    expect([...table.cases.values()]).toMatchObject([
      { entry: "1e10", chains: ["NA"], observations: [{ values: { lddt: 0.5 } }] },
    ]);
  });

  test.each([
    ["chain,1.00E+10,1,0,A,protein,1", /t.csv:2: .*turned into a number/],
    ["chain,x,1,0,A,protein,good", /t.csv:2: lddt is "good"/],
    ["chain,x,1,0,A,protein,1\nchain,x,1,0,A,protein,0", /t.csv:3: x A occurs twice/],
    ["interface,x,1,0,A,protein,1", /t.csv:2: this interface lacks a chain id/],
  ])("%j is refused with its line", async (rows, message) => {
    await expect(read(HEADER + rows)).rejects.toThrow(message);
  });

  test("an entry list may be bare or a table", async () => {
    for (const text of ['# mine\r\n1E10\r\n\r\n"7abc"', "Note;Entry ID\nold;1e10\nnew;7ABC"])
      expect([...(await readEntries(bytes(text)))]).toEqual(["1e10", "7abc"]);
  });
});
