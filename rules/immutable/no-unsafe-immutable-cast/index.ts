import type { TSESTree } from "@typescript-eslint/utils";
import {
  aliasesOf,
  inferType,
  isChangedByCallee,
  isReadInPlace,
  itemsIn,
  mutationOf,
  NULLISH,
  OBJECT,
} from "../../core/evidence";
import { runtimeCallOf } from "../../core/importing/runtime-imports";
import { matchConstruction, matchStaticCall } from "../../core/matching/expressions";
import { importedAs } from "../../core/matching/imports";
import { labelOf, Syntax, textOf, unwrap, type Node } from "../../core/matching/nodes";
import { resolveConstant } from "../../core/matching/scopes";
import { defineRule, type Report } from "../../core/rule";
import { jsdocCastsIn, matchCast, type Assertion, type Cast } from "./casts";
import { collectionIn, sourceTypeOf, type Collection } from "./collections";
import { itemOfAlias, relationIn, retypesItems } from "./items";
import { writeAfter } from "./later-writes";
import { meta } from "./meta";
import { checkedCast, copyOf, mutableCopy, snapshot, SNAPSHOTS, type Site } from "./rewrites";
import { isEmptySentinel, mayBeEmptySentinel } from "./sentinels";

type MessageId =
  | "claimed"
  | "widened"
  | "retyped"
  | "writtenLater"
  | "dropped"
  | "changed"
  | "writtenThrough"
  | "sentinel"
  | "branded";

export default defineRule({
  ...meta,
  create({ report, file, options: { checkUnwritten } }) {
    const send = (finding: Report<MessageId> | undefined): void => {
      if (finding) report(finding);
    };
    const checkAssertion = (node: Assertion): void => {
      const cast = matchCast(node);
      send(cast && judge(cast, checkUnwritten));
    };
    return {
      TSAsExpression: checkAssertion,
      TSTypeAssertion: checkAssertion,
      Program() {
        for (const cast of jsdocCastsIn(file)) send(judge(cast, checkUnwritten));
      },
      ...(file.text.includes("asImmutableArray") && {
        CallExpression(node) {
          if (runtimeCallOf(node) === "asImmutableArray") send(judgeHandover(node));
        },
      }),
    };
  },
});

function judge(cast: Cast, checkUnwritten: boolean): Report<MessageId> | undefined {
  const { node, source, target } = cast;
  if (isNew(source) || (!target && !mutationOf(node))) return undefined;
  return !target || target.access === "mutable"
    ? judgeDrop(cast, checkUnwritten)
    : judgeClaim(cast, target);
}

/** A literal has no other name, through which it could change or be seen to. */
function isNew(source: Node): boolean {
  return (
    unwrap(source).type === Syntax.ArrayExpression ||
    matchConstruction(source, "Map", "Set") !== undefined
  );
}

function judgeDrop(cast: Cast, checkUnwritten: boolean): Report<MessageId> | undefined {
  const { node, source, target } = cast;
  if (isReadInPlace(node)) return undefined;
  // Under a JSDoc cast the type is read from the file alone, which is quicker than following aliases.
  if (!cast.annotation && (collectionIn(sourceTypeOf(source))?.access ?? "mutable") === "mutable")
    return undefined;
  const aliases = aliasesOf(node);
  const write = aliases.find(mutationOf) ?? aliases.find(isChangedByCallee);
  // A frozen array guards itself, and is shared as a `T[]` on purpose.
  const isFrozen = matchStaticCall(resolveConstant(source), "Object", "freeze") !== undefined;
  if (!write && (!checkUnwritten || (isFrozen && target?.family === "Array"))) return undefined;
  const sourceType = sourceTypeOf(source);
  const { family, access } = collectionIn(sourceType) ?? {};
  if (!family || access === "mutable" || (target && target.family !== family)) return undefined;
  const [name, line] = [labelOf(source), String(write?.loc.start.line)];
  const data = {
    name,
    line,
    access: access === "readonly" ? "read-only" : "immutable",
    copy: copyOf(family, name),
    outcome: write ? `is changed on line ${line}` : "can be changed",
  };
  // Code tells a sentinel by its identity, which a copy would lose.
  if (write ? isEmptySentinel(source) : mayBeEmptySentinel(source))
    return { node, messageId: "sentinel", data };
  const relation = relationIn(cast);
  if (!write && retypesItems(cast, relation)) return { node, messageId: "branded", data };
  const proposals = mutableCopy({ ...cast, family, sourceType, relation });
  const isCopied = !mutationOf(node) || proposals.some(({ title }) => title);
  const messageId = !isCopied ? "writtenThrough" : write ? "changed" : "dropped";
  return { node, messageId, data, proposals };
}

