// Code that reads and assigns variables without naming them in the source.
import { fileOf } from "../file";
import { ancestorsOf, isFunction, Syntax, textOf, type Node } from "../matching/nodes";
import { visitHolders } from "../matching/offsets";
import { offsetsOf } from "../matching/text";
import { perFile } from "../memory";

/** No evidence about a variable holds where such code can reach it. */
export function ifScopeIsDynamic(site: Node): string[] {
  if (callsEval(fileOf(site))) return ["the code given to `eval` must not use its variables"];
  if (ancestorsOf(site).some(({ type }) => type === Syntax.WithStatement))
    return ["the object of `with` must have no property named as a variable or a helper is"];
  const assignsArguments = (node: Node): boolean =>
    isFunction(node) && ASSIGNS_ARGUMENTS.test(textOf(node));
  return mayAssignArguments(fileOf(site)) && ancestorsOf(site).some(assignsArguments)
    ? ["assigning to `arguments` must not change a parameter, as it does outside strict mode"]
    : [];
}

const ASSIGNS_ARGUMENTS = /(?<![\w$.])arguments\[[^\]]*\]\s*=(?!=)/;
const mayAssignArguments = perFile(({ text }) => ASSIGNS_ARGUMENTS.test(text));

const callsEval = perFile((file): boolean => {
  let isFound = false;
  visitHolders(file.sourceCode.ast, offsetsOf(/\beval\s*\(/g, file), (node) => {
    isFound ||=
      node.type === Syntax.CallExpression &&
      node.callee.type === Syntax.Identifier &&
      node.callee.name === "eval";
  });
  return isFound;
});
