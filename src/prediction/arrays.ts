// Finds the pLDDT and the PAE in a confidence file, whoever wrote it, and ties them to a structure.
import type { Pae } from "../analysis/confidence/pae.js";
import { surveyErrors } from "../analysis/confidence/pae-kernel.js";
import { findTokens, spreadOverAtoms, type Tokens, tokenisations } from "../analysis/confidence/tokens.js";
import { HYDROGEN } from "../chemistry/elements.js";
import { InputError, listOf, type WarningHandler } from "../errors.js";
import { MAX_PAE_TOKENS } from "../limits.js";
import {
  arrayOf,
  type DataRecord,
  type DataValue,
  isRecord,
  type Numbers,
  NumericArray,
} from "../parse/data/values.js";
import type { Structure } from "../structure/structure.js";
import { indicesOf } from "../structure/tables.js";

const PAE_KEYS = ["pae", "predicted_aligned_error", "token_pair_pae"];
const PLDDT_KEYS = ["plddt", "atom_plddts", "atom_plddt", "confidenceScore"];
/** A lone array under such a name is never taken for another. */
const TELLING_KEY = /pae|pde|plddt|contact|dist|error|ptm/i;
const OTHER_MODEL = "give the confidence file of this very model, and the model as the predictor wrote it";

/** The content of a file without the lists of one object and the objects of one key that wrap it. */
export function unwrap(content: DataValue): DataValue {
  if (Array.isArray(content) && content.length === 1 && isRecord(content[0])) return unwrap(content[0]);
  if (!isRecord(content)) return content;
  const keys = Object.keys(content);
  const inner = keys.length === 1 && !TELLING_KEY.test(keys[0]) && !PLDDT_KEYS.includes(keys[0]) && content[keys[0]];
  return inner && typeof inner === "object" ? unwrap(inner) : content;
}

function arrayIn(content: DataValue, keys: readonly string[]): NumericArray | undefined {
  if (!isRecord(content)) return arrayOf(content);
  const key = keys.find((own) => own in content);
  const value = key === undefined ? undefined : content[key];
  return isRecord(value) && Object.keys(value).length === 1 ? arrayIn(unwrap(value), keys) : arrayOf(value);
}

export function describeContent(content: DataValue): string {
  if (isRecord(content)) return `its keys are ${listOf(Object.keys(content), 8)}`;
  return content instanceof NumericArray ? `it has the shape (${content.shape.join(", ")})` : "it holds no numbers";
}

function checkSize(size: number): void {
  if (size > MAX_PAE_TOKENS) throw new InputError(`the PAE has ${size} tokens, past the limit of ${MAX_PAE_TOKENS}`);
}

/** AlphaFold DB's first layout: a row, a column and a value for each pair. */
function listedPairs(content: DataValue): NumericArray | undefined {
  if (!isRecord(content)) return undefined;
  const [rows, columns, errors] = ["residue1", "residue2", "distance"].map((key) => arrayOf(content[key])?.values);
  if (!rows || !columns || !errors) return undefined;
  const size = Math.ceil(Math.sqrt(errors.length));
  checkSize(size);
  const values = new Float32Array(size * size).fill(Number.NaN);
  for (let k = 0; k < errors.length; k++)
    if (columns[k] >= 1 && columns[k] <= size) values[(rows[k] - 1) * size + columns[k] - 1] = errors[k];
  return new NumericArray(() => ({ shape: [size, size], values }));
}

function squareOf({ shape, values }: NumericArray, index: number | undefined): { size: number; values: Float32Array } {
  const size = shape.at(-1) ?? 0;
  if (shape.at(-2) !== size || size === 0)
    throw new InputError(`the PAE has the shape (${shape.join(", ")}), which is not square`, { remedy: OTHER_MODEL });
  checkSize(size);
  const count = values.length / size ** 2;
  const own = index ?? (count === 1 ? 0 : -1);
  if (shape.length > 2 && !(own >= 0 && own < count))
    throw new InputError(`the file holds ${count} matrices, and none is known to be this model's`, {
      remedy: OTHER_MODEL,
    });
  const square = shape.length > 2 ? values.subarray(own * size ** 2, (own + 1) * size ** 2) : values;
  return { size, values: square instanceof Float32Array ? square : new Float32Array(square) };
}

function checkErrors(values: Float32Array, size: number, warn: WarningHandler): void {
  const { misfit, most } = surveyErrors(values);
  if (misfit >= 0)
    throw new InputError(
      `the PAE in row ${Math.floor(misfit / size) + 1}, column ${(misfit % size) + 1} is ${Number.isNaN(values[misfit]) ? "missing" : values[misfit]}`,
      { remedy: "check the run that made it" },
    );
  if (most <= 1) warn("no PAE is above 1; it is read as Å, so scores are wrong if it was rescaled to 0-1");
}

