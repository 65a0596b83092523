// A name for what a `get` finds, taken from the name of its map.
import { declaredValues } from "../../core/evidence";
import { fileOf } from "../../core/file";
import { reserve } from "../../core/fixing/claims";
import { singularOf } from "../../core/loops/naming";
import { propertyName } from "../../core/matching/expressions";
import { isWrapperParameter, RESERVED_NAMES, wordsIn } from "../../core/matching/names";
import { isReference, Syntax, unwrap, type Node } from "../../core/matching/nodes";
import { nodeAt } from "../../core/matching/offsets";
import { findVariable } from "../../core/matching/scopes";
import { countWhile } from "../../core/sorted";
import type { Lookup } from "./lookup";

/** They say nothing of the value, or are likelier to name the key. */
const UNTELLING = /^(?:map|cache|seen|item|data|value)$|(?:^id|Id|^key|Key|^name|Name|[a-z]ed)$/;

/** The first good name that a new constant in the block can have. */
export function nameForValue(lookup: Lookup, block: Node): string | undefined {
  return namesFor(lookup).find((name) => claim(name, lookup.call, block));
}

/** Takes a name for the whole block, if the block has no use for it but those that are the site's own. */
export function claim(
  name: string,
  site: Node,
  block: Node,
  isOwn?: (node: Node) => boolean,
): boolean {
  const file = fileOf(site);
  const offsets = wordsIn(file).offsetsOf(name);
  const [from, to] = block.range.map((limit) => countWhile(offsets, (offset) => offset < limit));
  const isInUse = offsets.slice(from, to).some((offset) => {
    const node = nodeAt(block, offset);
    return (
      (isReference(node) ||
        (node.type === Syntax.JSXIdentifier && /^[A-Z]/.test(name)) ||
        node.parent?.type === Syntax.JSXMemberExpression) &&
      !isOwn?.(node)
    );
  });
  const isReserved = RESERVED_NAMES.has(name) || isWrapperParameter(name, block);
  return !isInUse && !isReserved && !findVariable(name, block) && reserve(name, block, site);
}

function namesFor({ map }: Lookup): string[] {
  const owner = unwrap(map);
  const written =
    owner.type === Syntax.MemberExpression
      ? propertyName(owner)
      : "name" in owner
        ? owner.name
        : undefined;
  const name = camelCase(typeof written === "string" ? written : "");
  const { className = "" } = declaredValues(map);
  const holdsMany = /(?:Array|Set|Map)$/.test(className);
  const isCache = /cache|memo/i.test(name);
  const noun = isCache ? undefined : nounIn(name, holdsMany);
  const isTelling = noun !== undefined && /^[a-z]\w{2,}$/.test(noun) && !UNTELLING.test(noun);
  return [
    ...(isTelling ? [noun] : []),
    ...(isCache ? ["cached"] : []),
    "existing",
    "found",
    "stored",
  ];
}

/** `usersById`, `idToUser`, `userMap` and `users` each hold a `user`. */
function nounIn(name: string, holdsMany: boolean): string | undefined {
  const stem = name.replace(/(?:WeakMap|Map|Lookup|Table|Registry)$/, "");
  const values = /^(\w+?)(?:By|Per)[A-Z]/.exec(stem)?.[1] ?? /[a-z]To([A-Z]\w*)$/.exec(stem)?.[1];
  if (values) return camelCase(holdsMany ? values : singularOf(values));
  return holdsMany || (stem === name && singularOf(stem) === stem) ? undefined : singularOf(stem);
}

function camelCase(name: string): string {
  const bare = name.replace(/^[#_$]+|_+$/g, "");
  const words = /[a-z]/.test(bare) ? bare : bare.toLowerCase();
  return words
    .replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase())
    .replace(/^[A-Z](?![A-Z])/, (letter) => letter.toLowerCase());
}
