// structkit sasa: solvent-accessible surface area.
import { type Area, relativeSasa, sumAreas } from "../../analysis/surface/sasa.js";
import { InputError } from "../../errors.js";
import { atomsByChain, atomsByResidue } from "../../structure/grouping.js";
import { atomId, residueId } from "../../structure/rows.js";
import { ATOM_COLUMNS, CHAIN_COLUMN, column, RESIDUE_COLUMNS, type Row } from "../columns.js";
import { type BatchOptions, defineBatchCommand } from "../command.js";
import { SHOW_OPTION } from "../shared-options.js";
import type { Subject } from "../subject.js";
import { checkSurfaceValues, SURFACE_OPTIONS, sasaOf } from "../topics/surface.js";

const OPTIONS = { ...SURFACE_OPTIONS, show: SHOW_OPTION };

const AREA_COLUMNS = [
  column.number("sasa", "solvent-accessible surface area", "Å²"),
  column.number("polar", "the part on atoms other than carbon", "Å²"),
  column.number("apolar", "the part on carbon", "Å²"),
];

const areaRow = ({ total, polar, apolar }: Area): Row => ({ sasa: total, polar, apolar });

/** The atoms to report, and the area of any of them. */
function surfaceOf(
  subject: Subject,
  options: BatchOptions<typeof OPTIONS>,
): { shown: Int32Array; areaOf(atoms: ArrayLike<number>): Area } {
  const whole = sasaOf(subject, options);
  const mask = options.show === undefined ? undefined : subject.structure.mask(options.show);
  const shown = mask ? whole.atoms.filter((atom) => mask[atom]) : whole.atoms;
  if (shown.length === 0)
    throw new InputError(`no atom of the surface matches ${options.show}`, {
      remedy: "see what there is with structkit info; waters and hydrogens need --waters and --hydrogens",
    });
  return {
    shown,
    areaOf: (atoms) => (atoms === whole.atoms ? whole : sumAreas(subject.structure, whole.atomAreas, atoms)),
  };
}

export default defineBatchCommand({
  name: "sasa",
  summary: "solvent-accessible surface area",
  description:
    "Solvent-accessible surface area by Shrake and Rupley's method, with FreeSASA's ProtOr radii. Hydrogens and waters are left out; ligands and ions stay.",
  examples: [
    "structkit sasa test/data/1hpv.pdb --level chain",
    "structkit sasa test/data/1hpv.pdb --level residue --show A45-55",
  ],
  options: OPTIONS,
  prepare: checkSurfaceValues,
  levels: {
    structure: {
      columns: AREA_COLUMNS,
      rows: (subject, options) => {
        const { shown, areaOf } = surfaceOf(subject, options);
        return [areaRow(areaOf(shown))];
      },
    },
    chain: {
      columns: [CHAIN_COLUMN, ...AREA_COLUMNS],
      rows: (subject, options) => {
        const { shown, areaOf } = surfaceOf(subject, options);
        const { structure } = subject;
        return atomsByChain(structure, shown).flatMap((atoms, chain) =>
          atoms.length > 0 ? { chain: structure.chainNames[chain], ...areaRow(areaOf(atoms)) } : [],
        );
      },
    },
    residue: {
      columns: [
        ...RESIDUE_COLUMNS,
        ...AREA_COLUMNS,
        column.number("rsa", "sasa over the residue's maximum (Tien et al. 2013), not clamped"),
      ],
      rows: (subject, options) => {
        const { shown, areaOf } = surfaceOf(subject, options);
        const { structure } = subject;
        return Array.from(atomsByResidue(structure, shown), ([residue, atoms]) => {
          const area = areaOf(atoms);
          return {
            ...residueId(structure, residue),
            ...areaRow(area),
            rsa: relativeSasa(structure, residue, area.total),
          };
        });
      },
    },
    atom: {
      columns: [...ATOM_COLUMNS, ...AREA_COLUMNS],
      rows: (subject, options) => {
        const { shown, areaOf } = surfaceOf(subject, options);
        return Array.from(shown, (atom) => ({ ...atomId(subject.structure, atom), ...areaRow(areaOf([atom])) }));
      },
    },
  },
});
