// A component for AlphaFold 3's user CCD, from a SMILES.
import { ConformerGenerator, ForceFieldMMFF94, Molecule, Resources } from "openchemlib";
import { ATOMIC_MASSES, ELEMENT_SYMBOLS } from "../../chemistry/elements.js";
import { InputError, ignoreWarnings, UsageError, type WarningHandler } from "../../errors.js";
import { decodeText } from "../../parse/encoding.js";
import { type CifTable, tableOf } from "../../write/cif/table.js";
import { writeCifText } from "../../write/cif/text.js";
import { numberedNames, parseSmiles, symbolInName } from "./smiles.js";

export interface ComponentRequest {
  readonly smiles: string;
  /** Capitals, digits and `-`. */
  readonly code: string;
  readonly name?: string;
  /** Of the conformer search, from 1. Default 1. */
  readonly seed?: number;
  /** The text of openchemlib's resources.json. Under Node it is found by itself. */
  readonly resources?: string;
  readonly warn?: WarningHandler;
}

const ORDER_NAMES = ["SING", "SING", "DOUB", "TRIP"];
const MOST_ATOMS = 300;
const upTo = (length: number): number[] => Array.from({ length }, (_, index) => index);
let hasResources = false;

/** In Hill's order, as in `C H4 O`. */
function formulaOf(elements: readonly number[]): string {
  const symbols = elements.map((element) => ELEMENT_SYMBOLS[element]);
  const first = symbols.includes("C") ? ["C", "H"] : [];
  return [...new Set([...first, ...[...symbols].sort()])]
    .map((symbol) => ({ symbol, count: symbols.filter((other) => other === symbol).length }))
    .filter(({ count }) => count > 0)
    .map(({ symbol, count }) => `${symbol}${count > 1 ? count : ""}`)
    .join(" ");
}

/** With hydrogens, which come last. */
function embed(flat: Molecule, { seed = 1, resources, warn = ignoreWarnings }: ComponentRequest): Molecule {
  if (!hasResources) resources === undefined ? Resources.registerFromNodejs() : Resources.register(resources);
  hasResources = true;
  const molecule = flat.getCompactCopy();
  molecule.addImplicitHydrogens();
  if (molecule.getAllAtoms() === 1) return molecule;
  const placed = new ConformerGenerator(seed).getOneConformerAsMolecule(molecule);
  if (!placed)
    throw new InputError("no conformer was found", {
      remedy: "try another --random-seed, and check the stereocentres",
    });
  try {
    new ForceFieldMMFF94(placed, "MMFF94s+").minimise();
  } catch {
    warn("MMFF94 has no parameters for this molecule, so the conformer is not relaxed");
  }
  return placed;
}

function withThreeDecimals(table: CifTable): CifTable {
  const columns = table.columns.map((column) =>
    /Cartn|weight/.test(column.tag) ? { ...column, decimals: 3 } : column,
  );
  return { ...table, columns };
}

/**
 * One mmCIF block with every field that AlphaFold 3 demands. Atoms are named by element and occurrence in the SMILES
 * (C1, O1, H1), and rings are in a Kekulé form. The conformer is openchemlib's, relaxed in MMFF94s+; a seed repeats it.
 */
export function componentFromSmiles(request: ComponentRequest): string {
  const { smiles, code, name = code, warn = ignoreWarnings } = request;
  if (!/^[A-Z\d][A-Z\d-]*$/.test(code)) throw new UsageError(`a code has capitals, digits and -, unlike "${code}"`);
  const flat = parseSmiles(smiles, { stereo: true });
  if (flat.isFragment() || flat.getAllAtoms() > MOST_ATOMS)
    throw new InputError(
      flat.isFragment()
        ? "the SMILES has a wildcard atom"
        : `the SMILES has more than the limit of ${MOST_ATOMS} atoms`,
    );
  flat.ensureHelperArrays(Molecule.cHelperParities);
  if (upTo(flat.getAllAtoms()).some((atom) => flat.getAtomParity(atom) === Molecule.cAtomParityUnknown))
    warn("the SMILES leaves a stereocentre open, and the conformer shows one form");
  const molecule = embed(flat, request);
  molecule.ensureHelperArrays(Molecule.cHelperCIP);
  const elements = upTo(molecule.getAllAtoms()).map((atom) => molecule.getAtomicNo(atom));
  const names = numberedNames(elements);
  const component = {
    id: code,
    name,
    type: "NON-POLYMER",
    formula: formulaOf(elements),
    mon_nstd_parent_comp_id: undefined,
    pdbx_synonyms: undefined,
    formula_weight: elements.reduce((sum, element) => sum + ATOMIC_MASSES[element], 0),
    pdbx_smiles: smiles.trim(),
  };
  const atoms = elements.map((element, atom) => ({
    comp_id: code,
    atom_id: names[atom],
    type_symbol: symbolInName(element),
    charge: molecule.getAtomCharge(atom),
    pdbx_leaving_atom_flag: "N",
    // openchemlib's y and z point the other way.
    pdbx_model_Cartn_x_ideal: molecule.getAtomX(atom),
    pdbx_model_Cartn_y_ideal: -molecule.getAtomY(atom),
    pdbx_model_Cartn_z_ideal: -molecule.getAtomZ(atom),
  }));
  const configurations = new Map([
    [Molecule.cBondCIPParityEorP, "E"],
    [Molecule.cBondCIPParityZorM, "Z"],
  ]);
  const bonds = upTo(molecule.getAllBonds()).map((bond) => ({
    comp_id: code,
    atom_id_1: names[molecule.getBondAtom(0, bond)],
    atom_id_2: names[molecule.getBondAtom(1, bond)],
    value_order: ORDER_NAMES[molecule.getBondOrder(bond)],
    pdbx_aromatic_flag: "N",
    pdbx_stereo_config:
      (molecule.getBondOrder(bond) === 2 && configurations.get(molecule.getBondCIPParity(bond))) || "N",
  }));
  if (bonds.length === 0)
    throw new InputError("AlphaFold 3 takes no component without bonds", {
      remedy: "give an ion by its CCD code, such as MG",
    });
  const tables = [
    tableOf("chem_comp", [component]),
    tableOf("chem_comp_atom", atoms),
    tableOf("chem_comp_bond", bonds),
  ];
  return decodeText(writeCifText(code, tables.map(withThreeDecimals)));
}
