// The web clients as this process's environment sets them up, and inputs such as pdb:1ubq.
import { InputError, UsageError } from "../errors.js";
import { Cache, cacheFolder } from "../remote/cache.js";
import { type DownloadOptions, Downloads, type Outcome } from "../remote/downloads.js";
import { Http, type HttpOptions } from "../remote/http.js";
import { parseRecordId, type RecordId, type Source } from "../remote/ids.js";
import type { Input } from "./inputs.js";
import type { LocalFiles } from "./local-files.js";
import { writeWholeFile } from "./whole-file.js";
import { NATIVE_EXPANDERS } from "./zlib.js";

/** The build defines it. */
declare const STRUCTKIT_VERSION: string | undefined;

function setting(variable: string, min: number, max: number): number | undefined {
  const text = process.env[variable]?.trim();
  if (!text) return undefined;
  if (!(Number(text) >= min && Number(text) <= max))
    throw new UsageError(`${variable} must be a number from ${min} to ${max}`);
  return Number(text);
}

export function connect(options: HttpOptions = {}): Http {
  return new Http({
    environment: process.env,
    timeout: setting("STRUCTKIT_TIMEOUT", 0.01, 86_400),
    retries: setting("STRUCTKIT_RETRIES", 0, 100),
    userAgent: typeof STRUCTKIT_VERSION === "string" ? `structkit/${STRUCTKIT_VERSION}` : undefined,
    expanders: NATIVE_EXPANDERS,
    ...options,
  });
}

export function recordOrError(name: string, from?: Source): RecordId | InputError {
  try {
    return parseRecordId(name, from);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** In order. What already is an error stays one. */
export async function download(
  records: readonly (RecordId | InputError)[],
  http: Http,
  options: DownloadOptions,
): Promise<Outcome[]> {
  const downloads = new Downloads(http, new Cache(cacheFolder(process.env), writeWholeFile), options);
  const outcomes = (await downloads.get(records.flatMap((own) => (own instanceof InputError ? [] : own)))).values();
  return records.map((own) => (own instanceof InputError ? own : (outcomes.next().value as Outcome)));
}

/** The inputs that ids stand for, each with its path in the cache or its error. */
export async function downloadInputs(names: readonly string[], { offline, maxBytes }: LocalFiles): Promise<Input[]> {
  const outcomes = await download(
    names.map((name) => recordOrError(name)),
    connect({ maxBytes }),
    { offline },
  );
  return outcomes.map((outcome, k) =>
    outcome instanceof InputError
      ? { file: names[k], path: names[k], error: `${names[k]}: ${outcome.message}` }
      : { file: names[k], path: outcome.path ?? names[k] },
  );
}
