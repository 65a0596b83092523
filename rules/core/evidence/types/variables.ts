import type { TSESTree } from "@typescript-eslint/utils";
import { fileOf } from "../../file";
import { runtimeCallOf } from "../../importing/runtime-imports";
import { keyName, matchMethodCall } from "../../matching/expressions";
import {
  consumerOf,
  contains,
  isFunction,
  isLoop,
  runnerOf,
  Syntax,
  type Node,
} from "../../matching/nodes";
import {
  declaratorOf,
  Definition,
  homeOf,
  isWrittenByClosure,
  reassignmentsOf,
  usesOf,
  type Variable,
} from "../../matching/scopes";
import { matchBinding, siblingOf, statementOf, type Binding } from "../../matching/statements";
import { STRING, UNDEFINED } from "../kinds";
import { annotationOf } from "./annotations";
import { classInstanceType } from "./fields";
import {
  arrayOf,
  declaredAs,
  itemOf,
  ofKinds,
  orUndefined,
  outlineOf,
  unionOf,
  UNKNOWN,
  without,
  type FileType,
} from "./file-type";
import { solve } from "./fixpoint";
import { loosened, startingType, typeFromDefault, widenedType } from "./implied-types";
import { inferType } from "./inference";
import { parameterType } from "./parameters";

/** What a variable holds where it is read. */
export function variableType(variable: Variable, read: Node): FileType {
  const file = fileOf(read);
  const binding = latestBinding(variable, read);
  const latest = binding && solve(file, binding.name, () => inferType(binding.value));
  return latest?.guessed === 0 ? latest : solve(file, variable, () => overallType(variable));
}

/** The value that a write gives its target. */
export function assignedType(target: Node): FileType {
  const write = consumerOf(target);
  const isWhole =
    write.type === Syntax.AssignmentExpression || write.type === Syntax.UpdateExpression;
  return isWhole ? inferType(write) : UNKNOWN;
}

/** A name taken from an object, as in `({ name }: Props)` or `const { name = 1 } = options`. */
export function destructuredType(name: Node): FileType {
  const fallback = name.parent?.type === Syntax.AssignmentPattern ? name.parent : undefined;
  const property = (fallback ?? name).parent;
  if (property?.type === Syntax.ArrayPattern && !fallback)
    return halfType(property, name) ?? entryPartType(property, name);
  if (property?.type !== Syntax.Property) return UNKNOWN;
  const pattern = property.parent;
  const annotated = annotationOf(pattern);
  const type =
    patternType(pattern).member?.(keyName(property.key, property.computed) ?? "")?.type ?? UNKNOWN;
  if (!fallback) return type;
  const implied =
    !annotated && isFunction(pattern.parent) && typeFromDefault(pattern.parent, fallback.right);
  const [given, defaulted] = [implied || without(type, UNDEFINED), inferType(fallback.right)];
  return given.guessed === 0 ? declaredAs(given, defaulted) : unionOf([given, defaulted]);
}

/** A name in `const [matched, unmatched] = partition(…)`. */
function halfType(pattern: TSESTree.ArrayPattern, name: Node): FileType | undefined {
  const call = pattern.parent.type === Syntax.VariableDeclarator ? pattern.parent.init : null;
  const position = (pattern.elements as (Node | null)[]).indexOf(name);
  if (call?.type !== Syntax.CallExpression || position > 1 || runtimeCallOf(call) !== "partition")
    return undefined;
  const [items] = call.arguments;
  const declared = annotationOf(pattern);
  return arrayOf(() => itemOf(declared ? itemOf(declared) : items ? inferType(items) : UNKNOWN));
}

/** What an object pattern takes apart. */
export function patternType(pattern: Node): FileType {
  const [{ parent }, annotated] = [pattern, annotationOf(pattern)];
  if (annotated) return annotated;
  if (parent?.type === Syntax.VariableDeclarator) return firstValue(parent) ?? UNKNOWN;
  return parent && isFunction(parent) ? parameterType(parent, pattern, []) : UNKNOWN;
}

