// From a value to the places that read it, and from a name to the values that it is given.
import { fieldOf } from "../../core/evidence";
import {
  isSameExpression,
  keyName,
  matchAssignment,
  propertyName,
} from "../../core/matching/expressions";
import { accessesOf } from "../../core/matching/members";
import {
  consumerOf,
  evaluatedIn,
  Syntax,
  unwrap,
  wrapped,
  type FunctionNode,
  type Node,
} from "../../core/matching/nodes";
import {
  declaratorOf,
  isWritten,
  resolveConstant,
  usesOf,
  variableOf,
  type Variable,
} from "../../core/matching/scopes";

/** The `b` of `b` or `a.b`, and otherwise "". */
export function lastNameOf(node: Node): string {
  const inner = unwrap(node);
  if (inner.type === Syntax.Identifier) return inner.name;
  return inner.type === Syntax.MemberExpression ? (propertyName(inner) ?? "") : "";
}

/** Each place in the file that names the same variable, or spells the same property path. */
export function occurrencesOf(name: Node): readonly Node[] {
  const inner = unwrap(name);
  const variable = variableOf(inner);
  if (variable) return usesOf(variable);
  if (inner.type !== Syntax.MemberExpression || lastNameOf(inner) === "") return [];
  return accessesOf(lastNameOf(inner), inner).filter((other) => isSameExpression(other, inner));
}

/** What a variable or a property starts as, and what the file assigns to it with `=`. */
export function valuesGivenTo(name: Node): Node[] {
  const variable = variableOf(name);
  const first = variable
    ? declaratorOf(variable)?.init
    : (fieldOf(name)?.initializer ?? writtenValueOf(name));
  const later = occurrencesOf(name)
    .filter(isWritten)
    .map((write) => matchAssignment(consumerOf(write))?.right);
  return [...new Set([first, ...later])].flatMap((value) => value ?? []);
}

/** What `owner.key` is in the object literal that `owner` is declared with. */
function writtenValueOf(name: Node): Node | undefined {
  const member = unwrap(name);
  const owner =
    member.type === Syntax.MemberExpression ? resolveConstant(member.object) : undefined;
  const entries = owner?.type === Syntax.ObjectExpression ? owner.properties : [];
  return entries
    .flatMap((entry) => (entry.type === Syntax.Property ? entry.value : []))
    .findLast((value) => keyHolding(value) === lastNameOf(member));
}

/** The variable that a function declares, or that a value is the first value of. */
export function variableHolding(value: Node): Variable | undefined {
  if (value.type === Syntax.FunctionDeclaration) return value.id ? variableOf(value.id) : undefined;
  const holder = consumerOf(value);
  return holder.type === Syntax.VariableDeclarator ? variableOf(holder.id) : undefined;
}

/** The name of the property, field or method that a value is. */
export function keyHolding(value: Node): string | undefined {
  const holder = consumerOf(value);
  return "key" in holder && "value" in holder && holder.value === wrapped(value)
    ? keyName(holder.key, "computed" in holder && holder.computed)
    : undefined;
}

/** Where the file reads a field or a method of this name from `this`, or from a name of its own. */
export function readsOfMember(name: string, from: Node): Node[] {
  return accessesOf(name, from).filter(
    (access) =>
      access.type === Syntax.MemberExpression &&
      !isWritten(access) &&
      (unwrap(access.object).type === Syntax.ThisExpression || isAround(access.object, from)),
  );
}

function isAround(owner: Node, member: Node): boolean {
  const range = variableOf(owner)?.defs[0]?.node.range;
  return !!range && range[0] <= member.range[0] && member.range[1] <= range[1];
}

/** Where the file names a function. */
export function referencesTo(owner: FunctionNode): readonly Node[] {
  const variable = variableHolding(owner);
  if (variable) return usesOf(variable);
  const key = keyHolding(owner);
  if (key !== undefined) return readsOfMember(key, owner);
  const target = matchAssignment(consumerOf(owner))?.left;
  return target ? occurrencesOf(target).filter((one) => !isWritten(one)) : [];
}

export function resultsOf({ body }: FunctionNode): Node[] {
  if (body.type !== Syntax.BlockStatement) return [body];
  return evaluatedIn(body).flatMap((node) =>
    node.type === Syntax.ReturnStatement ? (node.argument ?? []) : [],
  );
}
