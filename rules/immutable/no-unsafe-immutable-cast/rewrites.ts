import {
  checkerOf,
  itemsIn,
  mayPassForArray,
  mutationOf,
  NULLISH,
  possibleKinds,
  type FileType,
} from "../../core/evidence";
import { fileOf } from "../../core/file";
import type { Call, Piece } from "../../core/fixing/layout";
import { needsParentheses } from "../../core/fixing/precedence";
import type { Writer } from "../../core/fixing/writer";
import { runtimeExportOf } from "../../core/importing/runtime-imports";
import { ownRange, parenthesesAround } from "../../core/matching/casts";
import { isDiscarded, isPath, methodCalledOn } from "../../core/matching/expressions";
import { rootOf } from "../../core/matching/imports";
import {
  ancestorsOf,
  contains,
  descendantsOf,
  labelOf,
  Syntax,
  type Node,
} from "../../core/matching/nodes";
import {
  Definition,
  findVariable,
  isExported,
  usesOf,
  variableOf,
} from "../../core/matching/scopes";
import type { Proposal } from "../../core/rewrite";
import { isAssertion, type Cast } from "./casts";
import type { Family } from "./collections";
import { determinesType } from "./flow";
import { itemOfAlias, type Relation } from "./items";

/** A cast, with what is known of its source. */
export interface Site extends Cast {
  readonly family: Family;
  readonly sourceType: FileType;
  readonly relation: Relation;
}

export const SNAPSHOTS: Readonly<Record<Family, string>> = {
  Array: "toImmutableArray",
  Map: "toFrozenMap",
  Set: "toFrozenSet",
};

/** `asImmutableArray(xs)`, `castUp<Base>(xs)` or both: the same array, with a checked type. */
export function checkedCast(site: Site): Proposal {
  const { source, sourceType, relation, target } = site;
  const isOwned = sourceType.runtimeClass !== undefined;
  const name = `\`${labelOf(source)}\``;
  // `castUp` takes no null.
  const goesUp = relation === "base" && !(possibleKinds(sourceType) & NULLISH);
  return {
    changes: [
      ...(relation === "unknown"
        ? [`it compiles only if the items of ${name} have the new type`]
        : []),
      ...(mayPassForArray(source) ? [`it throws if ${name} is no array`] : []),
    ],
    write(writer) {
      if (!goesUp) {
        replaceCast(writer, site, typedCall(writer, site, "asImmutableArray", source), true);
        return;
      }
      const claims = target?.access === "immutable" && !isOwned;
      const array = claims
        ? `${writer.helper("asImmutableArray")}(${writer.keep(source)})`
        : source;
      replaceCast(writer, site, typedCall(writer, site, "castUp", array), isOwned);
    },
  };
}

/** A copy that nobody can change, in place of a view of a collection that does change. */
export function snapshot(site: Site): Proposal[] {
  const { node, source, family, relation, annotation, target } = site;
  const helper = SNAPSHOTS[family];
  const changes = [`later changes to \`${labelOf(source)}\` no longer show in the result`];
  const isPresent = !(site.sourceType.known & NULLISH);
  const isPlain = isPresent && itemsIn(annotation) !== undefined;
  if ((isPlain && isChecked(relation)) || (isPresent && relation === "same")) {
    const write = (writer: Writer): void => {
      replaceCast(writer, site, typedCall(writer, site, helper, source), true);
    };
    return [{ changes, write }];
  }
  if (isPlain && target?.access === "readonly" && !determinesType(node)) {
    const write = (writer: Writer): void => {
      replaceWhole(writer, node, [writer.call(helper, node)]);
    };
    return [{ changes, write }];
  }
  // Only a forced cast is sure to take the runtime's type where it took the built-in.
  return site.isForced || !annotation
    ? insideCast(site, { changes }, (writer, text) => `${writer.helper(helper)}(${text})`)
    : plainCopy(site, changes);
}

