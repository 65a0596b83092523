// Whether an expression can move into an arrow function and still run, and type-check, as it did.
import type { TSESTree } from "@typescript-eslint/utils";
import { fileOf, type SourceFile } from "../file";
import { isCast } from "../matching/casts";
import { isPath, isSameExpression, matchMethodCall, propertyName } from "../matching/expressions";
import { rootOf } from "../matching/imports";
import { accessesWithin, isConstructor } from "../matching/members";
import {
  ancestorsOf,
  contains,
  descendantsOf,
  evaluatedIn,
  isFunction,
  isReference,
  isWrapper,
  runnerOf,
  Syntax,
  type Node,
} from "../matching/nodes";
import {
  declaratorOf,
  Definition,
  globalNameOf,
  isExported,
  isWritten,
  reassignmentsOf,
  usesOf,
  variableOf,
  type Variable,
} from "../matching/scopes";
import { canJumpOut } from "../matching/statements";
import { perFile } from "../memory";
import { compilerOptionsOf } from "../project/compiler-options";
import { COLLECTIONS } from "./effects";
import { BIGINT, NULLISH, NUMBER, STRING } from "./kinds";
import { suspends } from "./pauses";
import { annotationOf, isTyped } from "./types/annotations";
import { isCheckedNarrowed } from "./types/checker";
import { isOnly } from "./types/file-type";
import { inferType } from "./types/inference";
import { isBuiltIn } from "./values";

/** A part that `isPassed` becomes a parameter of the arrow, and so has no narrowing to lose. */
export function canMoveIntoArrow(expression: Node, isPassed?: (part: Node) => boolean): boolean {
  const parts = evaluatedIn(expression);
  const dependsOnItsPlace =
    suspends(expression) ||
    parts.some(
      (part) =>
        part.type === Syntax.CallExpression &&
        (part.callee.type === Syntax.Super || globalNameOf(part.callee) === "eval"),
    );
  if (dependsOnItsPlace || parts.some(isLostInEs5Arrow)) return false;
  return (
    !isTyped(fileOf(expression)) ||
    !parts.some((part) => !isPassed?.(part) && losesTypeInClosure(part, expression))
  );
}

/** TypeScript compiles an arrow for ES5 to a function, which has `arguments` of its own. */
function isLostInEs5Arrow(part: Node): boolean {
  const isArguments = part.type === Syntax.Identifier && part.name === "arguments";
  return isArguments && compilerOptionsOf(fileOf(part))?.isForEs5 === true;
}

/** The same of a run of statements, which takes these variables along as its own. */
export function canMoveIntoBlock(
  statements: readonly Node[],
  isOwn: (variable: Variable) => boolean,
): boolean {
  const isPassed = (part: Node): boolean => {
    if (part.type === Syntax.AssignmentExpression)
      return isPassed(part.left) || canAssignInClosure(part.left);
    const variable = variableOf(rootOf(part));
    return variable !== undefined && isOwn(variable);
  };
  return statements.every(
    (statement) =>
      !canJumpOut(statement) &&
      !evaluatedIn(statement).some(isTiedToItsFunction) &&
      canMoveIntoArrow(statement, isPassed),
  );
}

/** Only a constructor's own code may set a read-only field. */
function isSetByConstructor(member: TSESTree.MemberExpression): boolean {
  const runner = runnerOf(member);
  return (
    member.object.type === Syntax.ThisExpression &&
    isFunction(runner) &&
    isConstructor(runner) &&
    isWritten(member)
  );
}

/** Only the function's own code ends a narrowing. */
function canAssignInClosure(target: Node): boolean {
  if (target.type !== Syntax.MemberExpression) return false;
  const runner = runnerOf(target);
  const name = propertyName(target);
  const mentions = (name === undefined ? [] : accessesWithin(name, runner)).filter(
    (mention) => runnerOf(mention) === runner && isSameExpression(mention, target),
  );
  return !(
    mentions.some((mention) => mention.range[1] <= target.range[0] && mayNarrow(mention)) &&
    mentions.some((mention) => mention.range[0] >= target.range[1] && !isWritten(mention))
  );
}

function isTiedToItsFunction(node: Node): boolean {
  if (node.type === Syntax.VariableDeclaration) return node.kind !== "const" && node.kind !== "let";
  return node.type === Syntax.ForOfStatement ? node.await : node.type.endsWith("Declaration");
}

/** Whether the code leads back to the function it stands in, with no return type on the way. */
export function isInferredRecursion(code: Node): boolean {
  const [owner, file] = [runnerOf(code), fileOf(code)];
  if (!file.isTypeScript || !isFunction(owner) || owner.returnType) return false;
  const reached = new Set([code]);
  for (const part of reached) {
    for (const node of descendantsOf(part)) {
      if (node.type !== Syntax.Identifier && node.type !== Syntax.PrivateIdentifier) continue;
      for (const callee of inferredFunctionsIn(file).get(node.name) ?? []) reached.add(callee);
    }
  }
  return reached.has(owner);
}

/** The functions and methods whose return type is left to inference, by name. */
const inferredFunctionsIn = perFile(({ sourceCode }: SourceFile) => {
  const byName = new Map<string, Node[]>();
  for (const node of descendantsOf(sourceCode.ast)) {
    if (!isFunction(node) || node.returnType) continue;
    const { parent } = node;
    const name = node.id ?? ("key" in parent ? parent.key : "id" in parent ? parent.id : undefined);
    if (name?.type === Syntax.Identifier || name?.type === Syntax.PrivateIdentifier)
      byName.set(name.name, [...(byName.get(name.name) ?? []), node]);
  }
  return byName;
});

