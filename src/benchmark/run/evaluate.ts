// One sample against its reference, as rows of the long table.
import { type Comparison, compare } from "../../analysis/compare/comparison.js";
import type { LigandComparison } from "../../analysis/compare/ligands/scores.js";
import { InputError, ignoreWarnings, listOf, type WarningHandler } from "../../errors.js";
import type { ChainValues, PairValues } from "../../prediction/scores.js";
import type { Structure } from "../../structure/structure.js";
import { compareText } from "../names.js";
import { type Unit, type Units, unitsOf } from "./units.js";

/** A predictor's own scores by column name; those of chains and pairs by the model's chain names. */
export interface SampleScores {
  readonly complex: Readonly<Record<string, number | boolean | undefined>>;
  readonly chain: Readonly<Record<string, ChainValues | undefined>>;
  readonly pair: Readonly<Record<string, PairValues | undefined>>;
}

export type BenchmarkRow = Record<string, string | number | boolean | null | undefined>;

export interface EvaluateOptions {
  readonly scores?: SampleScores;
  /** The chains whose poses are scored. Default: every ligand but ions and additives. */
  readonly ligands?: readonly string[];
  /** Whether the reference is an assembly that structkit built. */
  readonly isAssembly?: boolean;
  readonly warn?: WarningHandler;
}

/** A unit of the reference that the model has. */
interface Side extends Unit {
  readonly modelChain: string;
}

function sideColumns(sides: readonly Side[]): BenchmarkRow {
  return Object.fromEntries(
    sides.flatMap(({ id, entity, entityType, modelChain }, k) => [
      [`chain_id_${k + 1}`, id],
      [`entity_id_${k + 1}`, entity],
      [`entity_type_${k + 1}`, entityType],
      [`model_chain_id_${k + 1}`, modelChain],
    ]),
  );
}

/** PXMeter leaves out what the model lacks, so only paired chains and ligands get rows. */
class RowMaker {
  private readonly comparison: Comparison;
  private readonly scores: SampleScores;
  private readonly polymers = new Map<string, Side>();
  private readonly molecules = new Map<number, Side & { readonly ligand: LigandComparison }>();

  constructor(comparison: Comparison, units: Units, model: Structure, scores: SampleScores) {
    this.comparison = comparison;
    this.scores = scores;
    for (const { chain, modelChain } of comparison.chains)
      if (modelChain !== null) this.polymers.set(chain, { ...(units.polymers.get(chain) as Unit), modelChain });
    for (const ligand of comparison.ligands.filter(({ atoms }) => atoms > 0)) {
      const [first] = ligand.residues;
      const modelChain = model.residue(ligand.modelResidues[0]).chain.name;
      this.molecules.set(first, { ...(units.molecules.get(first) as Unit), modelChain, ligand });
    }
  }

  /** PXMeter reads the upper triangle of a matrix whose chains are sorted. */
  private pairScores(sides: readonly Side[]): BenchmarkRow {
    const [first, second] = sides.map(({ modelChain }) => modelChain).sort();
    if (first === second) return {};
    return Object.fromEntries(
      Object.entries(this.scores.pair).map(([name, own]) => [name, own?.get(first)?.get(second)]),
    );
  }

  private chainRow(side: Side, metrics: BenchmarkRow): BenchmarkRow {
    const scores = Object.entries(this.scores.chain).map(([name, own]) => [name, own?.get(side.modelChain)]);
    return { type: "chain", ...sideColumns([side]), ...metrics, ...Object.fromEntries(scores) };
  }

  private interfaceRow(one: Side | undefined, other: Side | undefined, metrics: () => BenchmarkRow): BenchmarkRow[] {
    if (!one || !other) return [];
    const sides = [one, other].sort((a, b) => compareText(a.id, b.id));
    return [{ type: "interface", ...sideColumns(sides), ...metrics(), ...this.pairScores(sides) }];
  }