/** A copy to write to, and `unsafeAsArray` for code that means to share the array. */
export function mutableCopy(site: Site): Proposal[] {
  const { node, source, family, sourceType } = site;
  const name = `\`${labelOf(source)}\``;
  const changes = [
    `the result is a copy, so writes to it no longer reach ${name}`,
    ...(sourceType.runtimeClass && family !== "Array" ? ["the copy has no comparer"] : []),
  ];
  // An object that writes to its own field means to, and a copy would only lose the write.
  const change = mutationOf(node);
  const isOnlyWritten = change && (change.type !== Syntax.CallExpression || isDiscarded(change));
  const isOwn = rootOf(source).type === Syntax.ThisExpression;
  const copies =
    isOnlyWritten && isOwn ? [] : (reordered(site, changes) ?? plainCopy(site, changes));
  if (family !== "Array") return copies;
  const shared = [`writes still reach ${name}, and throw under enforceImmutability`];
  const write = (writer: Writer): void => {
    replaceCast(writer, site, writer.call("unsafeAsArray", source), false);
  };
  const share =
    site.relation === "same"
      ? [{ changes: shared, write }]
      : insideCast(
          site,
          { changes: shared },
          (writer, text) => `${writer.helper("unsafeAsArray")}(${text})`,
        );
  return [...copies, ...share];
}

const COPYING_METHODS = new Map([
  ["sort", "toSorted"],
  ["reverse", "toReversed"],
]);

/** `xs.toSorted()` for `(xs as T[]).sort()`, where the checker shows that the project has it. */
function reordered(site: Site, changes: readonly string[]): Proposal[] | undefined {
  const { node, source, relation, sourceType } = site;
  const call = methodCalledOn(node);
  const method = call && !isDiscarded(call.node) ? COPYING_METHODS.get(call.name) : undefined;
  if (!call || !method || relation !== "same" || sourceType.known & NULLISH) return undefined;
  const checker = checkerOf(fileOf(node));
  const array = checker?.nodeFor(source);
  if (!array || !checker?.types.getTypeAtLocation(array).getProperty(method)) return undefined;
  const write = (writer: Writer): void => {
    writer.replace(call.node.callee, `${writer.keep(source, "operand")}.${method}`);
  };
  return [{ changes, title: "Copy it", write }];
}

export function copyOf(family: Family, text: string): string {
  return family === "Array" ? `[...${text}]` : `new ${family}(${text})`;
}

function plainCopy(site: Site, changes: readonly string[]): Proposal[] {
  const { node, source, family, relation, target, sourceType } = site;
  if (family !== "Array" && findVariable(family, node)) return [];
  const proposal = { changes, title: "Copy it" };
  const isWidened = relation === "base" && family === "Array";
  const fits = (relation === "same" || isWidened) && !(sourceType.known & NULLISH);
  if (!fits || target?.access !== "mutable")
    return insideCast(site, proposal, (_, text) => copyOf(family, text));
  const write = (writer: Writer): void => {
    const copy = copyOf(family, writer.keep(source));
    if (isWidened) castPlainly(writer, site, copy);
    else replaceCast(writer, site, copy, false);
  };
  return [{ ...proposal, write }];
}

/** Replaces the source and leaves the cast, which is still needed for the type. */
function insideCast(
  { source, sourceType }: Site,
  proposal: Omit<Proposal, "write">,
  wrap: (writer: Writer, source: string) => string,
): Proposal[] {
  const mayBeAbsent = (sourceType.known & NULLISH) !== 0;
  if (mayBeAbsent && !isPath(source)) return [];
  const write = (writer: Writer): void => {
    // A JSDoc cast stays outside, so this is not `keep`.
    const text = writer.keepRange(ownRange(source), source);
    const copy = wrap(writer, needsParentheses(source, "value") ? `(${text})` : text);
    writer.replace(source, mayBeAbsent ? `(${text} && ${copy})` : copy);
  };
  return [{ ...proposal, write }];
}

function isChecked(relation: Relation): boolean {
  return relation === "same" || relation === "base";
}

