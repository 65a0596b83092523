import { canBe, isBuiltIn, OBJECT, TYPED_ARRAYS } from "../../core/evidence";
import { runtimeCallOf } from "../../core/importing/runtime-imports";
import { globalCalleeOf, propertyName } from "../../core/matching/expressions";
import {
  contains,
  evaluatedIn,
  isFunction,
  Syntax,
  textOf,
  unwrap,
  type Node,
} from "../../core/matching/nodes";
import { resolveConstant, variableOf } from "../../core/matching/scopes";

const COPYING_METHODS = /^(?:concat|fill|filter|flat|map|slice|split|toArray|toSorted|toReversed)$/;
const MAKING_GLOBALS =
  /^(?:Array(?:\.from|\.of)?|Object\.(?:create|fromEntries)|structuredClone|document\.createElement)$/;
const MAKING_NAMES = /^(?:(?:make|create|build|new)[A-Z]\w*|create|clone)$/;
const DEEPEST_CALL = 3;

/** Whether evaluating it makes an object that can be changed. */
export function makesObject(node: Node, depth = 0): boolean {
  if (node.type === Syntax.TSAsExpression && textOf(node.typeAnnotation) === "const") return false;
  const value = unwrap(node);
  switch (value.type) {
    case Syntax.ArrayExpression:
    case Syntax.ObjectExpression:
    case Syntax.NewExpression:
      return true;
    case Syntax.ConditionalExpression:
      return makesObject(value.consequent, depth) || makesObject(value.alternate, depth);
    case Syntax.CallExpression:
      break;
    default:
      return false;
  }
  const global = globalCalleeOf(value);
  if (global !== undefined && MAKING_GLOBALS.test(global)) return true;
  const [target] = value.arguments;
  if (global === "Object.assign") return target !== undefined && makesObject(target, depth);
  if (runtimeCallOf(value) === "times") return true;
  const callee = resolveConstant(value.callee);
  if (isFunction(callee))
    return depth < DEEPEST_CALL && !callee.async && returnsNewObject(callee.body, depth + 1);
  const name =
    callee.type === Syntax.MemberExpression ? propertyName(callee) : textOf(unwrap(value.callee));
  if (COPYING_METHODS.test(name ?? "")) return isBuiltIn(value, "Array", ...TYPED_ARRAYS) === "yes";
  return MAKING_NAMES.test(name ?? "") && name !== "createElement" && canBe(value, OBJECT) !== "no";
}

function returnsNewObject(body: Node, depth: number): boolean {
  if (body.type !== Syntax.BlockStatement) return makesObject(body, depth);
  const returns = evaluatedIn(body).filter((node) => node.type === Syntax.ReturnStatement);
  return (
    returns.length > 0 &&
    returns.every(({ argument }) => {
      const declaration = argument && variableOf(argument)?.identifiers[0];
      const isLocal = declaration && contains(body, declaration);
      return argument && makesObject(isLocal ? resolveConstant(argument) : argument, depth);
    })
  );
}
