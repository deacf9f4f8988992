// benchmark run and benchmark aggregate, end to end on a small tree.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, ROOT, rows, run } from "../support/cli.js";
import { shifted } from "../support/comparing.js";
import { madeUpDimer } from "../support/predictions.js";
import { backbone, pdbText } from "../support/structures.js";

const { atoms, pdb: right } = madeUpDimer();
const wrong = pdbText(atoms.map((atom) => (atom.chain === "B" ? shifted(atom, [60, 0, 0]) : atom)));
const ENTRIES = ["1e10", "2abc", "3abc"];

/** Each predictor has a right and a wrong sample for each seed. `known` favours the right one but for 3abc, `mine` never. */
function tree() {
  const files = {
    "mine.yaml":
      'model: "{entry}/try{sample}.pdb"\nconfidence: "{entry}/try{sample}.json"\nscores:\n  energy: {level: complex, better: lower}\n',
  };
  for (const entry of ENTRIES) {
    files[`references/${entry}.pdb`] = right;
    for (const [sample, model] of [right, wrong].entries()) {
      files[`mine/${entry}/try${sample}.pdb`] = model;
      files[`mine/${entry}/try${sample}.json`] = JSON.stringify({ energy: -sample });
      for (const seed of [1, 2]) {
        const start = `known/${entry}/seed_${seed}/predictions/${entry}`;
        const ranking_score = entry === "3abc" ? sample : 1 - sample;
        files[`${start}_sample_${sample}.pdb`] = model;
        files[`${start}_summary_confidence_sample_${sample}.json`] = JSON.stringify({ ranking_score });
      }
    }
  }
  return { cwd: folderWith(files) };
}

const score = (folder, ...more) => ["benchmark", "run", folder, "--references", "references", ...more];

test("both steps rank a known and a described predictor", () => {
  const at = tree();
  expect(run(score("known", "-o", "known.parquet"), at).status).toBe(0);
  expect(run(score("mine", "--predictor", "mine.yaml", "-o", "mine.csv"), at).status).toBe(0);
  const results = rows(["benchmark", "aggregate", "known.parquet", "mine.csv", "--metric", "dockq", "-o", "out"], at);
  const rates = Object.fromEntries(results.map((row) => [`${row.name} ${row.ranker}`, row.avg_dockq_sr_avg_sr]));
  expect(rates).toMatchObject({
    "known best": 1,
    "known worst": 0,
    "known best.ranking_score": 0.6667,
    "mine best.energy": 0,
  });
  const read = (name) => readFileSync(join(at.cwd, "out", name), "utf8");
  expect(readdirSync(join(at.cwd, "out"))).toHaveLength(7);
  expect(read("Summary_table.csv")).toContain("known,best.ranking_score,0.6667");
  expect(read("DockQ_details.csv")).toContain("3abc_A_B,known,Custom,All,Protein-Protein,best.ranking_score,1,1,3abc");
  expect(read("Summary_plot.svg")).toContain("best.energy");
}, 60_000);

test("a failed sample keeps its labels through shards, and costs its entry", () => {
  const at = tree();
  const broken = join(at.cwd, "known/2abc/seed_2/predictions/2abc_sample_1.pdb");
  writeFileSync(broken, "");
  const statuses = [1, 2].map((k) => run(score("known", "--shard", `${k}/2`, "-o", `parts/${k}.csv`), at).status);
  expect(statuses).toEqual([3, 0]);
  run(["gather", "parts", "-o", "all.json"], at);
  const table = JSON.parse(readFileSync(join(at.cwd, "all.json"), "utf8"));
  expect(table.filter(({ error }) => error)).toMatchObject([{ entry_id: "2abc", seed: "2", sample: "1" }]);
  expect(table).toHaveLength(11 * 4 + 1);
  expect(run(["benchmark", "aggregate", "all.json"], at).stderr).toMatch(/dropped 3 of 9 cases.*2abc of all failed/);
}, 60_000);

test("--assembly builds the references alone, and names copies as PXMeter does", () => {
  const operator = (id, shift) =>
    [0, 1, 2].map(
      (row) =>
        `REMARK 350   BIOMT${row + 1}   ${id}${[0, 1, 2]
          .map((k) =>
            Number(k === row)
              .toFixed(6)
              .padStart(10),
          )
          .join("")}${shift[row].toFixed(5).padStart(15)}`,
    );
  const remarks = ["REMARK 350 BIOMOLECULE: 1", "REMARK 350 APPLY THE FOLLOWING TO CHAINS: A"];
  const chain = atoms.filter((atom) => atom.chain === "A");
  const cwd = folderWith({
    "references/x.pdb": pdbText([...remarks, ...operator(1, [0, 0, 0]), ...operator(2, [6, 0, 0]), ...chain]),
    "models/x.pdb": pdbText([...chain, ...chain.map((atom) => ({ ...shifted(atom, [6, 0, 0]), chain: "B" }))]),
  });
  const row = rows(score("models", "--assembly", "1"), { cwd }).at(-1);
  expect(row).toMatchObject({ chain_id_1: "A", chain_id_2: "A.1", dockq: 1 });
});

