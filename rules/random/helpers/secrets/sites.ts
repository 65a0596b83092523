// What a call of `Math.random` is made into.
import { globalCalleeOf } from "../../../core/matching/expressions";
import { Syntax, type Node } from "../../../core/matching/nodes";
import { perNode } from "../../../core/memory";
import { numberOf } from "../amounts";
import { lastNameOf } from "../bindings";
import { BYTE } from "../bytes";
import { flowOf, type Trace } from "./flow";
import { drawFrom } from "../draws";
import { uuidAmong, type HandMadeUuid } from "./hand-made-uuid";
import { secretAmong } from "./destinations";
import { stringFrom, type WeakString } from "./strings";

export interface Site {
  readonly string: WeakString | undefined;
  readonly uuid: HandMadeUuid | undefined;
  /** The name under which it must not be guessed. */
  readonly secret: string | undefined;
}

/** Four digits, as the shortest PINs have. */
const NARROWEST_SECRET = 8999;
const ROUNDING = /^(?:Math\.(?:floor|round|ceil|trunc)|parseInt)$/;

export const siteOf: (call: Node) => Site = perNode((call: Node): Site => {
  const string = stringFrom(call);
  const flow = flowOf(
    string ? { node: string.node, form: "text" } : { node: call, form: "number" },
  );
  return { string, uuid: uuidAmong(flow), secret: secretAmong(flow, isWide(call, flow)) };
});

function makesList(node: Node): boolean {
  return (
    node.type === Syntax.CallExpression && /^(?:map|from|times)$/.test(lastNameOf(node.callee))
  );
}

function isWide(call: Node, flow: readonly Trace[]): boolean {
  const span = drawFrom(call)?.span;
  const size = span && (numberOf(span) ?? Infinity);
  // One byte is narrow, and a list of them is not.
  if (size === BYTE || size === BYTE - 1) return flow.some(({ node }) => makesList(node));
  if (size !== undefined) return size >= NARROWEST_SECRET;
  return flow.some(
    ({ node }) => node.type === Syntax.CallExpression && ROUNDING.test(globalCalleeOf(node) ?? ""),
  );
}
