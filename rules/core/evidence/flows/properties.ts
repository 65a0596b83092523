import type { TSESTree } from "@typescript-eslint/utils";
import { fileOf } from "../../file";
import { keyName, propertyName } from "../../matching/expressions";
import { accessesOf, membersNamed, nameOfParameter } from "../../matching/members";
import { evaluatedIn, isFunction, Syntax, type Node } from "../../matching/nodes";
import { visitHolders } from "../../matching/offsets";
import { isWritten, variableOf } from "../../matching/scopes";
import { offsetsOf, textTest } from "../../matching/text";
import { perFile } from "../../memory";
import { fieldOf, isAssignedUnnamed } from "../escapes/fields";
import { isPrivateLiteral } from "../escapes/visibility";
import { NUMBER } from "../kinds";
import { isMadeByConstructor } from "../types/fields";
import { possibleKinds } from "../types/file-type";
import { inferType } from "../types/inference";
import { returnsOf } from "./calls";
import { from, joined, MADE, OPEN, type Flow } from "./flow";

/** What `object.name`, or `{ name }` in a pattern, may read. */
export function propertyFlow(name: string, read: Node): Flow {
  const field = fieldOf(read);
  if (field) {
    const { declaration, initializer, isParameter, isIntercepted, writes } = field;
    // A subclass may declare it again.
    const overrides = field.isPrivate
      ? []
      : definitionsOf(name, read).values.sources.filter(
          ({ parent }) =>
            parent?.type === Syntax.PropertyDefinition && parent.parent.parent.superClass,
        );
    const first = isParameter ? declaration : initializer;
    const mayBeUnset = !first && !writes.some(isMadeByConstructor);
    const start = first ?? (mayBeUnset && isLeftUnset(declaration) ? declaration : undefined);
    return {
      sources: [...(start ? [start] : []), ...writes, ...overrides],
      isOpen: isIntercepted || !(field.isPrivate || field.isReadonly),
      // `Object.assign(this, options)` also copies an option that is `undefined`.
      isOptional: isAssignedUnnamed(field),
      mayBeUnset,
    };
  }
  const owner = read.type === Syntax.MemberExpression ? variableOf(read.object) : undefined;
  return { ...definitionsOf(name, read).values, isOpen: !owner || !isPrivateLiteral(owner) };
}

/** A field with no value, which TypeScript does not ask the constructor to set. */
function isLeftUnset(member: Node): boolean {
  return (
    member.type === Syntax.PropertyDefinition &&
    (member.definite || member.declare || member.static)
  );
}

/** The getters of this file that reading the node may run. */
export function gettersNamed(node: Node): readonly Node[] {
  const name = nameReadBy(node);
  // Most files have few getters or none, and a name's definitions take a search to find.
  const isGetter = name !== undefined && getterNamesIn(fileOf(node)).has(name);
  return isGetter ? definitionsOf(name, node).getters : [];
}

/** The setters of this file that assigning the node may run. */
export function settersNamed(node: Node): readonly Node[] {
  const name = mayHaveSetters(fileOf(node)) && isWritten(node) ? nameReadBy(node) : undefined;
  return (name === undefined ? [] : membersNamed(name, node)).flatMap((member) =>
    "kind" in member && member.kind === "set" && "value" in member ? member.value : [],
  );
}

const mayHaveSetters = textTest(/\bset\s+[\w$#]+\s*\(/);

function nameReadBy(node: Node): string | undefined {
  if (node.type === Syntax.MemberExpression) return propertyName(node);
  const isTakenOut = node.type === Syntax.Property && node.parent.type === Syntax.ObjectPattern;
  return isTakenOut ? keyName(node.key, node.computed) : undefined;
}

/** Whether the node takes an object apart, copies it, or reads it by any name, in a file that has getters. */
export function mayRunGetters(node: Node): boolean {
  const { type, parent } = node;
  const isCopy = type === Syntax.SpreadElement && parent.type === Syntax.ObjectExpression;
  const isUnnamed = type === Syntax.MemberExpression && node.computed && !propertyName(node);
  return (
    (isCopy || isUnnamed || type === Syntax.ObjectPattern) &&
    getterNamesIn(fileOf(node)).size > 0 &&
    (!isUnnamed || (possibleKinds(inferType(node.property)) & ~NUMBER) !== 0)
  );
}

const getterNamesIn = perFile((file): ReadonlySet<string | undefined> => {
  const names = new Set<string | undefined>();
  visitHolders(file.sourceCode.ast, offsetsOf(/(?<![\w$.])get\b(?!\()/g, file), (node) => {
    if ("kind" in node && node.kind === "get") names.add(keyName(node.key, node.computed));
  });
  return names;
});

interface Definitions {
  readonly values: Flow;
  readonly getters: readonly Node[];
}

const definitionsIn = perFile(() => new Map<string, Definitions>());

/** All that the file puts under this name, on any object. */
function definitionsOf(name: string, near: Node): Definitions {
  const file = fileOf(near);
  const known = definitionsIn(file).get(name);
  if (known) return known;
  const flows: Flow[] = [{ sources: accessesOf(name, near).filter(isWritten) }];
  const getters: Node[] = [];
  for (const member of membersNamed(name, near)) {
    const flow = definedBy(member);
    const [value] = flow.sources;
    const isGetter = value && isFunction(value) && "kind" in member && member.kind === "get";
    if (isGetter) getters.push(value);
    flows.push(isGetter ? returnsOf(value) : flow);
  }
  const definitions = { values: joined(flows), getters };
  definitionsIn(file).set(name, definitions);
  return definitions;
}

function definedBy(member: Node): Flow {
  if (member.type === Syntax.TSParameterProperty) return from(nameOfParameter(member));
  if (member.type === Syntax.JSXAttribute) return attributeFlow(member);
  const { value } = member as { value?: Node | null };
  return value || isLeftUnset(member) ? from(value ?? member) : MADE;
}

function attributeFlow({ value }: TSESTree.JSXAttribute): Flow {
  return value?.type === Syntax.JSXExpressionContainer ? from(value.expression) : OPEN;
}

/** What evaluating the expression evaluates, with the bodies of the file's getters that it reads. */
export function evaluatedWithGetters(node: Node): Node[] {
  const parts = new Set(evaluatedIn(node));
  for (const part of parts) {
    for (const { body } of gettersNamed(part).filter(isFunction))
      for (const inner of evaluatedIn(body)) parts.add(inner);
  }
  return [...parts];
}
