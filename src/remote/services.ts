// Where the web services are, and how the environment points a client elsewhere.
import { UsageError } from "../errors.js";

export type Environment = Readonly<Record<string, string | undefined>>;

export const DEFAULT_URLS = {
  rcsb: "https://files.rcsb.org",
  "rcsb-models": "https://models.rcsb.org",
  afdb: "https://alphafold.ebi.ac.uk",
  uniprot: "https://rest.uniprot.org",
  foldseek: "https://search.foldseek.com/api",
  colabfold: "https://api.colabfold.com",
  blast: "https://www.ebi.ac.uk/Tools/services/rest/ncbiblast",
} as const;

export type Service = keyof typeof DEFAULT_URLS;
export const SERVICES = Object.keys(DEFAULT_URLS) as Service[];

/** The messages leave the value out, since it may hold a password. */
function urlIn(environment: Environment, variable: string): string | undefined {
  const text = environment[variable]?.trim();
  if (!text) return undefined;
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.search || url.hash)
    throw new UsageError(`${variable} must be an http:// or https:// address with no ? or # part`);
  if (url.username || url.password) throw new UsageError(`${variable} must hold no user name or password`);
  return url.href.replace(/\/+$/, "");
}

/** A service's own variable, else its folder under STRUCTKIT_BASE_URL, else the public service. No final slash. */
export function serviceUrl(service: Service, environment: Environment = {}): string {
  const own = urlIn(environment, `STRUCTKIT_${service.toUpperCase().replace("-", "_")}_URL`);
  const base = urlIn(environment, "STRUCTKIT_BASE_URL");
  return own ?? (base === undefined ? DEFAULT_URLS[service] : `${base}/${service}`);
}

/** A template tag that percent-encodes each value, so that no id can add a folder or a parameter. */
export function encoded(parts: TemplateStringsArray, ...values: readonly (string | number)[]): string {
  return parts.reduce((path, part, k) => path + encodeURIComponent(values[k - 1]) + part);
}
