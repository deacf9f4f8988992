// Which rules hold for which models.
import { relative, resolve, sep } from "node:path";
import picomatch from "picomatch";
import type { Rule } from "../metrics/rules.js";

/** Which samples of a job must meet a rule: all, the predictor's favourite, or at least one. */
export const SAMPLE_CHOICES = ["every", "best", "any"] as const;
export type SampleChoice = (typeof SAMPLE_CHOICES)[number];

/** A rule and where it holds. Plain data. */
export interface GateRule extends Rule {
  readonly samples: SampleChoice;
  /** Glob patterns. Without any, it holds for all files. */
  readonly files?: readonly string[];
  readonly ignore?: readonly string[];
  /** Where the patterns start from. */
  readonly folder?: string;
}

/** As in .gitignore, a pattern with no slash holds at any depth, and one for a folder holds for all that is in it. */
function matcherOf(patterns: readonly string[]): (path: string) => boolean {
  const globs = patterns.flatMap((pattern) => {
    const bare = pattern.replace(/\/+$/, "");
    const glob = bare.includes("/") ? bare.replace(/^\.?\//, "") : `**/${bare}`;
    return [glob, `${glob}/**`];
  });
  const matches = picomatch(globs, { dot: true });
  // No wildcard matches the steps up to a file outside the folder.
  const floating = picomatch(
    globs.filter((glob) => glob.startsWith("**/")),
    { dot: true },
  );
  return (path) => matches(path) || floating(path.replace(/^(\.\.\/)+/, ""));
}

/** A function from a model's path to the positions of the rules that hold for it. */
export function rulePicker(rules: readonly GateRule[]): (path: string) => number[] {
  const tests = rules.map(({ files, ignore, folder = "." }): ((path: string) => boolean) => {
    if (!files && !ignore) return () => true;
    const [isIn, isOut] = [files && matcherOf(files), ignore && matcherOf(ignore)];
    return (path) => {
      const below = relative(resolve(folder), resolve(path)).replaceAll(sep, "/");
      return (isIn?.(below) ?? true) && !isOut?.(below);
    };
  });
  return (path) => tests.flatMap((holds, position) => (holds(path) ? position : []));
}
