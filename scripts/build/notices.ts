// Gathers the licences of the packages whose code or data dist/ holds a copy of.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";

/** 3Dmol.js, and what its script has built in. */
export const VIEWER_PACKAGES = ["3dmol", "iobuffer", "netcdfjs", "pako", "upng-js"].map(
  (name) => `node_modules/${name}`,
);
const FONT_PACKAGE = "node_modules/@expo-google-fonts/arimo";

/** Each licence text once, after the packages that it covers. */
export function noticesOf(folders: readonly string[]): string {
  const covered = new Map<string, string[]>();
  for (const folder of folders) {
    const { name, version, license, repository } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const text = readdirSync(folder, { withFileTypes: true })
      .filter((file) => file.isFile() && /^(licen[cs]e|notice|copying)/i.test(file.name))
      .map((file) => readFileSync(`${folder}/${file.name}`, "utf8").trim())
      .join("\n\n");
    const entry = `${name} ${version} (${license ?? "see below"}), source: ${repository?.url ?? repository ?? "npm"}`;
    covered.set(text, [...(covered.get(text) ?? []), entry]);
  }
  return Array.from(covered, ([text, entries]) => `${entries.join("\n")}\n\n${text}\n`).join(`\n${"=".repeat(80)}\n\n`);
}

export function writeNotices(): void {
  const packages: Record<string, { dev?: boolean }> = JSON.parse(readFileSync("package-lock.json", "utf8")).packages;
  // Optional packages for other platforms are listed but not installed.
  const shipped = Object.keys(packages).filter((folder) => !packages[folder].dev && existsSync(folder));
  writeFileSync(
    "dist/THIRD-PARTY-NOTICES.txt",
    noticesOf([...new Set([...shipped, ...VIEWER_PACKAGES, FONT_PACKAGE])]),
  );
}
