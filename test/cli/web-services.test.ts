import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { ALPHA, BETA, mocked, mockedCli } from "../support/services.js";
import { samplePath } from "../support/structures.js";

const EMAIL = { STRUCTKIT_EMAIL: "test@example.org" };

describe("ids as inputs", () => {
  test("work in lists and as references, bring their PAE, and are then there offline", async () => {
    const { rows, requests } = await mockedCli({ "ids.txt": "pdb:5EEP\r\npdb:0zzz\r\nafdb:P69905\r\n" });
    const listed = await rows(["info", "@ids.txt"]);
    expect([listed.status, listed.rows.map(({ file, error }) => error ?? file)]).toEqual([
      3,
      ["pdb:5EEP", "pdb:0zzz: the PDB has no entry 0zzz; check the id", "afdb:P69905"],
    ]);
    const asked = requests.length;
    const [model] = (await rows(["confidence", "afdb:P69905", "--offline"])).rows;
    expect(model).toMatchObject({ file: "afdb:P69905", predictor: "alphafolddb", plddt: 80 });
    expect(model.pae_mean).toBeCloseTo((5 * 141) / 142, 3);
    expect((await rows(["rmsd", "pdb:5eep", samplePath("5eep.cif")])).rows[0].rmsd).toBe(0);
    expect((await rows(["info", "pdb:1hpv", "--offline"])).stderr).toContain("pdb:1hpv: this is not in the cache");
    expect(requests).toHaveLength(asked);
  });

  test("nothing of a broken download is kept, and one server's files are not another's", async () => {
    const { run, faults, folder } = await mockedCli();
    faults.add({ kind: "short" });
    faults.add({ kind: "cut", path: "aligned_error" });
    expect((await run(["info", "pdb:5eep"])).stderr).toContain("cut short");
    expect((await run(["info", "afdb:P69905"])).status).toBe(3);
    expect(existsSync(`${folder}/cache`)).toBe(false);
    expect((await run(["info", "pdb:5eep"])).status).toBe(0);
    expect((await run(["info", "pdb:5eep", "--offline"], { STRUCTKIT_BASE_URL: (await mocked()).url })).status).toBe(3);
  });
});

describe("fetch", () => {
  test("writes each kind of record, and keeps a file that was edited", async () => {
    const { rows, folder } = await mockedCli();
    expect((await rows(["fetch", "5eep", "afdb:P69905", "ccd:gol", "P68871", "-o", "out"])).status).toBe(0);
    expect(readdirSync(`${folder}/out`).sort()).toEqual([
      "5eep.cif",
      "AF-P69905-F1-model_v6.cif",
      "AF-P69905-F1-predicted_aligned_error_v6.json",
      "GOL.cif",
      "P68871.fasta",
    ]);
    writeFileSync(`${folder}/out/5eep.cif`, "mine");
    const again = await rows(["fetch", "5eep", "P68871", "-o", "out"]);
    expect(again.rows).toMatchObject([
      { error: expect.stringContaining("--overwrite") },
      { cached: true, error: null },
    ]);
    expect(readFileSync(`${folder}/out/5eep.cif`, "utf8")).toBe("mine");
  });

  test("joins sequences in one file, and reports each id that is not what was asked", async () => {
    const { rows, folder } = await mockedCli({ "ids.txt": "Q0MCK1 # merged\nQ0MCK9\nQ0MCK2\nwhat?\n" });
    const result = await rows(["fetch", "@ids.txt", "-o", "all.fasta"]);
    expect([result.status, ...result.rows.map(({ found }) => found)]).toEqual([3, true, false, true, null]);
    expect(result.stderr).toMatch(/Q0MCK1: .*P69905[\s\S]*Q0MCK2: .*last in UniParc[\s\S]*has Q0MCK9/);
    expect(readFileSync(`${folder}/all.fasta`, "utf8").match(/^>\S+/gm)).toEqual([
      ">sp|P69905|HBA_HUMAN",
      ">uniparc|Q0MCK2|",
    ]);
  });

  test("a model keeps its PAE under any name", async () => {
    const { run, rows } = await mockedCli();
    await run(["fetch", "afdb:Q0MCK0", "-o", "out/mine.pdb"]);
    expect((await rows(["confidence", "out/mine.pdb"])).rows[0].pae_mean).toBe((5 * 9) / 10);
  });

  test("--exists tells absence from failure, and writes nothing", async () => {
    const { rows, faults, folder } = await mockedCli();
    const result = await rows(["fetch", "--exists", "5eep", "0zzz", "afdb:Q0MCK3", "afdb:Q0MCK9", "P69905"]);
    expect([result.status, ...result.rows.map(({ found }) => found)]).toEqual([1, true, false, true, false, true]);
    faults.add({ kind: "503" });
    expect(await rows(["fetch", "--exists", "5eep"])).toMatchObject({ status: 3, rows: [{ found: null }] });
    expect(readdirSync(folder)).toEqual([]);
  });
});

