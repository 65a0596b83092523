import type { TSESTree } from "@typescript-eslint/utils";
import { fileOf } from "../../file";
import { keyName, propertyName } from "../../matching/expressions";
import { accessesOf } from "../../matching/members";
import { wordsIn } from "../../matching/names";
import { isFunction, Syntax, type Node } from "../../matching/nodes";
import { visitHolders } from "../../matching/offsets";
import { isWritten, variableOf } from "../../matching/scopes";
import { perFile } from "../../memory";
import { fieldOf } from "../escapes/fields";
import { isPrivateLiteral } from "../escapes/visibility";
import { isMadeByConstructor } from "../types/fields";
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
      mayBeUnset,
    };
  }
  const owner = read.type === Syntax.MemberExpression ? variableOf(read.object) : undefined;
  return { ...definitionsOf(name, read).values, isOpen: !owner || !isPrivateLiteral(owner) };
}

/** A field with no value, which TypeScript does not ask the constructor to set. */
function isLeftUnset(member: Node): boolean {
  return member.type === Syntax.PropertyDefinition && (member.definite || member.static);
}

/** The getters of this file that reading the node may run. */
export function gettersNamed(node: Node): readonly Node[] {
  const name = node.type === Syntax.MemberExpression ? propertyName(node) : undefined;
  // Most files have few getters or none, and a name's definitions take a search to find.
  const isGetter =
    name !== undefined &&
    gettersIn(fileOf(node)).some((getter) => definedBy(getter, name).sources.length > 0);
  return isGetter ? definitionsOf(name, node).getters : [];
}

const gettersIn = perFile((file): Node[] => {
  const getters: Node[] = [];
  visitHolders(file.sourceCode.ast, wordsIn(file).offsetsOf("get"), (node) => {
    if ("kind" in node && node.kind === "get") getters.push(node);
  });
  return getters;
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
  visitHolders(file.sourceCode.ast, wordsIn(file).offsetsOf(name), (node) => {
    const flow = definedBy(node, name);
    const [value] = flow.sources;
    const isGetter = value && isFunction(value) && "kind" in node && node.kind === "get";
    if (isGetter) getters.push(value);
    flows.push(isGetter ? returnsOf(value) : flow);
  });
  const definitions = { values: joined(flows), getters };
  definitionsIn(file).set(name, definitions);
  return definitions;
}

function definedBy(node: Node, name: string): Flow {
  switch (node.type) {
    case Syntax.Property:
    case Syntax.PropertyDefinition:
    case Syntax.MethodDefinition: {
      const { key, computed, value, parent } = node;
      const defines = parent.type !== Syntax.ObjectPattern && keyName(key, computed) === name;
      return defines && (value || isLeftUnset(node)) ? from(value ?? node) : MADE;
    }
    case Syntax.TSParameterProperty: {
      const { parameter } = node;
      const declared = parameter.type === Syntax.AssignmentPattern ? parameter.left : parameter;
      return keyName(declared, false) === name ? from(declared) : MADE;
    }
    case Syntax.JSXAttribute:
      return node.name.name === name ? attributeFlow(node) : MADE;
    default:
      return MADE;
  }
}

function attributeFlow({ value }: TSESTree.JSXAttribute): Flow {
  return value?.type === Syntax.JSXExpressionContainer ? from(value.expression) : OPEN;
}
