// A benchmark case: whole processes, ours beside a peer's.

export interface Workspace {
  /** The folder given on the command line. */
  readonly corpus: string;
  /** An empty folder for this case, removed afterwards. */
  readonly scratch: string;
}

/** A program and its arguments. */
export type CommandLine = readonly string[];

export interface Comparison {
  readonly work: string;
  readonly ours: CommandLine;
  readonly peer: CommandLine;
  readonly peerName: string;
  /** Timed too, and subtracted from each side, to leave out start-up. */
  readonly baselines?: { readonly ours: CommandLine; readonly peer: CommandLine };
  /** The least ratio of the peer's time to ours that we aim for. */
  readonly target?: number;
}

/** Each file in cases/ exports one as its default. It makes its input, and says what to time. */
export type BenchCase = (workspace: Workspace) => readonly Comparison[] | Promise<readonly Comparison[]>;

export function structkit(...args: string[]): CommandLine {
  return [process.execPath, "bin/structkit.js", ...args];
}
