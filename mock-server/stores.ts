// What the routers share: records that are read from the fixtures at start, and the jobs submitted since.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Service } from "../src/remote/services.js";
import { FIXTURES, hashOf, loadFixtures, patched } from "./fixtures.js";

export interface Protein {
  readonly accession: string;
  readonly name?: string;
  readonly description?: string;
  readonly sequence?: string;
  readonly upi?: string;
  readonly mergedInto?: string;
  /** Of a deleted entry: each sequence that it had, oldest first. */
  readonly archived?: readonly string[];
  /** Its models in AlphaFold DB. */
  readonly models?: readonly string[];
}

interface Records {
  /** Paths from the fixtures' folder. */
  readonly entries: Readonly<Record<string, string>>;
  readonly components: Readonly<Record<string, string>>;
  readonly proteins: readonly Protein[];
}

export interface Settings {
  /** How many polls find a job still running. */
  polls: number;
  /** The most rows of a page, whatever the client asks for. */
  pageSize: number;
  /** How the next jobs end, one each, as in ERROR or UNKNOWN. After them, jobs succeed. */
  endings: string[];
  /** What the MSA server demands. */
  authentication?: { readonly header: string; readonly value: string };
}

export interface Job<Result> {
  readonly result: Result;
  readonly ending?: string;
  pollsLeft: number;
}

export class Stores {
  readonly settings: Settings = { polls: 0, pageSize: 500, endings: [] };
  readonly entries: Map<string, Uint8Array>;
  readonly components: Map<string, Uint8Array>;
  readonly proteins: Map<string, Protein>;
  private readonly searches = loadFixtures<unknown>(join(FIXTURES, "searches"));
  private readonly jobs = new Map<string, Job<unknown>>();

  constructor() {
    const records: Records = JSON.parse(readFileSync(join(FIXTURES, "records.json"), "utf8"));
    const read = (paths: Records["entries"]): Map<string, Uint8Array> =>
      new Map(Object.entries(paths).map(([id, path]) => [id, readFileSync(join(FIXTURES, path))]));
    this.entries = read(records.entries);
    this.components = read(records.components);
    this.proteins = new Map(records.proteins.map((protein) => [protein.accession, protein]));
  }

  /** The fixture for a search with one sequence. Each router applies the request's other fields itself. */
  search<Reply>(service: Service, path: string, sequence: string, ids: Record<string, string> = {}): Reply | undefined {
    const reply = this.searches.get(hashOf({ service, method: "POST", path, fields: { sequence: [sequence] } }));
    return reply === undefined ? undefined : patched(reply as Reply, ids);
  }

  submit<Result>(service: Service, id: string, result: Result): void {
    this.jobs.set(`${service} ${id}`, {
      result,
      pollsLeft: this.settings.polls,
      ending: this.settings.endings.shift(),
    });
  }

  job<Result>(service: Service, id: string): Job<Result> | undefined {
    return this.jobs.get(`${service} ${id}`) as Job<Result> | undefined;
  }

  /** Undefined unless the job has succeeded. */
  result<Result>(service: Service, id: string): Result | undefined {
    const job = this.job<Result>(service, id);
    return job?.pollsLeft === 0 && job.ending === undefined ? job.result : undefined;
  }

  /** One poll's worth of progress, in the service's own words. */
  poll(service: Service, id: string, done: string, unknown: string): string {
    const job = this.job(service, id);
    if (!job) return unknown;
    if (job.pollsLeft === 0) return job.ending ?? done;
    job.pollsLeft--;
    return "RUNNING";
  }
}
