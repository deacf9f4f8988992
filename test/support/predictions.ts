// Made-up predictions: a small dimer with confidences that are easy to work out by hand.
import { zipSync } from "fflate";
import { InputError } from "../../src/errors.js";
import { baseNameOf, folderOf } from "../../src/files.js";
import { folderWith } from "./cli.js";
import { backbone, pdbText } from "./structures.js";

const encode = (content) => (typeof content === "string" ? new TextEncoder().encode(content) : content);

/** The rows of a square matrix. */
export const matrixOf = (size, valueAt) =>
  Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => valueAt(i, j)));

/** An .npy file of little-endian 32-bit floats. `values` may be nested. */
export function npyBytes(values, shape) {
  const header = `{'descr': '<f4', 'fortran_order': False, 'shape': (${shape.map((length) => `${length},`).join(" ")}), }`;
  return Buffer.concat([
    Buffer.from("\x93NUMPY\x01\x00\x76\x00", "latin1"),
    Buffer.from(`${header.padEnd(117)}\n`),
    Buffer.from(Float32Array.from(values.flat(3)).buffer),
  ]);
}

/** An .npz file from `{ name: [values, shape] }`. */
export const npzBytes = (arrays) =>
  zipSync(Object.fromEntries(Object.entries(arrays).map(([name, array]) => [`${name}.npy`, npyBytes(...array)])));

/**
 * Chain A (6 residues) beside chain B (4), 6 Å apart, with backbone atoms only. The pLDDT is 90 in A and 60 in B, so 78
 * in all. The PAE is 1 within a chain, 4 from A to B and 8 from B to A, so 3.4 in all.
 */
export function madeUpDimer({ plddtA = 90, plddtB = 60, paeAB = 4, paeBA = 8 } = {}) {
  const atoms = [
    ...backbone("ACDEFG").map((atom) => ({ ...atom, b: plddtA })),
    ...backbone("KLMN", { chain: "B", place: ([x, y, z]) => [x + 6, y, z] }).map((atom) => ({ ...atom, b: plddtB })),
  ];
  return {
    atoms,
    pdb: pdbText(atoms),
    plddt: Array.from({ length: 10 }, (_, residue) => (residue < 6 ? plddtA : plddtB)),
    pae: matrixOf(10, (i, j) => (i < 6 === j < 6 ? 1 : i < 6 ? paeAB : paeBA)),
  };
}

/** One sample of `madeUpDimer` in ColabFold's layout, as `{ name: content }`. The model comes first. */
export function predictionFiles({ job = "dimer", rank = 1, seed = 0, ptm = 0.8, iptm = 0.7, ...confidences } = {}) {
  const { pdb, plddt, pae } = madeUpDimer(confidences);
  const tag = `rank_${String(rank).padStart(3, "0")}_alphafold2_multimer_v3_model_${rank}_seed_${String(seed).padStart(3, "0")}`;
  return {
    [`${job}_unrelaxed_${tag}.pdb`]: pdb,
    [`${job}_scores_${tag}.json`]: JSON.stringify({ plddt, max_pae: 31.75, pae, ptm, iptm }),
  };
}

/** Writes a sample for each item (the options of `predictionFiles`) to a folder that is removed when the test ends. */
export function predictionFolder(samples = [{}]) {
  return folderWith(Object.assign({}, ...samples.map((sample, k) => predictionFiles({ rank: k + 1, ...sample }))));
}

/** A FileSource over `{ path: content }`; objects become JSON. `reads` lists the paths that were read. */
export function filesInMemory(contents) {
  const folders = new Map();
  for (const file of Object.keys(contents)) {
    for (let path = file; path !== "."; path = folderOf(path))
      folders.set(folderOf(path), (folders.get(folderOf(path)) ?? new Set()).add(baseNameOf(path)));
  }
  const reads = [];
  return {
    reads,
    list: (folder) => folders.get(folder) ?? new Set(),
    read: (path) => {
      const content = contents[path];
      if (content === undefined) throw new InputError("there is no such file", { file: path });
      reads.push(path);
      return encode(typeof content === "string" || content instanceof Uint8Array ? content : JSON.stringify(content));
    },
  };
}
