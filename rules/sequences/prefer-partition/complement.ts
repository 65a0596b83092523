// Whether two callbacks of `filter` pass every item between them, and none twice.
import { BOOLEAN, COUNT, isAlways, NAN, NUMBER, STRING } from "../../core/evidence";
import { isSameExpression, stripNegation, type Roles } from "../../core/matching/expressions";
import {
  contains,
  descendantsOf,
  isFunction,
  isReference,
  Syntax,
  textOf,
  unwrap,
  type FunctionNode,
  type Node,
} from "../../core/matching/nodes";
import { globalNameOf, resolveConstant, variableOf } from "../../core/matching/scopes";
import { soleResultOf } from "../../core/matching/statements";

export interface Complement {
  /** The callback that `partition` gets, and the other. */
  readonly kept: Node;
  readonly dropped: Node;
  /** Code that evaluates the test. */
  readonly condition: Node;
  /** The dropped callback calls the kept one, which is passed by name, with the item alone. */
  readonly isWrapper: boolean;
}

/** With `keepsOrder`, the first callback is the one to keep. */
export function matchComplement(
  first: Node,
  second: Node,
  keepsOrder: boolean,
): Complement | undefined {
  const wrapper =
    matchWrapper(first, second) ?? (keepsOrder ? undefined : matchWrapper(second, first));
  if (wrapper) return wrapper;
  const [a, b] = [testOf(first), testOf(second)];
  if (!a || !b || !agree(a.result, b.result, true, rolesIn([a.owner, b.owner]))) return undefined;
  // The plainer test reads better, and is the one that narrows a type.
  return !keepsOrder && isFunction(second) && negationsIn(b.result) < negationsIn(a.result)
    ? { kept: second, dropped: first, condition: b.result, isWrapper: false }
    : { kept: first, dropped: second, condition: a.result, isWrapper: false };
}

/** `isEven` against `(n) => !isEven(n)`, or `Boolean` against `(n) => !n`. */
function matchWrapper(kept: Node, dropped: Node): Complement | undefined {
  const test = isFunction(unwrap(kept)) ? undefined : testOf(dropped);
  const item = test?.owner.params[0] && variableOf(test.owner.params[0]);
  if (!test || !item) return undefined;
  const { operand, negated } = stripNegation(test.result);
  const call = unwrap(operand);
  const isCalled =
    call.type === Syntax.CallExpression &&
    call.arguments.length === 1 &&
    variableOf(call.arguments[0] as Node) === item &&
    // A method that is passed by name loses its `this`.
    (unwrap(kept).type === Syntax.Identifier || globalNameOf(rootObjectOf(kept)) !== undefined) &&
    isSameExpression(call.callee, kept);
  const isTruthiness = globalNameOf(kept) === "Boolean" && variableOf(call) === item;
  return negated && (isCalled || isTruthiness)
    ? { kept, dropped, condition: test.result, isWrapper: true }
    : undefined;
}

function rootObjectOf(node: Node): Node {
  const inner = unwrap(node);
  return inner.type === Syntax.MemberExpression ? inner.object : inner;
}

function testOf(callback: Node): { owner: FunctionNode; result: Node } | undefined {
  const owner = resolveConstant(callback);
  if (!isFunction(owner) || owner.params.length > 2) return undefined;
  const result = soleResultOf(owner);
  const hasHiddenInput =
    owner.params.some((parameter) => /^(?:\.\.\.|this\b)|=(?!>)/.test(textOf(parameter))) ||
    (owner.type !== Syntax.ArrowFunctionExpression && /\b(?:this|arguments)\b/.test(textOf(owner)));
  return result && !hasHiddenInput ? { owner, result } : undefined;
}

/** A parameter's role is its position, and for a destructured name the way to it as well. */
function rolesIn(owners: readonly FunctionNode[]): Roles {
  return (name) => {
    const declared = isReference(name) ? variableOf(name)?.identifiers[0] : undefined;
    for (const { params } of declared ? owners : []) {
      const position = params.findIndex((parameter) => contains(parameter, declared as Node));
      const parameter = params[position];
      if (parameter === declared) return String(position);
      if (parameter) return `${position} ${textOf(parameter)} ${textOf(name)}`;
    }
    return undefined;
  };
}

