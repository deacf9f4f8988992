import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { recordingFetch } from "../../mock-server/fixtures.js";
import { searchBlast } from "../../src/remote/blast.js";
import { cacheFolder } from "../../src/remote/cache.js";
import { fetchMsas } from "../../src/remote/colabfold.js";
import { msaCredentials } from "../../src/remote/credentials.js";
import { Http } from "../../src/remote/http.js";
import { parseRecordId } from "../../src/remote/ids.js";
import { fetchEntry } from "../../src/remote/rcsb.js";
import { encoded, serviceUrl } from "../../src/remote/services.js";
import { fetchSequences } from "../../src/remote/uniprot.js";
import { folderWith } from "../support/cli.js";
import { ALPHA, mocked } from "../support/services.js";

describe("addresses and ids", () => {
  test("a service's own variable wins over the base, and that over the default", () => {
    const base = { STRUCTKIT_BASE_URL: "http://127.0.0.1:1/" };
    expect(serviceUrl("foldseek", {})).toBe("https://search.foldseek.com/api");
    expect(serviceUrl("foldseek", base)).toBe("http://127.0.0.1:1/foldseek");
    expect(serviceUrl("rcsb-models", { ...base, STRUCTKIT_RCSB_MODELS_URL: "http://127.0.0.1:2/m/" })).toBe(
      "http://127.0.0.1:2/m",
    );
  });

  test.each(["localhost:1", "nonsense", "http://me:hush@127.0.0.1:1"])("%s is refused without being shown", (url) => {
    expect(() => serviceUrl("rcsb", { STRUCTKIT_BASE_URL: url })).toThrow(/^STRUCTKIT_BASE_URL must (?!.*hush)/);
  });

  test("ids are told by their form, checked and encoded", () => {
    expect(
      ["1UBQ", "p69905", "AF-P69905-F1-model_v6", "CCD:atp"].map((id) => Object.values(parseRecordId(id)).join()),
    ).toEqual(["pdb,1ubq", "uniprot,P69905", "afdb,AF-P69905-F1", "ccd,ATP"]);
    for (const id of ["pdb:../1ubq", "afdb:", "ccd:A/B", "ATP"])
      expect(() => parseRecordId(id)).toThrow(/expected|cannot tell/);
    expect(encoded`/status/${"a/b?c"}`).toBe("/status/a%2Fb%3Fc");
  });

  test("a relative XDG_CACHE_HOME is ignored", () => {
    expect(cacheFolder({ XDG_CACHE_HOME: "/c" })).toBe("/c/structkit/v1");
    expect(cacheFolder({ XDG_CACHE_HOME: "c" })).toMatch(/\/\.cache\/structkit\/v1$/);
  });
});

describe("retries", () => {
  test("waits double and end, and a failing service then gets one try a request", async () => {
    const { http, faults, waits, requests } = await mocked();
    faults.add({ kind: "502", times: 7 });
    await expect(fetchEntry(http, "5eep")).rejects.toThrow("answered 502, 6 times");
    await expect(fetchEntry(http, "5eep")).rejects.toThrow("answered 502;");
    expect([waits, requests.length]).toEqual([[1, 2, 4, 8, 16], 7]);
    faults.add({ kind: "502", path: "1hpv" });
    await fetchEntry(http, "5eep");
    await fetchEntry(http, "1hpv");
    expect(waits).toHaveLength(6);
  });

  test("Retry-After is honoured, as seconds or a date, unless it is too long", async () => {
    const { http, faults, waits } = await mocked();
    faults.add({ kind: "429", seconds: 42 });
    faults.add({ kind: "503", seconds: "Wed, 01 Jan 2020 00:00:00 GMT" });
    faults.add({ kind: "429", seconds: 7200 });
    await expect(fetchEntry(http, "5eep")).rejects.toThrow("429 (too many requests); try again in 120 min");
    expect(waits).toEqual([42, 0]);
  });

  test("a 404 and a file over the limit are not asked for again", async () => {
    const { http, requests } = await mocked({ maxBytes: 50_000 });
    await expect(fetchEntry(http, "0zzz")).rejects.toThrow("the PDB has no entry 0zzz");
    await expect(fetchEntry(http, "5eep")).rejects.toThrow("larger than the limit");
    await expect(fetchEntry(http, "1ni7")).rejects.toThrow("larger than the limit");
    expect(requests).toHaveLength(3);
  });

  test("silence is a failure", async () => {
    const { http, faults } = await mocked({ timeout: 0.05, retries: 0 });
    faults.add({ kind: "slow", seconds: 600 });
    await expect(fetchEntry(http, "5eep")).rejects.toThrow("no answer for 0.05 s");
  });

  test("a circle of redirects ends", async () => {
    const { http, faults } = await mocked();
    faults.add({ kind: "redirect", times: 99 });
    await expect(fetchEntry(http, "5eep")).rejects.toThrow("redirects more than 10 times");
  });
});

