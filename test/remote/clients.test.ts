import { describe, expect, test } from "vitest";
import { fetchAlphaFoldModel, fetchAlphaFoldPae, findAlphaFoldModel } from "../../src/remote/alphafold-db.js";
import { blastXml, runBlast, searchBlast } from "../../src/remote/blast.js";
import { fetchMsas } from "../../src/remote/colabfold.js";
import { searchFoldseek } from "../../src/remote/foldseek.js";
import { fetchEntry } from "../../src/remote/rcsb.js";
import { fetchSequences } from "../../src/remote/uniprot.js";
import { ALPHA, BETA, mocked } from "../support/services.js";
import { backbone, pdbText, sampleBytes } from "../support/structures.js";

const email = "test@example.org";
const [CSDE, PROTEASE] = ["5eep.cif", "1hpv.pdb"].map((name) => sampleBytes(name).toString());

describe.each([
  ["RCSB", "/download", (http) => fetchEntry(http, "5eep")],
  ["AlphaFold DB's list", "/api", async (http) => findAlphaFoldModel(http, "Q0MCK0")],
  ["AlphaFold DB's PAE", "/files", async (http) => fetchAlphaFoldPae(http, await findAlphaFoldModel(http, "Q0MCK0"))],
  ["UniProt", "/accessions", (http) => fetchSequences(http, ["P69905", "P68871"])],
  ["Foldseek", "/result", (http) => searchFoldseek(http, CSDE)],
  ["BLAST's JSON", "/result", (http) => searchBlast(http, ALPHA, { email })],
  ["BLAST's XML", "/result", async (http) => blastXml(http, await runBlast(http, ALPHA, { email }))],
  ["ColabFold's tickets", "/ticket", (http) => fetchMsas(http, [ALPHA])],
  ["ColabFold's archive", "/download", (http) => fetchMsas(http, [ALPHA])],
])("%s", (_, path, ask) => {
  test("gives the same after each passing fault, and fails on a lasting one", async () => {
    const { http, faults, requests } = await mocked();
    const expected = JSON.stringify(await ask(http), (_, value) => (value instanceof Map ? [...value] : value));
    const asked = () => requests.filter((request) => request.path.includes(path)).length;
    for (const kind of ["429", "500", "cut", "short", "empty", "html"]) {
      const before = asked();
      faults.add({ kind, path });
      expect(
        JSON.stringify(await ask(http), (_, value) => (value instanceof Map ? [...value] : value)),
        kind,
      ).toBe(expected);
      expect(asked(), kind).toBeGreaterThan(before + Number(kind !== "empty"));
    }
    faults.add({ kind: "cut", path, times: 99 });
    await expect(ask(http)).rejects.toThrow(/failed \(.*\), 6 times/);
  });
});

describe("AlphaFold DB", () => {
  test("the canonical model is chosen though an isoform comes first, and fragments must be named", async () => {
    const { http } = await mocked();
    const ids = await Promise.all(["Q0MCK0", "Q0MCK0-2", "AF-Q0MCK3-F2-v6"].map((id) => findAlphaFoldModel(http, id)));
    expect(ids.map(({ id }) => id)).toEqual(["AF-Q0MCK0-F1", "AF-Q0MCK0-2-F1", "AF-Q0MCK3-F2"]);
    await expect(findAlphaFoldModel(http, "Q0MCK3")).rejects.toThrow("name one of AF-Q0MCK3-F2, AF-Q0MCK3-F1");
  });

  test("a vanished file is reported in the service's words", async () => {
    const { http, stores } = await mocked();
    const model = await findAlphaFoldModel(http, "Q0MCK0");
    stores.proteins.clear();
    await expect(fetchAlphaFoldModel(http, model)).rejects.toThrow("404 (There is no such file.)");
  });
});

