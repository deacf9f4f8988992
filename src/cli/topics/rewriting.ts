// Reading for the commands that write structures, which keep everything unless told otherwise.
import type { Input } from "../../batch/inputs.js";
import { inFile } from "../../errors.js";
import type { Structure } from "../../structure/structure.js";
import type { Context, MainContext } from "../command.js";
import { applySelection, chosenModels, openStructureFile } from "../reading.js";
import { READ_OPTIONS, type ReadValues, selectorOption } from "../shared-options.js";

export const KEEPING_OPTIONS = {
  ...READ_OPTIONS,
  select: selectorOption("keep only these atoms, as in A,B10-20 or polymer"),
  exclude: selectorOption("remove these atoms, as in water,hydrogen or nucleic"),
  model: { ...READ_OPTIONS.model, help: "which model of each file", default: "all" as ReadValues["model"] },
  altloc: { ...READ_OPTIONS.altloc, default: "all" },
};

/** Data that other programs may rest on and that a Structure does not hold, by its PDB records and mmCIF categories. */
const UNREAD = {
  "anisotropic B-factors": ["ANISOU", "_atom_site_anisotrop"],
  "non-crystallographic symmetry operators": ["MTRIX1", "_struct_ncs_oper"],
  "ModelCIF quality scores": ["_ma_qa_metric"],
  "helix and sheet lists": ["HELIX ", "SHEET ", "_struct_conf", "_struct_sheet"],
  remarks: ["REMARK"],
};
/** The resolution and the assemblies are read, and written again. */
const KEPT_REMARK = /^REMARK( {3}2| 350)/;

function holds(content: Buffer, mark: string): boolean {
  if (mark.startsWith("_")) return content.includes(mark);
  for (let at = content.indexOf(mark); at >= 0; at = content.indexOf(mark, at + 1)) {
    const startsLine = at === 0 || "\r\n".includes(String.fromCharCode(content[at - 1]));
    if (startsLine && !KEPT_REMARK.test(content.toString("latin1", at, at + 10))) return true;
  }
  return false;
}

export function warnOfUnread(input: Input, { files, warn }: Context): void {
  const { buffer, byteOffset, byteLength } = files.read(input.path);
  const content = Buffer.from(buffer, byteOffset, byteLength);
  const found = Object.entries(UNREAD).filter(([, marks]) => marks.some((mark) => holds(content, mark)));
  if (found.length > 0) warn(`left out the ${found.map(([name]) => name).join(", the ")}`);
}

/** For work on the main thread. Each warning is printed once, however many models give it. */
export function contextFor({ file }: Input, { files, warnAbout }: MainContext): Context {
  const seen = new Set<string>();
  const warn = (message: string): void => {
    if (!seen.has(message)) warnAbout(file, message);
    seen.add(message);
  };
  return { files, warn };
}

/** The models that --model names, after --select and --exclude. */
export function readModels(input: Input, options: Partial<ReadValues>, context: Context): Structure[] {
  const file = openStructureFile(input, options, context);
  return inFile(input.file, () =>
    chosenModels(file, options, context).map((id) => applySelection(file.model(id), options)),
  );
}
