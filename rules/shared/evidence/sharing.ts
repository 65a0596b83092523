import { isClassicScript } from "../importing/module-format";
import { Syntax } from "../matching/nodes";
import { isExported, type Variable } from "../matching/scopes";
import { fileOf, isComponentFile } from "../source-file";

/** Whether other files, or a component's template, can reach the variable by name. */
export function isShared(variable: Variable): boolean {
  const { block } = variable.scope;
  if (block.type !== Syntax.Program) return isExported(variable);
  const file = fileOf(block);
  return isExported(variable) || isClassicScript(file) || isComponentFile(file.path);
}
