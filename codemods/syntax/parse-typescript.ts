// typescript-eslint's parser, from its parts. The whole has ESLint as a peer, and npm leaves out the
// peers of a bundled package: beside ESLint 8, our own ESLint would be missing.
import { analyze, type Scope, type ScopeManager } from "@typescript-eslint/scope-manager";
import {
  parse as parseTree,
  simpleTraverse,
  type TSESTree,
} from "@typescript-eslint/typescript-estree";
import { visitorKeys } from "@typescript-eslint/visitor-keys";
import ts from "typescript";

import { Lines } from "./lines";
import { Tokens } from "./tokens";
import type { Parts } from "./tree";

function treeOf(code: string, extension: string, tokens: boolean): TSESTree.Program {
  return parseTree(code, {
    filePath: `source${extension}`,
    tsconfigRootDir: __dirname,
    range: true,
    loc: true,
    tokens,
    comment: true,
    jsDocParsingMode: "none",
    suppressDeprecatedPropertyWarnings: true,
  });
}

export function parse(code: string, extension: string): Parts {
  const isCommonJs = extension === ".cjs";
  const sourceType = isCommonJs ? "script" : "module";
  const ast = treeOf(code, extension, true);
  ast.sourceType = sourceType;
  simpleTraverse(ast, { enter: () => undefined }, true);
  let scopes: ScopeManager | undefined;
  return {
    ast,
    comments: ast.comments ?? [],
    visitorKeys,
    tokens() {
      const tokens = new Tokens(new Lines(code));
      for (const { range } of ast.tokens ?? []) tokens.add(...range);
      return tokens;
    },
    scopeAt(start) {
      scopes ??= analyze(ast, { sourceType, globalReturn: isCommonJs, lib: [] });
      let scope: Scope | null;
      for (let node = start; !(scope = scopes.acquire(node, true));) node = node.parent ?? ast;
      return scope;
    },
  };
}

export function hasSyntaxError(code: string, extension: string): boolean {
  const file = ts.createSourceFile(`source${extension}`, code, {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  });
  return (file as unknown as { parseDiagnostics: unknown[] }).parseDiagnostics.length > 0;
}
