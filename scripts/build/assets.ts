// Turns the files that commands need at run time into modules, so that a single executable can embed them.
import { readFileSync } from "node:fs";
import { buildSync } from "esbuild";
import { writeGenerated } from "./generated.js";
import { noticesOf, VIEWER_PACKAGES } from "./notices.js";

export const ASSET_FOLDER = "src/cli/generated/assets";

function writeAsset(name: string, text: string): void {
  writeGenerated(`${ASSET_FOLDER}/${name}.ts`, `export default ${JSON.stringify(text)} as string;`);
}

const packaged = (path: string, encoding: "base64" | "utf8"): string => readFileSync(`node_modules/${path}`, encoding);

function forBrowsers(entry: string): string {
  const entryPoints = [`src/render/report/browser/${entry}`];
  return buildSync({ entryPoints, bundle: true, minify: true, target: "es2022", write: false }).outputFiles[0].text;
}

/** Each report is a copy of 3Dmol.js, and so must carry its licence. */
function viewerScript(): string {
  const licence = noticesOf(VIEWER_PACKAGES).replaceAll("*/", "* /");
  return `/*\n${licence}*/\n${packaged("3dmol/build/3Dmol-min.js", "utf8")}`;
}

export function writeAssets(): void {
  writeAsset("resvg", packaged("@resvg/resvg-wasm/index_bg.wasm", "base64"));
  writeAsset("conformer-tables", packaged("openchemlib/dist/resources.json", "utf8"));
  writeAsset("font", packaged("@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf", "base64"));
  writeAsset("viewer", viewerScript());
  writeAsset("report-script", forBrowsers("main.ts"));
  writeAsset("report-style", forBrowsers("style.css"));
}
