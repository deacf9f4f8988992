// The mock server, and clients and command lines that can reach nothing else.
import { execFile } from "node:child_process";
import { onTestFinished } from "vitest";
import { startMockServer } from "../../mock-server/server.js";
import { Http } from "../../src/remote/http.js";
import { BIN, folderWith } from "./cli.js";

export const ALPHA =
  "MVLSPADKTNVKAAWGKVGAHAGEYGAEALERMFLSFPTTKTYFPHFDLSHGSAQVKGHGKKVADALTNAVAHVDDMPNALSALSDLHAHKLRVDPVNFKLLSHCLLVTLAAHLPAEFTPAVHASLDKFLASVSTVLTSKYR";
export const BETA =
  "MVHLTPEEKSAVTALWGKVNVDEVGGEALGRLLVVYPWTQRFFESFGDLSTPDAVMGNPKVKAHGKKVLGAFSDGLAHLDNLKGTFATLSELHCDKLHVDPENFRLLGNVLVCVLAHHFGKEFTPPVQAAYQKVVAGVANALAHKYH";

/** A mock for one test. Its client never sleeps: `waits` lists the seconds that it would have. */
export async function mocked(httpOptions = {}, mockOptions = {}) {
  const mock = await startMockServer(mockOptions);
  onTestFinished(() => mock.close());
  const waits = [];
  const environment = { STRUCTKIT_BASE_URL: mock.url };
  const http = new Http({ environment, sleep: async (seconds) => void waits.push(seconds), ...httpOptions });
  const posted = () => mock.requests.filter(({ method }) => method === "POST");
  return { ...mock, settings: mock.stores.settings, http, waits, posted };
}

/** A mock, and a command line that runs in a new folder with its own cache. It inherits no service's variable. */
export async function mockedCli(files = {}) {
  const mock = await mocked();
  const folder = folderWith(files);
  const base = {
    STRUCTKIT_BASE_URL: mock.url,
    STRUCTKIT_RETRIES: "0",
    XDG_CACHE_HOME: `${folder}/cache`,
    NO_COLOR: "1",
  };
  const run = (args, env = {}) =>
    new Promise((resolve) => {
      execFile(process.execPath, [BIN, ...args], { cwd: folder, env: { ...base, ...env } }, (error, stdout, stderr) =>
        resolve({ status: error?.code ?? 0, stdout, stderr }),
      );
    });
  const rows = async (args, env = {}) => {
    const result = await run([...args, "--format", "json"], env);
    return { ...result, rows: JSON.parse(result.stdout || "null") };
  };
  return { ...mock, folder, run, rows };
}
