// Authentication for a private MSA server, from the environment. No message here repeats a value.
import { UsageError } from "../errors.js";
import type { Credentials } from "./http.js";
import type { Environment } from "./services.js";

/** Basic authentication or an API key, never both; undefined if neither is set. */
export function msaCredentials(environment: Environment): Credentials | undefined {
  const { STRUCTKIT_MSA_USERNAME: user, STRUCTKIT_MSA_PASSWORD: password } = environment;
  const key = environment.STRUCTKIT_MSA_API_KEY?.trim();
  if (!key && !user && !password) return undefined;
  if (key && (user || password))
    throw new UsageError(
      "set STRUCTKIT_MSA_API_KEY, or STRUCTKIT_MSA_USERNAME and STRUCTKIT_MSA_PASSWORD, but not both",
    );
  if (!environment.STRUCTKIT_COLABFOLD_URL?.trim() && !environment.STRUCTKIT_BASE_URL?.trim())
    throw new UsageError(
      "MSA credentials are set, and the public server takes none; set STRUCTKIT_COLABFOLD_URL to yours",
    );
  if (key) {
    const header = environment.STRUCTKIT_MSA_API_KEY_HEADER || "X-API-Key";
    if (!/^[\w-]+$/.test(header)) throw new UsageError("STRUCTKIT_MSA_API_KEY_HEADER is no name of a header");
    if (!/^[ -~]+$/.test(key)) throw new UsageError("STRUCTKIT_MSA_API_KEY must be one line of ASCII");
    return { headers: { [header]: key }, secrets: [key] };
  }
  if (!user || !password) throw new UsageError("set both STRUCTKIT_MSA_USERNAME and STRUCTKIT_MSA_PASSWORD");
  const token = btoa(String.fromCharCode(...new TextEncoder().encode(`${user}:${password}`)));
  return { headers: { Authorization: `Basic ${token}` }, secrets: [token, password] };
}
