// The rewrite to an object that inherits nothing.
import { annotationOn, mentionsOf } from "../../core/evidence";
import { fileOf } from "../../core/file";
import type { Writer } from "../../core/fixing/writer";
import { isDiscarded, methodCalledOn } from "../../core/matching/expressions";
import {
  consumerOf,
  contains,
  labelOf,
  Syntax,
  textOf,
  type Node,
} from "../../core/matching/nodes";
import { findVariable } from "../../core/matching/scopes";
import type { Proposal } from "../../core/rewrite";
import { assertedTypeOf, declaredTypeOf } from "./declared-types";
import { hasPrototype } from "./creations";
import type { Site } from "./sites";

export function withoutPrototype(
  { object, isCopied }: Site,
  creations: readonly Node[],
): Proposal | undefined {
  const canRewrite = (creation: Node): boolean =>
    hasPrototype(creation) &&
    !findVariable("Object", creation) &&
    !creations.some((other) => other !== creation && contains(other, creation)) &&
    (isEmpty(creation) || !fileOf(creation).isTypeScript || declaredTypeOf(creation) !== undefined);
  const needsMethods = mentionsOf(object).some((mention) => {
    const name = methodCalledOn(mention)?.name;
    return name !== undefined && name in Object.prototype;
  });
  // A spread makes an ordinary object again.
  if (isCopied || needsMethods || !creations.every(canRewrite)) return undefined;
  return {
    title: "Use Object.create(null)",
    changes: [
      `\`${labelOf(object)}\` loses its prototype, and with it \`hasOwnProperty\` and \`toString\``,
    ],
    write(writer) {
      for (const creation of creations) rewrite(writer, creation);
    },
  };
}

export function isEmpty(creation: Node): boolean {
  return creation.type === Syntax.ObjectExpression
    ? creation.properties.length === 0
    : creation.type === Syntax.NewExpression && creation.arguments.length === 0;
}

function rewrite(writer: Writer, creation: Node): void {
  const bare = "Object.create(null)";
  const made = isEmpty(creation) ? bare : `Object.assign(${bare}, ${writer.keep(creation)})`;
  const type =
    fileOf(creation).isTypeScript && !assertedTypeOf(creation)
      ? typeFor(writer, creation)
      : undefined;
  const needsParentheses = type && creation.parent?.type === Syntax.LogicalExpression;
  const cast = type ? `${made} as ${type}` : made;
  writer.replace(creation, needsParentheses ? `(${cast})` : cast);
}

/** `Object.create` gives `any`, so the result is cast unless its place sees to the type. */
function typeFor(writer: Writer, creation: Node): string | undefined {
  const [user, type] = [consumerOf(creation), declaredTypeOf(creation)];
  const isGiven = user.type === Syntax.CallExpression && user.typeArguments !== undefined;
  if (isGiven || type?.type === Syntax.TSUnionType) return undefined;
  if (!type) {
    const isStored = user.type === Syntax.AssignmentExpression && isDiscarded(user);
    return isStored || (user.type === Syntax.Property && declaredTypeOf(user.parent))
      ? undefined
      : "{}";
  }
  const holder = user.type === Syntax.VariableDeclarator ? user.id : user;
  if (annotationOn(holder) !== type || ("optional" in holder && holder.optional))
    return textOf(type).includes("\n") ? undefined : textOf(type);
  // The cast takes the annotation's place.
  writer.replaceRange(creation, (type.parent as Node).range, "");
  return writer.keep(type);
}
