import type { TSESTree } from "@typescript-eslint/utils";
import { annotationOf, collectionUsesOf, isShared } from "../../core/evidence";
import { fileOf } from "../../core/file";
import { isChecked } from "../../core/loops/typing";
import { isCast } from "../../core/matching/casts";
import { matchConstruction, methodCalledOn } from "../../core/matching/expressions";
import {
  consumerOf,
  descendantsOf,
  labelOf,
  Syntax,
  unwrap,
  type Node,
} from "../../core/matching/nodes";
import { globalNameOf, isWritten, usesOf, variableOf } from "../../core/matching/scopes";
import { compilerOptionsOf } from "../../core/project/compiler-options";
import { defineRule } from "../../core/rule";
import { frozenFrom, readonlyRetyping } from "../helpers/frozen";
import { meta } from "./meta";

export default defineRule({
  ...meta,
  create(context) {
    return {
      VariableDeclarator({ id, init, parent: declaration }) {
        if (declaration.parent.type !== Syntax.Program || declaration.kind !== "const") return;
        const construction = init ? unwrap(init) : undefined;
        if (construction?.type !== Syntax.NewExpression) return;
        if (matchConstruction(construction, "Map", "Set")?.length !== 1 || !isOnlyRead(id)) return;
        const kind = globalNameOf(construction.callee) ?? "";

        // Whatever type is written for it must be one that a frozen collection has.
        const retype = readonlyRetyping(id.typeAnnotation?.typeAnnotation);
        const declared = annotationOf(id);
        const fits = retype !== undefined || !declared || declared.className === `Readonly${kind}`;
        if (!fits || isCast(construction)) return;
        context.report({
          node: construction,
          messageId: "constant",
          data: { name: labelOf(id).replace(/\s*:.*/, ""), kind },
          proposals: [
            {
              changes: ifItemsLoseType(construction, declared !== undefined),
              write(writer) {
                retype?.(writer);
                writer.replace(construction, frozenFrom(writer, construction));
              },
            },
          ],
        });
      },
    };
  },
});

/** For ES5, an `Iterable` parameter gives an array literal no type, so tuples and literals widen. */
function ifItemsLoseType(construction: TSESTree.NewExpression, isDeclared: boolean): string[] {
  const file = fileOf(construction);
  if (!isChecked(file) || !compilerOptionsOf(file)?.iteratesByIndex) return [];
  const [itemType] = construction.typeArguments?.params ?? [];
  const needsType =
    globalNameOf(construction.callee) === "Map" ||
    (itemType ? !itemType.type.endsWith("Keyword") : isDeclared);
  const items = descendantsOf(construction, ({ type }) => type !== Syntax.CallExpression);
  return needsType && items.some(({ type }) => type === Syntax.ArrayExpression)
    ? ["compiled for ES5, the items no longer take their type from the collection"]
    : [];
}

function isOnlyRead(name: Node): boolean {
  const variable = variableOf(name);
  const uses = variable && !isShared(variable) ? collectionUsesOf(name) : undefined;
  if (!variable || !uses || uses.changes.length > 0 || uses.escapes.length > 0) return false;
  const mentions = usesOf(variable);
  return mentions.length > 0 && !mentions.some(mayTellTheClass);
}

/** Some reads, such as `instanceof` and `typeof` in a type, see more than the contents. */
function mayTellTheClass(mention: Node): boolean {
  if (isCast(mention) || isWritten(mention)) return true;
  if (methodCalledOn(mention)) return false;
  const user = consumerOf(mention);
  if (user.type === Syntax.SpreadElement) return user.parent.type === Syntax.ObjectExpression;
  return (
    user.type === Syntax.BinaryExpression || user.type === Syntax.TSTypeQuery || isWritten(user)
  );
}
