import { runtimeCallOf } from "../importing/runtime-imports";
import { globalCalleeOf } from "../matching/expressions";
import { importedAs } from "../matching/imports";
import { Syntax, type Node } from "../matching/nodes";

/** Whether the node is a call that gives another random value each time. */
export function drawsAtRandom(node: Node): boolean {
  if (node.type !== Syntax.CallExpression) return false;
  if (/^(?:Math\.random|crypto\.randomUUID)$/.test(globalCalleeOf(node) ?? "")) return true;
  if (/^random[A-Z]/.test(runtimeCallOf(node) ?? "")) return true;
  const imported = importedAs(node.callee);
  return /^(?:(?:node:)?crypto\/random(?:UUID|Int|Bytes)|uuid\/v4|nanoid\/nanoid)$/.test(
    imported ? [imported.module, ...imported.path].join("/") : "",
  );
}
