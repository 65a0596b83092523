// Find an index, copy the array, and assign to the copy at that index.
import { canMoveIntoArrow, usageOfPath } from "../../core/evidence";
import { arrowOf } from "../../core/fixing/arrows";
import { keepCallback } from "../../core/fixing/callbacks";
import type { Arrow } from "../../core/fixing/layout";
import { substitutionIn } from "../../core/fixing/substitution";
import type { Writer } from "../../core/fixing/writer";
import { itemTypeIn } from "../../core/matching/array-types";
import { isSameExpression, matchMethodCall } from "../../core/matching/expressions";
import {
  consumerOf,
  contains,
  descendantsOf,
  isFunction,
  Syntax,
  type Node,
} from "../../core/matching/nodes";
import { mentions, usesOf, variableOf } from "../../core/matching/scopes";
import { matchBinding, type Binding } from "../../core/matching/statements";
import { ifArray, KEEPS_IDENTITY, type Change } from "./change";
import { ifNewItem } from "./in-place";
import { matchSteps } from "./steps";

/** `statement` declares the index. */
export function matchAssignedChange(statement: Node): Change | undefined {
  const index = matchBinding(statement);
  const search = index && matchMethodCall(index.value, "findIndex");
  const [test, thisArg] = search?.args ?? [];
  if (!index || !search || !test || thisArg || (isFunction(test) && test.params.length > 2))
    return undefined;
  const steps = matchSteps(index, search.receiver);
  if (!steps) return undefined;
  const { copy, array, change: step, value, first, last, miss, returns } = steps;

  const isOld = (node: Node): boolean =>
    node.type === Syntax.MemberExpression &&
    node.computed &&
    variableOf(node.property) === index.variable &&
    ((copy !== undefined && variableOf(node.object) === copy.variable) ||
      isSameExpression(node.object, array));
  const reads = descendantsOf(value).filter(isOld);
  const isCopyUntouched = ({ variable, name }: Binding): boolean =>
    !mentions(test, variable) &&
    usesOf(variable).every(
      (use) => !contains(value, use) || reads.some((read) => contains(read, use)),
    ) &&
    usageOfPath(name).writes.every((write) => contains(step, write));
  const isUnderstood =
    usesOf(index.variable).every(
      (use) => use.range[1] <= last.range[1] && use.range[0] > statement.range[0],
    ) &&
    (!copy || isCopyUntouched(copy)) &&
    canMoveIntoArrow(value, isOld);
  const ofArray = isUnderstood && ifArray(array);
  const ofItem = ifNewItem(value, isOld);
  const change = ofArray && changeOf(value, reads, index, test);
  if (!change || !ofItem) return undefined;
  return {
    node: statement,
    array,
    helper: "update",
    changes: [KEEPS_IDENTITY, ...ofArray, ...ofItem, ...(miss ? [miss] : [])],
    write(writer) {
      const head =
        returns || !copy ? "return " : `${copy.keyword ?? "const"} ${writer.keep(copy.name)} = `;
      const call = writer.call("update", array, keepCallback(writer, test), change(writer));
      // Where the copy's declaration goes, the type of its items must stay.
      const type =
        returns && copy ? itemTypeIn(copy.name.typeAnnotation?.typeAnnotation) : undefined;
      const callee = call.callee + (type ? `<${writer.keep(type)}>` : "");
      writer.replaceStatements(first, last, head, { ...call, callee });
    },
  };
}

/** `(item) => value`, with the item in the place of each of the `reads` of it. */
function changeOf(
  value: Node,
  reads: readonly Node[],
  index: Binding,
  test: Node,
): ((writer: Writer) => Arrow) | undefined {
  const own =
    isFunction(test) && test.params[0]?.type === Syntax.Identifier ? test.params[0].name : "item";
  const substitution = substitutionIn(value, reads, own === index.name.name ? "current" : own);
  if (!substitution) return undefined;
  const item = substitution.name;
  const usesIndex = usesOf(index.variable).some(
    (use) => contains(value, use) && !reads.includes(consumerOf(use)),
  );
  const names = usesIndex
    ? [reads.length > 0 ? item : "_", index.name.name]
    : reads.length > 0
      ? [item]
      : [];
  return (writer) =>
    arrowOf(`(${names.join(", ")})`, value, substitution.apply(writer.keep(value)), []);
}