function losesTypeInClosure(part: Node, expression: Node): boolean {
  // The checker does not see what a callback assigns.
  if (part.type === Syntax.AssignmentExpression)
    return ["=", "??=", "||=", "&&="].includes(part.operator);
  if (part.type === Syntax.MemberExpression) {
    if (isSetByConstructor(part)) return true;
    const name = propertyName(part);
    const mentions =
      name === undefined
        ? descendantsOf(runnerOf(part))
        : accessesWithin(name, runnerOf(expression));
    return isPath(part) && mayBeNarrowed(part, mentions, expression);
  }
  const variable = isReference(part) ? variableOf(part) : undefined;
  if (!variable) return false;
  if (hasEvolvingType(variable)) return true;
  if (keepsNarrowing(variable)) return false;
  const [declared, runner] = [declaratorOf(variable)?.id, runnerOf(expression)];
  const uses = usesOf(variable).filter((use) => contains(runner, use));
  const mentions = declared && annotationOf(declared) ? [declared, ...uses] : uses;
  return mayBeNarrowed(part, mentions, expression);
}

/** `let x;`, `let x = null` and `const xs = []` take their types from what is done to them. */
function hasEvolvingType(variable: Variable): boolean {
  const declarator = declaratorOf(variable);
  if (!declarator || annotationOf(declarator.id) || declarator.parent.parent.type.startsWith("For"))
    return false;
  const { init } = declarator;
  if (init?.type === Syntax.ArrayExpression) return init.elements.length === 0 && !isCast(init);
  return !init || (declarator.parent.kind !== "const" && isOnly(inferType(init), NULLISH));
}

/** TypeScript carries the narrowing of a constant into a closure, and of a local that is one in effect. */
function keepsNarrowing(variable: Variable): boolean {
  const [definition] = variable.defs;
  if (definition?.type === Definition.Variable && definition.parent.kind === "const") return true;
  const isLocal =
    definition?.type === Definition.Parameter ||
    (definition?.type === Definition.Variable &&
      definition.parent.kind === "let" &&
      !isExported(variable));
  return isLocal && reassignmentsOf(variable).length === 0;
}

function mayBeNarrowed(path: Node, mentions: readonly Node[], expression: Node): boolean {
  const runner = runnerOf(expression);
  const tests = narrowingsAmong(mentions, fileOf(path)).filter(
    (mention) =>
      mention.range[1] <= expression.range[0] &&
      contains(runner, mention) &&
      isSameExpression(mention, path),
  );
  if (tests.length === 0) return false;
  const type = inferType(path);
  const hasNoMembersToLose = [NUMBER, STRING, BIGINT].some(
    (kinds) => type.known === kinds && type.guessed === 0,
  );
  if (hasNoMembersToLose && !tests.some(isComparedToLiteral)) return false;
  return isCheckedNarrowed(path) ?? true;
}

/** That narrows even a plain string or number, to the literal's type. */
function isComparedToLiteral({ parent }: Node): boolean {
  return parent?.type === Syntax.BinaryExpression
    ? /^[!=]=/.test(parent.operator) &&
        [parent.left, parent.right].some(({ type }) => type === Syntax.Literal)
    : parent?.type === Syntax.SwitchStatement;
}

const narrowingsByMentions = perFile(() => new WeakMap<readonly Node[], Node[]>());

/** Kept, since each site in a file would sift a common property's mentions anew. */
function narrowingsAmong(mentions: readonly Node[], file: SourceFile): Node[] {
  const known = narrowingsByMentions(file);
  const narrowings = known.get(mentions) ?? mentions.filter(mayNarrow);
  known.set(mentions, narrowings);
  return narrowings;
}

/** Whether the mention is assigned, tested, or passed to what could be an assertion. */
function mayNarrow(mention: Node): boolean {
  if (
    isWritten(mention) ||
    (mention.parent?.type === Syntax.VariableDeclarator && mention.parent.id === mention)
  )
    return true;
  let child = mention;
  let isJudged = false;
  for (const parent of ancestorsOf(mention)) {
    if (parent.type === Syntax.LogicalExpression) return true;
    if ("test" in parent || parent.type === Syntax.SwitchStatement)
      return child === ("test" in parent ? parent.test : parent.discriminant);
    // A statement may be an assertion, and a constant may hold a condition.
    if (parent.type === Syntax.ExpressionStatement || parent.type === Syntax.VariableDeclarator)
      return isJudged;
    const lookup = matchMethodCall(parent, "get", "has", "set", "add");
    if (lookup?.args.includes(child) && isBuiltIn(lookup.receiver, ...COLLECTIONS) === "yes")
      return false;
    if (parent.type === Syntax.CallExpression) isJudged ||= parent.callee !== child;
    else if (parent.type === Syntax.BinaryExpression || parent.type === Syntax.UnaryExpression)
      isJudged = true;
    else if (
      parent.type !== Syntax.MemberExpression &&
      parent.type !== Syntax.ChainExpression &&
      !isWrapper(parent)
    )
      return false;
    child = parent;
  }
  return false;
}