/** The lengths of the runs of equal items. A change of group also ends one. */
function runsOf(items: ArrayLike<unknown>, groups = items): number[] {
  const runs: number[] = [];
  for (let k = 0; k < items.length; k++) {
    if (k === 0 || !Object.is(items[k], items[k - 1]) || groups[k] !== groups[k - 1]) runs.push(0);
    runs[runs.length - 1]++;
  }
  return runs;
}

function tokenChains(record: DataRecord): ArrayLike<unknown> | undefined {
  return Array.isArray(record.token_chain_ids) ? record.token_chain_ids : arrayOf(record.token_asym_id)?.values;
}

/** Each residue's number of tokens, from AlphaFold 3's residue numbers or Protenix's token of each atom. */
function tokensPerResidue(structure: Structure, record: DataRecord): number[] | undefined {
  const [chains, numbers] = [tokenChains(record), arrayOf(record.token_res_ids)?.values];
  if (chains && numbers) return runsOf(numbers, chains);
  const tokenOfAtom = arrayOf(record.atom_to_token_idx)?.values;
  if (tokenOfAtom?.length !== structure.atomCount) return undefined;
  const { start } = structure.residueTable;
  return Array.from(start.subarray(1), (end, residue) => runsOf(tokenOfAtom.subarray(start[residue], end)).length);
}

function tokenCounts(structure: Structure): string {
  const [usual, wholeResidues] = tokenisations(structure);
  const other = wholeResidues.residue.length;
  return `${usual.residue.length}${other === usual.residue.length ? "" : ` (${other} with one for each modified residue)`}`;
}

function tokensFor(structure: Structure, content: DataValue, size: number): Tokens {
  const record = isRecord(content) ? content : {};
  const tokens = findTokens(structure, size, tokensPerResidue(structure, record));
  if (!tokens)
    throw new InputError(`the PAE has ${size} tokens, but the model has ${tokenCounts(structure)}`, {
      remedy: OTHER_MODEL,
    });
  const chains = tokenChains(record);
  const own = runsOf(tokens.residue.map((residue) => structure.chainTable.ofResidue[residue]));
  if (chains && runsOf(chains).join() !== own.join())
    throw new InputError(
      `the PAE's chains have ${listOf(runsOf(chains))} tokens, but the model's have ${listOf(own)}`,
      {
        remedy: OTHER_MODEL,
      },
    );
  return tokens;
}

/** The PAE in a file's content; undefined if it has none. `index` picks from a stack of matrices. */
export function readPae(
  structure: Structure,
  content: DataValue,
  warn: WarningHandler,
  index?: number,
): Pae | undefined {
  const array = arrayIn(content, PAE_KEYS) ?? listedPairs(content);
  if (!array) return undefined;
  const { size, values } = squareOf(array, index);
  const tokens = tokensFor(structure, content, size);
  checkErrors(values, size, warn);
  return { size, values, tokens };
}

function forEachAtom(structure: Structure, content: DataValue, values: Numbers): Float64Array {
  if (values.length === structure.atomCount) return Float64Array.from(values);
  const tokens = findTokens(
    structure,
    values.length,
    isRecord(content) ? tokensPerResidue(structure, content) : undefined,
  );
  if (tokens) return spreadOverAtoms(structure, tokens, values);
  const atom = indicesOf(structure.atomTable.element.map((element) => Number(element !== HYDROGEN)));
  if (values.length === atom.length)
    return spreadOverAtoms(structure, { atom, residue: atom.map((own) => structure.atomTable.residue[own]) }, values);
  throw new InputError(
    `the pLDDT has ${values.length} values, but the model's tokens number ${tokenCounts(structure)} and its heavy atoms ${atom.length}`,
    { remedy: OTHER_MODEL },
  );
}

/** The pLDDT of each atom on 0-100, from a file's values for atoms or tokens on either scale; undefined if it has none. */
export function readPlddt(structure: Structure, content: DataValue): Float64Array | undefined {
  const array = arrayIn(content, PLDDT_KEYS);
  if (!array || array.shape.length === 0 || array.shape.filter((length) => length > 1).length > 1) return undefined;
  const { values } = array;
  const misfit = values.findIndex((value) => !(value >= 0 && value <= 100));
  if (misfit >= 0)
    throw new InputError(`pLDDT number ${misfit + 1} is ${values[misfit]}, not on 0-100`, { remedy: OTHER_MODEL });
  const scale = values.every((value) => value <= 1) ? 100 : 1;
  return forEachAtom(structure, content, values).map((value) => scale * value);
}
