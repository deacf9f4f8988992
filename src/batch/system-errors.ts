// Failures of the operating system, in users' words.
import { InputError, messageOf } from "../errors.js";

const CAUSES: Readonly<Record<string, readonly [reason: string, remedy: string]>> = {
  ENOENT: ["no such file or folder", "check the path"],
  ENOTDIR: ["no such file or folder", "check the path"],
  EISDIR: ["this is a folder", "name a file"],
  EACCES: ["permission denied", "check who owns it"],
  EPERM: ["permission denied", "check who owns it"],
  EROFS: ["the file system is read-only", "write somewhere else"],
  ENOSPC: ["the disk is full", "free some space"],
  EDQUOT: ["the disk quota is used up", "free some space"],
  EFBIG: ["the file has reached the limit on file size", "raise it with ulimit -f"],
  ELOOP: ["its symbolic links form a loop", "check the path"],
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Runs `work` on a file, turning a failed system call into an InputError. */
export function onFile<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const code = errorCode(error);
    if (code === undefined) throw error;
    const [reason, remedy] = CAUSES[code] ?? [messageOf(error), undefined];
    throw new InputError(reason, { file, remedy });
  }
}
