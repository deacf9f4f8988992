// Every parser gives a result or a clear error, whatever the damage. For a long run set FUZZ_RUNS and FUZZ_SEED.
import { execFileSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { parseRule } from "../../src/cli/metrics/rules.js";
import * as structkit from "../../src/index.js";
import { accessOf } from "../../src/parse/archive/archive.js";
import { openTar } from "../../src/parse/archive/tar.js";
import { openZip } from "../../src/parse/archive/zip.js";
import { parseDataFile } from "../../src/parse/data/data-file.js";
import { decodeText } from "../../src/parse/encoding.js";
import { parseTable } from "../../src/parse/table/read.js";
import { folderWith } from "../support/cli.js";
import { npyBytes, npzBytes } from "../support/predictions.js";
import { SEEDED, sample, sampleBytes } from "../support/structures.js";
import { damaged } from "./mutate.js";

const SETTINGS = { numRuns: Number(process.env.FUZZ_RUNS ?? 300), seed: Number(process.env.FUZZ_SEED ?? SEEDED.seed) };
/** Far more than any of these small files can need. */
const MOST_BYTES = 256 * 2 ** 20;

const protein = sample("5eep.cif", { altloc: "all" });
const fragment = protein
  .select((atom) => atom.residue.index < 4)
  .withBonds([{ atom1: 0, atom2: 12, order: 1, kind: "covalent" }]);
const models = [fragment, fragment.withModel(2)];
const latin1 = (text) => Buffer.from(text, "latin1");
const asText = (parse) => (bytes) => parse(decodeText(bytes));
const readMembers = (open) => (bytes) => [...open(accessOf(bytes)).values()].map((read) => read());

/** Members are decoded as they are read, so this reads them all. */
const readData = (bytes) => JSON.stringify(parseDataFile(bytes));

function readStructure(bytes) {
  for (const model of structkit.parseEnsemble(bytes)) {
    if (!model.coords.every(Number.isFinite)) throw new Error("a coordinate is not finite");
    model.rows();
    for (const { id } of model.info.assemblies) structkit.buildAssembly(model, id);
  }
}

/** {"plddt": numpy.array([1.5], "<f4"), "n": [1, 2.0]}, in protocol 4. */
const PICKLE =
  "\x80\x04}\x94(\x8c\x05plddt\x8c\x15numpy.core.multiarray\x8c\x0c_reconstruct\x93\x8c\x05numpy\x8c\x07ndarray\x93K\0\x85C\x01b\x87R(K\x01K\x01\x85" +
  "\x8c\x05numpy\x8c\x05dtype\x93\x8c\x02f4\x89\x88\x87R(K\x03\x8c\x01<NNNJ\xff\xff\xff\xffJ\xff\xff\xff\xffK\0tb\x89C\x04\0\0\xc0\x3ftb\x8c\x01n]\x94(K\x01G\x40\0\0\0\0\0\0\0eu.";

const PARSERS = {
  PDB: [() => structkit.writePdb(models), readStructure],
  PQR: [
    () => latin1("ATOM 1 N MET A 1 -1.5 2.25 3.0 -0.3000 1.8240\nATOM 2 CA MET A 1 -1.0 2.0 4.0 0.0221 1.9080\n"),
    readStructure,
  ],
  mmCIF: [() => structkit.writeCif(models), readStructure],
  BinaryCIF: [() => structkit.writeBinaryCif(models), readStructure],
  gzip: [() => gzipSync(structkit.writePdb(fragment)), readStructure],
  zip: [() => zipSync({ "a/b.pdb": latin1("ATOM".repeat(40)) }, { mtime: new Date(2020, 0) }), readMembers(openZip)],
  tar: [
    () => execFileSync("tar", ["-cf", "-", "-b", "1", "a.pdb"], { cwd: folderWith({ "a.pdb": "ATOM" }) }),
    readMembers(openTar),
  ],
  npy: [() => npyBytes([1, 2, 3, 4], [2, 2]), readData],
  npz: [
    () =>
      npzBytes({
        pae: [
          [1, 2, 3, 4],
          [2, 2],
        ],
      }),
    readData,
  ],
  pickle: [() => latin1(PICKLE), readData],
  "PAE JSON": [
    () =>
      latin1('[{"pae": [[0.25, 1e1], [3, NaN]], "token_chain_ids": ["A", "\\u0042"], "ptm": null, "x": {"y": true}}]'),
    readData,
  ],
  A3M: [() => latin1("#4\t1\n>query\nMKTA\n>hit 1\nMkkK-A\n"), asText(structkit.parseMsa)],
  Stockholm: [
    () => latin1("# STOCKHOLM 1.0\n#=GS hit DE x\nquery MK-TA\nhit   MKkT.\n//\n"),
    asText(structkit.parseMsa),
  ],
  FASTA: [() => latin1(">a b\nMKT\nAY*\n>c\nGG\n"), asText(structkit.parseFasta)],
  selectors: [() => latin1("A10-20&backbone,A:-5-12,resname=ALA,water"), asText((text) => protein.select(text))],
  rules: [() => latin1("ipsae[H,L/A:10-20] >= 0.6"), asText(parseRule)],
  CSV: [() => latin1('id,value\n"a,""b""",1.5\n'), parseTable],
  "job JSON": [() => sampleBytes("jobs/kinase.json"), structkit.validateJobs],
  "job YAML": [() => sampleBytes("jobs/pocket.yaml"), structkit.validateJobs],
};

test.each(Object.entries(PARSERS))("%s", { timeout: 400 * SETTINGS.numRuns }, async (_, [make, parse]) => {
  const original = make();
  await parse(original);
  await fc.assert(
    fc.asyncProperty(damaged(original), async (bytes) => {
      const before = process.memoryUsage().arrayBuffers;
      try {
        await parse(bytes);
      } catch (error) {
        if (!(error instanceof structkit.InputError || error instanceof structkit.UsageError)) throw error;
      }
      expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(MOST_BYTES);
    }),
    SETTINGS,
  );
});
