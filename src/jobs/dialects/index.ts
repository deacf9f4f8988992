// Every dialect, by name.
import type { DialectName } from "../model.js";
import { alphafold3 } from "./alphafold3/index.js";
import { alphafoldserver } from "./alphafoldserver/index.js";
import { boltzFasta } from "./boltz/fasta.js";
import { boltz } from "./boltz/index.js";
import { chai } from "./chai/index.js";
import type { Dialect } from "./dialect.js";
import { openfold3 } from "./openfold3/index.js";
import { protenix } from "./protenix/index.js";

export const DIALECTS: Readonly<Record<DialectName, Dialect>> = {
  alphafold3,
  alphafoldserver,
  boltz,
  "boltz-fasta": boltzFasta,
  protenix,
  openfold3,
  chai,
};
