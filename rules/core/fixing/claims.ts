// Fixes that are applied in one pass do not see each other's new constants in the text.
import { fileOf } from "../file";
import { contains, type Node } from "../matching/nodes";
import { perFile } from "../memory";

interface Claim {
  readonly block: Node;
  readonly site: Node | undefined;
}

const claimsIn = perFile(() => new Map<string, Claim[]>());

/** Takes a name for the block, unless a fix of any rule has it there. A `site` may ask again. */
export function reserve(name: string, block: Node, site?: Node): boolean {
  const byName = claimsIn(fileOf(block));
  const claims = byName.get(name) ?? [];
  const isRival = (other: Claim): boolean =>
    (!site || other.site !== site) &&
    (contains(other.block, block) || contains(block, other.block));
  if (claims.some(isRival)) return false;
  byName.set(name, [...claims, { block, site }]);
  return true;
}
