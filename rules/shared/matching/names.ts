// The places where a file writes a name.
import { memoized } from "../memory";
import type { SourceFile } from "../source-file";
import { Syntax, type Node } from "./nodes";
import { nodeAt } from "./offsets";
import { findVariable } from "./scopes";
import { Words } from "./words";

export const wordsIn = memoized(({ text }: SourceFile) => new Words(text));

/** Whether any scope of the file declares the name, or the file uses a global of that name. */
export function isNameTaken(name: string, file: SourceFile): boolean {
  return someMention(
    name,
    file,
    (node) => !isLabel(node) || findVariable(name, node) !== undefined,
  );
}

/** Whether the file uses this global, declared in the config or not. */
export function usesGlobal(name: string, file: SourceFile): boolean {
  return someMention(name, file, (node) => !isLabel(node) && !findVariable(name, node));
}

function someMention(name: string, file: SourceFile, test: (node: Node) => boolean): boolean {
  return wordsIn(file)
    .offsetsOf(name)
    .some((offset) => {
      const node = nodeAt(file.sourceCode.ast, offset);
      return node.type === Syntax.Identifier && node.name === name && test(node);
    });
}

/** Whether the identifier names a property, a statement or another module's export: no variable. */
export function isLabel(name: Node): boolean {
  const parent = name.parent as Node;
  const isAt = (key: string): boolean => parent[key as keyof Node] === (name as unknown);
  switch (parent.type) {
    case Syntax.ImportSpecifier:
      return parent.local.range[0] !== name.range[0];
    case Syntax.ExportSpecifier:
      return parent.local.range[0] !== name.range[0] || Boolean(parent.parent.source);
    case Syntax.Property:
      return parent.key === name && !parent.computed && !parent.shorthand;
    case Syntax.ExportAllDeclaration:
    case Syntax.MetaProperty:
      return true;
    case Syntax.TSQualifiedName:
      return parent.right === name;
    default:
      return (
        !(parent as { computed?: boolean }).computed &&
        ["key", "property", "label", "qualifier"].some(isAt)
      );
  }
}