function judgeClaim(cast: Cast, target: Collection): Report<MessageId> | undefined {
  const { node, source, annotation, isForced } = cast;
  const { family } = target;
  const write = writeAfter(node, source);
  const isClaim = isForced || target.access === "immutable";
  if (!write && !isClaim) return undefined;
  const sourceType = sourceTypeOf(source);
  const from = collectionIn(sourceType);
  const site = (): Site => ({ ...cast, family, sourceType, relation: relationIn(cast) });
  if (write) {
    // Where the type is not known, the write shows what it is.
    const isUnknown = !sourceType.className && !(sourceType.known & ~(OBJECT | NULLISH));
    // `(xs as readonly string[]).includes(x)` keeps no view.
    return (isUnknown || from?.family === family) && !isReadInPlace(node)
      ? writtenLater(node, source, write, SNAPSHOTS[family], snapshot(site()))
      : undefined;
  }
  const [item] = itemsIn(annotation) ?? [];
  if (family !== "Array" || from?.family !== family) return undefined;
  if (from.access === "readonly" && target.access === "readonly") return undefined;
  const claim = site();
  // Without written items or a known relation, the target is a tuple or the like.
  const itemName = item ? textOf(item) : claim.relation !== "unknown" && itemOfAlias(cast);
  return itemName ? judgeArrayClaim(claim, from, itemName) : undefined;
}

function judgeArrayClaim(
  site: Site,
  from: Collection,
  item: string,
): Report<MessageId> | undefined {
  const { node, source, relation, isForced } = site;
  const data = { name: labelOf(source), item: item.replace(/\s+/g, " ") };
  // TypeScript leaves no way but a cast to say what an object's keys are.
  const isOfKeys = matchStaticCall(source, "Object", "keys", "entries") !== undefined;
  const isUnrelated = relation === "other" || (relation === "unknown" && data.item !== "string");
  if (isOfKeys && isUnrelated) return undefined;
  if (relation === "other") return { node, messageId: "retyped", data };
  const isHarmless = from.access === "immutable" && (relation !== "base" || !isForced);
  if (isHarmless) return undefined;
  const messageId = relation === "base" ? "widened" : "claimed";
  return { node, messageId, data, proposals: [checkedCast(site)] };
}

/** `asImmutableArray(xs)` is a promise not to write to `xs` again. */
function judgeHandover(node: TSESTree.CallExpression): Report<MessageId> | undefined {
  const [source] = node.arguments;
  const write = source && writeAfter(node, source);
  if (!write) return undefined;
  const mayBeAbsent = (inferType(source).known & NULLISH) !== 0;
  return writtenLater(node, source, write, SNAPSHOTS.Array, [
    {
      changes: [`later changes to \`${labelOf(source)}\` no longer show in the result`],
      write(writer) {
        const call = writer.call(SNAPSHOTS.Array, source);
        const [item] = node.typeArguments?.params ?? [];
        const copy = { ...call, callee: call.callee + (item ? `<${writer.keep(item)}>` : "") };
        if (mayBeAbsent) writer.replace(node, `(${writer.keep(source, "operand")} && `, copy, ")");
        else writer.replace(node, copy);
        writer.release(importedAs(node.callee)?.local ?? node.callee);
      },
    },
  ]);
}

function writtenLater(
  node: Node,
  source: Node,
  write: Node,
  helper: string,
  proposals: Report<MessageId>["proposals"],
): Report<MessageId> {
  const data = { name: labelOf(source), line: String(write.loc.start.line), helper };
  return { node, messageId: "writtenLater", data, proposals };
}