describe("credentials", () => {
  const server = { STRUCTKIT_COLABFOLD_URL: "http://127.0.0.1:1" };
  const basic = { ...server, STRUCTKIT_MSA_USERNAME: "Aladdin", STRUCTKIT_MSA_PASSWORD: "open sesame" };
  const key = { ...server, STRUCTKIT_MSA_API_KEY: "hush" };
  const kinds = [
    // The example of RFC 7617.
    [basic, "authorization", "Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ=="],
    [key, "x-api-key", "hush"],
    [{ ...key, STRUCTKIT_MSA_API_KEY_HEADER: "Token" }, "token", "hush"],
  ];

  test.each(kinds)("go on every request, but not to another server (%#)", async (environment, header, value) => {
    const [home, other] = [await mocked(), await mocked()];
    const credentials = msaCredentials(environment);
    home.settings.authentication = { header, value };
    await expect(fetchMsas(home.http, [ALPHA])).rejects.toThrow(/401.*set STRUCTKIT_MSA_USERNAME/);
    await fetchMsas(other.http, [ALPHA]);
    home.faults.add({ kind: "redirect", path: "/download", to: other.url });
    await fetchMsas(home.http, [ALPHA], { credentials });
    expect(home.requests.slice(1).map(({ headers }) => headers.get(header))).toEqual([value, value, value]);
    expect(other.requests.map(({ headers }) => headers.get(header))).toEqual([null, null, null, null]);
  });

  test("an upload is not passed on to another server", async () => {
    const [home, other] = [await mocked(), await mocked()];
    home.faults.add({ kind: "redirect", to: other.url });
    await expect(fetchMsas(home.http, [ALPHA])).rejects.toThrow("passes uploads on");
    expect(other.requests).toEqual([]);
  });

  test("are blanked out of a refusal that repeats them", async () => {
    const { http } = await mocked({ fetch: async () => new Response("bad key hush", { status: 403 }) });
    await expect(fetchMsas(http, [ALPHA], { credentials: msaCredentials(key) })).rejects.toThrow("(bad key ***)");
  });

  test.each([
    [{ ...basic, ...key }, "not both"],
    [{ ...server, STRUCTKIT_MSA_USERNAME: "me" }, "set both"],
    [{ ...key, STRUCTKIT_MSA_API_KEY: "hu\nsh" }, "one line"],
    [{ STRUCTKIT_MSA_API_KEY: "hush" }, "the public server takes none"],
  ])("wrong ones are refused (%#)", (environment, message) => {
    expect(() => msaCredentials(environment)).toThrow(message);
  });
});

describe("the mock", () => {
  test("is switched over HTTP", async () => {
    const { url, http, waits } = await mocked();
    const post = (body) => fetch(`${url}/faults`, { method: "POST", body: JSON.stringify(body) });
    expect(await (await fetch(`${url}/health`)).json()).toMatchObject({ status: "ok" });
    expect([(await post({ kind: "nonsense" })).status, (await post({ kind: "429", seconds: 9 })).status]).toEqual([
      400, 200,
    ]);
    await fetchEntry(http, "5eep");
    expect(waits).toEqual([9]);
  });

  test("replays what was recorded from another server, whoever asks", async () => {
    const [source, recordings] = [await mocked(), folderWith()];
    const { environment } = source.http.options;
    const ask = async (http, email) => [
      await searchBlast(http, ALPHA, { email }),
      await fetchSequences(http, ["P69905", "P68871", "Q0MCK1"]),
      await fetchEntry(http, "5eep"),
    ];
    source.settings.pageSize = 1;
    const original = await ask(
      new Http({ environment, fetch: recordingFetch(recordings, environment) }),
      "first@example.org",
    );
    const saved = readdirSync(recordings)
      .map((name) => readFileSync(`${recordings}/${name}`, "utf8"))
      .join();
    expect([saved.includes("first@"), saved.includes(source.url)]).toEqual([false, false]);
    const copy = await mocked({}, { recordings });
    copy.stores.proteins.clear();
    copy.stores.entries.clear();
    copy.settings.endings = ["ERROR"];
    expect(await ask(copy.http, "second@example.org")).toEqual(original);
  });
});
