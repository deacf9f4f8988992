// Hard input is answered or refused, in a small heap. Work without end would meet the runner's timeout.
import { readdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { LocalFiles } from "../../src/batch/local-files.js";
import { decompress } from "../../src/parse/compression.js";
import { parseDataFile } from "../../src/parse/data/data-file.js";
import { readDocument } from "../../src/parse/document.js";
import { folderWith, run } from "../support/cli.js";
import { atomsOf } from "../support/comparing.js";
import { backbone, pdbText, sample, sampleBytes } from "../support/structures.js";

const CAPPED = { env: { ...process.env, NODE_OPTIONS: "--max-old-space-size=512" }, timeout: 60_000 };
const MIB = 2 ** 20;

describe("content that expands without end", () => {
  const zeros = new Uint8Array(16 * MIB);
  /** A zstd frame of blocks that each repeat one byte. */
  const zstd = (windowLog, blocks, size) => {
    const block = (isLast) => [...new Uint8Array(Uint32Array.of(8 * size + 2 + isLast).buffer, 0, 3), 65];
    const body = Array.from({ length: blocks }, (_, k) => block(k === blocks - 1)).flat();
    return Uint8Array.from([0x28, 0xb5, 0x2f, 0xfd, 0, (windowLog - 10) << 3, ...body]);
  };
  const understatedZip = () => {
    const zip = Buffer.from(zipSync({ "a.pdb": zeros }));
    zip.writeUInt32LE(100, zip.lastIndexOf("PK\x01\x02") + 24);
    return zip;
  };
  /** 16 GiB in all. */
  const gzipMembers = () => Buffer.concat(Array(1024).fill(gzipSync(zeros)));

  test.each([
    ["a.pdb.gz", gzipMembers],
    ["a.pdb.gz.gz", () => gzipSync(gzipSync(zeros))],
    ["a.pdb.zst", () => zstd(27, 50_000, 2 ** 17)],
    ["a.zip/a.pdb", () => zipSync({ "a.pdb": zeros })],
    ["understated.zip/a.pdb", understatedZip],
    ["inner.zip/a.pdb.gz", () => zipSync({ "a.pdb.gz": gzipSync(zeros) })],
  ])("%s stops at the limit", (path, make) => {
    const folder = folderWith({ [path.split("/")[0]]: make() });
    expect(() => new LocalFiles(4 * MIB).read(`${folder}/${path}`)).toThrow(/limit of 4194304 bytes/);
  });

  test("so does gzip without Node's zlib", () => {
    expect(() => decompress(gzipMembers(), { maxBytes: MIB })).toThrow(/limit of 1048576 bytes/);
  });

  test.each([27, 31])("a zstd window of 2^%i bytes costs nothing, however many blocks there are", (windowLog) => {
    expect(new TextDecoder().decode(decompress(zstd(windowLog, 20_000, 3)))).toBe("A".repeat(60_000));
  });

  test("what is refused is never held in memory", () => {
    const cwd = folderWith({
      "a.pdb.gz": gzipMembers(),
      "peak.cjs": 'process.on("exit", () => console.error("peak", process.resourceUsage().maxRSS));',
    });
    const env = { ...process.env, NODE_OPTIONS: "--require ./peak.cjs" };
    const { status, stderr } = run(["info", "a.pdb.gz", "--max-file-size", "1G"], { cwd, env });
    expect([status, stderr]).toEqual([3, expect.stringContaining("larger than the limit")]);
    expect(Number(/peak (\d+)/.exec(stderr)[1]) / 1024).toBeLessThan(700);
  });

  test("content that had to be measured first is still read whole", () => {
    const folder = folderWith({ "a.gz": Buffer.concat([...Array(5).fill(gzipSync(zeros)), gzipSync("end")]) });
    const content = new LocalFiles().read(`${folder}/a.gz`);
    expect([content.length, Buffer.from(content.subarray(-4)).toString()]).toEqual([80 * MIB + 3, "\0end"]);
  });
});

test.each([
  ["a JSON document", (depth) => readDocument(`${"[".repeat(depth)}${"]".repeat(depth)}`)],
  ["a YAML document", (depth) => readDocument(`${"- ".repeat(depth)}x`)],
  ["confidences", (depth) => parseDataFile(Buffer.from(`${'{"a":'.repeat(depth)}"x"${"}".repeat(depth)}`))],
])("%s may be nested up to the limit", (_, read) => {
  expect(read(256)).toBeDefined();
  expect(() => read(257)).toThrow(/limit of 256/);
});

describe("archive members named ../x", () => {
  const escaping = (suffix, content) =>
    zipSync(Object.fromEntries(["../x", "a/../../../y", "..\\..\\z"].map((name) => [name + suffix, content])));
  const filesIn = (folder) => readdirSync(folder, { recursive: true }).filter((name) => /\.\w+$/.test(name));
  const structures = escaping(".pdb", sampleBytes("1hpv.pdb"));
  const jobs = escaping(".yaml", Buffer.from("sequences:\n  - protein: {id: A, sequence: MKTAY}\n"));

  test.each([
    ["convert in.zip -o out", structures],
    ["split in.zip --select A -o out", structures],
    ["merge in.zip -o out/", structures],
    ["ligands in.zip --sdf out", structures],
    ["job convert in.zip --to boltz -o out/", jobs],
  ])("stay inside the folder of %s", (line, archive) => {
    const root = folderWith({ "a/b/c/in.zip": archive });
    expect(run(line.split(" "), { cwd: `${root}/a/b/c` }).status).toBe(0);
    expect(filesIn(`${root}/a/b/c/out`)).toHaveLength(3);
    expect(filesIn(root)).toHaveLength(4);
  });

  test("never hide another member", () => {
    const content = sampleBytes("1hpv.pdb");
    const folder = folderWith({ "in.zip": zipSync({ "x.pdb": content, "../x.pdb": content }) });
    expect(() => new LocalFiles().membersOf(`${folder}/in.zip`)).toThrow(/both x.pdb and \.\.\/x.pdb/);
  });

  test("get safe names in a zip that merge writes", () => {
    const cwd = folderWith({ "in.zip": structures });
    expect(run(["merge", "in.zip", "-o", "out.zip"], { cwd }).status).toBe(0);
    const names = Object.keys(unzipSync(new LocalFiles().read(`${cwd}/out.zip`)));
    expect(names.map((name) => /^(\w+\/)*\w+\.pdb$/.test(name))).toEqual([true, true, true]);
  });
});

describe("atoms out of place", () => {
  const dimer = atomsOf(sample("1hpv.pdb").select("polymer"));
  const atOrigin = (atom) => ({ ...atom, at: [0, 0, 0] });
  const score = (atoms, metrics) => {
    const args = ["score", "x.pdb", "--reference", "x.pdb", "--metrics", metrics, "--format", "json"];
    const { status, stdout, stderr } = run(args, { cwd: folderWith({ "x.pdb": pdbText(atoms) }), ...CAPPED });
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout)[0];
  };
  const METRICS = "sasa,bsa,sc,hbonds,contacts,helix,clashes,chain_breaks,rmsd,lddt,tm_score,dockq";

  test("one lies 9,999 Å away", () => {
    const row = score(dimer.with(0, { ...dimer[0], at: [9999, 9999, 9999] }), METRICS);
    expect(row).toMatchObject({ rmsd: 0, lddt: 1, dockq: 1, clashes: 0 });
  });

  test("thousands lie at the origin", () => {
    const chains = ["A", "B"].flatMap((chain) => backbone("G".repeat(400), { chain }));
    expect(score(chains.map(atOrigin), METRICS)).toMatchObject({ rmsd: 0, lddt: 1, contacts: 400 * 400 });
  });

  test("the clashes of a hundred thousand are counted without visiting each", () => {
    const chains = [..."ABCD"].flatMap((chain) => backbone("G".repeat(8000), { chain }));
    const pairs = (count) => (count * (count - 1)) / 2;
    // Within a residue nothing clashes, nor does a peptide bond, the one that would close a ring included.
    expect(score(chains.map(atOrigin), "clashes").clashes).toBe(pairs(96_000) - 32_000 * pairs(3) - 32_000);
  });

  test("too many of their residues to compare are refused", () => {
    const cwd = folderWith({ "x.pdb": pdbText(backbone("G".repeat(4000)).map(atOrigin)) });
    expect(run(["compare", "x.pdb", "x.pdb"], { cwd, ...CAPPED })).toMatchObject({
      status: 3,
      stderr: expect.stringContaining("limit of 5000000"),
    });
  });

  test.each([
    ["contacts", 400 * 400],
    ["distances", (800 * 799) / 2],
  ])("%s writes a row for every pair without holding them all", (command, pairs) => {
    const chains = ["A", "B"].flatMap((chain) => backbone("G".repeat(400), { chain }));
    const env = { ...process.env, NODE_OPTIONS: "--max-old-space-size=56" };
    const { status, stdout } = run([command, "-", "--no-header"], { input: pdbText(chains.map(atOrigin)), env });
    expect([status, stdout.split("\n").length - 1]).toEqual([0, pairs]);
  });

  test("their contacts are counted, but too many to list", () => {
    const chains = ["A", "B"].flatMap((chain) => backbone("G".repeat(800), { chain }));
    const options = { input: pdbText(chains.map(atOrigin)), ...CAPPED };
    expect(run(["contacts", "-", "--level", "atom", "--count"], options).stdout).toContain(String(2400 * 2400));
    expect(run(["contacts", "-", "--level", "atom"], options)).toMatchObject({
      status: 3,
      stderr: expect.stringContaining("limit of 5000000"),
    });
  });

  test("a ligand of hundreds of atoms without bonds is not paired", () => {
    const cloud = Array.from({ length: 501 }, (_, k) => ({ name: `C${k}`, residue: "LIG", chain: "L" }));
    const cwd = folderWith({ "x.pdb": pdbText([...dimer, ...cloud]) });
    expect(run(["compare", "x.pdb", "x.pdb", "--level", "ligand"], { cwd, ...CAPPED })).toMatchObject({
      status: 3,
      stderr: expect.stringContaining("limit of 500"),
    });
  });
});
