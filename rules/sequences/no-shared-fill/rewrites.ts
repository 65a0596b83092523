import { canMoveIntoArrow, isAlways, isBuiltIn, PRIMITIVE } from "../../core/evidence";
import { fileOf } from "../../core/file";
import { itemTypeGivenTo } from "../../core/matching/array-types";
import { matchCountedArray, type Counted } from "../../core/matching/counting";
import {
  isLiteral,
  isSpread,
  isUndefined,
  matchMethodCall,
  type MethodCall,
} from "../../core/matching/expressions";
import { isInert } from "../../core/matching/inert";
import {
  descendantsOf,
  isFunction,
  isWrapper,
  labelOf,
  Syntax,
  textOf,
  unwrap,
  type Node,
} from "../../core/matching/nodes";
import { findVariable, resolveConstant } from "../../core/matching/scopes";
import type { Proposal } from "../../core/rewrite";
import { ifReadAsLength } from "../helpers/counts";

/** Writes a copy of a value, given its text. */
type Copier = (text: string) => string;

/** How to copy an array, a Map, a Set or a literal that has a name. */
export function copierFor(value: Node): Copier | undefined {
  if (isBuiltIn(value, "Array") === "yes") return (text) => `[...${text}]`;
  const name = ["Map", "Set"].find((each) => isBuiltIn(value, each) === "yes");
  if (name) return findVariable(name, value) ? undefined : (text) => `new ${name}(${text})`;
  const literal = resolveConstant(value);
  // A spread would call a getter, and keep only what it gave.
  const isPlain =
    literal.type === Syntax.ObjectExpression &&
    literal.properties.every((part) => isSpread(part) || part.kind === "init");
  return isPlain ? (text) => `({ ...${text} })` : undefined;
}

/** `times`, which for each slot evaluates the value, or copies it. */
export function timesFor(
  fill: MethodCall,
  counted: Counted,
  value: Node,
  copy?: Copier,
): Proposal[] | undefined {
  const countChanges = ifReadAsLength(counted);
  if (!countChanges || fill.args.length > 1 || !canMoveIntoArrow(value)) return undefined;
  const made = unwrap(fill.receiver);
  const type = itemTypeGivenTo(fill.receiver);
  const isAny = fileOf(value).isTypeScript && !type && made === fill.receiver;
  const needsType = isAny && !hasDeclaredType(fill.node) && isVague(value);
  // Nothing could be stored in the `never[][]` that `times` would infer for a variable.
  const staysAny = needsType && isInferredFrom(fill.node);
  return [
    {
      changes: [
        `\`${labelOf(value)}\` is ${copy ? "copied" : "evaluated"} once for each slot`,
        ...countChanges,
        ...(needsType && !staysAny
          ? ["the items are no longer typed any, so give `times` a type argument"]
          : []),
      ],
      write(writer) {
        const row = isAny ? matchUntypedRow(value) : undefined;
        const make = row
          ? `() => ${writer.helper("times")}(${writer.keep(row.count)}, () => ${writer.keep(row.item)})`
          : copy
            ? `() => ${copy(writer.keep(value))}`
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
