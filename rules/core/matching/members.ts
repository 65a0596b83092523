import type { TSESTree } from "@typescript-eslint/utils";
import { fileOf } from "../file";
import { perFile } from "../memory";
import { keyName, propertyName } from "./expressions";
import { wordsIn } from "./names";
import { runnerOf, Syntax, type Node } from "./nodes";
import { visitHolders } from "./offsets";

export type ClassNode = TSESTree.ClassDeclaration | TSESTree.ClassExpression;
export type PropertyAccess = TSESTree.MemberExpression | TSESTree.Property;

/** The class whose instance, or whose static side, `this` is. */
export interface ThisClass {
  readonly node: ClassNode;
  readonly isStatic: boolean;
}

const accessesIn = perFile(() => new Map<string, PropertyAccess[]>());

/** Every `x.name` and destructured `{ name }` in the node's file, on any object. */
export function accessesOf(name: string, from: Node): readonly PropertyAccess[] {
  const file = fileOf(from);
  const known = accessesIn(file).get(name);
  if (known) return known;
  const accesses: PropertyAccess[] = [];
  visitHolders(file.sourceCode.ast, wordsIn(file).offsetsOf(name), (node) => {
    const isAccess =
      node.type === Syntax.MemberExpression
        ? propertyName(node) === name
        : node.type === Syntax.Property &&
          node.parent.type === Syntax.ObjectPattern &&
          keyName(node.key, node.computed) === name;
    if (isAccess) accesses.push(node as PropertyAccess);
  });
  accessesIn(file).set(name, accesses);
  return accesses;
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
