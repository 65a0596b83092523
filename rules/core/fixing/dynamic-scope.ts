// Code that reads and assigns variables without naming them in the source.
import type { TSESTree } from "@typescript-eslint/utils";
import { fileOf } from "../file";
import { wordsIn } from "../matching/names";
import {
  ancestorsOf,
  consumerOf,
  contains,
  isFunction,
  isReference,
  Syntax,
  textOf,
  type Node,
} from "../matching/nodes";
import { nodeAt, visitHolders } from "../matching/offsets";
import { isExported, isWritten, variableOf } from "../matching/scopes";
import { offsetsOf } from "../matching/text";
import { perFile, perNode } from "../memory";

/** No evidence about a variable holds where such code can reach it. */
export function ifScopeIsDynamic(site: Node): string[] {
  if (callsEval(fileOf(site))) return ["the code given to `eval` must not use its variables"];
  if (ancestorsOf(site).some(({ type }) => type === Syntax.WithStatement))
    return ["the object of `with` must have no property named as a variable or a helper is"];
  if (
    ancestorsOf(site).some(
      (node) => node.type === Syntax.TSModuleDeclaration && readsMergedName(node),
    )
  )
    return ["it must not use a name that another block of the namespace exports"];
  const owners = changersOfArguments(fileOf(site));
  return owners.size > 0 && ancestorsOf(site).some((node) => owners.has(node))
    ? ["changing `arguments` must not change a parameter, as it does outside strict mode"]
    : [];
}

/** A namespace sees what its other blocks export, where scopes show a global or an outer variable. */
const readsMergedName = perNode((block: TSESTree.TSModuleDeclaration): boolean => {
  const rootOf = ({ id }: TSESTree.TSModuleDeclaration): string | undefined =>
    textOf(id).split(".")[0];
  const file = fileOf(block);
  return namespacesIn(file)
    .filter((other) => other !== block && rootOf(other) === rootOf(block))
    .flatMap((other) => file.sourceCode.getScope(other.body ?? other).variables.filter(isExported))
    .some(({ name }) =>
      wordsIn(file)
        .offsetsOf(name, block.range)
        .some((offset) => {
          const node = nodeAt(block, offset);
          // An unknown name proves nothing, unless it is taken for a built-in.
          const variable = isReference(node) ? variableOf(node) : undefined;
          return variable ? !contains(block, variable.scope.block) : BUILT_IN.test(name);
        }),
    );
});

const BUILT_IN = /^(?:Array|Math|Number|Object|String|(?:Weak)?(?:Map|Set))$/;

const namespacesIn = perFile((file) => {
  const blocks: TSESTree.TSModuleDeclaration[] = [];
  visitHolders(file.sourceCode.ast, offsetsOf(/\b(?:namespace|module)\s/g, file), (node) => {
    if (node.type === Syntax.TSModuleDeclaration) blocks.push(node);
  });
  return blocks;
});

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
