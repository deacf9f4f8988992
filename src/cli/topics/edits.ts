// The edits of `convert`, as options and in the order that they apply.
import { shapeOf } from "../../analysis/shape.js";
import { UsageError, type WarningHandler } from "../../errors.js";
import type { Vector3 } from "../../geometry/points.js";
import { MAX_COORDINATE } from "../../limits.js";
import { fixNucleicTermini } from "../../structure/edit/nucleic-termini.js";
import { renameChains, renumber, shortChainNames } from "../../structure/edit/rename.js";
import type { Structure } from "../../structure/structure.js";
import { type OptionSpec, type OptionValues, option, parseNumber } from "../options.js";

function vectorOption(help: string): OptionSpec<Vector3 | undefined> {
  const parse = (text: string): Vector3 => {
    const parts = text.split(",");
    if (parts.length !== 3) throw new UsageError("expected three numbers, as in 10,0,-2.5");
    const [x, y, z] = parts.map((part) => parseNumber(part, { min: -MAX_COORDINATE, max: MAX_COORDINATE }));
    return [x, y, z];
  };
  return { help, value: "x,y,z", default: undefined, parse };
}

function parseRenaming(text: string): Record<string, string> {
  const pairs = text.split(",").map((pair) => pair.split("=").map((name) => name.trim()));
  if (pairs.some((pair) => pair.length !== 2 || !pair.every((name) => /^[!-~]+$/.test(name))))
    throw new UsageError("expected OLD=NEW pairs, as in A=H,B=L, or the word short");
  if (new Set(pairs.map(([from]) => from)).size < pairs.length) throw new UsageError("a chain is renamed twice");
  return Object.fromEntries(pairs);
}

function checkDate(text: string): void {
  if (!/^\d{4}-\d\d-\d\d$/.test(text) || !new Date(text).toJSON()?.startsWith(text))
    throw new UsageError("expected a date such as 2021-09-30");
}

export const EDIT_OPTIONS = {
  renumber: {
    ...option.integer("start", "number each chain from this, and clear insertion codes", {
      default: undefined,
      min: -1e9,
      max: 1e9,
    }),
    implied: "1",
  },
  renameChains: option.text(
    "old=new,...",
    "rename chains; the word short gives long names one character, as PDB needs",
    (text) => text === "short" || parseRenaming(text),
  ),
  center: { ...vectorOption("move the centre of mass to this point"), implied: "0,0,0" },
  translate: vectorOption("move by this, in Å, after --center"),
  fixNucleicTermini: option.switch(
    "rename O1P, O2P and O3P to OP1, OP2 and OP3, and remove each strand's 5' phosphate",
  ),
  "strip-3prime": option.switch("as --fix-nucleic-termini, and remove OP3 at the 3' end too"),
  releaseDate: option.text("yyyy-mm-dd", "set the release date, which an AlphaFold 3 template must have", checkDate),
};

type EditValues = OptionValues<typeof EDIT_OPTIONS>;

function renamingOf(models: readonly Structure[], text: string, warn: WarningHandler): [string, string][] {
  const present = new Set(models.flatMap(({ chainNames }) => chainNames));
  const pairs = Object.entries(text === "short" ? shortChainNames([...present]) : parseRenaming(text));
  // Asking for a chain that no model has gives the usual error.
  for (const [from] of pairs) if (!present.has(from)) models[0].chain(from);
  if (text === "short" && pairs.length > 0) warn(`renamed chains: ${pairs.map((pair) => pair.join("=")).join()}`);
  return pairs;
}

/** All models move alike, by the first one's centre, so an ensemble stays superposed. */
function shiftOf(first: Structure, { center, translate }: EditValues): Vector3 | undefined {
  if (!center) return translate;
  const { centerOfMass } = shapeOf(first);
  const [x, y, z] = center.map((value, axis) => value - centerOfMass[axis] + (translate?.[axis] ?? 0));
  return [x, y, z];
}

export function applyEdits(
  given: readonly Structure[],
  options: EditValues,
  warn: WarningHandler,
): readonly Structure[] {
  const { "strip-3prime": strip3Prime, renumber: start, releaseDate } = options;
  let models = given;
  if (options.fixNucleicTermini || strip3Prime)
    models = models.map((model) => fixNucleicTermini(model, { strip3Prime }));
  if (start !== undefined) models = models.map((model) => renumber(model, start));
  if (options.renameChains !== undefined) {
    const pairs = renamingOf(models, options.renameChains, warn);
    models = models.map((model) =>
      renameChains(model, Object.fromEntries(pairs.filter(([from]) => model.chainNames.includes(from)))),
    );
  }
  const shift = shiftOf(models[0], options);
  if (shift) models = models.map((model) => model.translate(shift));
  if (shift && models[0].info.cell) warn("kept the unit cell, whose symmetry no longer fits the moved atoms");
  return releaseDate ? models.map((model) => model.withParts({ info: { ...model.info, releaseDate } })) : models;
}
