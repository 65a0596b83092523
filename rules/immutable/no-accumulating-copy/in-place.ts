// The statements that add to an accumulator where it is.
import type { TSESTree } from "@typescript-eslint/utils";
import {
  canBe,
  canBeByType,
  canHaveHoles,
  isBuiltIn,
  OBJECT,
  PRIMITIVE,
  returnsOf,
  STRING,
} from "../../core/evidence";
import { fileOf } from "../../core/file";
import { runsOn, statementRange } from "../../core/fixing/statement-ranges";
import { semicolonIn, type Range } from "../../core/fixing/text";
import type { Writer } from "../../core/fixing/writer";
import { ifIteratedInstead } from "../../core/loops/sources";
import { isChecked, takesTypeFromPlace } from "../../core/loops/typing";
import {
  ancestorsOf,
  contains,
  descendantsOf,
  isFunction,
  labelOf,
  Syntax,
  textOf,
  unwrap,
  type Node,
} from "../../core/matching/nodes";
import {
  findVariable,
  homeOf,
  isRenewedIn,
  mentions,
  reassignmentsOf,
  variableOf,
  type Variable,
} from "../../core/matching/scopes";
import { ARRAY_TYPE } from "../../core/matching/type-text";
import type { Addition, Copy } from "./copy";
import { blockOf, itemNameFor, pushesOfEach, pushOf } from "./pushing";

const DICTIONARY_TYPE = /^(?:(?:Partial<)?Record<\s*(?:string|number)\s*,|\{\s*\[\w+:)/;
/** A call, or a name in the plural. */
const LIKE_AN_ARRAY = /(?:\)|\]|[^su]s|[lL]ist|[cC]hildren|[aA]rr(?:ay)?)$/;

/** What must hold for the additions to be made in place. Undefined if they cannot be. */
export function ifAddedInPlace(
  { node, additions }: Copy,
  variable: Variable,
): string[] | undefined {
  const steps = stepsOf(additions);
  const isAtomic =
    steps.length === 1 && additions.every(({ kind }) => kind === "item" || kind === "entry");
  // Otherwise one step could see what another has added, and a `catch` what only some have.
  const isOneArray =
    steps.length === 1 &&
    isBuiltIn(steps[0]?.[0]?.node ?? node, "Array", "ReadonlyArray") === "yes";
  const isCaught = ancestorsOf(node).some(
    (outer) =>
      outer.type === Syntax.TryStatement &&
      contains(homeOf(variable), outer) &&
      !isRenewedIn(outer, variable),
  );
  const laterSteps = steps.slice(1).flat();
  const seesItself = ({ kind, node: added }: Addition): boolean =>
    kind !== "item" &&
    kind !== "entry" &&
    mentions(added, variable) &&
    (variableOf(added) === variable || isBuiltIn(added, "Array") !== "yes");
  if (reassignmentsOf(variable).some((target) => contains(node, target))) return undefined;
  if (laterSteps.some((later) => mentions(later.node, variable)) || additions.some(seesItself))
    return undefined;
  if (isCaught && !isAtomic && !isOneArray) return undefined;
  const changes = additions.map((addition) => ifAdded(addition, variable.name));
  return changes.every((each) => each !== undefined) ? changes.flat() : undefined;
}

function ifAdded(addition: Addition, array: string): string[] | undefined {
  const { node } = addition;
  const label = `\`${labelOf(node)}\``;
  switch (addition.kind) {
    case "item":
      return [];
    case "iterable":
      return itemNameFor(array, node) ? ifTypedAlone(node) : undefined;
    case "array":
      if (!itemNameFor(array, node) || canHaveHoles(node) === "yes") return undefined;
      return canHaveHoles(node) === "no"
        ? [...ifIteratedInstead(node), ...ifTypedAlone(node)]
        : [`${label} must have no holes`];
    case "either": {
      const mayBeOne =
        canBeByType(node, PRIMITIVE) === "yes" ||
        isBuiltIn(node, "Array", "ReadonlyArray") === "no";
      const isLikely =
        isBuiltIn(node, "Array", "ReadonlyArray") === "yes" ||
        LIKE_AN_ARRAY.test(textOf(unwrap(node)));
      return !mayBeOne && isLikely && itemNameFor(array, node)
        ? [`${label} must always be an array`]
        : undefined;
    }
    case "entries":
      return findVariable("Object", node) ? undefined : [`${label} must have no key \`__proto__\``];
    case "entry":
      return mayBeProto(addition.node)
        ? [`\`${labelOf(addition.node.key)}\` must never be "__proto__"`]
        : [];
  }
}

