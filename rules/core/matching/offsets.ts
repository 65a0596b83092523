// From places in the text to the nodes there, without a walk over the whole tree.
import { fileOf } from "../file";
import { countWhile } from "../sorted";
import type { VisitorKeys } from "../source-code";
import { Syntax, type Child, type Node } from "./nodes";

/** A list this short, or with holes, is searched in order. */
const SHORT_LIST = 4;

/** The innermost node that holds the character at an offset. */
export function nodeAt(root: Node, offset: number): Node {
  const { visitorKeys } = fileOf(root).sourceCode;
  let node = root;
  for (let child; (child = childAt(node, offset, visitorKeys));) node = child;
  return node;
}

/** Visits each node that holds one of the ascending offsets, once, and before what it holds. */
export function visitHolders(
  root: Node,
  offsets: readonly number[],
  visit: (node: Node) => void,
  visitorKeys: VisitorKeys = fileOf(root).sourceCode.visitorKeys,
): void {
  let node = root;
  visit(root);
  for (const offset of offsets) {
    while (node !== root && node.range[1] <= offset) node = node.parent as Node;
    for (let child; (child = childAt(node, offset, visitorKeys));) visit((node = child));
  }
}

function childAt(parent: Node, offset: number, keys: VisitorKeys): Node | undefined {
  const own = keys[parent.type] ?? [];
  // The lists of keys are frozen, and V8 is slow to iterate a frozen array.
  for (let index = 0; index < own.length; index++) {
    const key = own[index];
    const child = parent[key as keyof Node] as unknown as Child;
    const found = Array.isArray(child) ? itemAt(child, offset, key === "elements") : child;
    if (found && holds(found, offset)) return found;
  }
  return undefined;
}

function itemAt(list: (Node | null)[], offset: number, hasHoles: boolean): Node | null | undefined {
  return hasHoles || list.length <= SHORT_LIST
    ? list.find((item) => item && holds(item, offset))
    : list[countWhile(list as Node[], ({ range }) => range[1] <= offset)];
}

function holds(node: Node, offset: number): boolean {
  const { range } = node;
  return offset < range[1] && (range[0] <= offset || decoratorsStartBy(node, offset));
}

/** Decorators may be written before the range of what they decorate, and before its `export`. */
function decoratorsStartBy(node: Node, offset: number): boolean {
  const isExport =
    node.type === Syntax.ExportNamedDeclaration || node.type === Syntax.ExportDefaultDeclaration;
  const { decorators } = ((isExport && node.declaration) || node) as { decorators?: Node[] };
  return (decorators?.[0]?.range[0] ?? Infinity) <= offset;
}
