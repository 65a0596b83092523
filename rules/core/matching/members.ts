import type { TSESTree } from "@typescript-eslint/utils";
import { fileOf } from "../file";
import { perNode } from "../memory";
import { keyName, propertyName } from "./expressions";
import { wordsIn } from "./names";
import { runnerOf, Syntax, walk, type Node } from "./nodes";
import { visitHolders } from "./offsets";

export type ClassNode = TSESTree.ClassDeclaration | TSESTree.ClassExpression;
export type PropertyAccess = TSESTree.MemberExpression | TSESTree.Property;

/** The class whose instance, or whose static side, `this` is. */
export interface ThisClass {
  readonly node: ClassNode;
  readonly isStatic: boolean;
}

interface Mentions {
  readonly accesses: PropertyAccess[];
  readonly definitions: Node[];
}

/** Right after one of these, on the same line, a name is a variable's. */
const BEFORE_VARIABLE = /(?<=[-+=!&|<?:([] ?)/y;

/** One walk over a tree costs about as much as this many searches of its text. */
const SEARCHES_PER_WALK = 20;
const NO_MENTIONS: Mentions = { accesses: [], definitions: [] };

const indexOf = perNode(() => ({ byName: new Map<string, Mentions>(), isComplete: false }));

function mentionsOf(name: string, root: Node): Mentions {
  const index = indexOf(root);
  if (!index.isComplete && !index.byName.has(name)) {
    index.isComplete = index.byName.size >= SEARCHES_PER_WALK;
    if (index.isComplete) index.byName = walkFor(root);
    else index.byName.set(name, searchFor(name, root));
  }
  return index.byName.get(name) ?? NO_MENTIONS;
}

function searchFor(name: string, root: Node): Mentions {
  const file = fileOf(root);
  const mentions: Mentions = { accesses: [], definitions: [] };
  const mayBeMember = (offset: number): boolean => {
    BEFORE_VARIABLE.lastIndex = offset;
    return !BEFORE_VARIABLE.test(file.text);
  };
  const all = wordsIn(file).offsetsOf(name, root.parent ? root.range : undefined);
  const offsets = /^[A-Za-z_$][\w$]*$/.test(name) ? all.filter(mayBeMember) : all;
  visitHolders(root, offsets, (node) => {
    if (nameOfMember(node) === name) addMention(node, mentions);
  });
  return mentions;
}

function walkFor(root: Node): Map<string, Mentions> {
  const byName = new Map<string, Mentions>();
  walk(root, (node) => {
    const name = nameOfMember(node);
    if (name !== undefined) {
      let mentions = byName.get(name);
      if (!mentions) byName.set(name, (mentions = { accesses: [], definitions: [] }));
      addMention(node, mentions);
    }
    return true;
  });
  return byName;
}

function addMention(node: Node, { accesses, definitions }: Mentions): void {
  const isAccess =
    node.type === Syntax.MemberExpression ||
    (node.type === Syntax.Property && node.parent.type === Syntax.ObjectPattern);
  if (isAccess) accesses.push(node);
  else definitions.push(node);
}

function nameOfMember(node: Node): string | undefined {
  switch (node.type) {
    case Syntax.MemberExpression:
      return propertyName(node);
    case Syntax.Property:
    case Syntax.PropertyDefinition:
    case Syntax.MethodDefinition:
      return keyName(node.key, node.computed);
    case Syntax.TSParameterProperty:
      return keyName(nameOfParameter(node), false);
    case Syntax.JSXAttribute:
      return node.name.type === Syntax.JSXIdentifier ? node.name.name : undefined;
    default:
      return undefined;
  }
}

export function nameOfParameter({ parameter }: TSESTree.TSParameterProperty): Node {
  return parameter.type === Syntax.AssignmentPattern ? parameter.left : parameter;
}

/** Every `x.name` and destructured `{ name }` in the node's file, on any object. */
export function accessesOf(name: string, from: Node): readonly PropertyAccess[] {
  return mentionsOf(name, fileOf(from).sourceCode.ast).accesses;
}

/** The same, within one node. */
export function accessesWithin(name: string, root: Node): readonly PropertyAccess[] {
  return mentionsOf(name, root).accesses;
}

/** Every member of a class or a literal, and every JSX attribute, of this name in the node's file. */
export function membersNamed(name: string, from: Node): readonly Node[] {
  return mentionsOf(name, fileOf(from).sourceCode.ast).definitions;
}

export function classOfThis(node: Node): ThisClass | undefined {
  const runner = runnerOf(node);
  if (runner.type === Syntax.ArrowFunctionExpression) return classOfThis(runner);
  const member = runner.type === Syntax.FunctionExpression ? runner.parent : runner;
  return member.parent?.type === Syntax.ClassBody
    ? { node: member.parent.parent, isStatic: !("static" in member) || member.static }
    : undefined;
}

export function isClass(node: Node): node is ClassNode {
  return node.type === Syntax.ClassDeclaration || node.type === Syntax.ClassExpression;
}

export function isConstructor(node: Node): boolean {
  return node.parent?.type === Syntax.MethodDefinition && node.parent.kind === "constructor";
}
