// The one HTTP layer: time-outs, redirects, bounded retries, paging and polling. It needs only `fetch`.
import { counted, InputError, messageOf } from "../errors.js";
import { DEFAULT_MAX_FILE_BYTES } from "../limits.js";
import type { Decompression } from "../parse/compression.js";
import { concatenateBytes, TooLarge } from "../parse/expansion.js";
import { BadReply, explanationOf, nextPageOf, type Reply, retryAfterSeconds, ServiceError } from "./replies.js";
import { type Environment, type Service, serviceUrl } from "./services.js";

/** Where the services are, and how patient to be with them. */
export interface HttpOptions extends Decompression {
  /** Holds STRUCTKIT_BASE_URL and the variables of single services. Default: none, so the public services. */
  readonly environment?: Environment;
  /** Seconds of silence after which a request has failed. Default 60. */
  readonly timeout?: number;
  /** Further tries after a failure that may pass. Default 5. */
  readonly retries?: number;
  /** Seconds to wait for a submitted job. Default 3600. */
  readonly maxWait?: number;
  readonly userAgent?: string;
  /** Is told what is being waited for. */
  readonly progress?: (text: string) => void;
  readonly fetch?: typeof fetch;
  readonly sleep?: (seconds: number) => Promise<void>;
}

export interface Credentials {
  /** They go only to the origin of the service's own address. */
  readonly headers: Readonly<Record<string, string>>;
  /** Blanked out of whatever the service says. */
  readonly secrets: readonly string[];
}

export interface Call<T> {
  readonly service: Service;
  /** Under the service's address, or a whole address that the service gave. */
  readonly path: string;
  /** Default: POST with a body, else GET. */
  readonly method?: "HEAD";
  readonly body?: URLSearchParams | FormData;
  readonly credentials?: Credentials;
  /** Whether a repeat would start a second job, so that only a clear refusal is tried again. */
  readonly once?: boolean;
  /** Throws a BadReply to have the request repeated. */
  read(reply: Reply): T;
}

interface Failure {
  readonly reason: string;
  readonly status?: number;
  readonly wait?: number;
  /** Whether the service is known not to have acted. */
  readonly isRefusal?: boolean;
}

export const DEFAULT_MAX_WAIT = 3600;
const MAX_REDIRECTS = 10;
const LONGEST_BACKOFF = 60;
const LONGEST_RETRY_AFTER = 600;
/** The ticket servers admit two jobs a minute, and send no Retry-After. */
const FIRST_RATE_LIMIT_WAIT = 5;
const REDIRECTS = [301, 302, 303, 307, 308];
const NEVER_CONNECTED = /ECONNREFUSED|ENOTFOUND|EAI_AGAIN/;

/** A connection to the web services, which every client takes. */
export class Http {
  /** Those whose last request used up its retries. They get one try a request, so that a long list fails soon. */
  private readonly failing = new Set<Service>();

  constructor(readonly options: HttpOptions = {}) {}

  urlOf(service: Service): string {
    return serviceUrl(service, this.options.environment);
  }

  private sleep(seconds: number): Promise<void> {
    return this.options.sleep?.(seconds) ?? new Promise((resolve) => setTimeout(resolve, 1000 * seconds));
  }