const OPPOSITES: Readonly<Record<string, string>> = {
  ...{ "===": "!==", "!==": "===", "==": "!=", "!=": "==", "&&": "||", "||": "&&" },
  ...{ "<": ">=", ">=": "<", ">": "<=", "<=": ">" },
};

function mirrored(operator: string): string {
  return operator.replace(/[<>]/, (sign) => (sign === "<" ? ">" : "<"));
}

/** Whether the two conditions are always alike, or with `areOpposite` never. */
function agree(first: Node, second: Node, areOpposite: boolean, roles: Roles): boolean {
  const [a, b] = [stripNegation(first), stripNegation(second)];
  if (agreeAs(a, b, areOpposite, roles)) return true;
  const [x, y] = [truthOf(first), truthOf(second)];
  // Comparing the same operands again would double the work at each `&&`.
  return (x.operand !== a.operand || y.operand !== b.operand) && agreeAs(x, y, areOpposite, roles);
}

type Truth = ReturnType<typeof stripNegation>;

/** Comparisons that only ask whether a count, or a boolean, is truthy, or else falsy. */
const IS_TRUTHY: Readonly<Record<string, boolean | undefined>> = {
  ...{ ">0": true, ">=1": true, "!==0": true, "!=0": true, "===true": true, "!==false": true },
  ...{
    "<=0": false,
    "<1": false,
    "===0": false,
    "==0": false,
    "===false": false,
    "!==true": false,
  },
};

/** The value whose truthiness decides, as `xs.length` does in `xs.length > 0`. */
function truthOf(condition: Node): Truth {
  const { operand, negated } = stripNegation(condition);
  const node = unwrap(operand);
  if (node.type === Syntax.CallExpression && globalNameOf(node.callee) === "Boolean") {
    const inner = node.arguments.length === 1 && truthOf(node.arguments[0] as Node);
    if (inner) return { operand: inner.operand, negated: inner.negated !== negated };
  }
  if (node.type !== Syntax.BinaryExpression) return { operand, negated };
  const [value, operator, constant] =
    node.left.type === Syntax.Literal
      ? [node.right, mirrored(node.operator), node.left]
      : [node.left, node.operator, node.right];
  const isTruthy = IS_TRUTHY[operator + textOf(constant)];
  const kinds = /\d/.test(textOf(constant)) ? COUNT : BOOLEAN;
  return isTruthy !== undefined && isAlways(value, kinds) === "yes"
    ? { operand: value, negated: isTruthy === negated }
    : { operand, negated };
}

function agreeAs(x: Truth, y: Truth, areOpposite: boolean, roles: Roles): boolean {
  const [a, b] = [unwrap(x.operand), unwrap(y.operand)];
  const differ = areOpposite !== (x.negated !== y.negated);
  const same = (p: Node, q: Node): boolean => isSameExpression(p, q, roles);
  if (!differ && same(a, b)) return true;
  if (a.type !== Syntax.BinaryExpression && a.type !== Syntax.LogicalExpression) return false;
  if (b.type !== a.type || !Object.hasOwn(OPPOSITES, a.operator)) return false;
  const operator = (differ ? OPPOSITES[a.operator] : a.operator) ?? "";
  if (a.type === Syntax.LogicalExpression) {
    return (
      b.operator === operator &&
      agree(a.left, b.left, differ, roles) &&
      agree(a.right, b.right, differ, roles)
    );
  }
  const isSpelled =
    (b.operator === operator && same(a.left, b.left) && same(a.right, b.right)) ||
    (b.operator === mirrored(operator) && same(a.left, b.right) && same(a.right, b.left));
  return isSpelled && (!differ || !/[<>]/.test(operator) || areOrdered(a.left, a.right));
}

/** NaN is neither below 5 nor 5 or more, and nor is anything that turns into it. */
function areOrdered(left: Node, right: Node): boolean {
  return [NUMBER & ~NAN, STRING].some((kinds) =>
    [left, right].every((side) => isAlways(side, kinds) === "yes"),
  );
}

function negationsIn(condition: Node): number {
  return descendantsOf(condition).filter(
    (node) => "operator" in node && node.operator.startsWith("!"),
  ).length;
}
