import { expect, test } from "vitest";
import { betterOf, METRICS, parseMetric } from "../../src/cli/metrics/registry.js";
import { jobKeyOf } from "../../src/prediction/find.js";
import { folderWith, rows, run, under } from "../support/cli.js";
import { filesInMemory, madeUpDimer, predictionFiles, predictionFolder } from "../support/predictions.js";
import { backbone, pdbText } from "../support/structures.js";

const MODEL = "test/data/prediction/fold_protease_model_1.pdb.gz";

test("the names that two commands share are settled as documented", () => {
  const prefixed = [...METRICS.values()].filter(
    ({ name, source }) => name.startsWith(`${source}_`) && METRICS.has(name.slice(source.length + 1)),
  );
  expect(prefixed.map(({ name }) => name)).toEqual([
    "confidence_has_clash",
    "confidence_fraction_disordered",
    "interface_clashes",
    "rmsd_atoms",
    "compare_rmsd",
    "compare_coverage",
    "compare_identity",
    "compare_mapping",
  ]);
  const better = (name) => betterOf(METRICS.get(name));
  expect(["plddt", "pair_iptm", "irmsd", "pair_pae_mean", "bsa", "rmsd_atoms"].map(better)).toEqual([
    "higher",
    "higher",
    "lower",
    "lower",
    undefined,
    undefined,
  ]);
});

test("every metric has the value that its command gives", () => {
  const names = [...METRICS.values()].filter(({ onlyWith }) => onlyWith !== "job").map(({ name }) => name);
  const sides = ["--between", "A/B"];
  const fit = ["--fit-on", "A", "--atoms", "heavy", "--map", "A=B"];
  const reference = "test/data/1hpv.pdb";
  const [own] = rows([
    "score",
    MODEL,
    "--metrics",
    names.join(),
    "--reference",
    reference,
    "--pae-cutoff",
    "8",
    "--probe",
    "1.2",
    ...sides,
    ...fit,
  ]);
  const compared = new Set();
  for (const [prefix, command, ...options] of [
    ["", "confidence"],
    ["pair_", "confidence", "--level", "pair", ...sides],
    ["", "ipsae", "--pae-cutoff", "8", ...sides],
    ["", "interface", "--probe", "1.2", ...sides],
    ["", "info"],
    ["", "sasa", "--probe", "1.2"],
    ["", "props"],
    ["", "ss", "--level", "structure"],
    ["", "rmsd", reference, ...fit],
    ["", "compare", reference, "--metrics", "all", "--map", "A=B", ...sides],
  ]) {
    for (const [column, value] of Object.entries(rows([command, ...options, MODEL])[0])) {
      const name = [`${command}_${column}`, prefix + column].find((key) => METRICS.get(key)?.source === command);
      if (name === undefined) continue;
      expect(own[name], name).toBe(value);
      compared.add(name);
    }
  }
  expect(names.filter((name) => !compared.has(name) && METRICS.get(name).source !== "geometry")).toEqual([]);
});

test("brackets limit a metric, and what --sort names is computed", () => {
  const [row] = rows([
    "score",
    predictionFolder(),
    "--metrics",
    "plddt[B],plddt[A1-2,B],pae_mean[A],pair_pae_mean1[B/A],length[B]",
    "--sort",
    "-plddt",
  ]);
  expect(row).toMatchObject({
    "plddt[B]": 60,
    "plddt[A1-2,B]": 70,
    "pae_mean[A]": 1,
    "pair_pae_mean1[B/A]": 8,
    "length[B]": 4,
    plddt: 78,
  });
});

test("rmsd in brackets is under the fit of --fit-on", () => {
  const { atoms, pdb } = madeUpDimer();
  const shifted = atoms.map((atom) =>
    atom.chain === "B" ? { ...atom, at: [atom.at[0] + 3, atom.at[1] + 4, atom.at[2]] } : atom,
  );
  const cwd = folderWith({ "design.pdb": pdb, "model.pdb": pdbText(shifted) });
  const [row] = rows(
    ["score", "model.pdb", "--reference", "design.pdb", "--fit-on", "A", "--metrics", "rmsd[A],rmsd[B]"],
    { cwd },
  );
  expect([row["rmsd[A]"], row["rmsd[B]"]]).toEqual([0, 5]);
});