  private async exchange(url: URL, init: RequestInit): Promise<Reply> {
    const { timeout = 60, maxBytes = DEFAULT_MAX_FILE_BYTES, fetch: send = fetch } = this.options;
    const control = new AbortController();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const restartTimer = (): void => {
      clearTimeout(timer);
      timer = setTimeout(() => control.abort(new Error(`no answer for ${timeout} s`)), 1000 * timeout);
    };
    try {
      restartTimer();
      const { status, headers, body } = await send(url, { ...init, redirect: "manual", signal: control.signal });
      const reader = body?.getReader();
      const chunks: Uint8Array[] = [];
      let size = 0;
      for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
        restartTimer();
        size += part.value.length;
        if (size > maxBytes) {
          await reader?.cancel();
          throw new TooLarge(maxBytes);
        }
        chunks.push(part.value);
      }
      return { url: url.href, status, headers, bytes: concatenateBytes(chunks) };
    } finally {
      clearTimeout(timer);
    }
  }

  /** Follows redirects itself, since `fetch` would hand an API key to any host. */
  private async follow(call: Call<unknown>, start: URL): Promise<Reply> {
    const home = new URL(this.urlOf(call.service));
    let [url, body] = [start, call.body];
    for (let hop = 0; hop <= MAX_REDIRECTS; hop++) {
      if (url.protocol !== "https:" && url.protocol !== home.protocol)
        throw new ServiceError(`${home.host} points to an address that is not HTTPS`);
      const isHome = url.origin === home.origin;
      if (body && !isHome)
        throw new ServiceError(
          `${home.host} passes uploads on to ${url.origin}`,
          undefined,
          "set that URL if you trust it",
        );
      const headers = { "User-Agent": this.options.userAgent ?? "structkit", ...(isHome && call.credentials?.headers) };
      const reply = await this.exchange(url, { method: call.method ?? (body ? "POST" : "GET"), headers, body });
      const location = reply.headers.get("location");
      if (!REDIRECTS.includes(reply.status) || location === null) return reply;
      url = new URL(location, url);
      if (reply.status === 303) body = undefined;
    }
    throw new ServiceError(`${home.host} redirects more than ${MAX_REDIRECTS} times`);
  }

  private async attempt<T>(call: Call<T>, url: URL): Promise<{ readonly value: T } | Failure> {
    let reply: Reply;
    try {
      reply = await this.follow(call, url);
    } catch (error) {
      if (error instanceof InputError) throw error;
      const { message, code = "" } = ((error as Error).cause ?? error) as { message?: string; code?: string };
      return {
        reason: `the request to ${url.host} failed (${message || code})`,
        isRefusal: NEVER_CONNECTED.test(code),
      };
    }
    const { status } = reply;
    if (status >= 300) {
      const explanation = explanationOf(reply, call.credentials?.secrets);
      const reason = `${url.host} answered ${status}${explanation && ` (${explanation})`}`;
      if (status !== 429 && status < 500) throw new ServiceError(reason, status);
      return { reason, status, wait: retryAfterSeconds(reply), isRefusal: status === 429 || status === 503 };
    }
    try {
      return { value: call.read(reply) };
    } catch (error) {
      if (!(error instanceof BadReply)) throw error;
      return { reason: `${url.host} sent ${messageOf(error)}`, status };
    }
  }

  /** Network faults, bad replies, 429 and 5xx are tried again after doubling waits, or as Retry-After asks. */
  async send<T>(call: Call<T>): Promise<T> {
    const address = call.path.startsWith("/") ? this.urlOf(call.service) + call.path : call.path;
    if (!URL.canParse(address)) throw new ServiceError("the service gave an address that is none");
    const retries = this.failing.has(call.service) ? 0 : (this.options.retries ?? 5);
    for (let tries = 1; ; tries++) {
      const result = await this.attempt(call, new URL(address));
      if ("value" in result) {
        this.failing.delete(call.service);
        return result.value;
      }
      const { reason, status, isRefusal } = result;
      const backoff = (status === 429 ? FIRST_RATE_LIMIT_WAIT : 1) * 2 ** (tries - 1);
      const wait = result.wait ?? Math.min(backoff, LONGEST_BACKOFF);
      if (wait > LONGEST_RETRY_AFTER)
        throw new ServiceError(reason, status, `try again in ${Math.ceil(wait / 60)} min`);
      if (call.once && !isRefusal) throw new ServiceError(reason, status, "the job may have started; try again later");
      if (tries > retries) {
        if (status === undefined || status >= 500) this.failing.add(call.service);
        throw new ServiceError(tries > 1 ? `${reason}, ${tries} times` : reason, status, "try again later");
      }
      this.options.progress?.(`${reason}; trying again in ${Math.ceil(wait)} s`);
      await this.sleep(wait);
    }
  }

  /** Undefined if the service answers that there is no such thing. */
  async find<T>(call: Call<T>): Promise<T | undefined> {
    try {
      return await this.send(call);
    } catch (error) {
      if (error instanceof ServiceError && (error.status === 404 || error.status === 410)) return undefined;
      throw error;
    }
  }

  /** The items of every page, by the Link header. */
  async pages<T>(call: Call<readonly T[]>): Promise<T[]> {
    const pages = new Map<string, readonly T[]>();
    for (let path: string | undefined = call.path; path !== undefined; ) {
      if (pages.has(path)) throw new ServiceError("the service's pages lead in a circle");
      const read = (reply: Reply) => ({ items: call.read(reply), next: nextPageOf(reply) });
      const page: ReturnType<typeof read> = await this.send({ ...call, path, read });
      pages.set(path, page.items);
      path = page.next;
    }
    return [...pages.values()].flat();
  }

  /** Asks every `interval` seconds until `check`, which gives the job's state, gives undefined. */
  async poll(job: string, interval: number, check: () => Promise<string | undefined>): Promise<void> {
    const { maxWait = DEFAULT_MAX_WAIT, progress } = this.options;
    for (let waited = 0; ; waited += interval) {
      const state = (await check())?.toLowerCase();
      if (state === undefined) return;
      if (waited >= maxWait)
        throw new ServiceError(
          `${job} is still ${state} after ${counted(waited, "second")}`,
          undefined,
          "raise --max-wait",
        );
      progress?.(`${job}: ${state}, ${waited} s`);
      await this.sleep(interval);
    }
  }
}
