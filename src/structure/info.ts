// What a file says about a structure apart from its atoms.
import type { Transform } from "../geometry/transform.js";

/** A file format that can be read. */
export type StructureFormat = "pdb" | "pqr" | "pdbqt" | "cif" | "bcif";

/** A crystal's unit cell, in Å and degrees. */
export interface UnitCell {
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly alpha: number;
  readonly beta: number;
  readonly gamma: number;
  readonly spaceGroup?: string;
}

/** A distinct molecule, of which a structure may hold several copies. */
export interface Entity {
  readonly id: string;
  /** As in mmCIF: polymer, non-polymer, branched or water. */
  readonly type: string;
  readonly description?: string;
  /** The residue names of the whole polymer, those without coordinates too. Empty if the file gives none. */
  readonly sequence: readonly string[];
}

/** Transforms that each make one copy of some chains. */
export interface AssemblyPart {
  /** Label ids where the file has them. */
  readonly chains: readonly string[];
  readonly transforms: readonly Transform[];
}

/** A biological assembly. */
export interface Assembly {
  readonly id: string;
  readonly parts: readonly AssemblyPart[];
}

/** A bond in a file's own description of a residue type. */
export interface ComponentBond {
  readonly atom1: string;
  readonly atom2: string;
  /** 1 to 4; 0 if unknown, or aromatic with no Kekulé form given. */
  readonly order: number;
  readonly aromatic: boolean;
}

/** A file's own description of a residue type. */
export interface Component {
  readonly name?: string;
  /** The standard residue that a modified one derives from. */
  readonly parent?: string;
  readonly smiles?: string;
  readonly bonds: readonly ComponentBond[];
}

/** The header of a structure file. */
export interface StructureInfo {
  readonly format?: StructureFormat;
  readonly id?: string;
  readonly title?: string;
  /** In upper case, as in X-RAY DIFFRACTION. */
  readonly method?: string;
  readonly resolution?: number;
  /** Of the first release, as YYYY-MM-DD. */
  readonly releaseDate?: string;
  readonly cell?: UnitCell;
  /** The programs that the file names. */
  readonly software: readonly string[];
  /** Whether the file has ModelCIF categories, which mark a computed model. */
  readonly isModelCif: boolean;
  readonly entities: readonly Entity[];
  readonly assemblies: readonly Assembly[];
  /** By residue name. */
  readonly components: ReadonlyMap<string, Component>;
}

export const EMPTY_INFO: StructureInfo = {
  software: [],
  isModelCif: false,
  entities: [],
  assemblies: [],
  components: new Map(),
};

/** A bond that a file declares, between atoms given by index. */
export interface Bond {
  readonly atom1: number;
  readonly atom2: number;
  /** 1 to 4, or 0 if unknown. */
  readonly order: number;
  readonly kind: "covalent" | "disulfide" | "metal";
}