describe("search", () => {
  test("foldseek uploads only the selected protein atoms, and keeps small E-values", async () => {
    const { rows, posted } = await mockedCli();
    const result = await rows(["search", "foldseek", samplePath("1hpv.pdb"), "--select", "B"]);
    expect(result.rows).toMatchObject([{ chain: "B", database: "pdb100", evalue: 4e-19, coverage: 1 }]);
    expect(posted()[0].fields.q[0].match(/^(ATOM|HETATM)/gm)).toHaveLength(758);
    expect(posted()[0].fields.q[0]).not.toMatch(/1hpv|protease/i);
    const complex = await rows(["search", "foldseek", samplePath("1hpv.pdb"), "--multimer"]);
    expect(complex.rows).toMatchObject(["A", "B"].map((chain) => ({ chain, complex: 0, complex_query_tm: 1 })));
  });

  test("blast goes on after a bad record, and writes FASTA on request", async () => {
    const { run, rows } = await mockedCli({ "q.fasta": `>bad\nMK1\n>alpha chain\n${ALPHA.toLowerCase()}*\n` });
    const result = await rows(["search", "blast", "q.fasta", "--evalue", "1"], EMAIL);
    expect(result.rows).toMatchObject([
      { name: "bad", error: 'q.fasta:1: the sequence holds "1"; use letters only' },
      { name: "alpha", target: "P69905", evalue: 1.9e-100 },
      { target: "Q0MCK5", identity: 0.75, query_start: 11, query_end: 50 },
    ]);
    const search = ["search", "blast", "uniprot:P69905", "--max-hits", "1"];
    expect((await run([...search, "--to", "fasta"], EMAIL)).stdout).toBe(
      `>P69905/1-142 Hemoglobin subunit alpha\n${ALPHA}\n`,
    );
    expect((await run([...search, "--format", "table", "--columns", "evalue"], EMAIL)).stdout).toBe(
      "  evalue\n1.9e-100\n",
    );
  });

  test("blast sends the matrix and the masking that were asked for", async () => {
    const { run, posted } = await mockedCli();
    await run(["search", "blast", "--sequence", ALPHA, "--mask", "--substitution-matrix", "PAM30"], EMAIL);
    expect(posted()[0].fields).toMatchObject({ matrix: ["PAM30"], filter: ["T"] });
  });

  test("nothing is sent offline, or without an e-mail address", async () => {
    const { run, requests } = await mockedCli();
    expect((await run(["search", "blast", "--sequence", ALPHA])).status).toBe(2);
    expect((await run(["search", "blast", "--sequence", ALPHA, "--offline"], EMAIL)).status).toBe(2);
    expect(requests).toEqual([]);
  });
});

describe("msa", () => {
  const jobOf = (...proteins) =>
    JSON.stringify({
      name: "hb",
      modelSeeds: [1],
      dialect: "alphafold3",
      version: 1,
      sequences: proteins.map((protein, k) => ({ protein: { id: "ABC"[k], ...protein } })),
    });

  test("writes each chain's files inside the folder, whatever the header says", async () => {
    const { rows, folder } = await mockedCli({ "q.fasta": `>../hb\n${ALPHA}:${BETA}\n>x\nMKTAY\n>X\nMKTAYW\n` });
    const result = await rows(["msa", "q.fasta", "-o", "out"]);
    expect(result.rows.map(({ depth, paired_depth }) => [depth, paired_depth])).toEqual([
      [4, 2],
      [4, 2],
      [1, null],
      [1, null],
    ]);
    expect(readdirSync(`${folder}/out`).sort()).toEqual([
      "X-2.a3m",
      "__hb_1.a3m",
      "__hb_1_paired.a3m",
      "__hb_2.a3m",
      "__hb_2_paired.a3m",
      "x.a3m",
    ]);
  });

  test("fills the chains of a job that lack alignments", async () => {
    const without = { sequence: "MKTAY", unpairedMsa: "", pairedMsa: "" };
    const { rows, folder } = await mockedCli({ "job.json": jobOf({ sequence: ALPHA }, { sequence: BETA }, without) });
    const result = await rows(["msa", "--job", "job.json", "-o", "filled.json"]);
    expect(result.rows).toMatchObject(["A", "B"].map((chain) => ({ file: "job.json", chain, depth: 4 })));
    const [alpha, beta, third] = JSON.parse(readFileSync(`${folder}/filled.json`, "utf8")).sequences.map(
      ({ protein }) => protein,
    );
    expect([alpha.unpairedMsa.match(/>/g).length, third.unpairedMsa]).toEqual([4, ""]);
    expect(beta.pairedMsa).toContain(`${BETA}\n>UniRef100_MOCKB_two\n`);
  });

  test("refuses before any upload to mix two pairings, to overwrite the job or to lose alignments", async () => {
    const own = { sequence: "MKTAY", unpairedMsa: ">q\nMKTAY\n", pairedMsa: ">q\nMKTAY\n>h\nMKTAW\n" };
    const { run, requests } = await mockedCli({ "job.json": jobOf({ sequence: ALPHA }, { sequence: BETA }, own) });
    expect((await run(["msa", "--job", "job.json", "-o", "new.json"])).stderr).toContain("those of chain C");
    expect((await run(["msa", "--job", "job.json", "-o", "job.json", "--replace"])).stderr).toContain("also an input");
    const server = await run(["msa", "--job", "job.json", "-o", "new.json", "--replace", "--to", "alphafoldserver"]);
    expect(server.stderr).toContain("cannot express: the paired MSA");
    expect(requests).toEqual([]);
  });
});
