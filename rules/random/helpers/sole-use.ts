import { isShared } from "../../core/evidence";
import {
  ancestorsOf,
  consumerOf,
  contains,
  isLoop,
  runnerOf,
  Syntax,
  type Node,
} from "../../core/matching/nodes";
import { reassignmentsOf, usesOf } from "../../core/matching/scopes";
import { matchBinding } from "../../core/matching/statements";

export interface SoleUse {
  readonly node: Node;
  readonly declaration: Node;
}

/** Where `const name = value;` is read, if that happens at most once for each value. */
export function soleUseOf(value: Node): SoleUse | undefined {
  const declarator = consumerOf(value);
  const binding =
    declarator.type === Syntax.VariableDeclarator ? matchBinding(declarator.parent) : undefined;
  if (!binding || isShared(binding.variable)) return undefined;
  const { statement: declaration, variable } = binding;
  const [node, another] = usesOf(variable);
  const block = declaration.parent as Node;
  const isReadOnce =
    node !== undefined &&
    !another &&
    reassignmentsOf(variable).length === 0 &&
    (block.type === Syntax.BlockStatement || block.type === Syntax.Program) &&
    contains(block, node) &&
    node.range[0] >= declaration.range[1] &&
    runnerOf(node) === runnerOf(declaration) &&
    ancestorsOf(node).every((outer) => !isLoop(outer) || contains(outer, declaration));
  return isReadOnce ? { node, declaration } : undefined;
}
