// if (!map.has(key)) map.set(key, X); map.get(key)!…
import { canHold, canRebind, NULLISH } from "../../core/evidence";
import { commentsAbove } from "../../core/fixing/comments";
import type { Range } from "../../core/fixing/text";
import { castRange, ownRange, parenthesesAround } from "../../core/matching/casts";
import { isLiteral, isPath, matchMethodCall } from "../../core/matching/expressions";
import { tagsOf } from "../../core/matching/jsdoc";
import { accessesOf } from "../../core/matching/members";
import {
  consumerOf,
  evaluatedIn,
  isWrapper,
  Syntax,
  wrapped,
  type Node,
} from "../../core/matching/nodes";
import { isWritten } from "../../core/matching/scopes";
import { matchBinding, siblingOf } from "../../core/matching/statements";
import { matchAppendToEmpty } from "./append";
import { matchCountFromZero } from "./count";
import { codeOf, dependsOn, matchFill } from "./fill";
import { planGetOrAdd } from "./get-or-add";
import {
  dropMissHandling,
  dropOptionalChaining,
  isEmptiedLater,
  isTestedInVain,
  readsOf,
} from "./later-uses";
import { matchRepeat } from "./lookup";
import { endsAt, type Probe } from "./probe";
import { isRetyped, mayBeDeclaredNullish, recast } from "./result-casts";
import type { Site } from "./site";

export function matchEnsure(probe: Probe): Site | undefined {
  const { lookup, binding, hit, miss, first, last } = probe;
  const fill = !binding && hit.length === 0 ? matchFill(lookup, miss) : undefined;
  const next = siblingOf(last, 1);
  if (!fill || !next || fill.rest.length > 0 || (fill.holder && !endsAt(fill.holder, last)))
    return undefined;
  const count =
    isLiteral(fill.value, 0) && fill.steps.length === 0
      ? matchCountFromZero(probe, next)
      : undefined;
  if (count) return count;
  const get = evaluatedIn(next).find(
    (node) => !isWrapper(node) && matchRepeat(lookup, node, "get"),
  );
  if (
    !get ||
    !runsFirst(get, next, codeOf(fill)) ||
    consumerOf(get).type === Syntax.LogicalExpression
  )
    return undefined;
  // A block in the middle of a chain reads badly.
  const isBuried = fill.steps.length > 0 && consumerOf(get).type === Syntax.MemberExpression;
  if (isBuried || isEmptiedLater(get)) return undefined;
  const declared = matchBinding(next);
  // The value would be made inside the declaration of a name that it uses.
  if (declared?.keyword && dependsOn(fill, declared.variable)) return undefined;

  // The list may be given a name first.
  const named =
    declared?.value === wrapped(get) && !tagsOf(declared.name, "type")[0] ? declared : undefined;
  const end = named ? siblingOf(next, 1) : next;
  const shorter =
    end && !castRange(get)
      ? matchAppendToEmpty({ ...probe, binding: named, last: end }, fill)
      : undefined;
  const isPresent = !mayBeDeclaredNullish(lookup.map) && canHold(lookup.map, NULLISH) === "no";
  const reads = isPresent ? readsOf(get) : [];
  if (isPresent && [get, ...reads].some((read) => isTestedInVain(read, lookup.map)))
    return undefined;
  const plan = planGetOrAdd(probe, fill, true);
  if (!plan) return shorter?.changes?.length === 0 ? shorter : undefined;
  return {
    ...plan,
    shorter,
    write(writer) {
      const start = Math.min(ownRange(next)[0], commentsAbove(next)[0]?.range[0] ?? Infinity);
      const call = plan.call(writer);
      const [range, pieces] = isRetyped(get, lookup.map)
        ? [ownRange(get), [call]]
        : [rangeOfResult(get), recast(writer, lookup.map, get, [call])];
      // As one edit, a parenthesis that goes draws no guarding semicolon.
      if (range[0] === start) writer.replaceRange(first, [ownRange(first)[0], range[1]], ...pieces);
      else {
        writer.replaceRange(first, [ownRange(first)[0], start], "");
        writer.replaceRange(get, range, ...pieces);
      }
      if (isPresent) dropOptionalChaining(writer, get);
      for (const read of reads) dropMissHandling(writer, read);
    },
  };
}

/** The `get` with its cast, and with the parentheses that only the cast needed. */
function rangeOfResult(get: Node): Range {
  const result = wrapped(get);
  const isOperand = consumerOf(get).type === Syntax.MemberExpression;
  return (isOperand ? parenthesesAround(result)[0]?.range : undefined) ?? ownRange(result);
}

/** Whether the statement always evaluates the node, before anything that `making` could affect. */
function runsFirst(node: Node, statement: Node, making: readonly Node[]): boolean {
  const { parent } = node;
  return (
    node === statement ||
    (parent !== undefined && leads(node, parent, making) && runsFirst(parent, statement, making))
  );
}

function leads(child: Node, parent: Node, making: readonly Node[]): boolean {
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
      return making.every(
        (code) => canRebind(code, isReplaceable ? parent.callee : callee) === "no",
      );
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
