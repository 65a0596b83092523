// What the shapes that end in getOrAdd share: which call is exact, and how to write it.
import {
  canBeProxied,
  canHold,
  canMoveIntoArrow,
  canRecurse,
  isAlways,
  isBuiltIn,
  isInferredRecursion,
  OBJECT,
  UNDEFINED,
} from "../../core/evidence";
import { fileOf } from "../../core/file";
import { commentsIn, isMovable } from "../../core/fixing/comments";
import type { Arrow, Call } from "../../core/fixing/layout";
import type { Writer } from "../../core/fixing/writer";
import { isCastComment } from "../../core/matching/casts";
import { isInert } from "../../core/matching/inert";
import { labelOf, Syntax } from "../../core/matching/nodes";
import { statementOf } from "../../core/matching/statements";
import { builderOf, codeOf, dependsOn, isAnonymous, type Fill } from "./fill";
import type { Probe } from "./probe";
import { adviceFor, ifMapHolds, ifRebinds, MAPS, type Site } from "./site";
import { planBlock } from "./steps";

interface GetOrAdd extends Omit<Site, "write"> {
  readonly changes: readonly string[];
  readonly call: (writer: Writer) => Call;
}

type Tested = Pick<Probe, "lookup" | "missesOn" | "binding" | "miss">;

/**
 * `getsAgain` says that the old code reads the map once more, after the `set`, and `keepsHolder`
 * that the variable which the value was made in is still there around the new call.
 */
export function planGetOrAdd(
  probe: Tested,
  fill: Fill,
  getsAgain: boolean,
  keepsHolder = false,
): GetOrAdd | undefined {
  const { lookup, missesOn, binding } = probe;
  const { steps, value } = fill;
  const code = codeOf(fill);
  if (binding && dependsOn(fill, binding.variable)) return undefined;
  const make =
    steps.length > 0
      ? planBlock(probe, fill, keepsHolder)
      : canMoveIntoArrow(value) && ((writer: Writer) => makerOf(writer, probe, fill));
  if (!make || ((!binding || getsAgain) && code.some(isInferredRecursion))) return undefined;
  const rebinding = ifRebinds(fill.setsLater || getsAgain ? code : steps, lookup);
  if (!rebinding) return undefined;

  const changes = [
    ...(missesOn === 0 ? [] : ifMapHolds(lookup, missesOn & ~UNDEFINED)),
    ...rebinding,
    ...ifLosesName(fill),
    ...ifRecurses(fill),
  ];
  const isNewShape =
    steps.length > (builderOf(fill) ? 1 : 0) || (missesOn === 0 && binding !== undefined);
  const common = { lookup, changes, classNames: MAPS, isNewShape };
  if (isNativeExact(probe)) return { ...common, ...nativeCall(probe, make) };
  const helper =
    missesOn === 0 && canHold(lookup.map, UNDEFINED) !== "no" ? "getOrInsertComputed" : "getOrAdd";
  const makesSameCalls = missesOn !== 0 && binding !== undefined && !getsAgain;
  return {
    ...common,
    advice: adviceFor(helper, lookup),
    makesSameCalls,
    suitsAnyMap: makesSameCalls && missesOn === UNDEFINED,
    call: (writer) => writer.call(helper, lookup.map, lookup.key, make(writer)),
  };
}

/** Whether ES2026's own method is asked for, and does just what the old code did. */
export function isNativeExact({
  lookup: { map, key },
  missesOn,
}: Pick<Probe, "lookup" | "missesOn">): boolean {
  if (!fileOf(map).settings.native || (missesOn !== 0 && canHold(map, missesOn) !== "no"))
    return false;
  // A proxy passes a method that it does not know to the map behind it, or lacks it.
  if (canBeProxied(map) !== "no") return false;
  // A WeakMap's method rejects a bad key before it makes the value.
  return (
    isBuiltIn(map, "Map") === "yes" ||
    (isBuiltIn(map, "WeakMap") === "yes" && isAlways(key, OBJECT) === "yes")
  );
}

export function nativeCall(
  { lookup: { map, key } }: Pick<Probe, "lookup">,
  make: (writer: Writer) => Arrow | string,
): Pick<GetOrAdd, "advice" | "call"> {
  return {
    advice: `${labelOf(map)}.getOrInsertComputed(${labelOf(key)}, …)`,
    call: (writer) => ({
      callee: `${writer.keep(map, "operand")}.getOrInsertComputed`,
      args: [writer.keep(key), make(writer)],
    }),
  };
}

/** The callback, with the type and the comments of the statement that made the value. */
function makerOf(writer: Writer, { miss: [first] }: Tested, { value, holder }: Fill): Arrow {
  const file = fileOf(value);
  const block =
    first?.parent?.type === Syntax.BlockStatement && first.parent.body[0] === first
      ? first.parent
      : undefined;
  const statement = statementOf(value);
  const comments = block
    ? commentsIn(file, [block.range[0], statement.range[0]]).filter(isMovable)
    : [];
  const annotation = holder?.keyword ? holder.name.typeAnnotation : undefined;
  const head = annotation ? `()${writer.keepRange(annotation.range)}` : "()";
  const isOwnStatement = holder?.statement === statement;
  const tag = isOwnStatement
    ? file.sourceCode.getCommentsBefore(statement).findLast(isCastComment)
    : undefined;
  // The `@type` of a declaration or an assignment becomes a cast of the value.
  if (tag)
    return {
      head,
      body: `${writer.keepRange(tag.range)} (${writer.keep(value)})`,
      bodyKind: "other",
    };
  return writer.arrow(head, value, isInert(value) ? [] : comments);
}

/** An anonymous function or class is named after the variable that it is first put in. */
function ifLosesName({ value, holder }: Fill): string[] {
  return holder && isAnonymous(value)
    ? [`the stored function's \`name\` will no longer be "${holder.name.name}"`]
    : [];
}

/** The helper and its callback stay on the stack while the value is made. */
function ifRecurses(fill: Fill): string[] {
  const value = codeOf(fill).find((code) => canRecurse(code) !== "no");
  if (!value) return [];
  const answer = canRecurse(value);
  const subject = `${answer === "yes" ? "" : "if "}\`${labelOf(value)}\` recurses,`;
  return [`${subject}${answer === "yes" ? " and" : ""} each level takes two more stack frames`];
}
