// The changes that reach a collection by another way than its name: `box.items.push(x)`, `grid[0][i] = x`.
import { fileOf, type SourceFile } from "../../file";
import { runtimeCallOf } from "../../importing/runtime-imports";
import { isUndefined, matchMethodCall, propertyName } from "../../matching/expressions";
import { Syntax, unwrap, type Node } from "../../matching/nodes";
import { visitHolders } from "../../matching/offsets";
import { isWritten } from "../../matching/scopes";
import { offsetsOf } from "../../matching/text";
import { perFile } from "../../memory";
import { CHAINING_METHODS } from "../escapes/mutators";
import { originsOf } from "./origins";

const ADDERS = /(?:set|add|addTo|push|pushTo|unshift|splice|fill|getOrInsert\w*)[(<]/gi;
const INDEX_WRITES = /\]\s*(?:[?|&]{2})?=(?![=>])|\.length\s*(?:\+?=(?!=)|\+\+)/g;

/** The expressions that are added to, and that may be this collection. */
export function receiversLike(collection: Node): Node[] {
  return sharing(originsOf([collection]), receiversByOrigin(fileOf(collection)));
}

/** The expressions that have an index or their length assigned, and that may share one of the origins. */
export function indexedLike(origins: readonly Node[], file: SourceFile): Node[] {
  return sharing(origins, indexedByOrigin(file));
}

/** Every expression of the file that has an index or its length assigned. */
export const indexedIn: (file: SourceFile) => Node[] = perFile((file: SourceFile): Node[] => {
  const objects: Node[] = [];
  visitHolders(file.sourceCode.ast, offsetsOf(INDEX_WRITES, file), (node) => {
    if (node.type !== Syntax.MemberExpression || !isWritten(node)) return;
    if (node.computed || propertyName(node) === "length") objects.push(node.object);
  });
  return objects;
});

type ByOrigin = ReadonlyMap<Node, readonly Node[]>;

function sharing(origins: readonly Node[], index: ByOrigin): Node[] {
  return [...new Set(origins.flatMap((origin) => index.get(origin) ?? []))];
}

const indexedByOrigin = perFile((file: SourceFile) => byOrigin(indexedIn(file)));

const receiversByOrigin = perFile((file: SourceFile): ByOrigin => {
  const receivers: Node[] = [];
  visitHolders(file.sourceCode.ast, offsetsOf(ADDERS, file), (node) => {
    if (node.type !== Syntax.CallExpression) return;
    const [callee, [first]] = [unwrap(node.callee), node.arguments];
    if (first && runtimeCallOf(node)) receivers.push(first);
    else if (callee.type === Syntax.MemberExpression && `${propertyName(callee)}(`.match(ADDERS))
      receivers.push(callee.object);
  });
  return byOrigin(receivers);
});

function byOrigin(collections: readonly Node[]): ByOrigin {
  const index = new Map<Node, Node[]>();
  for (const collection of collections) {
    for (const origin of originsOf([startOfChain(collection)])) {
      if (origin.type === Syntax.Literal || isUndefined(origin)) continue;
      const others = index.get(origin);
      if (others) others.push(collection);
      else index.set(origin, [collection]);
    }
  }
  return index;
}

/** The `map` of `map.set(a, b).set(c, d)`. */
function startOfChain(node: Node): Node {
  const call = matchMethodCall(node);
  return call && CHAINING_METHODS.has(call.name) ? startOfChain(call.receiver) : node;
}
