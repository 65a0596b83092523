import type { TSESTree } from "@typescript-eslint/utils";
import { fileOf } from "../../file";
import { callOf, soleVariableOf } from "../../matching/calls";
import { isSpread, iterationCalling } from "../../matching/expressions";
import { tagsOf } from "../../matching/jsdoc";
import {
  ancestorsOf,
  contains,
  Syntax,
  textOf,
  type FunctionNode,
  type Node,
} from "../../matching/nodes";
import { usesOf } from "../../matching/scopes";
import { isShared } from "../escapes/visibility";
import { COUNT, UNDEFINED } from "../kinds";
import { annotationOf } from "./annotations";
import {
  arrayOf,
  CUSTOM,
  declaredAs,
  isArray,
  itemOf,
  ofKinds,
  unionOf,
  UNKNOWN,
  without,
  type FileType,
} from "./file-type";
import { propsTypeOf, typeFromDefault } from "./implied-types";
import { inferType } from "./inference";
import { typeOfTag } from "./jsdoc-types";
import { destructuredType } from "./variables";

interface Arguments {
  readonly passed: readonly FileType[];
  /** No other call is possible. */
  readonly isComplete: boolean;
}

const NO_KNOWN_CALLS: Arguments = { passed: [], isComplete: false };

/** What a parameter holds, given what the function's body assigns to it `later`. */
export function parameterType(
  owner: FunctionNode,
  name: Node,
  later: readonly FileType[],
): FileType {
  const defaulted = name.parent?.type === Syntax.AssignmentPattern ? name.parent : undefined;
  const index = (owner.params as readonly Node[]).indexOf(defaulted ?? name);
  const isLoose = isTypedByDefault(owner, name);
  if (name.parent?.type === Syntax.RestElement && name.parent.parent === owner)
    return unionOf([annotationOf(name.parent) ?? arrayOf(() => UNKNOWN), ...later]);
  if (index < 0) return { ...unionOf([destructuredType(name), ...later]), isLoose };

  const fallback = defaulted ? [inferType(defaulted.right)] : [];
  const given = (type: FileType): FileType => (defaulted ? without(type, UNDEFINED) : type);
  const declared =
    declaredType(owner, name) ??
    (index === 0 ? propsTypeOf(owner) : undefined) ??
    (defaulted && typeFromDefault(owner, defaulted.right));
  if (declared) return [...fallback, ...later].reduce(declaredAs, given(declared));

  // TypeScript's `this` parameter takes no argument.
  const takesThis = /^this\b/.test(textOf(owner.params[0] as Node));
  const { passed, isComplete } = argumentsFor(owner, takesThis ? index - 1 : index);
  const seen = unionOf([...passed.map(given), ...fallback, ...later]);
  if (isComplete) return { ...seen, isLoose: isLoose || seen.isLoose };
  // Only in TypeScript does a default bind callers to its class.
  const implied = fileOf(name).isTypeScript ? fallback[0]?.className : undefined;
  const className = seen.className === CUSTOM ? CUSTOM : implied;
  return { known: seen.known, guessed: UNKNOWN.guessed, className, isLoose };
}

function declaredType(owner: FunctionNode, name: Node): FileType | undefined {
  const tag = tagsOf(owner, "param", "arg", "argument").find(
    (candidate) =>
      candidate.type && name.type === Syntax.Identifier && candidate.name === name.name,
  );
  return tag ? typeOfTag(tag, owner) : annotationOf(name);
}

/** In plain JavaScript the checker takes `count = 3` for a number, but no caller has to. */
function isTypedByDefault(owner: FunctionNode, name: Node): boolean {
  return (
    !fileOf(name).isTypeScript &&
    tagsOf(owner, "param", "type").length === 0 &&
    ancestorsOf(name).some(
      (node) => node.type === Syntax.AssignmentPattern && contains(owner, node),
    )
  );
}

function argumentsFor(owner: FunctionNode, index: number): Arguments {
  const iteration = iterationCalling(owner);
  if (iteration) {
    const items = inferType(iteration.receiver);
    const position = iteration.name.startsWith("reduce") ? index - 1 : index;
    const [, seed] = iteration.args;
    if (position < 0 && seed && items.className !== CUSTOM) {
      return {
        passed: [inferType(seed), inferType(owner).result?.() ?? UNKNOWN],
        isComplete: true,
      };
    }
    const passed = isArray(items) ? [itemOf(items), ofKinds(COUNT)][position] : undefined;
    return passed ? { passed: [passed], isComplete: true } : NO_KNOWN_CALLS;
  }
  const variable = soleVariableOf(owner);
  if (!variable) return NO_KNOWN_CALLS;
  const uses = usesOf(variable);
  const calls = uses.flatMap((use) => plainCallOf(use) ?? []);
  return {
    passed: calls.map(({ arguments: { [index]: given } }) =>
      given ? inferType(given) : ofKinds(UNDEFINED),
    ),
    isComplete:
      calls.length === uses.length &&
      calls.some((call) => !contains(owner, call)) &&
      !isShared(variable),
  };
}

function plainCallOf(callee: Node): TSESTree.CallExpression | undefined {
  const call = callOf(callee);
  return call?.arguments.some(isSpread) ? undefined : call;
}