  private poseColumns(side: Side, { rmsd, pocketRmsd, pocketChain, lddtPli, pose }: LigandComparison): BenchmarkRow {
    const pocket = this.polymers.get(pocketChain ?? "");
    return {
      lig_rmsd: rmsd,
      pocket_rmsd: pocketRmsd,
      lddt_pli: lddtPli,
      ...pose?.checks,
      ...(pocket && {
        ref_pocket_chain: pocket.id,
        ref_pocket_entity: pocket.entity,
        ...this.pairScores([side, pocket]),
      }),
    };
  }

  chains(listed?: readonly string[]): BenchmarkRow[] {
    const polymers = this.comparison.chains.flatMap((own): BenchmarkRow[] => {
      const side = this.polymers.get(own.chain);
      return side ? [this.chainRow(side, { lddt: own.lddt, cdr_h3_bb_rmsd: own.cdrH3Rmsd })] : [];
    });
    const ligands = [...this.molecules.values()].flatMap(({ ligand, ...side }): BenchmarkRow[] => {
      const isLigand = ligand.kind === "ligand";
      const hasPose = listed ? listed.some((name) => isNamed(side, name)) : isLigand;
      if (!isLigand && !hasPose) return [];
      const pose = hasPose ? this.poseColumns(side, ligand) : {};
      return [this.chainRow(side, { lddt: isLigand ? ligand.lddt : null, ...pose })];
    });
    return [...polymers, ...ligands];
  }

  interfaces(): BenchmarkRow[] {
    const { polymers } = this;
    const ligands = new Map([...this.molecules].filter(([, { ligand }]) => ligand.kind === "ligand"));
    const ofPolymers = this.comparison.interfaces.flatMap((own) =>
      this.interfaceRow(polymers.get(own.chain1), polymers.get(own.chain2), () => ({
        lddt: own.lddt,
        dockq: own.dockq,
      })),
    );
    const ofLigands = [...ligands].flatMap(([first, side]) =>
      side.ligand.interfaces
        // Two ligands each list the other.
        .filter(({ residue }) => residue === null || residue > first)
        .flatMap(({ chain, residue, lddt }) =>
          this.interfaceRow(side, residue === null ? polymers.get(chain) : ligands.get(residue), () => ({ lddt })),
        ),
    );
    return [...ofPolymers, ...ofLigands];
  }
}

const isNamed = ({ id }: Unit, name: string): boolean => id === name || id.startsWith(`${name}:`);

/** The remedies of `compare` name options that a benchmark does not have. */
function compareAsPxmeter(reference: Structure, model: Structure, warn: WarningHandler): Comparison {
  const warnPlainly = (message: string): void => warn(message.replace(/; [^;]*--\w.*$/, ""));
  try {
    return compare(reference, model, { lddtStyle: "pxmeter", mapBy: "rmsd", warn: warnPlainly });
  } catch (error) {
    if (!(error instanceof InputError && error.remedy?.includes("--"))) throw error;
    throw new InputError(error.reason, { remedy: "check that the model and the reference are of one entry" });
  }
}

/**
 * Scores a model by PXMeter's conventions: a row for the complex, each chain or ligand, and each interface.
 * Read the reference with `{ ids: "label", altloc: "first" }` to get PXMeter's chain ids.
 */
export function evaluateSample(reference: Structure, model: Structure, options: EvaluateOptions = {}): BenchmarkRow[] {
  const { scores = { complex: {}, chain: {}, pair: {} }, ligands, isAssembly = false, warn = ignoreWarnings } = options;
  const units = unitsOf(reference, isAssembly);
  const molecules = [...units.molecules.values()];
  const unknown = ligands?.find((name) => !molecules.some((unit) => isNamed(unit, name)));
  if (unknown !== undefined)
    throw new InputError(`the reference has no ligand ${unknown}`, {
      remedy: `its ligands are ${listOf(molecules.map(({ id }) => id))}`,
    });
  const comparison = compareAsPxmeter(reference, model, warn);
  const maker = new RowMaker(comparison, units, model, scores);
  const rows = [{ type: "complex", lddt: comparison.lddt }, ...maker.chains(ligands), ...maker.interfaces()];
  return rows.map((row) => ({ ...row, ...scores.complex }));
}
