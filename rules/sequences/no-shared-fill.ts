import {
  canBe,
  canMoveIntoArrow,
  drawsAtRandom,
  isAlways,
  isBuiltIn,
  OBJECT,
  PRIMITIVE,
  TYPED_ARRAYS,
  usageOfPath,
} from "../core/evidence";
import { fileOf } from "../core/file";
import { runtimeCallOf } from "../core/importing/runtime-imports";
import { matchCountedArray, type Counted } from "../core/matching/counting";
import {
  globalCalleeOf,
  isLiteral,
  isUndefined,
  matchMethodCall,
  matchStaticCall,
  methodCalledOn,
  propertyName,
  type MethodCall,
} from "../core/matching/expressions";
import { isInert } from "../core/matching/inert";
import {
  consumerOf,
  contains,
  descendantsOf,
  evaluatedIn,
  isFunction,
  isWrapper,
  labelOf,
  Syntax,
  textOf,
  unwrap,
  type Node,
} from "../core/matching/nodes";
import { resolveConstant, usesOf, variableOf } from "../core/matching/scopes";
import { soleResultOf } from "../core/matching/statements";
import { methodSearch, offsetsOf } from "../core/matching/text";
import type { Proposal } from "../core/rewrite";
import { defineRule } from "../core/rule";
import { ifReadAsLength, isLoopedIgnoringItems } from "./helpers/counts";

/** Nearly every fill is with a number, an empty string or a keyword. */
const FILL = methodSearch(
  ["fill"],
  /\((?!\s*(?:-?\s*[\d.]+|""|''|true|false|null|undefined)\s*[,)])/,
);

export default defineRule({
  name: "no-shared-fill",
  description: "Disallow filling an array with one object or one random value",
  preset: "recommended",
  findsBug: true,
  hasFixes: true,
  messages: {
    shared:
      "Every slot gets the same `{{value}}`, so a change to one shows in all. Make one for each, as times({{count}}, () => …) does.",
    drawnOnce:
      "`{{value}}` is drawn once, so every slot gets the same value. Draw one for each, as times({{count}}, () => …) does.",
  },
  clues: (file) => offsetsOf(FILL, file),
  create(context) {
    return {
      CallExpression(node) {
        const fill = matchMethodCall(node, "fill");
        const value = fill?.args[0];
        if (!fill || !value || unwrap(value).type === Syntax.Literal) return;
        const isFresh = makesObject(value);
        if ((!isFresh && !evaluatedIn(value).some(drawsAtRandom)) || isOnlyFiller(node, isFresh))
          return;
        const counted = matchCountedArray(fill.receiver);
        const arrays = isFresh ? ["Array"] : ["Array", ...TYPED_ARRAYS];
        // Canvases, shapes and forms have a `fill` too.
        if (!counted && isBuiltIn(fill.receiver, ...arrays) !== "yes") return;
        if (counted && [0, 1].some((count) => isLiteral(counted.count, count))) return;
        context.report({
          node,
          messageId: isFresh ? "shared" : "drawnOnce",
          data: { value: labelOf(value), count: counted ? labelOf(counted.count) : "n" },
          proposals: counted && proposalsFor(fill, counted, value),
        });
      },
    };
  },
});

const COPYING_METHODS = /^(?:concat|fill|filter|flat|map|slice|split|toArray|toSorted|toReversed)$/;
const MAKING_GLOBALS =
  /^(?:Array(?:\.from|\.of)?|Object\.(?:create|fromEntries)|structuredClone|document\.createElement)$/;
const MAKING_NAMES = /^(?:(?:make|create|build|new)[A-Z]\w*|create|clone)$/;
const DEEPEST_CALL = 3;

