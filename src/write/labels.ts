// mmCIF's own names for molecules: entities, label chains and sequence positions. PDB's SEQRES rests on them too.
import { ignoreWarnings, type WarningHandler } from "../errors.js";
import { labelChainsOf } from "../structure/edit/rename.js";
import { entityOf, type FullSequence, fullSequenceOf, isRivalOfPrevious } from "../structure/full-sequence.js";
import type { Entity } from "../structure/info.js";
import { nameOf } from "../structure/names.js";
import type { Structure } from "../structure/structure.js";
import { isPolymerKind, KIND_NAMES, type ResidueKind, WATER } from "../structure/tables.js";

export interface LabelledEntity extends Entity {
  readonly kind: ResidueKind;
  /** Whether the sequence is the file's full one, and not just the residues present. */
  readonly isFull: boolean;
}

/** One molecule, or the waters of a chain. */
export interface Molecule {
  /** label_asym_id */
  readonly id: string;
  readonly entity: LabelledEntity;
  readonly chain: string;
  /** What an assembly calls it: its label id as read, else its chain. */
  readonly formerId: string;
}

export interface ResidueLabels {
  readonly molecule: readonly Molecule[];
  /** label_seq_id, or 0 outside polymers. */
  readonly position: Int32Array;
}

/** A to Z, then AA, BA ... as the wwPDB counts. */
function labelAt(index: number): string {
  return String.fromCharCode(65 + (index % 26)) + (index < 26 ? "" : labelAt(Math.floor(index / 26) - 1));
}

function moleculesOf({ residueTable: { kind, chain, labelChain } }: Structure): Int32Array[] {
  const groups = new Map<string, number[]>();
  for (let residue = 0; residue < kind.length; residue++) {
    const isPolymer = isPolymerKind(kind[residue]);
    const part = isPolymer
      ? "polymer"
      : kind[residue] === WATER
        ? `water ${labelChain[residue]}`
        : labelChain[residue] || `residue ${residue}`;
    const key = `${chain[residue]} ${part}`;
    if (!groups.get(key)?.push(residue)) groups.set(key, [residue]);
  }
  return [...groups.values()].map((residues) => Int32Array.from(residues));
}

/** Stands in for a full sequence where the file gives none. */
function observedSequence(structure: Structure, residues: Int32Array): FullSequence {
  const names: string[] = [];
  const positions = residues.map((residue, k) =>
    k > 0 && isRivalOfPrevious(structure, residue)
      ? names.length
      : names.push(nameOf(structure.residueTable.name[residue])),
  );
  return { names, positions };
}

/** Labels the models of one file. Ids that were read are kept wherever they still name one molecule. */
export class Labeller {
  readonly entities: LabelledEntity[] = [];
  readonly molecules: Molecule[] = [];
  private readonly entityByKey = new Map<string, LabelledEntity>();
  private readonly moleculeByKey = new Map<string, Molecule>();
  private readonly labelsByTable = new Map<object, ResidueLabels>();
  private readonly takenIds = new Set<string>();
  private readonly warn: WarningHandler;
  private nextLabel = 0;

  constructor(warn = ignoreWarnings) {
    this.warn = warn;
  }

  private entityFor(entity: Omit<LabelledEntity, "id">, key: string, formerId: string): LabelledEntity {
    let found = this.entityByKey.get(key);
    if (!found) {
      let id = formerId;
      for (let number = 1; id === "" || this.entities.some((other) => other.id === id); number++) id = String(number);
      found = { ...entity, id };
      this.entityByKey.set(key, found);
      this.entities.push(found);
    }
    return found;
  }

  private moleculeFor(own: Omit<Molecule, "id">, key: string, wanted: string, reserved: ReadonlySet<string>): Molecule {
    let found = this.moleculeByKey.get(key);
    if (!found) {
      let id = wanted;
      while (id === "" || this.takenIds.has(id) || (id !== wanted && reserved.has(id))) id = labelAt(this.nextLabel++);
      found = { ...own, id };
      this.takenIds.add(id);
      this.moleculeByKey.set(key, found);
      this.molecules.push(found);
    }
    return found;
  }

  private describe(structure: Structure, residues: Int32Array): { entity: LabelledEntity; positions: Int32Array } {
    const [first] = residues;
    const kind = KIND_NAMES[structure.residueTable.kind[first]];
    const isPolymer = isPolymerKind(structure.residueTable.kind[first]);
    const former = entityOf(structure, first);
    const full = isPolymer ? fullSequenceOf(structure, residues) : undefined;
    if (isPolymer && !full && former?.sequence.length)
      this.warn(
        `left out the full sequence of chain ${nameOf(structure.residueTable.chain[first])}, which its residues do not fit`,
      );
    const { names, positions } = full ?? observedSequence(structure, residues);
    const ligandType = former?.type === "branched" ? "branched" : "non-polymer";
    const type = isPolymer ? "polymer" : kind === "water" ? "water" : ligandType;
    const entity = this.entityFor(
      { type, sequence: isPolymer ? names : [], description: former?.description, kind, isFull: full !== undefined },
      type === "water" ? type : `${type} ${former?.id} ${names.join()}`,
      former?.id ?? "",
    );
    return { entity, positions };
  }

  label(structure: Structure): ResidueLabels {
    const table = structure.residueTable;
    const known = this.labelsByTable.get(table);
    if (known) return known;
    const labels = {
      molecule: new Array<Molecule>(structure.residueCount),
      position: new Int32Array(structure.residueCount),
    };
    const reserved = new Set([...structure.chainNames, ...labelChainsOf(structure)]);
    const seen = new Map<string, number>();
    for (const residues of moleculesOf(structure)) {
      const [first] = residues;
      const isPolymer = isPolymerKind(table.kind[first]);
      const { entity, positions } = this.describe(structure, residues);
      const [chain, formerLabel] = [nameOf(table.chain[first]), nameOf(table.labelChain[first])];
      const key = `${chain} ${formerLabel} ${entity.id}`;
      seen.set(key, (seen.get(key) ?? 0) + 1);
      const molecule = this.moleculeFor(
        { entity, chain, formerId: formerLabel || chain },
        `${key} ${seen.get(key)}`,
        formerLabel || (isPolymer && /^\w+$/.test(chain) ? chain : ""),
        reserved,
      );
      for (const [k, residue] of residues.entries()) {
        labels.molecule[residue] = molecule;
        if (isPolymer) labels.position[residue] = positions[k];
      }
    }
    this.labelsByTable.set(table, labels);
    return labels;
  }
}
