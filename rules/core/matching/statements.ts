import type { TSESTree } from "@typescript-eslint/utils";
import { countWhile } from "../sorted";
import { matchAssignment } from "./expressions";
import {
  ancestorsOf,
  contains,
  evaluatedIn,
  isFunction,
  isLoop,
  Syntax,
  unwrap,
  type FunctionNode,
  type Node,
} from "./nodes";
import { holdsProxy } from "./reactive-variables";
import { variableOf, type Variable } from "./scopes";

/** The list of statements that the node is in; just the node, if it stands without braces. */
export function siblingsOf(statement: Node): readonly Node[] {
  const siblings = statement.parent ? statementsIn(statement.parent) : [];
  return siblings.length > 0 ? siblings : [statement];
}

/** The list of a block, a program, a case or their like. Any other node has none. */
export function statementsIn(node: Node): readonly Node[] {
  if (node.type === Syntax.SwitchCase) return node.consequent;
  return "body" in node && Array.isArray(node.body) ? node.body : [];
}

/** The statement `offset` places after this one, or before it if that is negative. */
export function siblingOf(statement: Node, offset: number): Node | undefined {
  const siblings = siblingsOf(statement);
  // A binary search keeps a block of thousands of sites linear.
  const index = countWhile(siblings, ({ range }) => range[0] < statement.range[0]);
  return siblings[index] === statement ? siblings[index + offset] : undefined;
}

/** The statements of a branch or a body, with braces or without. */
export function statementsOf(branch: Node | null): readonly Node[] {
  if (!branch) return [];
  return branch.type === Syntax.BlockStatement ? branch.body : [branch];
}

/** The statement, class member or declaration that the node is part of. */
export function statementOf(node: Node): Node {
  const { parent } = node;
  if (!parent) return node;
  const isListed = "body" in parent && Array.isArray(parent.body);
  const standsAlone =
    parent.type === Syntax.SwitchCase
      ? parent.test !== node
      : isListed || (node.type.endsWith("Statement") && !isFunction(parent));
  return standsAlone ? node : statementOf(parent);
}

/** What a statement evaluates. An arm of `a ? b : c;` or `a && b;` counts as a statement. */
export function expressionOf(statement: Node | undefined): Node | undefined {
  if (statement?.type === Syntax.ExpressionStatement) return unwrap(statement.expression);
  return statement?.type.endsWith("Expression") ? unwrap(statement) : undefined;
}

export function returnedBy(statement: Node | undefined): Node | undefined {
  return statement?.type === Syntax.ReturnStatement ? (statement.argument ?? undefined) : undefined;
}

/** What a function returns, if it does nothing else and is neither async nor a generator. */
export function soleResultOf({ async, generator, body }: FunctionNode): Node | undefined {
  if (async || generator) return undefined;
  if (body.type !== Syntax.BlockStatement) return body;
  return body.body.length === 1 ? returnedBy(body.body[0]) : undefined;
}

/** A function that only chooses between two results, by `?:` or by `if` and `return`. */
export function matchChoice(
  owner: FunctionNode,
): { readonly test: Node; readonly results: readonly [Node, Node] } | undefined {
  const sole = soleResultOf(owner);
  const fork = sole && unwrap(sole);
  if (fork?.type === Syntax.ConditionalExpression)
    return { test: fork.test, results: [fork.consequent, fork.alternate] };
  const statements = owner.async || owner.generator ? [] : statementsOf(owner.body);
  const branches = statements[0]?.type === Syntax.IfStatement && branchesOf(statements[0]);
  if (!branches || branches.last !== statements.at(-1)) return undefined;
  const [a, b] = [branches.whenTrue, branches.whenFalse].map(([only, another]) =>
    another ? undefined : returnedBy(only),
  );
  return a && b && { test: branches.test, results: [a, b] };
}

/** A statement that gives one variable a value. */
export interface Binding {
  readonly statement: Node;
  readonly name: TSESTree.Identifier;
  readonly variable: Variable;
  readonly value: Node;
  /** Set if the statement declares the variable. */
  readonly keyword?: "const" | "let" | "var";
}

