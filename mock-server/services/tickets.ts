// The job queue that the Foldseek and ColabFold servers share.
import { type Answer, type Asked, json, type Route, text } from "../exchange.js";
import { hashOf } from "../fixtures.js";
import type { Stores } from "../stores.js";

/** A job that has succeeded is not run again; one that failed is. */
export function submitTicket<Result>(stores: Stores, asked: Asked, result: Result): Answer {
  const id = hashOf(asked);
  if (stores.result(asked.service, id) !== undefined) return json({ id, status: "COMPLETE" });
  stores.submit(asked.service, id, result);
  return json({ id, status: "PENDING" });
}

export const ticketRoute = (stores: Stores): Route => [
  /^GET \/ticket\/([^/]+)$/,
  ({ service }, id) =>
    /^[\w-]{38}$/.test(id)
      ? json({ id, status: stores.poll(service, id, "COMPLETE", "UNKNOWN") })
      : text("invalid ID", 400),
];

export function withResult<Result>(
  stores: Stores,
  { service }: Asked,
  id: string,
  give: (result: Result) => Answer,
): Answer {
  const result = stores.result<Result>(service, id);
  return result === undefined ? text("Job is not complete", 400) : give(result);
}
