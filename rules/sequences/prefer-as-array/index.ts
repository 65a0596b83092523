import type ts from "typescript";
import {
  canBeProxied,
  canHaveHoles,
  checkerOf,
  isBuiltIn,
  isSeenWithHoles,
  isOnly,
  isTyped,
  possibleKinds,
  PRIMITIVE,
  UNDEFINED,
  writtenType,
  type Answer,
} from "../../core/evidence";
import { fileOf } from "../../core/file";
import { ifSubclassOfArray, isTypedAsUnion } from "../../core/loops/sources";
import { isCast } from "../../core/matching/casts";
import { isPath, matchCopy, methodCalledOn } from "../../core/matching/expressions";
import { labelOf, Syntax, textOf, type Node } from "../../core/matching/nodes";
import { findVariable, variableOf } from "../../core/matching/scopes";
import { defineRule } from "../../core/rule";
import { lifetimeOf, mutationDuring } from "./lifetime";
import { meta } from "./meta";

export default defineRule({
  ...meta,
  create(context) {
    function check(node: Node): void {
      const source = matchCopy(node);
      const lifetime = source && isPath(source) && !isCast(node) && lifetimeOf(node);
      if (!lifetime) return;
      const facts = factsOf(source);
      const item = declaredItemOf(source);
      const holdsPrimitives = item !== undefined && isOnly(writtenType(item), PRIMITIVE);
      const threat = facts && mutationDuring(source, node, lifetime, holdsPrimitives);
      if (!facts || threat === "change") return;
      const seesHoles = lifetime.reads.some((read) =>
        SEES_HOLES.test(methodCalledOn(read)?.name ?? ""),
      );
      if (seesHoles && facts.holes === "yes") return;
      // A proxy's own `includes` sees through its items, and a read subscribes to less than a copy.
      const proxied = canBeProxied(source);
      if (proxied === "yes") return;

      const label = labelOf(source);
      // A spread proves its source iterable; `Array.from` also takes array-likes.
      const isProven =
        facts.isIterable || (node.type === Syntax.ArrayExpression && !isTyped(context.file));
      const changes = [
        ...(isProven ? [] : [`\`${label}\` must be iterable, and not typed any`]),
        ...(seesHoles && (facts.holes !== "no" || isSeenWithHoles(source))
          ? [`\`${label}\` must have no holes`]
          : []),
        ...ifSubclassOfArray(source),
        ...(proxied === "no" ? [] : [`\`${label}\` must not be reactive state or a draft`]),
        ...(threat === "coercion"
          ? [`no \`valueOf\` or \`toString\` may change \`${label}\``]
          : []),
      ];
      context.report({
        node,
        messageId: "needlessCopy",
        data: { source: label },
        proposals: [
          {
            changes,
            write(writer) {
              writer.replace(node, writer.call("asArray", source));
            },
          },
        ],
      });
    }
    return { ArrayExpression: check, CallExpression: check };
  },
});

/** A copy has `undefined` where its source has a hole, and these methods tell the two apart. */
const SEES_HOLES =
  /^(?:concat|every|filter|flat|flatMap|forEach|indexOf|lastIndexOf|map|reduce|reduceRight|slice|some)$/;

interface Facts {
  readonly isIterable: boolean;
  readonly holes: Answer;
}

/** Undefined if the source is plainly no array, since `asArray` would copy it all the same. */
function factsOf(source: Node): Facts | undefined {
  const item = declaredItemOf(source);
  if (item) {
    if (!(possibleKinds(writtenType(item)) & UNDEFINED)) return { isIterable: true, holes: "no" };
    return checkedFactsOf(source) ?? { isIterable: true, holes: "unknown" };
  }
  const isArray = isBuiltIn(source, "Array", "ReadonlyArray");
  if (isArray === "yes") {
    const hasOneItemType =
      !isTyped(fileOf(source)) || !isTypedAsUnion(source) || checkedFactsOf(source);
    return hasOneItemType ? { isIterable: true, holes: canHaveHoles(source) } : undefined;
  }
  return (
    checkedFactsOf(source) ??
    (isArray === "unknown" ? { isIterable: false, holes: "unknown" } : undefined)
  );
}

/** The `T` of a variable that is declared `Iterable<T>`. */
function declaredItemOf(source: Node): Node | undefined {
  const type = variableOf(source)?.identifiers[0]?.typeAnnotation?.typeAnnotation;
  const isIterable =
    source.type === Syntax.Identifier &&
    type?.type === Syntax.TSTypeReference &&
    textOf(type.typeName) === "Iterable" &&
    !findVariable("Iterable", type);
  return isIterable ? type.typeArguments?.params[0] : undefined;
}

/** An `Iterable<T>`, or a union such as `T[] | Set<T>`, as the checker sees it. */
function checkedFactsOf(source: Node): Facts | undefined {
  const checker = checkerOf(fileOf(source));
  const target = checker?.nodeFor(source);
  if (!checker || !target) return undefined;
  const { types } = checker;
  const type = types.getTypeAtLocation(target);
  const parts = type.isUnion() ? type.types : [type];
  const names = parts.map((part) => part.getSymbol()?.name ?? "");
  const isIterable = names.every((name) => /^(?:Iterable|(?:Readonly)?(?:Array|Set))$/.test(name));
  if (!isIterable || names.every((name) => name.endsWith("Set"))) return undefined;
  const [item, ...others] = parts.map(
    (part) => types.getTypeArguments(part as ts.TypeReference)[0],
  );
  // `asArray` infers one type of item.
  if (!item || others.some((other) => other !== item)) return undefined;
  const mayBeUndefined =
    item.isTypeParameter() || types.isTypeAssignableTo(types.getUndefinedType(), item);
  return { isIterable, holes: mayBeUndefined ? "unknown" : "no" };
}
