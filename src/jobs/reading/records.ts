// The records of a job in FASTA.
import { InputError } from "../../errors.js";
import { type FastaRecord, parseFasta } from "../../sequence/fasta.js";
import type { Place, Reading } from "./reading.js";

export interface PlacedRecord extends FastaRecord {
  readonly place: Place;
}

export function readRecords(text: string, reading: Reading): PlacedRecord[] {
  try {
    return parseFasta(text).map((record, k) => ({ ...record, place: reading.at(record.line, `records[${k}]`) }));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return reading.at(error.line).unreadable(error.reason, error.remedy) ?? [];
  }
}