describe("UniProt", () => {
  test("pages, merges, deletions and UniParc ids", async () => {
    const { http, settings, requests } = await mocked();
    settings.pageSize = 1;
    const found = await fetchSequences(http, [
      "P69905",
      "P68871",
      "Q0MCK1",
      "Q0MCK2",
      "Q0MCK9",
      "UPI00000000A0",
      "UPI00000000A1",
    ]);
    expect(Object.fromEntries([...found].map(([id, { sequence }]) => [id, sequence]))).toEqual({
      P69905: ALPHA,
      P68871: BETA,
      Q0MCK1: ALPHA,
      Q0MCK2: "MSTARTEDLAST",
      UPI00000000A0: "MKTAYIAKQR",
      UPI00000000A1: "MKTAY",
    });
    expect(requests.filter(({ fields }) => fields.cursor).map(({ path }) => path)).toEqual([
      "/uniprotkb/accessions",
      "/uniparc/upis",
      "/uniparc/search",
      "/uniparc/search",
    ]);
  });

  test("one id's failure loses no other, and is not taken for absence", async () => {
    const { http, faults } = await mocked();
    faults.add({ kind: "500", path: "Q0MCK1.fasta", times: 99 });
    const found = await fetchSequences(http, ["P69905", "Q0MCK1"]);
    expect([found.get("P69905").sequence, found.get("Q0MCK1").status]).toEqual([ALPHA, 500]);
  });

  test("a long list is split to fit the service's limits", async () => {
    const { http, stores, requests } = await mocked();
    const ids = Array.from({ length: 1060 }, (_, k) => `P${10_000 + k}`);
    for (const accession of ids.slice(60)) stores.proteins.set(accession, { accession, sequence: "MK" });
    expect((await fetchSequences(http, ids)).size).toBe(1000);
    expect(requests.filter(({ path }) => path === "/uniparc/search")).toHaveLength(2);
  });
});

describe("Foldseek", () => {
  test("a chain without hits hides none after it, on any page", async () => {
    const { http, settings } = await mocked();
    settings.pageSize = 1;
    const lone = pdbText(backbone("ACDEFG", { chain: "Z" })).replace("END\n", "");
    const atoms = PROTEASE.split("\n")
      .filter((line) => line.startsWith("ATOM"))
      .map((line) => line.slice(0, 66));
    expect((await searchFoldseek(http, lone + atoms.join("\n"))).map(({ query }) => query)).toEqual(["job_A", "job_B"]);
    expect(await searchFoldseek(http, lone)).toEqual([]);
  });

  test("TM-align's score is not taken for an E-value", async () => {
    const { http } = await mocked();
    const [hit] = await searchFoldseek(http, CSDE, { mode: "tmalign", databases: ["AFDB50", "bfvd"] });
    expect(hit).toMatchObject({
      target: "AF-Q0MCK4-F1-model_v4",
      description: "Made-up homologue",
      identity: 0.5,
      tmScore: 0.62,
      evalue: undefined,
    });
  });

  test("a wrong database or mode is refused before the upload, and a wrong filter by the server", async () => {
    const { http, posted } = await mocked();
    await expect(searchFoldseek(http, CSDE, { databases: ["afdb50"], multimer: true })).rejects.toThrow(
      "choose from pdb100",
    );
    await expect(searchFoldseek(http, CSDE, { mode: "tm-align" })).rejects.toThrow("choose a mode");
    expect(posted()).toEqual([]);
    await expect(searchFoldseek(http, CSDE, { taxa: "human" })).rejects.toThrow("400 (invalid taxon filter)");
  });
});

