// Requests and answers as plain values, and what a router is.
import type { Service } from "../src/remote/services.js";

/** Query parameters and form fields together. An uploaded file is its text. */
export type Fields = Readonly<Record<string, readonly string[]>>;

export interface Asked {
  readonly service: Service;
  readonly method: string;
  /** Under the service's address. */
  readonly path: string;
  readonly fields: Fields;
  readonly headers: Headers;
  /** The service's address, for links in answers. */
  readonly base: string;
}

export interface Answer {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string | Uint8Array;
}

/** A pattern for `METHOD /path`, whose groups go to the handler. */
export type Route = readonly [RegExp, (asked: Asked, ...groups: string[]) => Answer];

export function answer(type: string, body: Answer["body"], status = 200, headers: Answer["headers"] = {}): Answer {
  return { status, body, headers: { "content-type": type, ...headers } };
}

export const text = (body: string, status = 200): Answer => answer("text/plain", body, status);
export const json = (value: unknown, status = 200): Answer => answer("application/json", JSON.stringify(value), status);
export const binary = (body: Uint8Array): Answer => answer("application/octet-stream", body);
export const xml = (body: string, status = 200): Answer =>
  answer("application/xml", `<?xml version="1.0" encoding="UTF-8"?>\n${body}\n`, status);
export const page = (title: string, status: number): Answer =>
  answer("text/html", `<!DOCTYPE html>\n<html><body><h1>${title}</h1></body></html>\n`, status);

export const field = ({ fields }: Asked, name: string): string => fields[name]?.[0] ?? "";

export async function askedOf(request: Request, service: Service, base: string): Promise<Asked> {
  const { origin, pathname, searchParams } = new URL(request.url);
  const entries: [string, string | Blob][] = [];
  const add = (value: string | Blob, name: string): number => entries.push([name, value]);
  searchParams.forEach(add);
  // As on the real servers, a body that is no form counts as one without fields.
  if (request.method === "POST") (await request.formData().catch(() => undefined))?.forEach(add);
  const fields: Record<string, string[]> = Object.create(null);
  for (const [name, value] of entries)
    fields[name] = [...(fields[name] ?? []), typeof value === "string" ? value : await value.text()];
  const path = (origin + pathname).slice(base.length);
  return { service, base, path, fields, method: request.method, headers: request.headers };
}
