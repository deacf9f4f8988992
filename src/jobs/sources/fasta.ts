// Chains for a job from plain FASTA.
import { InputError, ignoreWarnings, type WarningHandler } from "../../errors.js";
import { parseFasta } from "../../sequence/fasta.js";
import type { EntityDraft } from "../edit.js";
import type { PolymerType } from "../model.js";

export interface FastaOptions {
  readonly file?: string;
  /** Default: told from the letters. */
  readonly type?: PolymerType;
  readonly warn?: WarningHandler;
}

/** The chains of one record. */
export interface FastaEntry {
  /** The header's first word; in UniProt's form, the accession. */
  readonly name: string;
  readonly entities: readonly EntityDraft[];
}

function typeOf(sequence: string): PolymerType {
  if (/^[ACGTN]+$/.test(sequence)) return "dna";
  return /^[ACGUN]+$/.test(sequence) ? "rna" : "protein";
}

/** Reads each record, in which `:` separates chains, as in ColabFold. Only ACGTN is DNA, and only ACGUN is RNA. */
export function entriesOfFasta(text: string, { file, type, warn = ignoreWarnings }: FastaOptions = {}): FastaEntry[] {
  return parseFasta(text, file).map(({ header, sequence: written, line }) => {
    const name = /^(?:sp|tr)\|([^|]+)/.exec(header)?.[1] ?? header.split(/\s/)[0];
    const entities = written.split(":").map((part) => {
      const sequence = part.toUpperCase().replace(/\*$/, "");
      const stray = /[^A-Z]|^$/.exec(sequence);
      if (stray)
        throw new InputError(`the record ${name} ${stray[0] ? `holds "${stray[0]}"` : "has an empty chain"}`, {
          file,
          line,
          remedy: "give unaligned sequences, with : between the chains of one record",
        });
      const found = type ?? typeOf(sequence);
      if (!type && found === "dna") warn(`took ${name} for DNA by its letters; --type protein would override that`);
      return { type: found, sequence };
    });
    return { name, entities };
  });
}
