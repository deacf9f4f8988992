// Turns the files that commands need at run time into modules, so that a single executable can embed them.
import { readFileSync } from "node:fs";
import { writeGenerated } from "./generated.js";

export const ASSET_FOLDER = "src/cli/generated/assets";

function writeAsset(name: string, text: string): void {
  writeGenerated(`${ASSET_FOLDER}/${name}.ts`, `export default ${JSON.stringify(text)} as string;`);
}

const packaged = (path: string, encoding: "base64" | "utf8"): string => readFileSync(`node_modules/${path}`, encoding);

export function writeAssets(): void {
  writeAsset("resvg", packaged("@resvg/resvg-wasm/index_bg.wasm", "base64"));
  writeAsset("conformer-tables", packaged("openchemlib/dist/resources.json", "utf8"));
  writeAsset("font", packaged("@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf", "base64"));
}
