// typescript-eslint's parser, from its parts. The whole has ESLint as a peer, and npm leaves out the
// peers of a bundled package: beside ESLint 8, our own ESLint would be missing.
import { analyze, type Scope, type ScopeManager } from "@typescript-eslint/scope-manager";
import { parse as convert, simpleTraverse } from "@typescript-eslint/typescript-estree";
import { visitorKeys } from "@typescript-eslint/visitor-keys";
import ts from "typescript";

import { Lines } from "./lines";
import { Tokens } from "./tokens";
import type { Parts } from "./tree";

function sourceFileOf(code: string, extension: string, withParents: boolean): ts.SourceFile {
  const options = {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  };
  return ts.createSourceFile(`source${extension}`, code, options, withParents);
}

/** `known` is a tree that the type checker has, which serves if it is of the same text. */
export function parse(code: string, extension: string, known?: ts.SourceFile): Parts {
  const file = known?.text === code ? known : sourceFileOf(code, extension, true);
  const ast = convert(file as unknown as string, {
    filePath: file.fileName,
    tsconfigRootDir: __dirname,
    range: true,
    loc: true,
    suppressDeprecatedPropertyWarnings: true,
  });
  const isCommonJs = extension === ".cjs";
  const sourceType = (ast.sourceType = isCommonJs ? "script" : "module");
  simpleTraverse(ast, { enter: () => undefined }, true);
  let scopes: ScopeManager | undefined;
  return {
    ast,
    visitorKeys,
    tokens: () => tokensOf(file),
    scopeAt(start) {
      scopes ??= analyze(ast, { sourceType, globalReturn: isCommonJs, lib: [] });
      let scope: Scope | null;
      for (let node = start; !(scope = scopes.acquire(node, true));) node = node.parent ?? ast;
      return scope;
    },
  };
}

/** The scanner reads the text between the leaves, which only the parser can tell apart. */
function tokensOf(file: ts.SourceFile): Tokens {
  const tokens = new Tokens(new Lines(file.text));
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, false);
  let done = 0;
  function scanUpTo(end: number): void {
    scanner.setText(file.text, done, end - done);
    for (let kind; (kind = scanner.scan()) !== ts.SyntaxKind.EndOfFileToken;) {
      const [from, to] = [scanner.getTokenStart(), scanner.getTokenEnd()];
      if (kind > ts.SyntaxKind.LastTriviaToken) tokens.add(from, to);
      else if (kind === ts.SyntaxKind.SingleLineCommentTrivia) tokens.addComment("Line", from, to);
      else if (kind === ts.SyntaxKind.MultiLineCommentTrivia) tokens.addComment("Block", from, to);
    }
  }
  function visit(node: ts.Node): void {
    if (node.kind > ts.SyntaxKind.LastToken) {
      node.forEachChild(visit);
      return;
    }
    const start = ts.isJsxText(node) ? node.pos : node.getStart(file);
    if (start > done) scanUpTo(start);
    tokens.add(start, (done = node.end));
  }
  visit(file);
  return tokens;
}

export function hasSyntaxError(code: string, extension: string): boolean {
  const file = sourceFileOf(code, extension, false);
  return (file as unknown as { parseDiagnostics: unknown[] }).parseDiagnostics.length > 0;
}

/** With the types taken out, and decorators and JSX compiled, as any other parser can read it. */
export function toJavaScript(code: string, extension: string): string {
  const compilerOptions = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    jsx: ts.JsxEmit.React,
    experimentalDecorators: true,
    verbatimModuleSyntax: true,
  };
  const jsDocParsingMode = ts.JSDocParsingMode.ParseNone;
  const fileName = `source${extension}`;
  return ts.transpileModule(code, { fileName, compilerOptions, jsDocParsingMode }).outputText;
}
