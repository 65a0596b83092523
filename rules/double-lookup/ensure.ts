// if (!map.has(key)) map.set(key, X); map.get(key)!…
import { isInert } from "../shared/evidence/effects";
import { NULLISH } from "../shared/evidence/kinds";
import { canRebind } from "../shared/evidence/stability";
import { canHold } from "../shared/evidence/values";
import { commentsAbove } from "../shared/fixing/comments";
import type { Writer } from "../shared/fixing/writer";
import { castRange, isCast, ownRange } from "../shared/matching/casts";
import { isPath, matchMethodCall } from "../shared/matching/expressions";
import { accessesOf } from "../shared/matching/members";
import {
  consumerOf,
  evaluatedIn,
  isWrapper,
  Syntax,
  wrapped,
  type Node,
} from "../shared/matching/nodes";
import { isWritten, mentions, reassignmentsOf } from "../shared/matching/scopes";
import { expressionOf, matchBinding, siblingOf } from "../shared/matching/statements";
import { fileOf } from "../shared/source-file";
import { appendSite, itemsOfNew, matchAppend } from "./append";
import { matchFill } from "./fill";
import { planGetOrAdd } from "./get-or-add";
import { matchRepeat } from "./lookup";
import { endsAt, type Probe } from "./probe";
import { mayBeDeclaredNullish, recast } from "./result-casts";
import type { Site } from "./site";

export function matchEnsure(probe: Probe): Site | undefined {
  const { lookup, binding, hit, miss, first, last } = probe;
  const fill = !binding && hit.length === 0 ? matchFill(lookup, miss) : undefined;
  const next = siblingOf(last, 1);
  if (!fill || !next || fill.rest.length > 0 || (fill.holder && !endsAt(fill.holder, last)))
    return undefined;
  const get = evaluatedIn(next).find(
    (node) => !isWrapper(node) && matchRepeat(lookup, node, "get"),
  );
  if (
    !get ||
    !runsFirst(get, next, fill.value) ||
    consumerOf(get).type === Syntax.LogicalExpression
  )
    return undefined;
  // The variable's inferred type would no longer admit the `undefined` that it may be given later.
  const declared = matchBinding(next);
  const isWidened =
    declared?.value === get && declared.keyword && reassignmentsOf(declared.variable).length > 0;
  if (isWidened && fileOf(get).isTypeScript) return undefined;
  // The value would be made inside the declaration of a name that it uses.
  if (declared?.keyword && mentions(fill.value, declared.variable)) return undefined;

  // pushTo evaluates the item before it adds the empty list, so nothing may depend on that order.
  const append = matchAppend(probe, expressionOf(next));
  if (
    append &&
    itemsOfNew(fill.value, append)?.length === 0 &&
    isInert(append.item) &&
    !castRange(get)
  ) {
    const site = appendSite({ ...probe, last: next }, append, []);
    if (site?.changes?.length === 0) return site;
  }
  const plan = planGetOrAdd(probe, fill, true);
  return (
    plan && {
      ...plan,
      write(writer) {
        const start = Math.min(ownRange(next)[0], commentsAbove(next)[0]?.range[0] ?? Infinity);
        writer.replaceRange(first, [ownRange(first)[0], start], "");
        const call = plan.call(writer);
        if (isCast(get)) writer.replace(get, call);
        else writer.replace(wrapped(get), ...recast(writer, lookup.map, get, [call]));
        if (!mayBeDeclaredNullish(lookup.map) && canHold(lookup.map, NULLISH) === "no")
          dropOptionalChaining(writer, get);
      },
    }
  );
}

function dropOptionalChaining(writer: Writer, get: Node): void {
  const user = consumerOf(get);
  const token = fileOf(get).sourceCode.getTokenAfter(wrapped(get));
  if (token?.value !== "?.") return;
  writer.replaceRange(
    get,
    token.range,
    user.type === Syntax.MemberExpression && !user.computed ? "." : "",
  );
}

/** Whether the statement always evaluates the node, before anything that making `value` could affect. */
function runsFirst(node: Node, statement: Node, value: Node): boolean {
  const { parent } = node;
  return (
    node === statement ||
    (parent !== undefined && leads(node, parent, value) && runsFirst(parent, statement, value))
  );
}

function leads(child: Node, parent: Node, value: Node): boolean {
  switch (parent.type) {
    case Syntax.MemberExpression:
      return parent.object === child;
    case Syntax.CallExpression: {
      const method = matchMethodCall(parent);
      const callee = method?.receiver ?? parent.callee;
      const isFirstArgument =
        parent.arguments[0] === child && !parent.optional && isPath(parent.callee);
      // A longer path could read the map itself, as `lists[map.size]` does.
      const isName = callee.type === Syntax.Identifier || callee.type === Syntax.ThisExpression;
      if (!isFirstArgument || !isName) return parent.callee === child;
      const isReplaceable = method && accessesOf(method.name, parent).some(isWritten);
      return canRebind(value, isReplaceable ? parent.callee : callee) === "no";
    }
    case Syntax.BinaryExpression:
    case Syntax.LogicalExpression:
      return parent.left === child;
    case Syntax.ConditionalExpression:
    case Syntax.IfStatement:
      return parent.test === child;
    case Syntax.AssignmentExpression:
      return (
        parent.left === child || (parent.operator === "=" && parent.left.type === Syntax.Identifier)
      );
    case Syntax.VariableDeclaration:
      return parent.declarations[0] === child;
    case Syntax.VariableDeclarator:
      return parent.init === child;
    default:
      return (
        isWrapper(parent) ||
        [
          ...[
            Syntax.AwaitExpression,
            Syntax.ChainExpression,
            Syntax.UnaryExpression,
            Syntax.UpdateExpression,
          ],
          ...[Syntax.ExpressionStatement, Syntax.ReturnStatement],
        ].includes(parent.type)
      );
  }
}
