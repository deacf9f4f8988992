// Compiles each kernels/NAME.as.ts to WebAssembly, as base64 in kernels/generated/NAME.ts.
import { statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { globSync } from "tinyglobby";
import { writeGenerated } from "./generated.js";

const FLAGS = "-O3 --noAssert --runtime stub --enable simd --use abort= --outFile kernel.wasm".split(" ");

function modifiedAt(path: string): number {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

async function compile(source: string): Promise<Uint8Array> {
  const { default: asc } = await import("assemblyscript/asc");
  let binary: Uint8Array | undefined;
  const { error, stderr } = await asc.main([source, ...FLAGS], {
    writeFile: (_name, contents) => {
      if (typeof contents !== "string") binary = contents;
    },
  });
  if (error || !binary) throw new Error(`${source} does not compile:\n${stderr.toString()}`);
  return binary;
}

export async function compileKernels(): Promise<void> {
  for (const source of globSync("src/**/kernels/*.as.ts")) {
    const target = `${dirname(source)}/generated/${basename(source, ".as.ts")}.ts`;
    const newest = Math.max(...globSync(`${dirname(source)}/**/*.as.ts`).map(modifiedAt));
    if (modifiedAt(target) > newest) continue;
    writeGenerated(target, `export default "${Buffer.from(await compile(source)).toString("base64")}" as string;`);
  }
}
