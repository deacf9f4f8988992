// Submitting a job and waiting for it, on the server program that Foldseek and ColabFold share.
import { z } from "zod";
import type { Call, Http } from "./http.js";
import { BadReply, jsonOf, type Reply, ServiceError } from "./replies.js";
import { encoded } from "./services.js";

const POLL_SECONDS = 5;
const MOST_LOSSES = 3;

function ticketOf(reply: Reply): { readonly id?: string; readonly status: string } {
  const ticket = jsonOf(reply, z.object({ id: z.string().optional(), status: z.string() }));
  if (!ticket.id && ["PENDING", "RUNNING", "COMPLETE"].includes(ticket.status))
    throw new BadReply("a ticket with no id");
  return ticket;
}

/** Returns the id of the finished job. The id is a hash of the job, so submitting again is safe. */
export async function runTicket(http: Http, name: string, submission: Omit<Call<unknown>, "read">): Promise<string> {
  const { service, credentials } = submission;
  const submit = () => http.send({ ...submission, read: ticketOf });
  let { id = "", status } = await submit();
  let losses = 0;
  await http.poll(`the ${name} job`, POLL_SECONDS, async () => {
    if (status === "RATELIMIT" || status === "UNKNOWN") ({ id = "", status } = await submit());
    if (status === "PENDING" || status === "RUNNING")
      ({ status } = await http.send({ service, credentials, path: encoded`/ticket/${id}`, read: ticketOf }));
    if (status === "COMPLETE") return undefined;
    if (status === "MAINTENANCE")
      throw new ServiceError(`${name} is down for maintenance`, undefined, "try again later");
    if (status === "UNKNOWN" && ++losses >= MOST_LOSSES)
      throw new ServiceError(`${name} lost the job ${losses} times`, undefined, "try again later");
    if (["PENDING", "RUNNING", "UNKNOWN", "RATELIMIT"].includes(status)) return status;
    throw new ServiceError(`the ${name} job failed, and the service gives no reason`, undefined, "check the query");
  });
  return id;
}
