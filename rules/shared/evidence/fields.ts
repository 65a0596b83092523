import type { TSESTree } from "@typescript-eslint/utils";
import { keyName, propertyName } from "../matching/expressions";
import {
  accessesOf,
  classOfThis,
  isConstructor,
  type ClassNode,
  type PropertyAccess,
  type ThisClass,
} from "../matching/members";
import {
  ancestorsOf,
  contains,
  isLoop,
  runnerOf,
  Syntax,
  textOf,
  unwrap,
  type Node,
} from "../matching/nodes";
import { isWritten } from "../matching/scopes";
import { memoized } from "../memory";
import { annotationOf } from "./annotations";
import {
  CUSTOM,
  declaredAs,
  instanceOf,
  orUndefined,
  outlineOf,
  unionOf,
  UNKNOWN,
  type FileType,
  type Member,
} from "./file-type";
import { solve } from "./fixpoint";
import { loosened, widenedType } from "./implied-types";
import { inferType } from "./inference";
import { tagsOf } from "./jsdoc";
import { assignedType } from "./variables";

/** A field that a class of this file declares, in its body or by assigning it in its constructor. */
export interface Field {
  readonly declaration: Node;
  readonly initializer: Node | undefined;
  /** Each mention that may be of this field, on whatever object. */
  readonly accesses: readonly PropertyAccess[];
  readonly writes: readonly Node[];
  /** Declared among the constructor's parameters, so callers choose its value. */
  readonly isParameter: boolean;
  readonly isPrivate: boolean;
  readonly isReadonly: boolean;
  /** A decorator, or MobX, may swap the value for a look-alike. */
  readonly isIntercepted: boolean;
}

export function fieldOf(node: Node): Field | undefined {
  const member = unwrap(node);
  if (member.type !== Syntax.MemberExpression) return undefined;
  const name = propertyName(member);
  if (name === undefined) return undefined;
  if (member.property.type === Syntax.PrivateIdentifier) {
    return ancestorsOf(member)
      .filter((ancestor) => ancestor.type === Syntax.ClassBody)
      .flatMap(({ parent }) =>
        [false, true].map((isStatic) => findField({ node: parent, isStatic }, name)),
      )
      .find(Boolean);
  }
  const owner = ownerOf(member);
  return owner && findField(owner, name);
}

export function fieldType(field: Field): FileType {
  return solve(field, () => {
    const { declaration, initializer, writes } = field;
    const type = loosened(heldType(field), declaration, writes.length > (initializer ? 0 : 1));
    return field.isIntercepted ? { ...type, className: CUSTOM } : type;
  });
}

function heldType({
  declaration,
  initializer,
  writes,
  isParameter,
  isPrivate,
  isReadonly,
}: Field): FileType {
  const values = [...(initializer ? [inferType(initializer)] : []), ...writes.map(assignedType)];
  const assigned = isParameter || values.length === 0 ? UNKNOWN : unionOf(values);
  const declared = annotationOf(declaration);
  if (declared?.guessed === 0) return values.reduce(declaredAs, declared);
  const seen = declared ? { ...declared, ...outlineOf(assigned) } : assigned;
  const isUnset = !initializer && !isParameter && !writes.some(isMadeByConstructor);
  // Other files can set a public field: to another of its class, surely, but to any value of it.
  const isOpen = !isPrivate && !isReadonly && (seen.className ?? CUSTOM) === CUSTOM;
  if (!isOpen) return orUndefined(seen, isUnset);
  const isImplied = !declared && !("optional" in declaration && declaration.optional);
  const widened = isImplied ? widenedType(initializer) : undefined;
  return widened ? values.reduce(declaredAs, widened) : { ...seen, guessed: UNKNOWN.guessed };
}

/** Whether the constructor always makes this write: not under a lone `if`, say. */
function isMadeByConstructor(write: Node): boolean {
  const owner = runnerOf(write);
  const isSkippable = (node: Node): boolean =>
    node.type === Syntax.IfStatement
      ? !node.alternate
      : node.type === Syntax.LogicalExpression || isLoop(node);
  return (
    isConstructor(owner) &&
    !ancestorsOf(write).some((node) => contains(owner, node) && isSkippable(node))
  );
}

