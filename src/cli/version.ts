// The release, which the build fills in.

declare const STRUCTKIT_VERSION: string | undefined;

export const VERSION = typeof STRUCTKIT_VERSION === "string" ? STRUCTKIT_VERSION : "unbuilt";
