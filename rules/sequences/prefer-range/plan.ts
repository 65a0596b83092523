// Which call gives the same numbers as a counted array, and on what conditions. `range` and
// `sequence` throw on much that an array takes quietly.
import {
  canBe,
  canRebind,
  COUNT,
  hasSideEffect,
  isAlways,
  isRepeatable,
  mayHide,
  NULLISH,
  NUMBER,
  POSITIVE_INTEGER,
} from "../../core/evidence";
import { literalOf } from "../../core/matching/constants";
import type { Counted } from "../../core/matching/counting";
import { isLiteral, isSameExpression } from "../../core/matching/expressions";
import { isInert } from "../../core/matching/inert";
import {
  descendantsOf,
  isReference,
  labelOf,
  Syntax,
  unwrap,
  type Node,
} from "../../core/matching/nodes";
import { resolveConstant, variableOf } from "../../core/matching/scopes";
import { LARGEST_COUNT, magnitudeOf } from "./magnitude";
import type { Progression } from "./progression";

/** An argument: code of the user's, that code negated, or new text. */
export type Argument = Node | { readonly negated: Node } | string;

export interface Plan {
  readonly helper: "range" | "sequence";
  readonly args: readonly Argument[];
  readonly changes: readonly string[];
}

/** What must hold for a part to be exact. Undefined if it plainly does not. */
type Conditions = readonly string[] | undefined;

/** Within these, no array is long enough to leave the safe integers or to stop advancing. */
const [LARGEST_START, SMALLEST_STEP, LARGEST_STEP] = [2 ** 32, 0.001, 2 ** 20];

export function planFor(source: Counted, progression: Progression): Plan | undefined {
  const { count } = source;
  const { start, step, descends } = progression;
  if (!start) return planIf("range", [count], changesForCount(source, "range"));

  // These were read once an item, after the count. Now they are read once, and the start first.
  const moved = step ? [start, step] : [start];
  const isMovable = (part: Node): boolean =>
    part.type === Syntax.Literal ||
    (hasSideEffect(count) !== "yes" && canRebind(count, part) === "no") ||
    isArithmetic(count);
  if (!moved.every(isMovable)) return undefined;
  const stepChanges = [changesForStart(start, count, descends), step ? changesForStep(step) : []];
  const fragile = moved.find((part) => mayThrow(part) && !isSubtractedIn(count, part));
  if (fragile && isAlways(count, POSITIVE_INTEGER) !== "yes")
    stepChanges.push([`\`${labelOf(fragile)}\` is now read even if there are no items`]);

  const bounds = step || descends ? undefined : matchBounds(count, start);
  if (bounds) {
    const { end, isInclusive } = bounds;
    const areWhole = isWhole(start) && isWhole(end);
    return planIf(
      "range",
      isInclusive ? [start, end, "{ inclusive: true }"] : [start, end],
      stepChanges[0] &&
        (areWhole ? [] : [`\`${labelOf(start)}\` and \`${labelOf(end)}\` must be whole numbers`]),
    );
  }
  const stride = descends ? [step ? { negated: step } : "-1"] : step ? [step] : [];
  return planIf(
    "sequence",
    [start, count, ...stride],
    changesForCount(source, "sequence"),
    ...stepChanges,
  );
}

function planIf(
  helper: Plan["helper"],
  args: readonly Argument[],
  ...conditions: Conditions[]
): Plan | undefined {
  return conditions.includes(undefined)
    ? undefined
    : { helper, args, changes: conditions.flatMap((changes) => changes ?? []) };
}

function changesForCount({ count, reader }: Counted, helper: Plan["helper"]): Conditions {
  const label = labelOf(count);
  // `Array(n)` throws on any number that is no count.
  if (isAlways(count, reader === "array" ? NUMBER : COUNT) === "yes") return [];
  if (canBe(count, COUNT) === "no") return undefined;
  if (reader === "array")
    return [`\`${label}\` must be a number, since Array() makes one item of anything else`];
  if (helper === "sequence")
    return [`\`${label}\` must be a whole number, 0 or more, or sequence() throws`];
  return isWhole(count)
    ? []
    : [`\`${label}\` must be a whole number, since range() rounds up and throws on NaN`];
}

