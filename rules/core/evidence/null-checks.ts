// What keeps `null` and `undefined` out of a value: the compiler, a test or a fallback.
import type { SourceFile } from "../file";
import { isUndefined, matchStaticCall } from "../matching/expressions";
import { consumerOf, isWrapper, Syntax, unwrap, wrapped, type Node } from "../matching/nodes";
import { perFile } from "../memory";
import { compilerOptionsOf } from "../project/compiler-options";
import { flowInto } from "./flows/origins";
import { isTestedFor } from "./guards";
import { NULLISH, UNDEFINED, type Kinds } from "./kinds";
import { isMeasure } from "./measures";
import { builtInResult } from "./types/call-results";
import { possibleKinds } from "./types/file-type";

/** JavaScript is held to its annotations only if it asks to be. With no config, TypeScript is strict. */
export const checksNulls = perFile((file: SourceFile): boolean => {
  const options = compilerOptionsOf(file);
  const isChecked = file.isTypeScript || options?.checkJs === true || /@ts-check\b/.test(file.text);
  return (
    isChecked && (options?.strictNullChecks ?? true) && !/^\s*\/\/\s*@ts-nocheck/m.test(file.text)
  );
});

/** Whether the kind cannot come out of the node, whatever goes in. */
export function rulesOut(node: Node, kind: Kinds): boolean {
  const user = consumerOf(node);
  if (
    user.type === Syntax.LogicalExpression &&
    user.left === wrapped(node) &&
    user.operator !== "&&"
  )
    return true;
  switch (node.type) {
    case Syntax.AssignmentPattern:
      return kind === UNDEFINED && !isUndefined(node.right);
    case Syntax.CallExpression: {
      // What only passes a value on says no more than that value's type does.
      const result = flowInto(node).sources.length === 0 ? builtInResult(node) : undefined;
      return (
        result !== undefined && !mayStringifyNothing(node) && !(possibleKinds(result) & NULLISH)
      );
    }
    case Syntax.MemberExpression:
      return isMeasure(node) || isTestedFor(node, kind);
    default:
      return node.type === Syntax.Identifier && isTestedFor(node, kind);
  }
}

/** `JSON.stringify` is declared to give a string, and gives `undefined` for that or a function. */
export function mayStringifyNothing(node: Node): boolean {
  const [value] = matchStaticCall(node, "JSON", "stringify")?.args ?? [];
  return value !== undefined && !DATA.includes(unwrap(value).type);
}

const DATA = [Syntax.ArrayExpression, Syntax.Literal, Syntax.ObjectExpression];

export function isAsserted(node: Node): boolean {
  return node.parent !== undefined && isWrapper(node.parent);
}
