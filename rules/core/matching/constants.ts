import { keyName, matchArrayItems } from "./expressions";
import { Syntax, unwrap, type Node } from "./nodes";
import { declaratorOf, globalNameOf, resolveConstant, variableOf } from "./scopes";

type Constant = string | number | undefined;

const ARITHMETIC: Readonly<Record<string, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => a ** b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
};
/** Also ends a constant that is defined through itself. */
const DEEPEST_FORMULA = 12;

/**
 * The value of a string or a number that the file spells out, through constants and arithmetic.
 * With `onlyConst` no `let` or `var` counts, since a `var` may be read before it is set.
 */
export function constantOf(node: Node, { onlyConst = false } = {}): Constant {
  return evaluate(node, onlyConst ? resolveConst : resolveConstant, 0);
}

function resolveConst(node: Node): Node {
  const variable = variableOf(node);
  const declarator = variable && declaratorOf(variable);
  return unwrap((declarator?.parent.kind === "const" ? declarator.init : undefined) ?? node);
}

function evaluate(node: Node, resolve: (node: Node) => Node, depth: number): Constant {
  const value = resolve(node);
  const inner = (part: Node): Constant =>
    depth < DEEPEST_FORMULA ? evaluate(part, resolve, depth + 1) : undefined;
  switch (value.type) {
    case Syntax.Literal:
      return typeof value.value === "string" || typeof value.value === "number"
        ? value.value
        : undefined;
    case Syntax.TemplateLiteral: {
      const parts = value.expressions.map(inner);
      const texts = value.quasis.map((quasi) => quasi.value.cooked ?? "");
      return parts.includes(undefined) ? undefined : String.raw({ raw: texts }, ...parts);
    }
    case Syntax.UnaryExpression: {
      const operand = value.operator === "-" ? inner(value.argument) : undefined;
      return typeof operand === "number" ? -operand : undefined;
    }
    case Syntax.BinaryExpression:
      return combine(value.operator, inner(value.left), inner(value.right));
    case Syntax.MemberExpression: {
      const name = keyName(value.property, value.computed) ?? "";
      if (name !== "length") return builtInNumber(globalNameOf(value.object), name);
      const text = inner(value.object);
      return typeof text === "string" ? text.length : matchArrayItems(unwrap(value.object))?.length;
    }
    case Syntax.CallExpression: {
      const [base, exponent] = value.arguments;
      const callee = unwrap(value.callee);
      const isPower =
        callee.type === Syntax.MemberExpression &&
        globalNameOf(callee.object) === "Math" &&
        keyName(callee.property, callee.computed) === "pow";
      return isPower && base && exponent ? combine("**", inner(base), inner(exponent)) : undefined;
    }
    default:
      return globalNameOf(value) === "Infinity" ? Infinity : undefined;
  }
}

function combine(operator: string, a: Constant, b: Constant): Constant {
  if (a === undefined || b === undefined) return undefined;
  if (typeof a === "number" && typeof b === "number") return ARITHMETIC[operator]?.(a, b);
  return operator === "+" ? `${a}${b}` : undefined;
}

/** `Math.PI`, `Number.MAX_SAFE_INTEGER` and the like. */
function builtInNumber(owner: string | undefined, name: string): Constant {
  const value: unknown =
    owner === "Math" || owner === "Number" ? Reflect.get(globalThis[owner], name) : undefined;
  return typeof value === "number" ? value : undefined;
}

/** The value of a literal, a negated number, or a template with nothing to fill in. */
export function literalOf(node: Node | undefined): unknown {
  const inner = node && unwrap(node);
  if (inner?.type === Syntax.Literal) return inner.value;
  if (inner?.type === Syntax.TemplateLiteral && inner.expressions.length === 0)
    return inner.quasis[0]?.value.cooked;
  const negated = inner && literalOf(negatedIn(inner));
  return typeof negated === "number" ? -negated : undefined;
}

/** The `x` in `-x`. */
export function negatedIn(node: Node): Node | undefined {
  return node.type === Syntax.UnaryExpression && node.operator === "-" ? node.argument : undefined;
}
