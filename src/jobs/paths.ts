// Paths as text, since the library has no file system of its own.
import { baseNameOf } from "../files.js";

const isAbsolute = (path: string): boolean => /^([/\\]|[A-Za-z]:[/\\])/.test(path);

/** `path` as seen from `folder`. Steps up are kept, since a link may lie before one. */
export function resolvePath(folder: string, path: string): string {
  if (isAbsolute(path) || folder === ".") return path;
  return `${folder.replace(/\/$/, "")}/${path.replace(/^(\.\/)+/, "")}`;
}

function stepsOf(path: string): string[] {
  const steps: string[] = [];
  for (const step of path.split(/[/\\]/)) {
    if (step === ".." && steps.length > 0 && steps.at(-1) !== "..") steps.pop();
    else if (step !== "." && step !== "") steps.push(step);
  }
  return steps;
}

/** Without `.` and the steps that go down and up again. */
export function plainPath(path: string): string {
  return (path.startsWith("/") ? "/" : "") + stepsOf(path).join("/") || ".";
}

/** The way from `folder` to `path`. Undefined if that cannot be told without the working directory. */
export function relativePath(folder: string, path: string, workingDirectory = "."): string | undefined {
  const [start, end] = [resolvePath(workingDirectory, folder), resolvePath(workingDirectory, path)];
  const [from, to] = [stepsOf(start), stepsOf(end)];
  const isInside = isAbsolute(start) === isAbsolute(end) && from.every((step, k) => step === to[k]);
  if (isAbsolute(path) && !isInside) return path;
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  if (isAbsolute(start) !== isAbsolute(end) || from.includes("..", shared)) return undefined;
  return [...from.slice(shared).map(() => ".."), ...to.slice(shared)].join("/");
}

export function withoutSuffix(path: string): string {
  return path.replace(/\.(gz|zst|zstd|xz)$/i, "").replace(/\.[^./]*$/, "");
}

export function stemOf(path: string): string {
  return withoutSuffix(baseNameOf(path));
}

/** A job's name as a file's, by AlphaFold 3's rule. */
export function safeName(name: string): string {
  return name.replaceAll(" ", "_").replace(/[^\w.-]/g, "");
}
