// What the report holds for the best samples only: the 3D model, the plots and the interfaces.
import { rmsd } from "../../analysis/rmsd.js";
import { InputError } from "../../errors.js";
import type { Drawing } from "../../render/drawing.js";
import { toSvg } from "../../render/formats/svg.js";
import { deviationProfile, plotDeviation } from "../../render/plots/deviation.js";
import { paePanel, plotPae } from "../../render/plots/pae.js";
import { plotPlddt, residueProfile } from "../../render/plots/plddt.js";
import type { SampleDetail, Table } from "../../render/report/data.js";
import { viewedModel } from "../../render/report/model.js";
import { SIDE_COLUMNS } from "../columns.js";
import type { MetricValues } from "../metrics/metric.js";
import { cellOf } from "../output/encoder.js";
import type { Subject } from "../subject.js";
import { INTERFACE_METRICS, interfacesOf } from "../topics/interface.js";
import { atomPlddtOf, paeOf, plddtOf } from "../topics/prediction.js";

/** A third of what `plot pae` has, which keeps a sample under half a megabyte. */
const PAE_CELLS = 280;
const INTERFACE_NAMES = ["bsa", "residues1", "residues2", "contacts", "hbonds", "salt_bridges", "clashes"];

/** What a model lacks for one part is a warning, and leaves the other parts standing. */
function attempt<Part>({ warn }: Subject, name: string, make: () => Part): Part | undefined {
  try {
    return make();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warn(`no ${name}: ${error.message}`);
    return undefined;
  }
}

function interfaceTable(subject: Subject, options: MetricValues): Table {
  const metrics = INTERFACE_METRICS.filter(({ column }) => INTERFACE_NAMES.includes(column.name));
  const hasSides = options.between !== undefined || subject.structure.chainNames.length > 1;
  const rows = attempt(subject, "interface table", () =>
    (hasSides ? interfacesOf(subject, options) : []).map((summary) => [
      ...summary.names,
      ...metrics.map(({ value }) => cellOf(value(summary))),
    ]),
  );
  return { headings: [...SIDE_COLUMNS, ...metrics.map(({ column }) => column)], rows: rows ?? [] };
}

export function detailOf(subject: Subject, options: MetricValues): SampleDetail {
  const { structure, warn } = subject;
  const makers: Record<string, () => Drawing | undefined> = {
    "PAE plot": () => {
      const pae = paeOf(subject, options);
      return pae?.size ? plotPae([paePanel(structure, pae, PAE_CELLS)]) : undefined;
    },
    "pLDDT plot": () => {
      const plddt = plddtOf(subject, options);
      return plddt && plotPlddt([residueProfile(structure, plddt)]);
    },
    "deviation plot": () =>
      options.reference === undefined
        ? undefined
        : plotDeviation([
            deviationProfile(subject.reference, rmsd(subject.reference, structure, { ...options, warn })),
          ]),
  };
  const plots = Object.entries(makers).flatMap(([name, make]) => {
    const drawing = attempt(subject, name, make);
    return drawing ? [{ name, svg: toSvg(drawing) }] : [];
  });
  const model = viewedModel(structure, atomPlddtOf(subject, options));
  return { model, plots, interfaces: interfaceTable(subject, options) };
}
