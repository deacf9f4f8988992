// Jobs in memory, for tests.
import { InputError } from "../../src/errors.js";
import { baseNameOf, folderOf } from "../../src/files.js";
import { readJobFile } from "../../src/jobs/read.js";
import { formatJobs } from "../../src/jobs/write.js";

const plain = (path) => path.replace(/^\.\//, "");

/** A FileSource over text by path. */
export const memoryFiles = (texts = {}) => ({
  read(path) {
    if (texts[plain(path)] === undefined) throw new InputError("no such file", { file: path });
    return new TextEncoder().encode(texts[plain(path)]);
  },
  list: (folder) =>
    new Set(
      Object.keys(texts)
        .filter((path) => folderOf(path) === plain(folder))
        .map(baseNameOf),
    ),
});

/** Writes a job and reads it again. */
export function through(job, dialect, { texts = {}, allowLoss = false } = {}) {
  const file = `out/job.${dialect === "boltz" ? "yaml" : /fasta|chai/.test(dialect) ? "fasta" : "json"}`;
  const written = formatJobs([job], dialect, { file, allowLoss, files: memoryFiles(texts) });
  const saved = { ...texts, ...Object.fromEntries(written.files.map(({ path, text }) => [path, text])) };
  const files = memoryFiles(saved);
  return { ...written, file, saved, source: files, job: readJobFile(file, files, { dialect }).jobs[0] };
}

export const protein = (sequence, more = {}) => ({ type: "protein", sequence, ...more });
export const ligand = (more) => ({ type: "ligand", ...more });
export const site = (chain, residue, atom = undefined) => ({ chain, residue, atom });