/** The key or the value in `for (const [key, value] of map)`. */
function entryPartType({ parent, elements }: TSESTree.ArrayPattern, name: Node): FileType {
  const loop = parent.type === Syntax.VariableDeclarator ? parent.parent.parent : undefined;
  if (loop?.type !== Syntax.ForOfStatement || loop.left !== parent.parent) return UNKNOWN;
  const source = matchMethodCall(loop.right, "entries")?.receiver ?? loop.right;
  const { className, argument } = inferType(source);
  const isMap = className === "Map" || className === "ReadonlyMap";
  return (
    (isMap ? argument?.((elements as readonly (Node | null)[]).indexOf(name)) : undefined) ??
    UNKNOWN
  );
}

function overallType(variable: Variable): FileType {
  const [definition] = variable.defs;
  const later = reassignmentsOf(variable).map(assignedType);
  switch (definition?.type) {
    case Definition.ClassName:
      return classInstanceType(definition.node, true);
    case Definition.FunctionName:
      return unionOf([inferType(definition.node), ...later]);
    case Definition.Parameter:
      return isFunction(definition.node)
        ? parameterType(definition.node, definition.name, later)
        : UNKNOWN;
    case Definition.Variable: {
      const declarator = declaratorOf(variable);
      const type = declarator
        ? orUndefined(declaredVariableType(declarator, later), mayBeReadUnset(variable, declarator))
        : unionOf([destructuredType(definition.name), ...later]);
      return loosened(type, definition.name, later.length > 0);
    }
    default:
      return UNKNOWN;
  }
}

/** A `var` can be read above its declaration, or outside a block that did not run. */
function mayBeReadUnset(variable: Variable, { parent }: TSESTree.VariableDeclarator): boolean {
  if (parent.kind !== "var" || variable.defs.length > 1 || fileOf(parent).isTypeScript)
    return false;
  const block = parent.parent;
  return (
    block.type !== Syntax.ExportNamedDeclaration &&
    usesOf(variable).some(
      (use) =>
        runnerOf(use) === runnerOf(parent) &&
        (use.range[0] < parent.range[0] || !contains(block, use)),
    )
  );
}

function declaredVariableType(
  declarator: TSESTree.VariableDeclarator,
  later: readonly FileType[],
): FileType {
  const first = firstValue(declarator);
  const assigned = unionOf([first ?? ofKinds(UNDEFINED), ...later]);
  const declared =
    annotationOf(declarator.id) ??
    (later.length > 0 ? startingType(declarator.init) : undefined) ??
    (assigned.guessed === 0 ? undefined : widenedType(declarator.init));
  if (!declared) return assigned;
  // An imported type tells the file nothing, but the values in plain sight still do.
  if (declared.guessed !== 0 && assigned.guessed === 0)
    return { ...declared, ...outlineOf(assigned) };
  // `let x: T;` is assigned before it is read, or its type is not true.
  return [...(first ? [first] : []), ...later].reduce(declaredAs, declared);
}

function firstValue({
  init,
  parent: declaration,
}: TSESTree.VariableDeclarator): FileType | undefined {
  if (init) return inferType(init);
  const loop = declaration.parent;
  if (loop.type === Syntax.ForInStatement && loop.left === declaration) return ofKinds(STRING);
  if (loop.type === Syntax.ForOfStatement && loop.left === declaration) {
    return loop.await ? UNKNOWN : itemOf(inferType(loop.right));
  }
  return declaration.declare ? UNKNOWN : undefined;
}

const FURTHEST_ASSIGNMENT = 4;

/** The assignment just before the read, if nothing can have replaced its value since. */
export function latestBinding(variable: Variable, read: Node): Binding | undefined {
  const writes = reassignmentsOf(variable);
  if (writes.length === 0 || isWrittenByClosure(variable) || runnerOf(read) !== homeOf(variable)) {
    return undefined;
  }
  const reader = statementOf(read);
  const writesIn = (statement: Node): boolean => writes.some((write) => contains(statement, write));
  if (isLoop(reader) || writesIn(reader)) return undefined;
  for (let distance = 1; distance <= FURTHEST_ASSIGNMENT; distance++) {
    const statement = siblingOf(reader, -distance);
    const binding = matchBinding(statement);
    if (binding?.variable === variable) return binding;
    if (!statement || writesIn(statement)) break;
  }
  return undefined;
}