/** In the copy, the accumulator told the compiler that `[a, b]` is a tuple. A loop's source has no such help. */
function ifTypedAlone(items: Node): string[] {
  const results = descendantsOf(items)
    .filter(isFunction)
    .flatMap((callback) => (callback.returnType ? [] : returnsOf(callback).sources));
  const needsHelp =
    takesTypeFromPlace(items) ||
    results.some((result) => result.type === Syntax.ArrayExpression || takesTypeFromPlace(result));
  return needsHelp && isChecked(fileOf(items))
    ? [`the items of \`${labelOf(items)}\` may get a wider type`]
    : [];
}

/** A literal defines that key like any other, and an assignment sets the prototype. */
function mayBeProto({ key, computed }: TSESTree.Property): boolean {
  if (!computed) return false;
  if (key.type === Syntax.Literal) return key.value === "__proto__";
  if (key.type !== Syntax.TemplateLiteral) return canBe(key, STRING | OBJECT) !== "no";
  return key.quasis.every(({ value }) => "__proto__".includes(value.cooked ?? ""));
}

/** Whether a collection of this written type, or of none, takes the additions. */
export function isOpenType(type: string, copies: readonly Copy[]): boolean {
  const kinds = copies.flatMap(({ additions }) => additions.map(({ kind }) => kind));
  if (type === "any" || kinds.every((kind) => kind === "entries")) return true;
  return (
    (copies[0]?.isObject ? DICTIONARY_TYPE : ARRAY_TYPE).test(type) &&
    !/^readonly|^\{\s*readonly|[;,\n]\s*readonly\s+\w+\??:/i.test(type)
  );
}

/** Items in a row are pushed together. */
function stepsOf(additions: readonly Addition[]): Addition[][] {
  const steps: Addition[][] = [];
  for (const addition of additions) {
    const last = steps.at(-1);
    if (addition.kind === "item" && last?.[0]?.kind === "item") last.push(addition);
    else steps.push([addition]);
  }
  return steps;
}

export function statementsFor(writer: Writer, { node, original, additions }: Copy): string[] {
  const [name, end] = [textOf(original), semicolonIn(fileOf(node))];
  return stepsOf(additions).flatMap((step) => {
    const [addition] = step as [Addition];
    switch (addition.kind) {
      case "item":
        return pushOf(
          writer,
          name,
          step.map((item) => item.node),
        );
      case "entries":
        return `Object.assign(${name}, ${writer.keep(addition.node)})${end}`;
      case "entry": {
        const { key, computed, value } = addition.node;
        const member =
          computed || key.type === Syntax.Literal ? `[${writer.keep(key)}]` : `.${textOf(key)}`;
        return `${name}${member} = ${writer.keep(value)}${end}`;
      }
      default:
        return pushesOfEach(writer, name, addition.node);
    }
  });
}

/** An arrow function's body, with any parentheses around it. */
export function bodyRangeOf(body: Node): Range {
  const { sourceCode } = fileOf(body);
  const arrow = sourceCode.getTokenBefore(body, ({ value }) => value === "=>") as TSESTree.Token;
  const first = sourceCode.getTokenAfter(arrow) as TSESTree.Token;
  return [first.range[0], (body.parent as Node).range[1]];
}

/** Replaces a statement, or the expression that is an arrow function's body. */
export function replaceWith(writer: Writer, old: Node, statements: readonly string[]): void {
  const parent = old.parent as Node;
  if (parent.type === Syntax.ArrowFunctionExpression) {
    // The brace stands on the arrow's line.
    const [start, end] = bodyRangeOf(old);
    const arrowEnd = fileOf(old).text.slice(0, start).trimEnd().length;
    const isPlain = fileOf(old).text.slice(arrowEnd - 2, arrowEnd) === "=>";
    writer.replaceRange(old, [isPlain ? arrowEnd : start, end], ` ${blockOf(old, statements)}`);
    return;
  }
  const isListed =
    (parent.type === Syntax.SwitchCase && !statements.some((text) => text.startsWith("const "))) ||
    ("body" in parent && Array.isArray(parent.body));
  const isSimple = statements.length === 1 && !/^(?:for|if) /.test(statements[0] ?? "");
  const isOpen = !/^(?:for|if) [^]*\}$|;$/.test(statements.at(-1) ?? "") && runsOn(old);
  writer.replaceRange(
    old,
    statementRange(old),
    isListed || isSimple ? statements.join("\n") + (isOpen ? ";" : "") : blockOf(old, statements),
  );
}
