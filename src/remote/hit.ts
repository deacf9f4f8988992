// What the results of a structure search and a sequence search have in common.

/** A stretch of the query, aligned to a record of a database. Positions count from 1. */
export interface Hit {
  readonly database: string;
  readonly target: string;
  readonly description?: string;
  /** 0-1. */
  readonly identity: number;
  readonly length: number;
  readonly queryStart: number;
  readonly queryEnd: number;
  readonly queryLength: number;
  readonly targetStart: number;
  readonly targetEnd: number;
  readonly targetLength: number;
  readonly queryAligned: string;
  readonly targetAligned: string;
  readonly score: number;
  readonly taxId?: number;
  readonly organism?: string;
  readonly evalue?: number;
}
