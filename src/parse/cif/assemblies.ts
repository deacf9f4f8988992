// Assembly operators in mmCIF, with expressions such as (1-60) or (X0)(1-5,11).
import { composeTransforms, type Transform, transformOfRows } from "../../geometry/transform.js";
import type { Assembly, AssemblyPart } from "../../structure/info.js";
import { type CifBlock, recordsOf } from "./category.js";

/** Far more than the largest capsid has. */
const MOST_OPERATORS = 100_000;
const OPERATOR_TAGS = [1, 2, 3].flatMap((row) => [
  `matrix[${row}][1]`,
  `matrix[${row}][2]`,
  `matrix[${row}][3]`,
  `vector[${row}]`,
]);

function readOperators(block: CifBlock): Map<string | undefined, Transform> {
  const operators = new Map<string | undefined, Transform>();
  for (const record of recordsOf(block, "pdbx_struct_oper_list", ["id", ...OPERATOR_TAGS])) {
    const rows = OPERATOR_TAGS.map((tag) => Number(record[tag]));
    if (rows.every(Number.isFinite)) operators.set(record.id, transformOfRows(rows));
  }
  return operators;
}

/** Undefined if the expression names an operator that the file lacks. */
function expand(expression: string, operators: ReadonlyMap<string | undefined, Transform>): Transform[] | undefined {
  let product: Transform[] | undefined;
  for (const list of expression.replace(/\s/g, "").match(/[^()]+/g) ?? []) {
    const factors: Transform[] = [];
    for (const item of list.split(",")) {
      const [, from, to] = /^(\d+)-(\d+)$/.exec(item) ?? [];
      const count = from === undefined ? 1 : Number(to) - Number(from) + 1;
      for (let k = 0; k < count; k++) {
        const operator = operators.get(from === undefined ? item : String(Number(from) + k));
        if (!operator || factors.push(operator) * (product?.length ?? 1) > MOST_OPERATORS) return undefined;
      }
    }
    // The rightmost list acts first.
    product = product?.flatMap((outer) => factors.map((inner) => composeTransforms(inner, outer))) ?? factors;
  }
  return product;
}

/** An assembly that cannot be built whole is left out. */
export function readAssemblies(block: CifBlock): Assembly[] {
  const operators = readOperators(block);
  const partsById = new Map<string, (AssemblyPart | undefined)[]>();
  for (const { assembly_id = "", oper_expression = "", asym_id_list = "" } of recordsOf(
    block,
    "pdbx_struct_assembly_gen",
    ["assembly_id", "oper_expression", "asym_id_list"],
  )) {
    const transforms = expand(oper_expression, operators);
    const parts = partsById.get(assembly_id) ?? [];
    parts.push(transforms && { chains: asym_id_list.match(/[^\s,]+/g) ?? [], transforms });
    partsById.set(assembly_id, parts);
  }
  return [...partsById].flatMap(([id, parts]) => (parts.every((part) => part !== undefined) ? { id, parts } : []));
}
