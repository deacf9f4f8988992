// What a service answers, and how an answer can fail.
import { XMLParser } from "fast-xml-parser";
import type { ZodType } from "zod";
import { InputError } from "../errors.js";
import { decodeText } from "../parse/encoding.js";

export interface Reply {
  /** After redirects. */
  readonly url: string;
  readonly status: number;
  readonly headers: Headers;
  readonly bytes: Uint8Array;
}

/** A service refused a request, or could not be reached. `status` is the last HTTP status, if there was one. */
export class ServiceError extends InputError {
  constructor(
    reason: string,
    readonly status?: number,
    remedy?: string,
  ) {
    super(reason, { remedy });
  }
}

/** The service has no such record. */
export class NotFoundError extends ServiceError {
  constructor(reason: string, remedy = "check the id") {
    super(reason, 404, remedy);
  }
}

/** A reply that claims success but is empty, cut or of another kind. The request is worth another try. */
export class BadReply extends Error {}

/** The result or the InputError, so that one record's failure does not end a list. */
export async function outcomeOf<T>(work: () => Promise<T>): Promise<T | InputError> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

const WEB_PAGE = /^\s*<(!doctype html|html|head|body)\b/i;
const LONGEST_EXPLANATION = 300;

export function textOf({ bytes }: Reply): string {
  const text = decodeText(bytes);
  if (WEB_PAGE.test(text)) throw new BadReply("a web page in place of data");
  return text;
}

export function nonEmptyTextOf(reply: Reply): string {
  const text = textOf(reply);
  if (text.trim() === "") throw new BadReply("an empty reply");
  return text;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Content-Type is not consulted, since the ticket servers get it wrong. */
export function jsonOf<T>(reply: Reply, shape: ZodType<T>): T {
  const value = parseJson(nonEmptyTextOf(reply));
  if (value === undefined) throw new BadReply("a reply that is not whole JSON");
  const { data, error } = shape.safeParse(value);
  if (error) throw new BadReply(`JSON of an unknown shape (at ${error.issues[0].path.join(".") || "the top"})`);
  return data;
}

/** The named parts of an error in JSON or XML, at any depth. */
function messagesIn(value: unknown, isMessage = false): string[] {
  if (typeof value !== "object" || value === null) return isMessage ? [String(value)] : [];
  return Object.entries(value).flatMap(([key, inner]) =>
    messagesIn(inner, Array.isArray(value) ? isMessage : /^(error|messages?|reason|description)$/i.test(key)),
  );
}

function parseXml(text: string): unknown {
  try {
    return new XMLParser().parse(text);
  } catch {
    return {};
  }
}

/** Why the service refused, in its own words on one line; empty if it does not say. */
export function explanationOf({ bytes }: Reply, secrets: readonly string[] = []): string {
  const text = decodeText(bytes).trim();
  if (WEB_PAGE.test(text)) return "";
  const value = text.startsWith("<") ? parseXml(text) : parseJson(text);
  const said = value === undefined ? text : messagesIn(value).join(" ");
  return secrets
    .reduce((rest, secret) => rest.replaceAll(secret, "***"), said)
    .replace(/\s+/g, " ")
    .slice(0, LONGEST_EXPLANATION);
}

/** The `rel="next"` address of a Link header, which may itself hold commas. */
export function nextPageOf({ headers, url }: Reply): string | undefined {
  const next = /<([^>]*)>[^<]*\brel="?next\b/.exec(headers.get("link") ?? "")?.[1];
  return next === undefined ? undefined : new URL(next, url).href;
}

/** Retry-After holds seconds or a date. */
export function retryAfterSeconds({ headers }: Reply): number | undefined {
  const text = headers.get("retry-after")?.trim() ?? "";
  const seconds = /^\d+(\.\d+)?$/.test(text) ? Number(text) : (Date.parse(text) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.max(seconds, 0);
}
