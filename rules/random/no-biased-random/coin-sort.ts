// `sort(() => Math.random() - 0.5)`
import type { TSESTree } from "@typescript-eslint/utils";
import { isBuiltIn, TYPED_ARRAYS } from "../../core/evidence";
import { runtimeCallOf } from "../../core/importing/runtime-imports";
import {
  isInOptionalChain,
  isPath,
  matchCopy,
  matchMethodCall,
  matchStaticCall,
  propertyName,
} from "../../core/matching/expressions";
import {
  contains,
  isFunction,
  labelOf,
  Syntax,
  unwrap,
  type Node,
} from "../../core/matching/nodes";
import { resolveConstant, variableOf } from "../../core/matching/scopes";
import type { Proposal } from "../../core/rewrite";
import type { Report } from "../../core/rule";
import { removeDeadCode } from "../helpers/dead-code";
import { isMathRandom, STUBS_NO_LONGER_APPLY } from "../helpers/draws";
import { ifNotKnownAsArray, SHUFFLABLE } from "../helpers/shuffles";

export function coinSort(node: TSESTree.CallExpression): Report<"coinSort"> | undefined {
  const callee = unwrap(node.callee);
  const [comparator, extra] = node.arguments;
  if (callee.type !== Syntax.MemberExpression || !comparator || extra) return undefined;
  const name = propertyName(callee);
  if ((name !== "sort" && name !== "toSorted") || !tossesCoin(comparator)) return undefined;

  const receiver = callee.object;
  const copied = name === "sort" ? originalOf(receiver) : undefined;
  const isTyped = name === "toSorted" && isBuiltIn(receiver, ...TYPED_ARRAYS) === "yes";
  const helper = copied || (name === "toSorted" && !isTyped) ? "shuffled" : "shuffle";
  const list = copied ?? receiver;
  const proposal: Proposal = {
    changes: [
      "every order becomes equally likely",
      STUBS_NO_LONGER_APPLY,
      ...(copied ? [] : ifNotKnownAsArray(list)),
    ],
    write(writer) {
      writer.replace(
        node,
        writer.call(helper, isTyped ? `${writer.keep(list, "operand")}.slice()` : list),
      );
      removeDeadCode(writer, [node], [list]);
    },
  };
  const isReplaceable =
    !isInOptionalChain(node) &&
    receiver.type !== Syntax.Super &&
    (copied ?? isBuiltIn(receiver, "ReadonlyArray", ...SHUFFLABLE) !== "no");
  return {
    node,
    messageId: "coinSort",
    data: { use: `${helper}(${labelOf(list)}${isTyped ? ".slice()" : ""})` },
    proposals: isReplaceable ? [proposal] : undefined,
  };
}

/** What is copied only to be sorted. A slice of a typed array is no plain array, so it stays. */
function originalOf(receiver: Node): Node | undefined {
  const slice = matchMethodCall(receiver, "slice");
  if (slice?.args.length === 0 && isBuiltIn(slice.receiver, "Array", "ReadonlyArray") === "yes")
    return slice.receiver;
  const copied = matchCopy(receiver);
  // `Array.from` also takes what has a length and cannot be iterated.
  const isIterable =
    unwrap(receiver).type === Syntax.ArrayExpression ||
    (copied && isBuiltIn(copied, "ReadonlyArray", "Set", "ReadonlySet", ...SHUFFLABLE) === "yes");
  return isIterable ? copied : undefined;
}

/** A comparator that answers from chance alone. */
function tossesCoin(comparator: Node): boolean {
  const target = resolveConstant(comparator);
  if (!isFunction(target)) return false;
  const inputs = inputsOf(target.body);
  const isOwn = (input: Node): boolean => {
    const declared = variableOf(input)?.identifiers[0];
    return declared !== undefined && contains(target.body, declared);
  };
  return inputs.some(isChance) && inputs.every((input) => isChance(input) || isOwn(input));
}

/** The parts of a formula, or of the statements that spell one out, that are not literals. */
function inputsOf(node: Node | null): Node[] {
  if (!node) return [];
  const inner = unwrap(node);
  switch (inner.type) {
    case Syntax.BlockStatement:
      return inner.body.flatMap(inputsOf);
    case Syntax.VariableDeclaration:
      return inner.declarations.flatMap(({ init }) => inputsOf(init));
    case Syntax.Literal:
      return [];
    case Syntax.ReturnStatement:
    case Syntax.UnaryExpression:
      return inputsOf(inner.argument);
    case Syntax.BinaryExpression:
    case Syntax.LogicalExpression:
      return [inner.left, inner.right].flatMap(inputsOf);
    case Syntax.IfStatement:
    case Syntax.ConditionalExpression:
      return [inner.test, inner.consequent, inner.alternate].flatMap(inputsOf);
    default:
      return (
        matchStaticCall(inner, "Math", "round", "floor", "ceil", "trunc", "sign")?.args.flatMap(
          inputsOf,
        ) ?? [inner]
      );
  }
}

/** Another rule may have put `randomInt` in the place of `Math.random`. */
function isChance(node: Node): boolean {
  if (isMathRandom(node)) return true;
  return (
    node.type === Syntax.CallExpression &&
    /^random(?:Int|Float|Boolean)$/.test(runtimeCallOf(node) ?? "") &&
    !node.arguments.some(isPath)
  );
}
