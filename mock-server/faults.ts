// Switches that make the mock misbehave.
import type { ServerResponse } from "node:http";
import { type Answer, json, page } from "./exchange.js";

/** `cut` drops the connection halfway; `short` sends half as if it were all. */
export const FAULTS = ["429", "500", "502", "503", "504", "slow", "cut", "short", "empty", "html", "redirect"] as const;

export interface Fault {
  readonly kind: (typeof FAULTS)[number];
  /** It hits requests whose path holds this text. Default: all. */
  readonly path?: string;
  /** How many requests it hits. Default 1. */
  readonly times?: number;
  /** The Retry-After of a refusal, or the delay of `slow`. */
  readonly seconds?: number | string;
  /** The origin that `redirect` leads to. */
  readonly to?: string;
}

export class Faults {
  private pending: { readonly fault: Fault; left: number }[] = [];

  add(fault: Fault): void {
    if (!FAULTS.includes(fault.kind)) throw new Error(`kind must be one of ${FAULTS.join(", ")}`);
    this.pending.push({ fault, left: fault.times ?? 1 });
  }

  clear(): void {
    this.pending = [];
  }

  take(path: string): Fault | undefined {
    const due = this.pending.find(({ fault, left }) => left > 0 && path.includes(fault.path ?? ""));
    if (due) due.left--;
    return due?.fault;
  }
}

/** The answer of a fault that keeps the request from its router. */
export function refusalOf({ kind, seconds, to }: Fault, path: string): Answer | undefined {
  if (kind === "redirect") return { status: 307, headers: { location: `${to ?? ""}${path}` }, body: "" };
  if (kind === "html") return page("Please sign in to this network", 200);
  if (!/^\d+$/.test(kind)) return undefined;
  const refusal =
    kind === "429"
      ? json({ status: "RATELIMIT", reason: "too many requests" }, 429)
      : page("Server error", Number(kind));
  return seconds === undefined
    ? refusal
    : { ...refusal, headers: { ...refusal.headers, "retry-after": String(seconds) } };
}

export function deliver(response: ServerResponse, { status, headers, body }: Answer, fault?: Fault): void {
  const whole = Buffer.from(body);
  const half = whole.subarray(0, whole.length >> 1);
  const bytes = fault?.kind === "empty" ? Buffer.alloc(0) : fault?.kind === "short" ? half : whole;
  response.writeHead(status, { ...headers, "content-length": bytes.length });
  if (fault?.kind === "cut") response.write(half, () => response.destroy());
  else if (fault?.kind !== "slow") response.end(bytes);
  else {
    const timer = setTimeout(() => response.end(bytes), 1000 * Number(fault.seconds ?? 5));
    response.on("close", () => clearTimeout(timer));
  }
}
