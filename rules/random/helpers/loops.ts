// Loops that step one counter by one.
import { isShared } from "../../core/evidence";
import { isLiteral, isSameExpression, matchAssignment } from "../../core/matching/expressions";
import { contains, descendantsOf, Syntax, unwrap, type Node } from "../../core/matching/nodes";
import {
  declaratorOf,
  isWritten,
  reassignmentsOf,
  usesOf,
  variableOf,
  type Variable,
} from "../../core/matching/scopes";
import { expressionOf, statementsOf } from "../../core/matching/statements";

export interface CountingLoop {
  readonly node: Node;
  readonly counter: Variable;
  readonly start: Node;
  readonly step: 1 | -1;
  /** The `i++` or `i -= 1`, wherever it stands. */
  readonly update: Node;
  /** The test, as `counter operator bound`. `while (i)` has no bound. */
  readonly operator: "<" | "<=" | ">" | ">=" | "!=";
  readonly bound?: Node;
  /** Its statements, but for one that only steps the counter. */
  readonly body: readonly Node[];
}

const MIRRORED = { "<": ">", "<=": ">=", ">": "<", ">=": "<=", "!=": "!=" } as const;

export function matchCountingLoop(node: Node): CountingLoop | undefined {
  if ((node.type !== Syntax.ForStatement && node.type !== Syntax.WhileStatement) || !node.test)
    return undefined;
  const test = unwrap(node.test);
  const operator =
    test.type === Syntax.BinaryExpression ? test.operator.replace("!==", "!=") : "!=";
  if (!(operator in MIRRORED)) return undefined;
  const sides = test.type === Syntax.BinaryExpression ? [test.left, test.right] : [test];
  for (const [index, side] of sides.entries()) {
    const tested = unwrap(side);
    const counter = variableOf(tested.type === Syntax.UpdateExpression ? tested.argument : tested);
    const stepping = counter && steppingOf(counter, node);
    if (!stepping) continue;
    const written = operator as keyof typeof MIRRORED;
    return {
      ...stepping,
      node,
      counter,
      operator: index === 0 ? written : MIRRORED[written],
      bound: sides[1 - index],
      body: statementsOf(node.body).filter((part) => expressionOf(part) !== stepping.update),
    };
  }
  return undefined;
}

/** Whether the loop goes on while the counter is above 0. */
export function runsDownToZero({ step, operator, bound }: CountingLoop): boolean {
  if (step > 0) return false;
  if (!bound) return true;
  return operator === ">="
    ? isLiteral(bound, 1)
    : operator !== "<=" && operator !== "<" && isLiteral(bound, 0);
}

export function isSteppedInTest({ node, update }: CountingLoop): boolean {
  return "test" in node && !!node.test && contains(node.test, update);
}

/** Whether the loop can go with no trace: no code outside it reads a variable that it sets. */
export function isSelfContained(loop: Node, except?: Node): boolean {
  return descendantsOf(loop).every((name) => {
    const isSet =
      isWritten(name) ||
      (name.parent?.type === Syntax.VariableDeclarator && name.parent.id === name);
    const variable = isSet && !(except && isSameExpression(name, except)) && variableOf(name);
    return (
      !variable || (!isShared(variable) && usesOf(variable).every((use) => contains(loop, use)))
    );
  });
}

function steppingOf(
  counter: Variable,
  loop: Node,
): Pick<CountingLoop, "start" | "step" | "update"> | undefined {
  const init = loop.type === Syntax.ForStatement ? loop.init : null;
  const assignment = init && matchAssignment(init);
  const writes = reassignmentsOf(counter).filter((write) => write !== assignment?.left);
  const [write, another] = writes.filter(
    (one) => contains(loop, one) && !(init && contains(init, one)),
  );
  const declared = init?.type === Syntax.VariableDeclaration ? init.declarations : [];
  const start =
    declared.find(({ id }) => variableOf(id) === counter)?.init ??
    (assignment && variableOf(assignment.left) === counter ? assignment.right : undefined) ??
    (writes.length === 1 ? startOutside(counter, loop) : undefined);
  const update = another ? undefined : write?.parent;
  const step = update && stepOf(update);
  return start && update && step ? { start, step, update } : undefined;
}

/** A counter that is declared in the loop's own block starts afresh each time that the loop does. */
function startOutside(counter: Variable, loop: Node): Node | undefined {
  const declarator = declaratorOf(counter);
  return declarator?.parent.parent === loop.parent ? (declarator?.init ?? undefined) : undefined;
}

function stepOf(update: Node): 1 | -1 | undefined {
  if (update.type === Syntax.UpdateExpression) return update.operator === "++" ? 1 : -1;
  if (update.type !== Syntax.AssignmentExpression || !isLiteral(update.right, 1)) return undefined;
  if (update.operator === "+=") return 1;
  return update.operator === "-=" ? -1 : undefined;
}