/** A call that names the target's item types, unless they are the source's. */
function typedCall(writer: Writer, site: Site, helper: string, argument: Node | string): Call {
  const call = writer.call(helper, argument);
  const aliased = site.relation === "same" ? undefined : itemOfAlias(site);
  const items = aliased ? [aliased] : namedItemsOf(site).map((item) => writer.keep(item));
  return items.length > 0 ? { ...call, callee: `${call.callee}<${items.join(", ")}>` } : call;
}

/** The parts of the cast's type that the call's type arguments repeat. */
function namedItemsOf({ relation, annotation }: Site): readonly Node[] {
  return relation === "same" || !annotation ? [] : (itemsIn(annotation) ?? [annotation]);
}

/** Replaces the whole cast. A plain `as` stays wherever the code relies on the exact type. */
function replaceCast(writer: Writer, site: Site, value: Piece, isImmutable: boolean): void {
  const { node, sourceType, target } = site;
  const annotation = site.annotation as Node;
  const named = namedItemsOf(site);
  const dropped = descendantsOf(annotation).filter(
    (part) =>
      part.type === Syntax.Identifier &&
      variableOf(part) &&
      !named.some((item) => contains(item, part)),
  );
  const staysTyped =
    target?.absent !== (sourceType.known & NULLISH) ||
    // Given an item type, `asImmutableArray` no longer infers which of the two it may pass through.
    (named.length > 0 && (sourceType.known & NULLISH) !== 0) ||
    (isImmutable && target.access === "readonly" && determinesType(node)) ||
    dropped.some((name) => !isReleasable(name) && isOnlyCastTo(name));
  if (staysTyped) {
    castPlainly(writer, site, value);
    return;
  }
  replaceWhole(writer, node, [value]);
  for (const name of dropped.filter(isReleasable)) writer.release(name);
}

/** One step from the value to the cast's type, which the compiler checks. */
function castPlainly(writer: Writer, { node, annotation }: Site, value: Piece): void {
  const type = writer.keep(annotation as Node);
  if (node.type === Syntax.TSTypeAssertion) writer.replace(node, `<${type}>`, value);
  else writer.replace(node, value, ` as ${type}`);
}

/** Whether the name's import can go without a module's side effects going with it. */
function isReleasable(name: Node): boolean {
  const [definition] = variableOf(name)?.defs ?? [];
  const isTypeImport =
    definition?.type === Definition.ImportBinding && definition.parent.importKind === "type";
  return isTypeImport || runtimeExportOf(name) !== undefined;
}

/** Whether the name would be left unused once such casts are gone. */
function isOnlyCastTo(name: Node): boolean {
  const variable = variableOf(name);
  const isInCast = (use: Node): boolean =>
    ancestorsOf(use).some((node) => isAssertion(node) && contains(node.typeAnnotation, use));
  return variable !== undefined && !isExported(variable) && usesOf(variable).every(isInCast);
}

/** Parentheses around an operand of these belong to no statement or call. */
const OPERATORS = [
  Syntax.MemberExpression,
  Syntax.LogicalExpression,
  Syntax.ConditionalExpression,
  Syntax.SpreadElement,
];

/** The parentheses that a cast needed go with it, unless a `new` would then take the call. */
function replaceWhole(writer: Writer, node: Node, pieces: readonly Piece[]): void {
  const { parent } = node;
  const isOperand = parent !== undefined && OPERATORS.includes(parent.type);
  const user = ancestorsOf(node).find(({ type }) => type !== Syntax.MemberExpression);
  const isConstructed = user?.type === Syntax.NewExpression && contains(user.callee, node);
  const [parentheses] = isOperand && !isConstructed ? parenthesesAround(node) : [];
  const followsKeyword =
    parentheses && /\w/.test(fileOf(node).text.charAt(parentheses.range[0] - 1));
  if (parentheses && !parentheses.cast && !followsKeyword)
    writer.replaceRange(node, parentheses.range, ...pieces);
  else writer.replace(node, ...pieces);
}
