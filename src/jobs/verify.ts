// Validates jobs as they would be written, before any file is.
import { baseNameOf, type FileSource, folderOf } from "../files.js";
import type { DialectName } from "./model.js";
import { plainPath } from "./paths.js";
import { validateJobs } from "./read.js";
import type { JobFault, JobReadOptions } from "./reading/reading.js";
import type { WrittenFile } from "./write.js";

/** `files` as if `written` had been saved. A path may lead up out of a folder that is yet to be made. */
function withWritten(written: readonly WrittenFile[], files: FileSource): FileSource {
  const texts = new Map(written.flatMap(({ path, text }) => (path === undefined ? [] : [[plainPath(path), text]])));
  const names = new Map<string, string[]>();
  for (const path of texts.keys())
    if (!names.get(folderOf(path))?.push(baseNameOf(path))) names.set(folderOf(path), [baseNameOf(path)]);
  const listings = new Map<string, ReadonlySet<string>>();
  return {
    read: (path) =>
      texts.has(plainPath(path)) ? new TextEncoder().encode(texts.get(plainPath(path))) : files.read(plainPath(path)),
    list: (folder) => {
      const listing =
        listings.get(folder) ?? new Set([...files.list(plainPath(folder)), ...(names.get(plainPath(folder)) ?? [])]);
      listings.set(folder, listing);
      return listing;
    },
  };
}

export function faultsOfWritten(
  written: readonly WrittenFile[],
  dialect: DialectName,
  options: JobReadOptions & { readonly files: FileSource },
): JobFault[] {
  const files = withWritten(written, options.files);
  return written.flatMap(({ path, text, isJob }) =>
    isJob ? validateJobs(text, { ...options, file: path, dialect, files, exactSites: true }).faults : [],
  );
}