test.each([
  ["pldt", /no metric pldt; the nearest is plddt/],
  ["coverage[A]", /takes nothing in brackets/],
  ["ipsae[A]", /does not name two sides/],
  ["ptm[A,B]", /takes one chain/],
  ["plddt[A", /cannot read the metric/],
  ["constructor", /no metric constructor/],
])("%s is refused", (text, message) => {
  expect(() => parseMetric(text)).toThrow(message);
});

test("three chains need --between, but only for a metric that was asked for", () => {
  const third = backbone("WYV", { chain: "C", place: ([x, y, z]) => [x, y + 6, z] });
  const cwd = folderWith({ "three.pdb": pdbText([...madeUpDimer().atoms, ...third]) });
  expect(run(["score", "three.pdb", "--metrics", "bsa"], { cwd })).toMatchObject({
    status: 3,
    stderr: expect.stringContaining("--between A/B"),
  });
  expect(rows(["score", "three.pdb"], { cwd })).toMatchObject([{ ipsae: null, clashes: 0 }]);
});

test("a file that no metric needs is not read", () => {
  const cwd = folderWith({ "fold_x_model_0.pdb": madeUpDimer().pdb, "fold_x_full_data_0.json": "{ cut short" });
  expect(rows(["score", ".", "--metrics", "plddt,bsa,pair_iptm"], { cwd })).toMatchObject([{ plddt: 78 }]);
  expect(run(["score", ".", "--metrics", "ipsae"], { cwd }).status).toBe(3);
});

test("--top keeps jobs of one name apart, follows --sort and --where, and splits no job", () => {
  const samples = [1, 2, 3].map((rank) => predictionFiles({ rank, plddtA: 60 + 10 * rank }));
  const job = Object.assign({}, ...samples);
  const cwd = folderWith({ ...under("a", job), ...under("b", job), ...under("c", job) });
  const top = (...options) =>
    rows(["score", "a", "b", "c", "--top", "1", ...options], { cwd }).map(({ file, rank }) => file[0] + rank);
  expect(top()).toEqual(["a1", "b1", "c1"]);
  expect(top("--sort", "-plddt", "--where", "plddt[A]<90")).toEqual(["a2", "b2", "c2"]);
  expect([top("--shard", "1/2"), top("--shard", "2/2")]).toEqual([["a1", "b1"], ["c1"]]);
});

test("a job spans the folders of its seeds and samples", () => {
  const paths = [
    ["af3/x/seed-1_sample-0/x_seed-1_sample-0_model.cif", "af3/x/seed-2_sample-1/x_seed-2_sample-1_model.cif"],
    ["px/x/seed_1/predictions/x_sample_0.cif", "px/x/seed_2/predictions/x_sample_0.cif"],
    ["of/x/seed_1/x_seed_1_sample_1_model.cif", "of/x/seed_2/x_seed_2_sample_1_model.cif"],
    ["of/x/seed_1/y_seed_1_sample_1_model.cif", "of/x/seed_1/y_seed_1_sample_2_model.cif"],
  ];
  const files = filesInMemory(Object.fromEntries(paths.flat().map((path) => [path, ""])));
  const keys = paths.map((own) => [...new Set(own.map((path) => jobKeyOf(files, path)))]);
  expect(keys.map(({ length }) => length)).toEqual([1, 1, 1, 1]);
  expect(new Set(keys.flat()).size).toBe(4);
});

test("Slurm's tasks get --sort too, which --top goes by", () => {
  const inner = ["score", predictionFolder(), "--top", "1", "--sort", "-bsa", "-o", "top.csv"];
  const { stdout } = run(["slurm", "--tasks", "2", "--print", "--", ...inner], { cwd: folderWith() });
  expect(stdout.match(/--sort=-bsa/g)).toHaveLength(2);
});
