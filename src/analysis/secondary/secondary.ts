// Secondary structure from backbone hydrogen bonds.
import type { Structure } from "../../structure/structure.js";
import { Backbone } from "./backbone.js";
import { findLadders } from "./ladders.js";

/** α-helix, lone bridge, strand, 3-10 helix, π-helix, polyproline II helix, turn, bend, or none of these. */
export type SecondaryCode = "H" | "B" | "E" | "G" | "I" | "P" | "T" | "S" | "C";

/** Each list has an item for every residue of the structure. */
export interface SecondaryStructure {
  /** Null for a residue that is no amino acid, or lacks N, CA, C or O. */
  readonly codes: readonly (SecondaryCode | null)[];
  /** In degrees; NaN where undefined. */
  readonly phi: Float64Array;
  readonly psi: Float64Array;
}

/** In the order assigned: residues per turn, and what a helix may replace. */
const HELICES = [
  { code: "H", span: 4, replaces: "CBEH" },
  { code: "G", span: 3, replaces: "CG" },
  { code: "I", span: 5, replaces: "CHI" },
] as const;
const LEAST_BEND = 70;
const POLYPROLINE = { phi: -75, psi: 145, tolerance: 29, length: 3 };

function assignCodes(backbone: Backbone, phi: readonly number[], psi: readonly number[]): SecondaryCode[] {
  const codes = new Array<SecondaryCode>(backbone.length).fill("C");
  for (const { first, second, bridgeCount } of findLadders(backbone)) {
    for (const [from, to] of [first, second])
      for (let i = from; i <= to; i++) if (codes[i] !== "E") codes[i] = bridgeCount > 1 ? "E" : "B";
  }
  const startsTurn = (i: number, span: number): boolean =>
    backbone.isBonded(i + span, i) && backbone.isUnbroken(i, i + span);
  const fillCoil = (code: SecondaryCode, from: number, to: number): void => {
    for (let i = from; i < to; i++) if (codes[i] === "C") codes[i] = code;
  };
  for (const { code, span, replaces } of HELICES) {
    for (let i = 1; i < codes.length; i++) {
      const isHelix = startsTurn(i - 1, span) && startsTurn(i, span);
      if (isHelix && codes.slice(i, i + span).every((own) => replaces.includes(own))) codes.fill(code, i, i + span);
    }
  }
  for (const { span } of HELICES) for (const i of codes.keys()) if (startsTurn(i, span)) fillCoil("T", i + 1, i + span);
  for (const i of codes.keys()) if (codes[i] === "C" && backbone.bend(i) > LEAST_BEND) codes[i] = "S";
  let run = 0;
  for (const i of codes.keys()) {
    const offset = Math.max(Math.abs(phi[i] - POLYPROLINE.phi), Math.abs(psi[i] - POLYPROLINE.psi));
    run = offset <= POLYPROLINE.tolerance ? run + 1 : 0;
    if (run >= POLYPROLINE.length) fillCoil("P", i + 1 - POLYPROLINE.length, i + 1);
  }
  return codes;
}

/**
 * Secondary structure by Kabsch and Sander (1983), with the π and polyproline helices of DSSP 4. Sheets may span
 * chains. Amide hydrogens are placed by rule, so those in the file do not matter.
 */
export function secondaryStructure(structure: Structure): SecondaryStructure {
  const backbone = new Backbone(structure);
  const phi = backbone.residues.map((_, i) => backbone.phi(i));
  const psi = backbone.residues.map((_, i) => backbone.psi(i));
  const result = {
    codes: new Array<SecondaryCode | null>(structure.residueCount).fill(null),
    phi: new Float64Array(structure.residueCount).fill(Number.NaN),
    psi: new Float64Array(structure.residueCount).fill(Number.NaN),
  };
  for (const [i, code] of assignCodes(backbone, phi, psi).entries()) {
    const residue = backbone.residues[i];
    result.codes[residue] = code;
    result.phi[residue] = phi[i];
    result.psi[residue] = psi[i];
  }
  return result;
}
