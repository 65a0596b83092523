// Code that runs only where `crypto` is missing, and so cannot use the runtime's secure source.
import { fileOf } from "../../core/file";
import { literalOf } from "../../core/matching/constants";
import { isUndefined } from "../../core/matching/expressions";
import { globalPathOf, importedAs } from "../../core/matching/imports";
import {
  descendantsOf,
  evaluatedIn,
  isFunction,
  Syntax,
  unwrap,
  type Node,
} from "../../core/matching/nodes";
import { isExported, resolveConstant, usesOf } from "../../core/matching/scopes";
import { siblingsOf } from "../../core/matching/statements";
import { textTest } from "../../core/matching/text";
import { lastNameOf, resultsOf, valuesGivenTo, variableHolding } from "./bindings";

const SOURCE =
  /^(?:(?:ms|web|node)?crypto|getRandomValues|randomUUID|randomBytes|randomFillSync|subtle|isSecureContext)$/i;
/** A flag or a function from another file. */
const FLAG = /^(?:has|is|supports?|can_?use)\w*crypto|crypto_?(?:is)?(?:available|supported)$/i;
/** How many variables and functions are looked through. */
const DEEPEST = 4;

const mentionsCrypto = textTest(/crypto|isSecureContext/i);

export function isCryptoFallback(node: Node): boolean {
  return mentionsCrypto(fileOf(node)) && runsWithoutCrypto(node, 0);
}

function runsWithoutCrypto(node: Node, depth: number): boolean {
  const { parent } = node;
  if (!parent) return false;
  if (isBranchWithoutCrypto(node, parent)) return true;
  // A declared function is hoisted above the exits before it.
  if (node.type !== Syntax.FunctionDeclaration && followsExitWithCrypto(node)) return true;
  if (isFunction(node) && depth < DEEPEST) {
    const variable = variableHolding(node);
    const uses = variable && !isExported(variable) ? usesOf(variable) : [];
    if (uses.length > 0 && uses.every((use) => runsWithoutCrypto(use, depth + 1))) return true;
  }
  return runsWithoutCrypto(parent, depth);
}

function isBranchWithoutCrypto(branch: Node, fork: Node): boolean {
  switch (fork.type) {
    case Syntax.IfStatement:
    case Syntax.ConditionalExpression:
      return branch !== fork.test && truthWithCrypto(fork.test) === (branch === fork.alternate);
    case Syntax.LogicalExpression:
      return branch === fork.right && truthWithCrypto(fork.left) === (fork.operator !== "&&");
    case Syntax.TryStatement:
      return branch === fork.handler && usesCrypto(fork.block);
    default:
      return false;
  }
}

/** After `if (crypto) return …`, or `try { return crypto… } catch {}`. */
function followsExitWithCrypto(statement: Node): boolean {
  const returns = (code: Node): boolean =>
    evaluatedIn(code).some(({ type }) => type === Syntax.ReturnStatement);
  return siblingsOf(statement).some((earlier) => {
    if (earlier.range[1] > statement.range[0]) return false;
    if (earlier.type === Syntax.TryStatement)
      return (
        !!earlier.handler &&
        earlier.block.body.slice(-1).some((last) => returns(last) && usesCrypto(earlier.block))
      );
    for (let fork: Node | null = earlier; fork?.type === Syntax.IfStatement; fork = fork.alternate)
      if (returns(fork.consequent) && truthWithCrypto(fork.test)) return true;
    return false;
  });
}

function usesCrypto(code: Node): boolean {
  return descendantsOf(code).some(
    (node) =>
      node.type === Syntax.CallExpression &&
      (isSource(node.callee) || /^(?:node:)?crypto$/.test(importedAs(node)?.module ?? "")),
  );
}

/** What a test gives where `crypto` exists. Nothing, if it asks about something else. */
function truthWithCrypto(test: Node, depth = 0): boolean | undefined {
  const node = unwrap(test);
  const first = (parts: readonly Node[], nesting = depth): boolean | undefined =>
    nesting > DEEPEST
      ? undefined
      : parts.map((part) => truthWithCrypto(part, nesting)).find((truth) => truth !== undefined);
  const inverse = (truth: boolean | undefined): boolean | undefined =>
    truth === undefined ? undefined : !truth;
  switch (node.type) {
    case Syntax.ChainExpression:
      return first([node.expression]);
    case Syntax.UnaryExpression:
      return node.operator === "!" ? inverse(first([node.argument])) : first([node.argument]);
    case Syntax.LogicalExpression:
      return first([node.left, node.right]);
    case Syntax.ConditionalExpression:
      return first([node.consequent, node.alternate]);
    case Syntax.BinaryExpression: {
      const sides = [node.left, node.right];
      if (node.operator === "in") return SOURCE.test(String(literalOf(node.left))) || undefined;
      const isAbsence = sides.some(
        (side) => isUndefined(side) || /^(?:undefined|null|false)$/.test(literalTextOf(side)),
      );
      if (!isAbsence && !sides.some((side) => /^(?:function|object)$/.test(literalTextOf(side))))
        return undefined;
      return node.operator.startsWith("=") === isAbsence ? inverse(first(sides)) : first(sides);
    }
    case Syntax.CallExpression: {
      if (globalPathOf(node.callee) === "Boolean") return first(node.arguments);
      const callee = resolveConstant(node.callee);
      if (isFunction(callee)) return first(resultsOf(callee), depth + 1);
      // `crypto?.randomUUID?.()`, and what is cut from it.
      const owner = callee.type === Syntax.MemberExpression ? unwrap(callee.object) : undefined;
      if (owner?.type === Syntax.CallExpression) return first([owner]);
      const isOptional =
        node.optional || (callee.type === Syntax.MemberExpression && callee.optional);
      return (isOptional && isSource(callee)) || FLAG.test(lastNameOf(callee)) || undefined;
    }
    default:
      return isSource(node)
        ? true
        : (first(valuesGivenTo(node), depth + 1) ?? (FLAG.test(lastNameOf(node)) || undefined));
  }
}

function literalTextOf(node: Node): string {
  const value = literalOf(node) as string | boolean | null | undefined;
  return value === undefined ? "" : String(value);
}

/** `crypto`, or one of its sources of randomness. A `wallet.crypto` is neither. */
function isSource(node: Node): boolean {
  const inner = unwrap(node);
  if (
    /^(?:node:)?crypto$/.test(importedAs(inner)?.module ?? "") &&
    importedAs(inner)?.path.length === 0
  )
    return true;
  const name = lastNameOf(inner);
  const isOwned = inner.type === Syntax.MemberExpression && /^crypto$/i.test(name);
  return (
    SOURCE.test(name) &&
    (!isOwned || /^(?:global|window|self|root|_?g$|win$)/i.test(lastNameOf(inner.object)))
  );
}
