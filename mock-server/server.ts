// A stand-in for all the web services, on the loopback address. Each lies under its name, as in /uniprot.
import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { messageOf } from "../src/errors.js";
import { SERVICES, type Service } from "../src/remote/services.js";
import { type Answer, type Asked, askedOf, json, page, type Route, text } from "./exchange.js";
import { deliver, type Fault, Faults, refusalOf } from "./faults.js";
import { hashOf, loadFixtures, type Recording, replay } from "./fixtures.js";
import { alphafoldDbRoutes } from "./services/alphafold-db.js";
import { blastRoutes } from "./services/blast.js";
import { colabfoldRoutes } from "./services/colabfold.js";
import { foldseekRoutes } from "./services/foldseek.js";
import { rcsbModelRoutes, rcsbRoutes } from "./services/rcsb.js";
import { uniprotRoutes } from "./services/uniprot.js";
import { Stores } from "./stores.js";

export interface MockServer {
  /** The value for STRUCTKIT_BASE_URL. */
  readonly url: string;
  readonly stores: Stores;
  readonly faults: Faults;
  /** Every request to a service so far. */
  readonly requests: readonly Asked[];
  close(): Promise<void>;
}

export interface MockOptions {
  /** Default: any free one. */
  readonly port?: number;
  /** A folder of recorded exchanges, which answer before the routers do. */
  readonly recordings?: string;
}

const ROUTERS: Record<Service, (stores: Stores) => readonly Route[]> = {
  rcsb: rcsbRoutes,
  "rcsb-models": rcsbModelRoutes,
  afdb: alphafoldDbRoutes,
  uniprot: uniprotRoutes,
  foldseek: foldseekRoutes,
  colabfold: colabfoldRoutes,
  blast: blastRoutes,
};

function route(asked: Asked, stores: Stores): Answer {
  const line = `${asked.method === "HEAD" ? "GET" : asked.method} ${asked.path}`;
  for (const [pattern, handle] of ROUTERS[asked.service](stores)) {
    const match = pattern.exec(line);
    if (match) return handle(asked, ...match.slice(1).map((group = "") => decodeURIComponent(group)));
  }
  return page("Not Found", 404);
}

async function requestOf(message: IncomingMessage, origin: string): Promise<Request> {
  const { method, url } = message;
  const headers = Object.entries(message.headers).map(([name, value]): [string, string] => [name, String(value)]);
  const body = method === "POST" ? new Uint8Array(await buffer(message)) : undefined;
  return new Request(origin + url, { method, headers, body });
}

/** It answers on this thread, so a client must run asynchronously or in another process. */
export async function startMockServer({ port = 0, recordings }: MockOptions = {}): Promise<MockServer> {
  const [stores, faults] = [new Stores(), new Faults()];
  const recorded = recordings === undefined ? undefined : loadFixtures<Recording>(recordings);
  const requests: Asked[] = [];

  async function control(request: Request, path: string): Promise<Answer> {
    const line = `${request.method} ${path}`;
    if (line === "GET /health") return json({ status: "ok", services: SERVICES });
    if (line === "POST /faults") faults.add(await request.json());
    else if (line === "DELETE /faults") faults.clear();
    else if (line === "POST /settings") Object.assign(stores.settings, await request.json());
    else return page("Not Found", 404);
    return json({ status: "ok" });
  }

  async function respond(message: IncomingMessage): Promise<[Answer, Fault?]> {
    const request = await requestOf(message, url);
    const { pathname, search } = new URL(request.url);
    const service = SERVICES.find((own) => pathname.startsWith(`/${own}/`));
    if (!service) return [await control(request, pathname)];
    const asked = await askedOf(request, service, `${url}/${service}`);
    requests.push(asked);
    const fault = faults.take(pathname);
    const refusal = fault && refusalOf(fault, pathname + search);
    const recording = recorded?.get(hashOf(asked));
    return [refusal ?? (recording ? replay(recording, asked) : route(asked, stores)), fault];
  }

  const server = createServer((message, response) =>
    respond(message)
      .then(([answer, fault]) => deliver(response, answer, fault))
      .catch((error) => deliver(response, text(messageOf(error), 400))),
  );
  await once(server.listen(port, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const close = async (): Promise<void> => {
    const closed = once(server.close(), "close");
    server.closeAllConnections();
    await closed;
  };
  return { url, stores, faults, requests, close };
}
