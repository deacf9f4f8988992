// Glycans as the bracketed trees of AlphaFold Server and Chai: NAG(FUC)(NAG), NAG(6-1 FUC)(4-1 NAG).
import { MAX_NESTING } from "../../limits.js";
import type { JobBond, Site } from "../model.js";

export interface Sugar {
  readonly code: string;
  /** An index into the same list; absent for the root. */
  readonly parent?: number;
  /** The parent's oxygen and this sugar's carbon. */
  readonly link?: readonly [string, string];
}

/** The atom of an amino acid that carries a glycan. */
export const GLYCAN_ANCHORS: ReadonlyMap<string, string> = new Map([
  ["ASN", "ND2"],
  ["SER", "OG"],
  ["THR", "OG1"],
]);

/** The sugars in the order written; undefined if the text is no tree. */
export function parseGlycan(text: string): Sugar[] | undefined {
  const sugars: Sugar[] = [];
  const open: number[] = [];
  const tokens = `(${text.replace(/\s+/g, "")})`.match(/\((?:[1-6]-[1-6])?[A-Z\d]{3}|./g) ?? [];
  for (const token of tokens) {
    const [, oxygen, carbon, code] = /^\((?:(\d)-(\d))?(\w{3})$/.exec(token) ?? [];
    if (token === ")" && open.length > 0) open.pop();
    else if (code === undefined || (open.length === 0 && sugars.length > 0)) return undefined;
    else {
      sugars.push({ code, parent: open.at(-1), link: oxygen ? [`O${oxygen}`, `C${carbon}`] : undefined });
      open.push(sugars.length - 1);
    }
  }
  return open.length === 0 ? sugars : undefined;
}

export function glycanBonds(chain: string, sugars: readonly Sugar[]): JobBond[] {
  return sugars.flatMap(({ parent, link }, index): JobBond[] => {
    if (parent === undefined || !link) return [];
    const own = { chain, residue: index + 1, atom: link[1] };
    return [{ sites: [{ chain, residue: parent + 1, atom: link[0] }, own] }];
  });
}

export interface GlycanTree {
  /** The residue, from 1, that hangs on no other. */
  readonly root: number;
  /** Those of the job's bonds that the tree holds. */
  readonly bonds: readonly JobBond[];
  readonly mostChildren: number;
  format(withLinks: boolean): string;
}

/** Undefined unless the bonds within the chain join all its residues into one tree, each from an oxygen to a carbon. */
export function glycanTree(chain: string, codes: readonly string[], all: readonly JobBond[]): GlycanTree | undefined {
  const bonds = all.filter(({ sites }) => sites.every((site) => site.chain === chain));
  if (bonds.length !== codes.length - 1 || codes.length > MAX_NESTING) return undefined;
  if (!codes.every((code) => /^[A-Z\d]{3}$/.test(code))) return undefined;
  const links: { from: Site; to: Site }[] = [];
  for (const { sites } of bonds) {
    const [from, to] = [/^O[1-6]$/, /^C[1-6]$/].map((name) => sites.find(({ atom = "" }) => name.test(atom)));
    if (!from || !to || links.some((link) => link.to.residue === to.residue)) return undefined;
    links.push({ from, to });
  }
  const childrenOf = (residue: number): typeof links =>
    links.filter(({ from }) => from.residue === residue).sort((a, b) => a.to.residue - b.to.residue);
  const root = codes.findIndex((_, k) => !links.some(({ to }) => to.residue === k + 1)) + 1;
  const sizeOf = (residue: number): number => childrenOf(residue).reduce((sum, { to }) => sum + sizeOf(to.residue), 1);
  if (sizeOf(root) !== codes.length) return undefined;
  const format = (residue: number, withLinks: boolean): string =>
    codes[residue - 1] +
    childrenOf(residue)
      .map(
        ({ from, to }) => `(${withLinks ? `${from.atom?.[1]}-${to.atom?.[1]} ` : ""}${format(to.residue, withLinks)})`,
      )
      .join("");
  const mostChildren = Math.max(...codes.map((_, k) => childrenOf(k + 1).length));
  return { root, bonds, mostChildren, format: (withLinks) => format(root, withLinks) };
}
