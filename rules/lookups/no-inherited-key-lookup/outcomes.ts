// What goes wrong at a site, for its message.
import { aliasesOf } from "../../core/evidence";
import { methodCalledOn } from "../../core/matching/expressions";
import { consumerOf, Syntax, wrapped, type Node } from "../../core/matching/nodes";
import { isWritten } from "../../core/matching/scopes";
import type { Site } from "./sites";

export interface Outcome {
  readonly key: "constructor" | "__proto__";
  /** Missing where the inherited value only passes for an entry. */
  readonly effect: string | undefined;
}

export function outcomeOf({ entries }: Site): Outcome {
  const values = entries.flatMap((entry) => {
    const user = consumerOf(entry);
    const isDefaulted = user.type === Syntax.AssignmentExpression && isWritten(entry);
    return aliasesOf(isDefaulted ? user : entry);
  });
  if (values.some(hasPropertyWritten))
    return { key: "__proto__", effect: "this writes to Object.prototype" };
  const method = [...values, ...values.flatMap(fieldsOf)].map(methodCalledOn).find(Boolean)?.name;
  const effect = method
    ? `the call of \`${method}\` throws`
    : values.some(isIterated)
      ? "spreading it throws"
      : [...entries, ...values].some(isAddedTo)
        ? "the result is no number"
        : undefined;
  return { key: "constructor", effect };
}

function fieldsOf(value: Node): Node[] {
  const user = consumerOf(value);
  return user.type === Syntax.MemberExpression && user.object === wrapped(value) ? [user] : [];
}

function hasPropertyWritten(value: Node): boolean {
  return fieldsOf(value).some(isWritten);
}

function isIterated(value: Node): boolean {
  const user = consumerOf(value);
  return user.type === Syntax.SpreadElement && user.parent.type !== Syntax.ObjectExpression;
}

function isAddedTo(value: Node): boolean {
  const user = consumerOf(value);
  return "operator" in user && /^(?:\+[+=]?|-[-=]?)$/.test(user.operator);
}
