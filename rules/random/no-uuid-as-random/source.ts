import type { TSESTree } from "@typescript-eslint/utils";
import { isSameExpression } from "../../core/matching/expressions";
import { globalPathOf, importedAs } from "../../core/matching/imports";
import { isInert } from "../../core/matching/inert";
import { ancestorsOf, Syntax, type Node } from "../../core/matching/nodes";

const NODE_CRYPTO = /^(?:node:)?crypto\/(?:webcrypto\/)?randomUUID$/;
const UUID_PACKAGE = /^uuid(?:\/v4(?:\.js)?)?$/;

const ORDERED =
  /^(?:uuid\/v|uuidv7\/uuidv|(?:(?:node:)?crypto|[bB]un)[./]randomUUIDv)([167])(?:\.js)?$/;

/** Each x is a random digit. The 4 is the version, and y the variant, with two random bits. */
export const LAYOUT = "xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx";
/** A t comes from the clock, and an n may stay the same for as long as the process runs. */
const ORDERED_LAYOUTS: Readonly<Record<string, string>> = {
  1: "tttttttt-tttt-1ttt-nnnn-nnnnnnnnnnnn",
  6: "tttttttt-tttt-6ttt-nnnn-nnnnnnnnnnnn",
  7: "tttttttt-tttt-7xxx-yxxx-xxxxxxxxxxxx",
};

/** The layout of what a call gives, if that is a UUID that starts with the time. */
export function orderedLayoutOf(call: TSESTree.CallExpression): string | undefined {
  const imported = importedAs(call.callee);
  const name = imported ? [imported.module, ...imported.path].join("/") : globalPathOf(call.callee);
  const version = call.arguments.length === 0 ? ORDERED.exec(name ?? "")?.[1] : undefined;
  return version && ORDERED_LAYOUTS[version];
}

/** A call that makes a random UUID, and does nothing else. */
export function isUuidCall(node: Node): node is TSESTree.CallExpression {
  if (node.type !== Syntax.CallExpression || node.arguments.length > 1) return false;
  const imported = importedAs(node.callee);
  if (!imported)
    return node.arguments.length === 0 && globalPathOf(node.callee) === "crypto.randomUUID";
  const name = [imported.module, ...imported.path].join("/");
  // The options of `v4` bring the bytes, which then need not be random.
  if (UUID_PACKAGE.test(name)) return node.arguments.length === 0;
  return NODE_CRYPTO.test(name) && node.arguments.every(isInert);
}

/** Under `if (crypto.randomUUID)`, which TypeScript accepts only while the branch calls it. */
export function isFeatureTested(call: TSESTree.CallExpression): boolean {
  const asks = (test: Node): boolean => {
    if (test.type === Syntax.ChainExpression) return asks(test.expression);
    if (test.type === Syntax.LogicalExpression) return asks(test.left) || asks(test.right);
    return test.type === Syntax.MemberExpression && call.callee.type === Syntax.MemberExpression
      ? isSameExpression(test.property, call.callee.property)
      : isSameExpression(test, call.callee);
  };
  return ancestorsOf(call).some((node) =>
    node.type === Syntax.IfStatement || node.type === Syntax.ConditionalExpression
      ? asks(node.test)
      : node.type === Syntax.LogicalExpression && asks(node.left),
  );
}
