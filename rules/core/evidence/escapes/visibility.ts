import { fileOf, isComponentFile } from "../../file";
import { isClassicScript } from "../../importing/module-format";
import { propertyName } from "../../matching/expressions";
import { consumerOf, Syntax, wrapped, type Node } from "../../matching/nodes";
import { isExported, resolveConstant, usesOf, type Variable } from "../../matching/scopes";
import { perVariable } from "../../memory";

/** Whether other files, or a component's template, can reach the variable by name. */
export function isShared(variable: Variable): boolean {
  const { block } = variable.scope;
  if (block.type !== Syntax.Program) return isExported(variable);
  const file = fileOf(block);
  return isExported(variable) || isClassicScript(file) || isComponentFile(file.path);
}

/** An object literal that is only ever used through its named properties. */
export const isPrivateLiteral = perVariable((variable): boolean => {
  const value = resolveConstant(variable.identifiers[0] as Node);
  return (
    value.type === Syntax.ObjectExpression &&
    value.properties.every(
      (entry) => entry.type === Syntax.Property && entry.value.type !== Syntax.FunctionExpression,
    ) &&
    !isShared(variable) &&
    usesOf(variable).every(isOwnerOfProperty)
  );
});

export function isOwnerOfProperty(node: Node): boolean {
  const member = consumerOf(node);
  return (
    member.type === Syntax.MemberExpression &&
    member.object === wrapped(node) &&
    propertyName(member) !== undefined
  );
}
