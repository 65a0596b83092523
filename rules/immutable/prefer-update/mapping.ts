// `xs.map((x) => (x.id === id ? changed : x))`, by id or by index.
import type { TSESTree } from "@typescript-eslint/utils";
import { canBe, OBJECT, usageOf } from "../../core/evidence";
import { fileOf } from "../../core/file";
import { headFor, isPlainCallback } from "../../core/fixing/callbacks";
import type { Arrow } from "../../core/fixing/layout";
import type { Writer } from "../../core/fixing/writer";
import {
  isDiscarded,
  isLiteral,
  isPath,
  isUndefined,
  matchMethodCall,
  propertyName,
  stripNegation,
} from "../../core/matching/expressions";
import { rootOf } from "../../core/matching/imports";
import { Syntax, unwrap, type Node } from "../../core/matching/nodes";
import { mentions, reassignmentsOf, variableOf, type Variable } from "../../core/matching/scopes";
import { matchChoice } from "../../core/matching/statements";
import { ifArray, KEEPS_IDENTITY, type Change } from "./change";
import { ifNewItem } from "./in-place";

export function matchMappedChange(node: TSESTree.CallExpression): Change | undefined {
  const call = matchMethodCall(node, "map");
  const [callback, thisArg] = call?.args ?? [];
  if (!call || !callback || thisArg || !isPlainCallback(callback)) return undefined;
  const { params } = callback;
  const choice = params.length <= 2 ? matchChoice(callback) : undefined;
  const variables = choice ? params.flatMap((name) => variableOf(name) ?? []) : [];
  const [item, index] = variables;
  if (!choice || !item || variables.length < params.length) return undefined;

  const isMatchFirst = variableOf(choice.results[1]) === item;
  const [changed, kept] = isMatchFirst ? choice.results : [choice.results[1], choice.results[0]];
  const { operand, negated } = stripNegation(choice.test);
  const test = unwrap(operand);
  const isInverted = isMatchFirst === negated;
  const key = keyIn(test, isInverted, item, index);
  if (!key || variableOf(kept) !== item || !isReplacement(changed, kept, key)) return undefined;
  if (variables.some((variable) => reassignmentsOf(variable).length > 0)) return undefined;

  const array = call.receiver;
  const ofArray = ifArray(array);
  const ofItem = ifNewItem(changed, (part) => variableOf(part) === item);
  // A change to the result could now be a change to the original.
  if (!ofArray || !ofItem || isDiscarded(node) || usageOf(node).writes.length > 0) return undefined;
  // Ids may repeat, and an index does not.
  const helper = key === "index" ? "update" : "updateAll";
  return {
    node,
    array,
    helper,
    changes: [KEEPS_IDENTITY, ...ofArray, ...ofItem],
    write(writer) {
      const head = headFor(writer, test, params);
      const picks =
        isInverted && test.type === Syntax.BinaryExpression
          ? equalityArrow(writer, head, test)
          : writer.arrow(head, test);
      const change = writer.arrow(headFor(writer, changed, params), changed);
      const update = writer.call(helper, array, picks, change);
      const type = node.typeArguments?.params[0] ?? callback.returnType?.typeAnnotation;
      writer.replace(node, {
        ...update,
        callee: update.callee + (type ? `<${writer.keep(type)}>` : ""),
      });
    },
  };
}

type Key = "id" | "index" | "itself";

/** The key in an equality, which may have further conditions, or with `isInverted` in an inequality. */
function keyIn(
  test: Node,
  isInverted: boolean,
  item: Variable,
  index: Variable | undefined,
): Key | undefined {
  if (test.type === Syntax.LogicalExpression && test.operator === "&&" && !isInverted)
    return keyIn(test.left, false, item, index) ?? keyIn(test.right, false, item, index);
  if (test.type !== Syntax.BinaryExpression || !(isInverted ? /^!=/ : /^==/).test(test.operator))
    return undefined;
  return keyOf(test.left, test.right, item, index) ?? keyOf(test.right, test.left, item, index);
}

/** What picks the item out, if `own` is compared with something that is the same for every item. */
function keyOf(
  own: Node,
  wanted: Node,
  item: Variable,
  index: Variable | undefined,
): Key | undefined {
  if (mentions(wanted, item) || (index && mentions(wanted, index))) return undefined;
  if (index && variableOf(own) === index) return "index";
  const path = unwrap(own);
  if (!isPath(path) || variableOf(rootOf(path)) !== item) return undefined;
  // `x.type === "text"` picks a class of items to convert.
  const isConstant = unwrap(wanted).type === Syntax.Literal || isUndefined(wanted);
  const name = path.type === Syntax.MemberExpression ? propertyName(path) : undefined;
  const isId = /^_?(?:id|key|uuid)$|Id$|ID$|_id$/.test(name ?? "");
  if (!isId && (isConstant || /^(?:_?t(?:ype|ag)|kind)$/.test(name ?? ""))) return undefined;
  return path.type === Syntax.MemberExpression ? "id" : "itself";
}

/** Not a gap to filter out later, nor markup, nor the item itself. */
function isReplacement(changed: Node, item: Node, key: Key): boolean {
  const { type } = unwrap(changed);
  const isGap = isLiteral(changed, null) || isUndefined(changed);
  const isOtherKind =
    canBe(changed, OBJECT) === "no" && (key === "id" || canBe(item, OBJECT) === "yes");
  return (
    !isGap &&
    !isOtherKind &&
    type !== Syntax.JSXElement &&
    type !== Syntax.JSXFragment &&
    variableOf(changed) !== variableOf(item)
  );
}

/** The test with `===` for its `!==`. */
function equalityArrow(writer: Writer, head: string, test: TSESTree.BinaryExpression): Arrow {
  const { sourceCode } = fileOf(test);
  const operator = sourceCode.getTokenAfter(test.left, ({ value }) => value === test.operator);
  const [at] = (operator as TSESTree.Token).range;
  const body = `${writer.keepRange([test.range[0], at])}=${writer.keepRange([at + 1, test.range[1]])}`;
  return { head, body, bodyKind: "other" };
}