test("the stored tables open through a file of configurations", () => {
  const results = rows([
    "benchmark",
    "aggregate",
    "test/data/benchmark/configurations.json",
    "--ranker",
    "best",
    "--metric",
    "lddt",
  ]);
  expect(results.map(({ name, cluster_num }) => `${name} ${cluster_num}`)).toEqual([
    "steady 6",
    "erratic 6",
    "erratic, one seed 6",
  ]);
});

test("the table of the first release still opens, and today's has all its columns", () => {
  const stored = "test/data/benchmark/first-release.csv";
  // Both samples have the reference's coordinates.
  const [result] = rows(["benchmark", "aggregate", stored, "--metric", "rmsd", "--ranker", "best.chain_pair_iptm"]);
  expect(result).toMatchObject({ eval_type: "Ligand", lig_avg_rmsd: 0, lig_rmsd_sr: 1 });
  const columns = readFileSync(join(ROOT, stored), "utf8").split("\n")[0].split(",");
  const [row] = rows(["benchmark", "run", "test/data/prediction", "--references", "test/data/1hpv.pdb"]);
  expect(Object.keys(row)).toEqual(expect.arrayContaining(columns));
});

test("--entries and --limit choose entries, and one without a reference is an error row", () => {
  const at = tree();
  writeFileSync(join(at.cwd, "list.txt"), "3ABC\n2abc\n");
  rmSync(join(at.cwd, "references/2abc.pdb"));
  const { status, stdout } = run(score("known", "--entries", "list.txt", "--limit", "1", "--format", "json"), at);
  const failed = { entry_id: "2abc", error: expect.stringContaining("has no reference for 2abc") };
  expect([status, JSON.parse(stdout)]).toMatchObject([3, Array(4).fill(failed)]);
});

test("PXMeter's configurations find its tables and its supporting data", () => {
  const ligands = "type,entry_id,seed,sample,chain_id_1,entity_id_1,entity_type_1,lig_rmsd,ref_pocket_entity\n";
  const cwd = folderWith({
    "all.json": JSON.stringify({ a: { model: "protenix", seeds: [1], dataset_path: { RecentPDB: "out/recent" } } }),
    "out/recent_metrics.csv": `${ligands}chain,x,1,0,C,2,ligand,1,1\nchain,y,1,0,C,2,ligand,1,1\nchain,z,1,0,C,2,ligand,9,1`,
    "out/recent_pb_valid.csv": "entry_id,seed,sample,chain_id_1,bond_angles\nx,1,0,C,False\ny,1,0,C,True",
    "data/RecentPDB_low_homology.csv": "type,entry_id,entity_id_1,entity_id_2\ninterface,x,1,2\nchain,y,2,",
    "data/RecentPDB_low_homology_cluster_info.csv": "entry_id,label_entity_id,cluster_id\nx,1,k\ny,1,k\nz,1,m",
  });
  expect(rows(["benchmark", "aggregate", "all.json", "--metadata", "data", "--ranker", "best"], { cwd })).toMatchObject(
    [{ eval_dataset: "RecentPDB", entry_id_num: 2, cluster_num: 1, lig_rmsd_sr: 1, pb_all_valid_sr: 0.5 }],
  );
});

test("the example description fits the example predictions", () => {
  const described = ["--references", "test/data/1hpv.pdb", "--predictor", "test/data/benchmark/predictor.yaml"];
  const written = JSON.parse(
    readFileSync(join(ROOT, "test/data/prediction/fold_protease_summary_confidences_0.json"), "utf8"),
  );
  expect(rows(["benchmark", "run", "test/data/prediction", ...described]).find(({ dockq }) => dockq)).toMatchObject({
    pair_iptm: written.chain_pair_iptm[0][1],
    lower_is_better: "disorder",
  });
});

test("a path that is not there is reported as such", () => {
  expect(run(["benchmark", "run", "nowhere", "--references", "test/data"]).stderr).toContain("nowhere: no such file");
});

test("a resumed run scores an entry again when its reference has changed", () => {
  const straight = pdbText(backbone("MKTAYIAKQR"));
  const bent = pdbText(backbone("MKTAYIAKQR", { place: ([x, y, z]) => [2 * x, y, z] }));
  const cwd = folderWith({ "runs/one/model.pdb": straight, "references/one.pdb": `REMARK bent\n${bent}` });
  const lddt = () => {
    run(["benchmark", "run", "runs", "--references", "references", "-o", "out.json", "--resume"], { cwd });
    return JSON.parse(readFileSync(`${cwd}/out.json`, "utf8"))[0].lddt;
  };
  expect(lddt()).toBeLessThan(0.9);
  writeFileSync(`${cwd}/references/one.pdb`, straight);
  expect(lddt()).toBe(1);
});
