import type { TSESTree } from "@typescript-eslint/utils";
import { fileOf, type SourceFile } from "../file";
import { perFile, perNode } from "../memory";
import { isCastComment } from "./casts";
import { isFunction, Syntax, Tokens, type Node } from "./nodes";

/** `@tag {type} name`, or `[name]` when it is optional. */
export interface Tag {
  readonly tag: string;
  readonly type: string | undefined;
  readonly name: string | undefined;
  readonly isOptional: boolean;
}

export function isJsdoc(comment: TSESTree.Comment): boolean {
  return comment.type === Tokens.Block && comment.value.startsWith("*");
}

const tagsByComment = perFile(() => new Map<TSESTree.Comment, Tag[]>());

export function tagsIn(comment: TSESTree.Comment, file: SourceFile): Tag[] {
  const known = tagsByComment(file);
  const tags = known.get(comment) ?? parseTags(comment);
  known.set(comment, tags);
  return tags;
}

function parseTags(comment: TSESTree.Comment): Tag[] {
  const text = comment.value.replace(/^[ \t]*\*/gm, "");
  return Array.from(text.matchAll(/(?<!\S)@(\w+)\s*/g), (match) => {
    const start = match.index + match[0].length;
    const end = text[start] === "{" ? closingBrace(text, start) + 1 : start;
    const [, bracket, name] = /^\s*(\[?)([\w$.]+)/.exec(text.slice(end, end + 200)) ?? [];
    const type = end > start ? text.slice(start + 1, end - 1) : undefined;
    return { tag: match[1] ?? "", type, name, isOptional: bracket === "[" };
  });
}

/** The JSDoc that TypeScript would read for a declaration, a function or an assignment. */
export const jsdocOf = perNode((node: Node): TSESTree.Comment | undefined => {
  const { sourceCode, text } = fileOf(node);
  const comment = sourceCode.getCommentsBefore(node).findLast(isJsdoc);
  const { parent } = node;
  // Before a parenthesis, a `@type` is a cast of what follows, and documents nothing.
  if (comment && isCastComment(comment) && text[node.range[0]] === "(" && !isFunction(node))
    return undefined;
  if (comment || !parent) return comment;
  const documentsChild =
    parent.type === Syntax.VariableDeclaration
      ? parent.declarations[0] === node
      : DOCUMENTED_THROUGH.has(parent.type);
  return documentsChild ? jsdocOf(parent) : undefined;
});

const DOCUMENTED_THROUGH: ReadonlySet<Syntax> = new Set([
  Syntax.AssignmentExpression,
  Syntax.ExportDefaultDeclaration,
  Syntax.ExportNamedDeclaration,
  Syntax.ExpressionStatement,
  Syntax.MethodDefinition,
  Syntax.Property,
  Syntax.PropertyDefinition,
  Syntax.VariableDeclarator,
]);

/** JSDoc types mean nothing in a TypeScript file, so there a node has no tags. */
export function tagsOf(node: Node, ...names: string[]): Tag[] {
  const file = fileOf(node);
  const comment = file.isTypeScript ? undefined : jsdocOf(node);
  return comment ? tagsIn(comment, file).filter(({ tag }) => names.includes(tag)) : [];
}

/** The tags that define each type name in the file. An imported name or a `@template` has none. */
export const typeDefinitionsIn = perFile((file: SourceFile) => {
  const definitions = new Map<string, Tag[]>();
  for (const comment of file.sourceCode.getAllComments()) {
    if (!isJsdoc(comment) || !/@(?:typedef|callback|template|import)/.test(comment.value)) continue;
    for (const [, names = ""] of comment.value.matchAll(/@import\s([^"']*)/g)) {
      for (const [name] of names.matchAll(/[\w$]+/g)) definitions.set(name, []);
    }
    let current: Tag[] = [];
    for (const tag of tagsIn(comment, file)) {
      if (tag.name && ["typedef", "callback", "template"].includes(tag.tag)) {
        current = [];
        // Two definitions of a name are in different scopes: trust neither.
        const isAmbiguous = tag.tag === "template" || definitions.has(tag.name);
        definitions.set(tag.name, isAmbiguous ? [] : current);
      }
      current.push(tag);
    }
  }
  return definitions;
});

function closingBrace(text: string, open: number): number {
  let depth = 0;
  for (let index = open; index < text.length; index++) {
    if (text[index] === "{") depth++;
    else if (text[index] === "}" && --depth === 0) return index;
  }
  return open - 1;
}
