// Fixtures, which are found by a hash of the request, and the recorder that makes them from a real service.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Environment, SERVICES, serviceUrl } from "../src/remote/services.js";
import { type Answer, type Asked, askedOf, type Fields } from "./exchange.js";

export const FIXTURES = fileURLToPath(new URL("fixtures", import.meta.url));

/** They change no result. */
const VOLATILE = ["email", "title"];
const KEPT_HEADERS = ["content-type", "location", "link", "x-total-results"];

export type Keyed = Pick<Asked, "service" | "method" | "path" | "fields">;

export interface Fixture<Reply> {
  readonly request: Keyed;
  readonly reply: Reply;
}

export interface Recording extends Omit<Answer, "body"> {
  readonly text?: string;
  readonly base64?: string;
}

function stableFields(fields: Fields): Fields {
  const names = Object.keys(fields).filter((name) => !VOLATILE.includes(name));
  return Object.fromEntries(names.sort().map((name) => [name, fields[name].toSorted()]));
}

/** 38 characters of base64url, as a ticket's id is. */
export function hashOf({ service, method, path, fields }: Keyed): string {
  const request = JSON.stringify([service, method, path, stableFields(fields)]);
  return createHash("sha224").update(request).digest("base64url");
}

/** The replies in a folder of fixtures, by the hash of their requests. */
export function loadFixtures<Reply>(folder: string): Map<string, Reply> {
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith(".json")) : [];
  const fixtures = names.flatMap((name): Fixture<Reply>[] =>
    [JSON.parse(readFileSync(join(folder, name), "utf8"))].flat(),
  );
  return new Map(fixtures.map(({ request, reply }) => [hashOf(request), reply]));
}

/** A copy with each `{{name}}` replaced by one of the request's own ids. */
export function patched<Reply>(reply: Reply, ids: Readonly<Record<string, string>>): Reply {
  return JSON.parse(JSON.stringify(reply), (_, value) =>
    typeof value === "string" ? value.replace(/\{\{(\w+)\}\}/g, (whole, name) => ids[name] ?? whole) : value,
  );
}

export function replay(recording: Recording, { base }: Asked): Answer {
  const { status, headers, text, base64 = "" } = patched(recording, { base });
  return { status, headers, body: text ?? Buffer.from(base64, "base64") };
}

/** A `fetch` that saves each exchange, with no request header or volatile field. Of a job's polls the last stays. */
export function recordingFetch(folder: string, environment: Environment): typeof fetch {
  return async (url, init) => {
    const response = await fetch(url, init);
    const service = SERVICES.find((own) => String(url).startsWith(`${serviceUrl(own, environment)}/`));
    if (!service || response.status === 429 || response.status >= 500) return response;
    const base = serviceUrl(service, environment);
    const { method, path, fields } = await askedOf(new Request(url, init), service, base);
    const request = { service, method, path, fields: stableFields(fields) };
    const bytes = Buffer.from(await response.clone().arrayBuffer());
    const portable = (text: string): string => text.replaceAll(base, "{{base}}");
    const headers = KEPT_HEADERS.flatMap((name) => {
      const value = response.headers.get(name)?.replace(/^\//, `${new URL(base).origin}/`);
      return value ? [[name, portable(value)]] : [];
    });
    const isText = Buffer.from(bytes.toString()).equals(bytes);
    const body = isText ? { text: portable(bytes.toString()) } : { base64: bytes.toString("base64") };
    const reply = { status: response.status, headers: Object.fromEntries(headers), ...body };
    mkdirSync(folder, { recursive: true });
    writeFileSync(
      join(folder, `${service}-${hashOf(request)}.json`),
      `${JSON.stringify({ request, reply }, null, 2)}\n`,
    );
    return response;
  };
}
