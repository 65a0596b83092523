// Whether a function of another file changes its argument. As in checker.ts, TypeScript's nodes are
// told apart by their fields and their text.
import type ts from "typescript";
import { fileOf } from "../../file";
import { functionCalledBy, isInvocation } from "../../matching/calls";
import { globalCalleeOf } from "../../matching/expressions";
import { importedAs } from "../../matching/imports";
import { consumerOf, wrapped, type Node } from "../../matching/nodes";
import { MUTATING_METHODS } from "../escapes/mutators";
import { checkerOf } from "./checker";

type AnyNode = ts.Node &
  Partial<{
    expression: ts.Node;
    name: ts.Node;
    left: ts.Node;
    operand: ts.Node;
    operatorToken: ts.Node;
    argumentExpression: ts.Node;
    arguments: readonly ts.Node[];
    type: ts.Node;
  }>;

/** Its declarations show no body. */
const LODASH_MUTATOR = /^lodash(?:-es)?[./](?:fill|pull\w*|remove|reverse)$/;
const DEEPEST_CALL = 3;

/** Whether the expression is passed to a function of another file that is seen to change it. */
export function isChangedByCallee(argument: Node): boolean {
  const call = consumerOf(argument);
  if (!isInvocation(call) || globalCalleeOf(call) || functionCalledBy(call)) return false;
  const position = (call.arguments as Node[]).indexOf(wrapped(argument));
  if (position < 0) return false;
  const { module, path = [] } = importedAs(call.callee) ?? {};
  if (position === 0 && LODASH_MUTATOR.test([module, ...path].join("."))) return true;
  const checker = checkerOf(fileOf(call));
  const passed = checker?.nodeFor(wrapped(argument));
  return checker && passed ? isChangedAt(passed, checker.types, 0) : false;
}

function isChangedAt(mention: ts.Node, types: ts.TypeChecker, depth: number): boolean {
  const value = withCasts(mention);
  const user: AnyNode = value.parent;
  if (user.expression === value && (user.name ?? user.argumentExpression))
    return isAssigned(user) || MUTATING_METHODS.has(user.name?.getText() ?? "");
  const position = user.arguments?.indexOf(value) ?? -1;
  if (position < 0 || depth >= DEEPEST_CALL) return false;
  const signature = types.getResolvedSignature(user as ts.CallExpression);
  const { body, parameters } = (signature?.declaration ?? {}) as Partial<ts.FunctionDeclaration>;
  const parameter = parameters?.filter(({ name }) => name.getText() !== "this")[position];
  if (!body || !parameter || parameter.dotDotDotToken) return false;
  const mentions = mentionsIn(body, parameter.name, types);
  // Once it is assigned, the name may stand for a copy.
  const end = mentions.findIndex(isAssigned);
  return mentions
    .slice(0, end < 0 ? undefined : end)
    .some((each) => isChangedAt(each, types, depth + 1));
}

function mentionsIn(body: ts.Node, name: ts.Node, types: ts.TypeChecker): ts.Node[] {
  const [symbol, text] = [types.getSymbolAtLocation(name), name.getText()];
  const mentions: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    if ("text" in node && node.text === text && types.getSymbolAtLocation(node) === symbol)
      mentions.push(node);
    node.forEachChild(visit);
  };
  visit(body);
  return mentions;
}

/** The expression with the parentheses, `!` and `as` around it. */
function withCasts(node: ts.Node): ts.Node {
  const parent: AnyNode = node.parent;
  if (parent.expression !== node) return node;
  const around = parent.getText().replace(node.getText(), "").replace(/\s/g, "");
  const isParenthesized = around === "()" && !parent.arguments;
  return parent.type || isParenthesized || around === "!" ? withCasts(parent) : node;
}

function isAssigned(node: ts.Node): boolean {
  const target = withCasts(node);
  const parent: AnyNode = target.parent;
  if (parent.left === target)
    return /^(?![=!<>]=+$).*=$/.test(parent.operatorToken?.getText() ?? "");
  const isOperand = parent.operand === target || parent.expression === target;
  return isOperand && /^(?:\+\+|--|delete\b)|(?:\+\+|--)$/.test(parent.getText());
}
