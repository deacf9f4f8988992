// The table's filter: words that a sample must hold, and comparisons such as plddt>80.
import type { Heading, ReportSample } from "../data.js";

type Test = (sample: ReportSample) => boolean;

const COMPARISON = /^(.+?)(<=|>=|<|>|==?)(-?\d*\.?\d+)$/;

function testOf(term: string, headings: readonly Heading[]): Test {
  const [, name, operator, text] = COMPARISON.exec(term) ?? [];
  const column = headings.findIndex((heading) => heading.name.toLowerCase() === name);
  if (column < 0)
    return ({ cells }) => cells.some((cell) => typeof cell === "string" && cell.toLowerCase().includes(term));
  const limit = Number(text);
  return ({ cells }) => {
    const value = Number(cells[column] ?? Number.NaN);
    return value === limit
      ? operator.endsWith("=")
      : operator[0] === "<"
        ? value < limit
        : operator[0] === ">" && value > limit;
  };
}

/** A sample must meet every term. */
export function parseFilter(text: string, headings: readonly Heading[]): Test {
  const terms = text
    .toLowerCase()
    .replace(/\s*([<>=]+)\s*/g, "$1")
    .split(/\s+/);
  const tests = terms.filter(Boolean).map((term) => testOf(term, headings));
  return (sample) => tests.every((test) => test(sample));
}
