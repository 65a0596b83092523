import { annotationOf, collectionUsesOf, isShared } from "../../core/evidence";
import { isCast } from "../../core/matching/casts";
import { matchConstruction, methodCalledOn } from "../../core/matching/expressions";
import { consumerOf, labelOf, Syntax, unwrap, type Node } from "../../core/matching/nodes";
import { globalNameOf, isWritten, usesOf, variableOf } from "../../core/matching/scopes";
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
