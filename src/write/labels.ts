// mmCIF's own names for molecules: entities, label chains and sequence positions. PDB's SEQRES rests on them too.
import { letterOfStandard, parentOfName } from "../chemistry/residues.js";
import { alignSequences } from "../sequence/align.js";
import { gapsBefore } from "../structure/chains.js";
import type { Entity } from "../structure/info.js";
import { nameOf } from "../structure/names.js";
import type { Structure } from "../structure/structure.js";
import { isNucleicKind, isPolymerKind, KIND_NAMES, NO_NUMBER, type ResidueKind, WATER } from "../structure/tables.js";

export interface LabelledEntity extends Entity {
  readonly kind: ResidueKind;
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

export function letterOfName(name: string): string {
  return letterOfStandard(parentOfName(name) ?? "") ?? "X";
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

/** Where a polymer's residues lie in its full sequence, from 1; undefined if they do not fit it. */
function positionsIn(structure: Structure, residues: Int32Array, sequence: readonly string[]): Int32Array | undefined {
  const { labelNumber, name, standardName, kind } = structure.residueTable;
  const areOrdered = (positions: Int32Array): boolean =>
    positions.length === residues.length &&
    positions.every(
      (position, k) => position >= 1 && position <= sequence.length && (k === 0 || position > positions[k - 1]),
    );
  const given = residues.map((residue) => labelNumber[residue]);
  if (!given.includes(NO_NUMBER) && areOrdered(given)) return given;
  const observed = Array.from(residues, (residue) => letterOfName(nameOf(standardName[residue]))).join("");
  const alphabet = isNucleicKind(kind[residues[0]]) ? "nucleic" : "protein";
  const aligned = alignSequences(observed, sequence.map(letterOfName).join(""), alphabet, {
    first: gapsBefore(structure, residues),
  });
  const positions = aligned.second.map((position) => position + 1);
  const agrees = (position: number, k: number): boolean =>
    [name, standardName].some((names) => nameOf(names[residues[k]]) === sequence[position - 1]);
  return areOrdered(positions) && positions.every(agrees) ? positions : undefined;
}

/** Labels the models of one file. Ids that were read are kept wherever they still name one molecule. */
export class Labeller {
  readonly entities: LabelledEntity[] = [];
  readonly molecules: Molecule[] = [];
  private readonly entityByKey = new Map<string, LabelledEntity>();
  private readonly moleculeByKey = new Map<string, Molecule>();
  private readonly labelsByTable = new Map<object, ResidueLabels>();
  private readonly takenIds = new Set<string>();
  private nextLabel = 0;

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

  private moleculeFor(own: Omit<Molecule, "id">, key: string, formerLabel: string): Molecule {
    let found = this.moleculeByKey.get(key);
    if (!found) {
      let id = formerLabel;
      while (id === "" || this.takenIds.has(id)) id = labelAt(this.nextLabel++);
      found = { ...own, id };
      this.takenIds.add(id);
      this.moleculeByKey.set(key, found);
      this.molecules.push(found);
    }
    return found;
  }

  label(structure: Structure): ResidueLabels {
    const table = structure.residueTable;
    const known = this.labelsByTable.get(table);
    if (known) return known;
    const labels = {
      molecule: new Array<Molecule>(structure.residueCount),
      position: new Int32Array(structure.residueCount),
    };
    const seen = new Map<string, number>();
    for (const residues of moleculesOf(structure)) {
      const [first] = residues;
      const names = Array.from(residues, (residue) => nameOf(table.name[residue]));
      const former = structure.info.entities.find(({ id }) => id === nameOf(table.entity[first]));
      const isPolymer = isPolymerKind(table.kind[first]);
      const positions =
        isPolymer && former?.sequence.length ? positionsIn(structure, residues, former.sequence) : undefined;
      const sequence = isPolymer ? (positions && former ? former.sequence : names) : [];
      const type = isPolymer
        ? "polymer"
        : table.kind[first] === WATER
          ? "water"
          : former?.type === "branched"
            ? "branched"
            : "non-polymer";
      const entityKey = `${type} ${former?.id} ${type === "water" ? "" : (isPolymer ? sequence : names).join()}`;
      const entity = this.entityFor(
        { type, sequence, description: former?.description, kind: KIND_NAMES[table.kind[first]] },
        entityKey,
        former?.id ?? "",
      );
      const [chain, formerLabel] = [nameOf(table.chain[first]), nameOf(table.labelChain[first])];
      const key = `${chain} ${formerLabel} ${entity.id}`;
      seen.set(key, (seen.get(key) ?? 0) + 1);
      const molecule = this.moleculeFor(
        { entity, chain, formerId: formerLabel || chain },
        `${key} ${seen.get(key)}`,
        formerLabel,
      );
      for (const [k, residue] of residues.entries()) {
        labels.molecule[residue] = molecule;
        if (isPolymer) labels.position[residue] = positions?.[k] ?? k + 1;
      }
    }
    this.labelsByTable.set(table, labels);
    return labels;
  }
}
