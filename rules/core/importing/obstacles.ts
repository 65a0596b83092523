import { fileOf } from "../file";
import { matchMethodCall, methodCalledOn } from "../matching/expressions";
import {
  ancestorsOf,
  consumerOf,
  isFunction,
  Syntax,
  textOf,
  unwrap,
  wrapped,
  type FunctionNode,
  type Node,
} from "../matching/nodes";
import { findVariable, globalNameOf, usesOf } from "../matching/scopes";
import { perNode } from "../memory";
import { isClassicScript } from "./module-format";
import { runtimeOf } from "./runtime-imports";

/** Why code at some place cannot simply call the runtime. */
export type Obstacle =
  /** The function is sent elsewhere as text, or run before the imports. */
  | "detached"
  /** The file is part of the runtime. */
  | "self"
  /** An import would turn a classic script into a module. */
  | "script"
  /** Only a linter says so: a migration sees to the runtime itself. */
  | "not-installed";

/** Methods of Playwright, Puppeteer and WebDriver that run a function in a browser. */
const SERIALIZING_METHODS = [
  ...["evaluate", "evaluateAll", "evaluateHandle", "evaluateOnNewDocument", "$eval", "$$eval"],
  ...[
    "addInitScript",
    "waitForFunction",
    "executeScript",
    "executeAsyncScript",
    "execute",
    "executeAsync",
  ],
];
const HOISTED_CALL = /^(?:jest|vi)\.(?:mock|hoisted|unstable_mockModule)$/;

export function obstacleAt(site: Node): Obstacle | undefined {
  const file = fileOf(site);
  if (runtimeOf(file).isSelf) return "self";
  if (ancestorsOf(site).filter(isFunction).some(isDetached)) return "detached";
  return isClassicScript(file) ? "script" : undefined;
}

const isDetached = perNode((node: FunctionNode): boolean => {
  const [first] = node.body.type === Syntax.BlockStatement ? node.body.body : [];
  if (first?.type === Syntax.ExpressionStatement && first.directive === "worklet") return true;
  const name = node.parent.type === Syntax.VariableDeclarator ? node.parent.id : node.id;
  const variable =
    name?.type === Syntax.Identifier ? findVariable(name.name, node.parent) : undefined;
  return [node, ...(variable ? usesOf(variable) : [])].some(isSentAway);
});

function isSentAway(value: Node): boolean {
  const user = consumerOf(value);
  switch (user.type) {
    case Syntax.TemplateLiteral:
      // A tag, such as a styled component's, calls the function instead.
      return user.parent.type !== Syntax.TaggedTemplateExpression;
    case Syntax.BinaryExpression:
      return user.operator === "+";
    case Syntax.CallExpression:
      return (
        user.callee !== wrapped(value) &&
        (globalNameOf(user.callee) === "String" ||
          HOISTED_CALL.test(textOf(unwrap(user.callee))) ||
          matchMethodCall(user, ...SERIALIZING_METHODS) !== undefined)
      );
    default:
      return methodCalledOn(value)?.name === "toString";
  }
}
