import { fileOf } from "../../core/file";
import { ifTypedAny } from "../../core/loops/sources";
import { isCast } from "../../core/matching/casts";
import {
  matchCountedArray,
  matchCountedIterable,
  type Counted,
} from "../../core/matching/counting";
import { matchConstruction, matchMethodCall } from "../../core/matching/expressions";
import { consumerOf, labelOf, Syntax, textOf, wrapped, type Node } from "../../core/matching/nodes";
import { takesIterablesForArrays } from "../../core/project/iteration";
import { defineRule } from "../../core/rule";
import { ifFillerIsDropped, isLoopedIgnoringItems } from "../helpers/counts";
import { matchCallback, matchMapping } from "../helpers/mappings";
import { meta } from "./meta";
import { planFor, type Argument } from "./plan";
import { matchProgression, type Progression } from "./progression";

export default defineRule({
  ...meta,
  create(context) {
    // The parts of a site share its count, and the outermost is seen first.
    const seen = new Set<Node>();

    function report(node: Node, source: Counted, progression: Progression): void {
      // Lodash's `range` says what it means, and `map` over holes is a bug for prefer-times.
      if (source.reader === "lodash" || source.items === "holes") return;
      // Only a literal can stand before `as const`.
      if (
        node.parent?.type === Syntax.TSAsExpression &&
        textOf(node.parent.typeAnnotation) === "const"
      )
        return;
      const plan = planFor(source, progression);
      if (!plan) return;
      const { helper, changes } = plan;
      const argumentsBy = (show: (node: Node, slot?: "operand") => string): string[] =>
        plan.args.map((arg: Argument) => {
          if (typeof arg === "string") return arg;
          return "negated" in arg ? `-${show(arg.negated, "operand")}` : show(arg);
        });
      const suffix = takesRange(node) ? "" : ".toArray()";
      context.report({
        node,
        messageId: "counts",
        data: { call: `${helper}(${argumentsBy(labelOf).join(", ")})${suffix}` },
        rank: 1,
        proposals: [
          {
            changes: [...changes, ...ifFillerIsDropped(source), ...ifTypedAny(node)],
            write(writer) {
              const args = argumentsBy((part, slot) => writer.keep(part, slot));
              writer.replace(node, writer.call(helper, ...args), suffix);
            },
          },
        ],
      });
    }

    function check(node: Node): void {
      const mapping = node.type === Syntax.CallExpression ? matchMapping(node) : undefined;
      const callback = mapping && matchCallback(mapping);
      const source = callback ? mapping.source : matchCounter(node);
      if (!source || seen.has(source.count)) return;
      seen.add(source.count);
      if (mapping?.resultType) return;
      const progression = callback
        ? callback.inline && callback.index && matchProgression(callback.inline, callback.index)
        : {};
      if (progression) report(node, source, progression);
    }

    return { ArrayExpression: check, CallExpression: check, NewExpression: check };
  },
});

/** Indexes, or any items at all if a loop only counts them. */
function matchCounter(node: Node): Counted | undefined {
  if ("typeArguments" in node && node.typeArguments && !isLoopedIgnoringItems(node))
    return undefined;
  // An iterator is used up, and a range is not.
  const source = isIterated(node) ? matchCountedIterable(node) : matchCountedArray(node);
  return source?.items === "indexes" || (source && isLoopedIgnoringItems(node) && !isCast(node))
    ? source
    : undefined;
}

function isIterated(node: Node): boolean {
  const user = consumerOf(node);
  if (isCast(node)) return false;
  if (user.type === Syntax.SpreadElement) return user.parent.type !== Syntax.ObjectExpression;
  return user.type === Syntax.ForOfStatement || matchConstruction(user, "Set")?.[0] === node;
}

/** Whether the place does as well with a lazy range as with an array. */
function takesRange(node: Node): boolean {
  if (isIterated(node)) return !takesIterablesForArrays(fileOf(node));
  const map = matchMethodCall(consumerOf(consumerOf(node)), "map");
  const [callback, thisArg] = map?.receiver === wrapped(node) && !isCast(node) ? map.args : [];
  // A range's `map` passes no third argument.
  return (
    callback?.type === Syntax.ArrowFunctionExpression &&
    !thisArg &&
    callback.params.length <= 2 &&
    !callback.params.some((parameter) => textOf(parameter).startsWith("..."))
  );
}
