// Writes the library's type declarations to dist/types. `npm run typecheck` does the checking.
import { rmSync } from "node:fs";
import ts from "typescript";

/** A destructured parameter may name @internal members, which the declarations leave out. So it gets a plain name. */
const nameParameters: ts.TransformerFactory<ts.SourceFile | ts.Bundle> = (context) => {
  const visit = (node: ts.Node): ts.Node => {
    const visited = ts.visitEachChild(node, visit, context);
    if (!ts.isParameter(visited) || ts.isIdentifier(visited.name)) return visited;
    const { modifiers, dotDotDotToken, questionToken, type } = visited;
    const position = (ts.getOriginalNode(node).parent as ts.SignatureDeclaration | undefined)?.parameters.findIndex(
      ({ pos }) => pos === node.pos,
    );
    const name = questionToken ? `options${position || ""}` : `argument${position ?? ""}`;
    return context.factory.updateParameterDeclaration(
      visited,
      modifiers,
      dotDotDotToken,
      name,
      questionToken,
      type,
      undefined,
    );
  };
  return (file) => visit(file) as ts.SourceFile;
};

const { options } = ts.parseJsonConfigFileContent(
  ts.readConfigFile("tsconfig.json", ts.sys.readFile).config,
  ts.sys,
  ".",
);
const program = ts.createProgram(["src/index.ts"], {
  ...options,
  noEmit: false,
  noCheck: true,
  emitDeclarationOnly: true,
  rootDir: "src",
  outDir: "dist/types",
});
rmSync("dist/types", { recursive: true, force: true });
const { diagnostics } = program.emit(undefined, undefined, undefined, true, { afterDeclarations: [nameParameters] });
for (const { file, messageText } of diagnostics)
  console.error(`${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`);
process.exitCode = diagnostics.length > 0 ? 1 : 0;
