import { fileOf } from "../../file";
import { propertyName } from "../../matching/expressions";
import { isClass } from "../../matching/members";
import { wordsIn } from "../../matching/names";
import {
  consumerOf,
  descendantsOf,
  isFunction,
  Syntax,
  type FunctionNode,
  type Node,
} from "../../matching/nodes";
import { nodeAt } from "../../matching/offsets";
import { resolveConstant, variableOf } from "../../matching/scopes";
import { perFile } from "../../memory";

/** The functions of this file that a callee may be. A method goes by its name alone. */
export function functionsCalledAs(callee: Node): readonly FunctionNode[] {
  if (callee.type === Syntax.MemberExpression) return methodsNamed(propertyName(callee), callee);
  const target = resolveConstant(callee);
  if (target.type === Syntax.CallExpression) {
    // Of `makeRunner()`, any function inside that one may be the result.
    const maker = resolveConstant(target.callee);
    return isFunction(maker) ? descendantsOf(maker.body).filter(isFunction) : [];
  }
  // The overloads of a function, and the class of a name, are among its variable's definitions.
  const definitions = variableOf(target)?.defs.map(({ node }): Node => node) ?? [];
  return [target, ...definitions].flatMap((node) => {
    if (!isClass(node)) return isFunction(node) ? [node] : [];
    return node.body.body.flatMap((member) =>
      member.type === Syntax.MethodDefinition &&
      member.kind === "constructor" &&
      isFunction(member.value)
        ? [member.value]
        : [],
    );
  });
}

const methodsIn = perFile(() => new Map<string, FunctionNode[]>());

export function methodsNamed(name: string | undefined, from: Node): readonly FunctionNode[] {
  if (name === undefined) return [];
  const file = fileOf(from);
  const methods =
    methodsIn(file).get(name) ??
    wordsIn(file)
      .offsetsOf(name)
      .flatMap((offset) => {
        const key = nodeAt(file.sourceCode.ast, offset);
        // A word in a comment may be held by the program, whose parent is `null` under ESLint.
        const parent = key.parent ?? key;
        const user = consumerOf(parent);
        const isAssigned = user.type === Syntax.AssignmentExpression && user.left === parent;
        const given =
          "key" in parent ? (parent as { value?: Node | null }).value : isAssigned && user.right;
        const value = given && resolveConstant(given);
        return value && isFunction(value) ? [value] : [];
      });
  methodsIn(file).set(name, methods);
  return methods;
}