describe("tickets", () => {
  test("are polled with progress, and submitted again when lost", async () => {
    const shown = [];
    const { http, settings, posted } = await mocked({ progress: (text) => shown.push(text) });
    Object.assign(settings, { polls: 1, endings: ["UNKNOWN"] });
    await fetchMsas(http, [ALPHA]);
    expect(shown).toEqual(["running, 0 s", "unknown, 5 s", "running, 10 s"].map((state) => `the MSA job: ${state}`));
    expect(posted()).toHaveLength(2);
  });

  test.each([
    [{ endings: ["ERROR"] }, "job failed"],
    [{ endings: ["MAINTENANCE"] }, "down for maintenance"],
    [{ endings: Array(9).fill("UNKNOWN") }, "lost the job 3 times"],
    [{ polls: 99 }, "still running after 20 seconds"],
  ])("%j ends the wait", async (changes, message) => {
    const { http, settings } = await mocked({ maxWait: 20 });
    Object.assign(settings, changes);
    await expect(searchFoldseek(http, CSDE)).rejects.toThrow(message);
  });
});

describe("BLAST", () => {
  test("limits are rounded up for the service, and applied exactly", async () => {
    const { http, posted } = await mocked();
    const hits = await searchBlast(http, ALPHA, {
      email,
      evalue: 1e-8,
      maxHits: 7,
      matrix: "PAM30",
      filter: true,
      ungapped: true,
    });
    expect(hits.map(({ target }) => target)).toEqual(["P69905"]);
    expect(posted()[0].fields).toMatchObject({
      exp: ["1e-5"],
      alignments: ["10"],
      scores: ["10"],
      matrix: ["PAM30"],
      filter: ["T"],
      gapalign: ["false"],
    });
    expect(await searchBlast(http, ALPHA, { email, maxHits: 2 })).toHaveLength(2);
    expect(await searchBlast(http, "MKTAYIAKQR", { email })).toEqual([]);
  });

  test("a job that may have started is not submitted twice", async () => {
    const { http, faults, posted } = await mocked();
    faults.add({ kind: "429", path: "/run" });
    faults.add({ kind: "cut", path: "/run" });
    await expect(searchBlast(http, ALPHA, { email })).rejects.toThrow("the job may have started");
    expect(posted()).toHaveLength(2);
  });

  test("refusals and failed jobs are reported", async () => {
    const { http, settings, waits } = await mocked();
    await expect(searchBlast(http, ALPHA, { email, databases: ["nr"] })).rejects.toThrow(
      "(Invalid value for the parameter database)",
    );
    Object.assign(settings, { polls: 2, endings: ["FAILURE"] });
    await expect(searchBlast(http, ALPHA, { email })).rejects.toThrow("ended as FAILURE");
    expect(waits).toEqual([3, 3]);
  });
});

describe("ColabFold", () => {
  const headers = (msa) => msa.map(({ header }) => header);

  test("copies are searched once, and UniRef comes before the environmental hits", async () => {
    const { http, posted } = await mocked();
    const [first, second] = await fetchMsas(http, [ALPHA, ALPHA.toLowerCase()]);
    expect(headers(first.unpaired)).toEqual(["101", "UniRef100_MOCKA1", "UniRef100_MOCKA2", "ENV_MOCKA3"]);
    expect([second, first.paired]).toEqual([first, undefined]);
    expect(posted().map(({ fields }) => ({ ...fields }))).toEqual([{ q: [`>101\n${ALPHA}\n`], mode: ["env"] }]);
  });

  test("a chain without hits is its query alone, and pairs with gaps", async () => {
    const { http, posted } = await mocked();
    const msas = await fetchMsas(http, [ALPHA, "MKTAY", BETA], { noEnv: true, noFilter: true });
    expect(msas[1].unpaired).toEqual([{ header: "102", sequence: "MKTAY" }]);
    expect(msas.map(({ paired }) => paired[1].header)).toEqual(["UniRef100_MOCKA_two", "DUMMY", "UniRef100_MOCKB_two"]);
    expect((await fetchMsas(http, [ALPHA, "MKTAY", BETA], { pairing: "complete" }))[0].paired).toHaveLength(1);
    expect(posted().map(({ fields }) => fields.mode[0])).toEqual(["nofilter", "pairgreedy", "env", "paircomplete-env"]);
  });
});
