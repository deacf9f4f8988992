// What must hold of the mock and of the real services alike. STRUCTKIT_TEST_ENV=live chooses the latter.
import { afterAll, describe, expect, test } from "vitest";
import { recordingFetch } from "../../mock-server/fixtures.js";
import { startMockServer } from "../../mock-server/server.js";
import { parseStructure } from "../../src/parse/structure-file.js";
import { fetchAlphaFoldModel, fetchAlphaFoldPae, findAlphaFoldModel } from "../../src/remote/alphafold-db.js";
import { searchBlast } from "../../src/remote/blast.js";
import { fetchMsas } from "../../src/remote/colabfold.js";
import { searchFoldseek } from "../../src/remote/foldseek.js";
import { Http } from "../../src/remote/http.js";
import { componentFile, downloadRcsbFile, entryFile, fetchEntry, hasRcsbFile } from "../../src/remote/rcsb.js";
import { NotFoundError } from "../../src/remote/replies.js";
import { fetchSequences } from "../../src/remote/uniprot.js";
import { ALPHA, BETA } from "../support/services.js";
import { sample, sampleBytes } from "../support/structures.js";

const { STRUCTKIT_TEST_ENV, STRUCTKIT_RECORDINGS: recordings, STRUCTKIT_EMAIL } = process.env;
const isLive = STRUCTKIT_TEST_ENV === "live";
const mock = isLive ? undefined : await startMockServer({ recordings });
const environment = mock ? { STRUCTKIT_BASE_URL: mock.url } : process.env;
const http = new Http({
  environment,
  fetch: isLive && recordings ? recordingFetch(recordings, environment) : undefined,
});
const email = isLive ? STRUCTKIT_EMAIL : "test@example.org";
const text = (bytes) => new TextDecoder().decode(bytes);
afterAll(() => mock?.close());

describe("the services", isLive ? { timeout: 3_600_000 } : {}, () => {
  test.each(["cif", "pdb", "bcif"])("RCSB gives an entry as %s", async (format) => {
    const entry = parseStructure(await fetchEntry(http, "5EEP", { format }));
    expect(entry.info.format).toBe(format);
    expect(entry.chain("A").sequence).toBe(sample("5eep.cif").chain("A").sequence);
  });

  test("RCSB gives assemblies and components, and says what it lacks", async () => {
    expect(parseStructure(await fetchEntry(http, "pdb_00005eep", { assembly: 1 })).atomCount).toBeGreaterThan(1000);
    expect(text(await downloadRcsbFile(http, componentFile("gol")))).toContain("GLYCEROL");
    expect(text(await downloadRcsbFile(http, componentFile("gol", "sdf")))).toContain("V2000");
    expect(await hasRcsbFile(http, entryFile("5eep"))).toBe(true);
    expect(await hasRcsbFile(http, entryFile("0zzz"))).toBe(false);
    await expect(fetchEntry(http, "5eep", { assembly: 99 })).rejects.toThrow(NotFoundError);
  });

  test("AlphaFold DB gives a model and a PAE of its size", async () => {
    const model = await findAlphaFoldModel(http, "P69905");
    expect(model.id).toBe("AF-P69905-F1");
    expect(parseStructure(await fetchAlphaFoldModel(http, model)).chain("A").sequence).toBe(ALPHA);
    expect(JSON.parse(text(await fetchAlphaFoldPae(http, model)))[0].predicted_aligned_error).toHaveLength(142);
    await expect(findAlphaFoldModel(http, "Q0ZZZ9")).rejects.toThrow(NotFoundError);
  });

  test("UniProt gives sequences singly and in a batch", async () => {
    expect((await fetchSequences(http, ["p69905"])).get("P69905").sequence).toBe(ALPHA);
    const batch = await fetchSequences(http, ["P68871", "Z9Z999Z999", "P69905"]);
    expect(Object.fromEntries([...batch].map(([id, { sequence }]) => [id, sequence]))).toEqual({
      P69905: ALPHA,
      P68871: BETA,
    });
  });

  test("Foldseek finds a PDB entry's own fold", async () => {
    const [best] = await searchFoldseek(http, text(sampleBytes("5eep.cif")), { databases: ["pdb100"] });
    expect(best).toMatchObject({ database: "pdb100", queryLength: 140 });
    expect(best.identity).toBeGreaterThan(0.9);
    expect(best.identity).toBeLessThanOrEqual(1);
    expect(best.evalue).toBeLessThan(1e-10);
  });

  test("BLAST finds a Swiss-Prot sequence itself", async () => {
    const hits = await searchBlast(http, ALPHA, { email });
    expect(hits.find(({ target }) => target === "P69905")).toMatchObject({ identity: 1, queryEnd: 142, taxId: 9606 });
  });

  test("ColabFold aligns and pairs two chains", async () => {
    const [alpha, beta] = await fetchMsas(http, [ALPHA, BETA]);
    expect([alpha.unpaired[0].sequence, beta.paired[0].sequence]).toEqual([ALPHA, BETA]);
    expect(Math.min(alpha.unpaired.length, alpha.paired.length)).toBeGreaterThan(1);
    expect(beta.paired).toHaveLength(alpha.paired.length);
  });
});