function changesForStart(start: Node, count: Node, descends = false): Conditions {
  const value = literalOf(resolveConstant(start));
  // The first item would be 0.
  if (Object.is(value, -0)) return undefined;
  if (typeof value === "number") return Math.abs(value) <= LARGEST_START ? [] : undefined;
  if (isWhole(start) && isRepeatable(start) === "yes")
    return magnitudeOf(start) <= LARGEST_COUNT * LARGEST_STEP
      ? []
      : [`\`${labelOf(start)}\` must be a safe integer other than -0`];
  // `prefix + i` may well be text, unless the count does sums with it too.
  const isNumber =
    isAlways(start, NUMBER) === "yes" ||
    (canBe(start, NUMBER) !== "no" && (descends || isSubtractedIn(count, start)));
  return isNumber ? [`\`${labelOf(start)}\` must be a finite number, or it throws`] : undefined;
}

function changesForStep(step: Node): Conditions {
  const value = literalOf(resolveConstant(step));
  if (typeof value === "number")
    return Math.abs(value) >= SMALLEST_STEP && Math.abs(value) <= LARGEST_STEP ? [] : undefined;
  if (isAlways(step, POSITIVE_INTEGER) === "yes" && isRepeatable(step) === "yes")
    return magnitudeOf(step) <= 2 * LARGEST_COUNT
      ? []
      : [`\`${labelOf(step)}\` must not lead past the safe integers, or it throws`];
  return canBe(step, NUMBER) === "no"
    ? undefined
    : [`\`${labelOf(step)}\` must be a finite number other than 0, or it throws`];
}

/** Types promise neither `rows[0]`, nor an import in a cycle, nor what `!` says where no code ran. */
function mayThrow(node: Node): boolean {
  return descendantsOf(node).some(
    (part) =>
      (part.type === Syntax.MemberExpression && (part.computed || mayHide(part.object, NULLISH))) ||
      (isReference(part) && variableOf(part) !== undefined && !isInert(part)) ||
      part.type === Syntax.TSNonNullExpression ||
      part.type === Syntax.TSAsExpression,
  );
}

/** A count that is `end - start` or `end - start + 1`. */
function matchBounds(count: Node, start: Node): { end: Node; isInclusive: boolean } | undefined {
  const isInclusive =
    count.type === Syntax.BinaryExpression && count.operator === "+" && isLiteral(count.right, 1);
  const span = isInclusive ? count.left : count;
  return isSubtraction(span, start) ? { end: span.left, isInclusive } : undefined;
}

function isSubtraction(node: Node, operand: Node): node is Node & { left: Node } {
  return (
    node.type === Syntax.BinaryExpression &&
    node.operator === "-" &&
    isSameExpression(node.right, operand)
  );
}

function isSubtractedIn(count: Node, operand: Node): boolean {
  return descendantsOf(count).some((node) => isSubtraction(node, operand));
}

/** Sums of variables. Any that is not known to be a number makes the fix unsafe by itself. */
function isArithmetic(node: Node): boolean {
  return descendantsOf(node).every(
    (part) =>
      [
        Syntax.Identifier,
        Syntax.Literal,
        Syntax.MemberExpression,
        Syntax.BinaryExpression,
      ].includes(part.type) ||
      (part.type === Syntax.CallExpression && /^Math\.(?!random)\w+$/.test(labelOf(part.callee))),
  );
}

function isWhole(node: Node): boolean {
  const value = literalOf(resolveConstant(node));
  if (typeof value === "number") return Number.isInteger(value) && Math.abs(value) <= LARGEST_START;
  const inner = unwrap(node);
  return inner.type === Syntax.BinaryExpression && ["+", "-", "*"].includes(inner.operator)
    ? isWhole(inner.left) && isWhole(inner.right)
    : isAlways(node, COUNT) === "yes";
}
