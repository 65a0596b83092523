import type { TSESTree } from "@typescript-eslint/utils";
import { fileOf, memoized, type SourceFile } from "../source-file";
import { keyName, propertyName } from "./expressions";
import { descendantsOf, runnerOf, Syntax, type Node } from "./nodes";

export type ClassNode = TSESTree.ClassDeclaration | TSESTree.ClassExpression;
export type PropertyAccess = TSESTree.MemberExpression | TSESTree.Property;

/** The class whose instance, or whose static side, `this` is. */
export interface ThisClass {
  readonly node: ClassNode;
  readonly isStatic: boolean;
}

const accessesByName = memoized((file: SourceFile) => {
  const byName = new Map<string, PropertyAccess[]>();
  const record = (name: string | undefined, access: PropertyAccess): void => {
    if (name === undefined) return;
    const accesses = byName.get(name) ?? [];
    if (accesses.push(access) === 1) byName.set(name, accesses);
  };
  for (const node of descendantsOf(file.sourceCode.ast)) {
    if (node.type === Syntax.MemberExpression) record(propertyName(node), node);
    else if (node.type === Syntax.Property && node.parent.type === Syntax.ObjectPattern) {
      record(keyName(node.key, node.computed), node);
    }
  }
  return byName;
});

/** Every `x.name` and destructured `{ name }` in the node's file, on any object. */
export function accessesOf(name: string, from: Node): readonly PropertyAccess[] {
  return accessesByName(fileOf(from)).get(name) ?? [];
}

export function classOfThis(node: Node): ThisClass | undefined {
  const runner = runnerOf(node);
  if (runner.type === Syntax.ArrowFunctionExpression) return classOfThis(runner);
  const member = runner.type === Syntax.FunctionExpression ? runner.parent : runner;
  return member.parent?.type === Syntax.ClassBody
    ? { node: member.parent.parent, isStatic: !("static" in member) || member.static }
    : undefined;
}

export function isConstructor(node: Node): boolean {
  return node.parent?.type === Syntax.MethodDefinition && node.parent.kind === "constructor";
}