export function classInstanceType(node: ClassNode, isStatic = false): FileType {
  const member = (name: string): Member | undefined => {
    const field = findField({ node, isStatic }, name);
    return field && { type: fieldType(field), isReadonly: field.isReadonly };
  };
  return instanceOf(CUSTOM, { member });
}

/** Whether the field keeps its value once the object is built, as far as this file goes. */
export const isSetOnce = memoized(
  (field: Field): boolean =>
    field.isReadonly ||
    field.writes.every((write) => isConstructor(runnerOf(write)) && ownerOf(write) !== undefined),
);

const fieldsOf = memoized<ClassNode, Map<string, Field | undefined>>(() => new Map());

function findField(owner: ThisClass, name: string): Field | undefined {
  const fields = fieldsOf(owner.node);
  const key = `${String(owner.isStatic)} ${name}`;
  if (!fields.has(key)) fields.set(key, readField(owner, name));
  return fields.get(key);
}

function readField(owner: ThisClass, name: string): Field | undefined {
  const accesses = accessesOf(name, owner.node).filter((access) => mayBeOn(owner, access));
  const writes = accesses.filter(
    (access) => access.type === Syntax.MemberExpression && isWritten(access),
  );
  const member = owner.node.body.body.find(
    (element) =>
      "key" in element &&
      element.static === owner.isStatic &&
      keyName(element.key, element.computed) === name,
  );
  if (
    member &&
    member.type !== Syntax.PropertyDefinition &&
    member.type !== Syntax.AccessorProperty
  ) {
    return undefined;
  }
  const parameter = parameterPropertyOf(owner, name);
  const declaration =
    member ??
    (parameter && nameOf(parameter)) ??
    writes.find((write) => isConstructor(runnerOf(write)) && ownerOf(write)?.node === owner.node);
  if (!declaration) return undefined;
  const modifiers = member ?? parameter;
  // Parsers of plain JavaScript leave the decorators out.
  const decorators = modifiers?.decorators as readonly Node[] | undefined;
  return {
    declaration,
    initializer: member?.value ?? undefined,
    accesses,
    writes,
    isParameter: parameter !== undefined,
    isPrivate: name.startsWith("#") || modifiers?.accessibility === "private",
    isReadonly: Boolean(modifiers?.readonly) || tagsOf(declaration, "readonly").length > 0,
    isIntercepted: Boolean(decorators?.length) || isObservable(owner.node),
  };
}

const isObservable = memoized((node: ClassNode): boolean =>
  /\b(?:make(?:Auto)?|extend)Observable\s*[(<]/.test(textOf(node)),
);

function parameterPropertyOf(
  owner: ThisClass,
  name: string,
): TSESTree.TSParameterProperty | undefined {
  if (owner.isStatic) return undefined;
  return owner.node.body.body
    .flatMap((element) =>
      element.type === Syntax.MethodDefinition && element.kind === "constructor"
        ? element.value.params
        : [],
    )
    .filter((parameter) => parameter.type === Syntax.TSParameterProperty)
    .find((parameter) => keyName(nameOf(parameter), false) === name);
}

function nameOf({ parameter }: TSESTree.TSParameterProperty): Node {
  return parameter.type === Syntax.AssignmentPattern ? parameter.left : parameter;
}

/** The class in `this.name`. */
function ownerOf(access: Node): ThisClass | undefined {
  return access.type === Syntax.MemberExpression &&
    unwrap(access.object).type === Syntax.ThisExpression
    ? classOfThis(access)
    : undefined;
}

/** Only `this.name` in a class that extends nothing is surely another field. */
function mayBeOn(owner: ThisClass, access: PropertyAccess): boolean {
  const other = ownerOf(access)?.node;
  return !other || other === owner.node || Boolean(other.superClass ?? owner.node.superClass);
}
