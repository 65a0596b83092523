// What only TypeScript itself can say of a text. Loading it takes longer than most runs.
import ts from "typescript";

const jsDocParsingMode = ts.JSDocParsingMode.ParseNone;

/** TypeScript's parser leaves to its checker many errors that oxc finds while parsing. */
export function hasSyntaxError(code: string, extension: string): boolean {
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode };
  const file = ts.createSourceFile(`source${extension}`, code, options);
  return (file as unknown as { parseDiagnostics: unknown[] }).parseDiagnostics.length > 0;
}

/** With the types taken out and decorators compiled, as any other parser can read it. */
export function withoutTypes(code: string): string {
  const compilerOptions = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    experimentalDecorators: true,
    verbatimModuleSyntax: true,
  };
  return ts.transpileModule(code, { compilerOptions, jsDocParsingMode }).outputText;
}
