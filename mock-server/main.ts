// npm run mock-server -- [PORT] [RECORDINGS]
import { messageOf } from "../src/errors.js";
import { startMockServer } from "./server.js";

const [port = "4931", recordings] = process.argv.slice(2);

try {
  if (!/^\d+$/.test(port)) throw new Error("usage: npm run mock-server -- [PORT] [RECORDINGS]");
  const { url } = await startMockServer({ port: Number(port), recordings });
  console.log(`export STRUCTKIT_BASE_URL=${url}`);
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 2;
}
