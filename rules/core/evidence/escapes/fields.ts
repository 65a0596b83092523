import type { TSESTree } from "@typescript-eslint/utils";
import { fileOf } from "../../file";
import { keyName, propertyName } from "../../matching/expressions";
import { tagsOf } from "../../matching/jsdoc";
import {
  accessesOf,
  classOfThis,
  isConstructor,
  nameOfParameter,
  type ClassNode,
  type PropertyAccess,
  type ThisClass,
} from "../../matching/members";
import { ancestorsOf, runnerOf, Syntax, textOf, unwrap, type Node } from "../../matching/nodes";
import { isWritten } from "../../matching/scopes";
import { perKey, perNode } from "../../memory";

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

export const perField = perKey(({ declaration }: Field) => fileOf(declaration));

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

/** Whether the field keeps its value once the object is built, as far as this file goes. */
export const isSetOnce = perField(
  (field: Field): boolean =>
    field.isReadonly ||
    (field.writes.every(
      (write) => isConstructor(runnerOf(write)) && ownerOf(write) !== undefined,
    ) &&
      unnamedAssignersOf(field).every(
        (member) => "kind" in member && member.kind === "constructor",
      )),
);

/** `Object.assign(this, …)` and `this[name] = …` can replace any field but a `#field`. */
function unnamedAssignersOf({ declaration }: Field): readonly TSESTree.ClassElement[] {
  const body = ancestorsOf(declaration).find((node) => node.type === Syntax.ClassBody);
  const isHidden = "key" in declaration && declaration.key.type === Syntax.PrivateIdentifier;
  return isHidden || !body ? [] : unnamedAssignersIn(body);
}

export function isAssignedUnnamed(field: Field): boolean {
  return unnamedAssignersOf(field).length > 0;
}

const unnamedAssignersIn = perNode((body: TSESTree.ClassBody) =>
  body.body.filter((member) =>
    /\bassign\(\s*this\s*,|\bthis\[[^\]"']*\]\s*=(?!=)/.test(textOf(member)),
  ),
);

const fieldsOf = perNode(() => new Map<string, Field | undefined>());

export function findField(owner: ThisClass, name: string): Field | undefined {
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
    (parameter && nameOfParameter(parameter)) ??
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

const isObservable = perNode((node: ClassNode): boolean =>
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
    .find((parameter) => keyName(nameOfParameter(parameter), false) === name);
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
