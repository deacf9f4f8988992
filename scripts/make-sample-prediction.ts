// Writes test/data/prediction: two samples in AlphaFold Server's layout, made from 1HPV with invented confidences.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { tokenisations } from "../src/analysis/confidence/tokens.js";
import { distance } from "../src/geometry/points.js";
import { parseStructure } from "../src/parse/structure-file.js";
import { traceAtom } from "../src/structure/chains.js";

const FOLDER = "test/data/prediction";

/** The protease's two chains, and its inhibitor as chain C. */
const records = readFileSync("test/data/1hpv.pdb", "latin1")
  .split("\n")
  .filter((line) => /^(ATOM|HETATM)/.test(line) && !line.includes("HOH"))
  .map((line) => (line.startsWith("ATOM") ? line.slice(0, 66) : `${line.slice(0, 21)}C   1${line.slice(26, 66)}`));
const entry = parseStructure(records.join("\n"));
const [tokens] = tokenisations(entry);
const tokenAtoms = Array.from(tokens.atom, (atom, k) => (atom >= 0 ? atom : traceAtom(entry, tokens.residue[k])));
const chainOf = (atom: number): number => entry.chainTable.ofResidue[entry.atomTable.residue[atom]];
const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals));

/** From 0 to about 1: highest at the flaps, the elbows and the ends, and in atoms that move in the crystal. */
function doubtOf(atom: number): number {
  const number = entry.residueTable.number[entry.atomTable.residue[atom]];
  const near = (centre: number, width: number): number => Math.exp(-(((number - centre) / width) ** 2));
  const ofLoops = 0.8 * near(50, 4) + 0.4 * near(39, 3) + 0.25 * near(17, 2) + 0.5 * near(0, 3) + 0.4 * near(100, 2);
  return (chainOf(atom) === 2 ? 0.25 : ofLoops) + entry.atomTable.bFactor[atom] / 300;
}

function writeSample(sample: number, doubt: number, betweenChains: number, ptm: number, iptm: number): void {
  const plddts = records.map((_, atom) => rounded(99 - 36 * doubt * doubtOf(atom), 2));
  const lines = records.map((line, atom) => line.slice(0, 60) + plddts[atom].toFixed(2).padStart(6));
  const pae = tokenAtoms.map((i) =>
    tokenAtoms.map((j) => {
      const reach = distance(entry.coords, i, j) / 20;
      const within = doubt * (reach * (0.2 + 3 * doubtOf(i)) + 7 * Math.min(1, 2 * reach) * doubtOf(j) ** 2);
      return rounded(
        Math.min(31.7, 0.8 + within + (chainOf(i) === chainOf(j) ? 0 : betweenChains * (0.7 + 0.3 * reach))),
        1,
      );
    }),
  );
  const full = {
    atom_plddts: plddts,
    pae,
    token_chain_ids: tokenAtoms.map((atom) => entry.chainNames[chainOf(atom)]),
    token_res_ids: Array.from(tokens.residue, (residue) => entry.residueTable.number[residue]),
  };
  const [chainPtm, ligandIptm] = [[ptm + 0.02, ptm + 0.01, ptm - 0.2], iptm - 0.06];
  const pairIptm = chainPtm.map((own, i) =>
    chainPtm.map((_, j) => rounded(i === j ? own : i + j === 1 ? iptm : ligandIptm, 2)),
  );
  const summary = {
    chain_iptm: [iptm - 0.03, iptm - 0.03, ligandIptm].map((value) => rounded(value, 2)),
    chain_pair_iptm: pairIptm,
    chain_ptm: chainPtm.map((value) => rounded(value, 2)),
    fraction_disordered: 0,
    has_clash: 0,
    iptm,
    ptm,
    ranking_score: rounded(0.8 * iptm + 0.2 * ptm, 2),
  };
  const prefix = `${FOLDER}/fold_protease`;
  writeFileSync(`${prefix}_model_${sample}.pdb.gz`, gzipSync(`${lines.join("\n")}\nEND\n`));
  writeFileSync(`${prefix}_full_data_${sample}.json.gz`, gzipSync(JSON.stringify(full)));
  writeFileSync(`${prefix}_summary_confidences_${sample}.json`, `${JSON.stringify(summary)}\n`);
}

mkdirSync(FOLDER, { recursive: true });
writeSample(0, 1, 0.8, 0.9, 0.88);
writeSample(1, 1.8, 7, 0.66, 0.45);
