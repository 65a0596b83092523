// Code that reads and assigns variables without naming them in the source.
import { fileOf } from "../file";
import {
  ancestorsOf,
  consumerOf,
  isFunction,
  isReference,
  Syntax,
  textOf,
  type Node,
} from "../matching/nodes";
import { visitHolders } from "../matching/offsets";
import { isWritten } from "../matching/scopes";
import { offsetsOf } from "../matching/text";
import { perFile } from "../memory";

/** No evidence about a variable holds where such code can reach it. */
export function ifScopeIsDynamic(site: Node): string[] {
  if (callsEval(fileOf(site))) return ["the code given to `eval` must not use its variables"];
  if (ancestorsOf(site).some(({ type }) => type === Syntax.WithStatement))
    return ["the object of `with` must have no property named as a variable or a helper is"];
  const owners = changersOfArguments(fileOf(site));
  return owners.size > 0 && ancestorsOf(site).some((node) => owners.has(node))
    ? ["changing `arguments` must not change a parameter, as it does outside strict mode"]
    : [];
}

/** The functions whose parameters may change through `arguments`. */
const changersOfArguments = perFile((file): ReadonlySet<Node> => {
  const owners = new Set<Node>();
  visitHolders(file.sourceCode.ast, offsetsOf(/(?<![\w$.])arguments\b/g, file), (node) => {
    if (node.type !== Syntax.Identifier || node.name !== "arguments") return;
    if (!isReference(node) || isOnlyRead(node)) return;
    const owner = ancestorsOf(node).find(
      ({ type }) => type === Syntax.FunctionDeclaration || type === Syntax.FunctionExpression,
    );
    if (owner && isFunction(owner) && owner.params.length > 0) owners.add(owner);
  });
  return owners;
});

function isOnlyRead(list: Node): boolean {
  const user = consumerOf(list);
  if (user.type === Syntax.MemberExpression) return !isWritten(user);
  if (user.type !== Syntax.CallExpression)
    return user.type === Syntax.SpreadElement || user.type === Syntax.ForOfStatement;
  const callee = textOf(user.callee);
  return callee.endsWith(".apply") && user.arguments[0] !== list
    ? true
    : /\bslice\.(?:call|apply)$|^Array\.from$/.test(callee);
}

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
