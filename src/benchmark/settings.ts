// Reads a small JSON or YAML file against a schema, with errors that name the line.
import type { ZodType } from "zod";
import { InputError } from "../errors.js";
import { formatPath, readDocument } from "../parse/document.js";
import { decodeText } from "../parse/encoding.js";

export function readSettings<T>(bytes: Uint8Array, file: string | undefined, schema: ZodType<T>, remedy: string): T {
  const document = readDocument(decodeText(bytes), file);
  const { data, error } = schema.safeParse(document.value);
  if (!error) return data;
  // A misspelt key also makes one missing, and is the better thing to hear of.
  const issue = error.issues.find(({ code }) => code === "unrecognized_keys") ?? error.issues[0];
  const path = [...(issue.path as (string | number)[]), ...(issue.code === "unrecognized_keys" ? [issue.keys[0]] : [])];
  const reason = (issue.code === "invalid_key" ? issue.issues[0] : issue).message
    .replace(/^Invalid \w+: /, "")
    .replace(/^Unrecognized keys?:.*/, "there is no such key")
    .replace("received undefined", "but it is missing");
  throw new InputError(path.length > 0 ? `${formatPath(path)}: ${reason}` : reason, {
    file,
    line: document.positionOf(path).line,
    remedy,
  });
}
