// Acorn, which is what ESLint's parser is built on, with the same tree at a third of the cost.
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { visitorKeys } from "@typescript-eslint/visitor-keys";
import { type Options, Parser, type TokenType, tokTypes } from "acorn";
import jsx from "acorn-jsx";

import { Lines, Located } from "./lines";
import { Scopes } from "./scopes";
import { Tokens } from "./tokens";
import type { Parts } from "./tree";

export type SourceType = "module" | "script" | "commonjs";

/** The members that Acorn leaves to its plugins, and does not declare. */
interface Extensible {
  readonly type: TokenType;
  readonly start: number;
  readonly end: number;
  parse(): Located;
  next(ignoreEscapes?: boolean): void;
  finishNode(node: TreeNode, type: string): TreeNode;
  finishNodeAt(node: TreeNode, type: string, end: number): TreeNode;
}

class TreeNode extends Located {
  declare parent: TreeNode | undefined;
  declare tail?: boolean;
  declare key?: TreeNode;

  constructor(start: number, lines: Lines) {
    super("", start, 0, lines);
    this.parent = undefined;
  }
}

const JsxParser = Parser.extend(jsx()) as unknown as new (
  options: Options,
  input: string,
) => Extensible;

class TreeParser extends JsxParser {
  readonly #orphans: TreeNode[] = [];
  #templateStart: number | undefined;

  constructor(
    options: Options,
    private readonly lines: Lines,
    private readonly tokens: Tokens,
  ) {
    super(options, lines.text);
  }

  startNode(): TreeNode {
    return new TreeNode(this.start, this.lines);
  }

  startNodeAt(start: number): TreeNode {
    return new TreeNode(start, this.lines);
  }

  copyNode(node: TreeNode): TreeNode {
    return this.#finished(Object.assign(this.startNode(), node), false);
  }

  /** In ESLint's tree, the text of a template takes in the marks around it. */
  override finishNode(node: TreeNode, type: string): TreeNode {
    super.finishNode(node, type);
    if (type === "TemplateElement")
      Object.assign(node, { start: node.start - 1, end: node.end + (node.tail ? 1 : 2) });
    return this.#finished(node, type !== "TemplateElement");
  }

  /** A template's token, too, takes in those marks. */
  override next(ignoreEscapes?: boolean): void {
    const { type, start, end } = this;
    const isText = type === tokTypes.template || type === tokTypes.invalidTemplate;
    if (isText) this.#templateStart = start - 1;
    else {
      this.tokens.add(this.#templateStart ?? start, end);
      this.#templateStart = undefined;
    }
    super.next(ignoreEscapes);
  }

  override finishNodeAt(node: TreeNode, type: string, end: number): TreeNode {
    return this.#finished(super.finishNodeAt(node, type, end), true);
  }

  /** A node ends after its children, so linking them now spares a walk over the whole tree. */
  #finished(node: TreeNode, mayHaveChildren: boolean): TreeNode {
    const orphans = this.#orphans;
    while (mayHaveChildren && orphans.length > 0) {
      const last = orphans[orphans.length - 1] as TreeNode;
      if (last.start < node.start) break;
      last.parent = node;
      orphans.pop();
    }
    // In `{ a = 1 }`, the key lies within its value.
    if (node.type === "Property" && node.key) node.key.parent = node;
    orphans.push(node);
    return node;
  }
}

export function parseJavaScript(code: string, sourceType: SourceType): Parts {
  const lines = new Lines(code);
  const tokens = new Tokens(lines);
  const options: Options = {
    ecmaVersion: "latest",
    sourceType: sourceType === "module" ? "module" : "commonjs",
    onComment(isBlock, _text, start, end) {
      tokens.addComment(isBlock ? "Block" : "Line", start, end);
    },
  };
  const ast = new TreeParser(options, lines, tokens).parse() as unknown as TSESTree.Program;
  const scopes = new Scopes(ast, code, visitorKeys);
  return {
    ast,
    visitorKeys,
    tokens: () => tokens,
    scopeAt: (node) => scopes.scopeAt(node) as unknown as TSESLint.Scope.Scope,
  };
}