/** Whether evaluating it makes an object that can be changed. A name for one is shared on purpose. */
function makesObject(node: Node, depth = 0): boolean {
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

/** Whether the slots are replaced, or an object in them taken apart, before anything can keep them. */
function isOnlyFiller(fill: Node, isObject: boolean): boolean {
  const user = consumerOf(fill);
  if (user.type === Syntax.SpreadElement)
    return user.parent.type === Syntax.ArrayExpression && isOnlyFiller(user.parent, isObject);
  const { name = "", args = [] } = methodCalledOn(fill) ?? {};
  if (name === "forEach") return ignoresItem(args[0]);
  if (isObject && /^(?:flat|flatMap|join)$/.test(name)) return true;
  const map = /^(?:map|flatMap)$/.test(name)
    ? args[0]
    : matchStaticCall(user, "Array", "from")?.args[1];
  if (map) return isObject ? !sharesItem(map) : ignoresItem(map);
  return /^(?:keys|fill)$/.test(name) || isLoopedIgnoringItems(fill);
}

/** As `(row) => row.fill(0)` does, which changes the one row and gives it back each time. */
function sharesItem(callback: Node): boolean {
  if (!isFunction(callback)) return false;
  const [item] = callback.params;
  if (item?.type !== Syntax.Identifier) return false;
  const result = soleResultOf(callback);
  return (
    usageOfPath(item).writes.length > 0 ||
    (result !== undefined && variableOf(result) === variableOf(item))
  );
}

function ignoresItem(callback: Node | undefined): boolean {
  const item = callback && isFunction(callback) ? callback.params[0] : callback;
  const variable = item && variableOf(item);
  return variable ? usesOf(variable).length === 0 : !item;
}

function proposalsFor(fill: MethodCall, counted: Counted, value: Node): Proposal[] | undefined {
  const countChanges = ifReadAsLength(counted);
  if (!countChanges || fill.args.length > 1 || !canMoveIntoArrow(value)) return undefined;
  const made = unwrap(fill.receiver);
  const type = "typeArguments" in made ? made.typeArguments?.params.at(-1) : undefined;
  const isAny = fileOf(value).isTypeScript && !type && made === fill.receiver;
  const needsType = isAny && !hasDeclaredType(fill.node) && isVague(value);
  // Nothing could be stored in the `never[][]` that `times` would infer for a variable.
  const staysAny = needsType && isInferredFrom(fill.node);
  return [
    {
      changes: [
        `\`${labelOf(value)}\` is evaluated once for each slot`,
        ...countChanges,
        ...(needsType && !staysAny
          ? ["the items are no longer typed any, so give `times` a type argument"]
          : []),
      ],
      write(writer) {
        const row = isAny ? matchUntypedRow(value) : undefined;
        const make = row
          ? `() => ${writer.helper("times")}(${writer.keep(row.count)}, () => ${writer.keep(row.item)})`
          : writer.arrow("()", value);
        const call = writer.call("times", counted.count, make);
        writer.replace(fill.node, {
          ...call,
          callee: call.callee + (type ? `<${writer.keep(type)}>` : staysAny ? "<any>" : ""),
        });
        if (counted.imported) writer.release(counted.imported);
      },
    },
  ];
}

/** Whether the value holds a `[]`, `{}` or `null` that tells TypeScript nothing of what is to come. */
function isVague(value: Node): boolean {
  return descendantsOf(value, (node) => !isWrapper(node) && !isFunction(node)).some(
    (node) =>
      (!isWrapper(node) && (isLiteral(node, null) || isUndefined(node))) ||
      /^(?:\[\s*\]|\{\s*\})$/.test(textOf(node)),
  );
}

/** Whether a variable, a field, a method or React's state takes its type from the array. */
function isInferredFrom({ parent }: Node): boolean {
  return parent?.type === Syntax.CallExpression
    ? !parent.typeArguments && /\buse(?:State|Ref)$/.test(textOf(parent.callee))
    : parent?.type === Syntax.VariableDeclarator ||
        parent?.type === Syntax.PropertyDefinition ||
        parent?.type === Syntax.MemberExpression;
}

function hasDeclaredType(node: Node): boolean {
  const holder = node.parent?.type === Syntax.VariableDeclarator ? node.parent.id : node.parent;
  return holder !== undefined && "typeAnnotation" in holder && Boolean(holder.typeAnnotation);
}

/** `Array(n).fill(0)` is an `any[]`, which typed linting would not let a callback return. */
function matchUntypedRow(value: Node): { count: Node; item: Node } | undefined {
  const fill = value.type === Syntax.CallExpression ? matchMethodCall(value, "fill") : undefined;
  const [item, start] = fill?.args ?? [];
  const row =
    fill && !/</.test(textOf(fill.receiver)) ? matchCountedArray(fill.receiver) : undefined;
  const isPlain = item && !start && isInert(item) && isAlways(item, PRIMITIVE) === "yes";
  return isPlain && row?.items === "holes" && ifReadAsLength(row)?.length === 0
    ? { count: row.count, item }
    : undefined;
}