/** `name = value;`, or a declaration of that one name. */
export function matchBinding(statement: Node | undefined): Binding | undefined {
  const bind = (
    name: Node,
    value: Node | null,
    keyword?: Binding["keyword"],
  ): Binding | undefined => {
    const variable = variableOf(name);
    return statement && variable && value && name.type === Syntax.Identifier
      ? { statement, name, variable, value, keyword }
      : undefined;
  };
  if (statement?.type === Syntax.VariableDeclaration) {
    const { kind, declarations } = statement;
    const isPlain = declarations.length === 1 && kind !== "using" && kind !== "await using";
    return isPlain ? bind(declarations[0].id, declarations[0].init, kind) : undefined;
  }
  const expression = expressionOf(statement);
  const assignment = expression && matchAssignment(expression);
  return assignment && !holdsProxy(assignment.left)
    ? bind(assignment.left, assignment.right)
    : undefined;
}

/** Whether control never passes from this statement to the next. */
export function alwaysExits(statement: Node | null | undefined): boolean {
  switch (statement?.type) {
    case Syntax.ReturnStatement:
    case Syntax.ThrowStatement:
    case Syntax.BreakStatement:
    case Syntax.ContinueStatement:
      return true;
    case Syntax.BlockStatement:
      return alwaysExits(statement.body.at(-1));
    case Syntax.IfStatement:
      return alwaysExits(statement.consequent) && alwaysExits(statement.alternate);
    default:
      return false;
  }
}

/** Whether a `return`, `break` or `continue` can take control out of the statement. */
export function canJumpOut(statement: Node): boolean {
  return evaluatedIn(statement).some((node) => {
    if (node.type !== Syntax.BreakStatement && node.type !== Syntax.ContinueStatement)
      return node.type === Syntax.ReturnStatement;
    const isTarget = (outer: Node): boolean =>
      node.label
        ? outer.type === Syntax.LabeledStatement && outer.label.name === node.label.name
        : isLoop(outer) ||
          (outer.type === Syntax.SwitchStatement && node.type === Syntax.BreakStatement);
    return !ancestorsOf(node).some((outer) => contains(statement, outer) && isTarget(outer));
  });
}

/** Up to `count` of the statements that follow this one. */
export function statementsAfter(statement: Node, count: number): Node[] {
  return Array.from({ length: count }, (_, index) => siblingOf(statement, index + 1) ?? []).flat();
}

export interface Branches {
  readonly test: Node;
  readonly whenTrue: readonly Node[];
  readonly whenFalse: readonly Node[];
  /** The `if` itself, or the last of the statements that serve as its `else`. */
  readonly last: Node;
}

/** No shape that a rule looks for has a longer branch. */
const LONGEST_BRANCH = 16;

/**
 * The two ways through an `if`, or through `?:`, `&&` or `||` used as a statement. After an early
 * exit, the statements that follow are the `else`.
 */
export function branchesOf(statement: Node): Branches | undefined {
  if (statement.type === Syntax.IfStatement) return branchesOfIf(statement);
  const fork = expressionOf(statement);
  if (fork?.type === Syntax.ConditionalExpression) {
    return {
      test: fork.test,
      whenTrue: [fork.consequent],
      whenFalse: [fork.alternate],
      last: statement,
    };
  }
  if (fork?.type !== Syntax.LogicalExpression || fork.operator === "??") return undefined;
  const [whenTrue, whenFalse] = fork.operator === "&&" ? [[fork.right], []] : [[], [fork.right]];
  return { test: fork.left, whenTrue, whenFalse, last: statement };
}

function branchesOfIf(statement: TSESTree.IfStatement): Branches {
  const { test, consequent, alternate } = statement;
  const whenTrue = statementsOf(consequent);
  if (alternate || !alwaysExits(consequent)) {
    return { test, whenTrue, whenFalse: statementsOf(alternate), last: statement };
  }
  const whenFalse: Node[] = [];
  let last: Node = statement;
  for (let next; whenFalse.length <= LONGEST_BRANCH && (next = siblingOf(last, 1));) {
    whenFalse.push((last = next));
    if (alwaysExits(next)) break;
  }
  const isTail = !siblingOf(last, 1) && endsLike(whenTrue.at(-1), statement.parent);
  return { test, whenTrue: isTail ? whenTrue.slice(0, -1) : whenTrue, whenFalse, last };
}

/** Whether the exit does the same as running off the end of the block. */
function endsLike(exit: Node | undefined, block: Node): boolean {
  if (block.type !== Syntax.BlockStatement) return false;
  return exit?.type === Syntax.ContinueStatement
    ? !exit.label && isLoop(block.parent)
    : exit?.type === Syntax.ReturnStatement && !exit.argument && isFunction(block.parent);
}
