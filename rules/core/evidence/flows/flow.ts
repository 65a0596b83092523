// Where a value comes from, whatever its type says. Order is ignored, and a property is followed by
// its name alone, so a flow may have sources that never reach it.
import { spend } from "../../effort";
import { fileOf } from "../../file";
import type { Node } from "../../matching/nodes";
import { perNode } from "../../memory";

export interface Flow {
  /** The expressions, and the names assigned, whose value it may have. */
  readonly sources: readonly Node[];
  /** It may also come from code that the file does not show. */
  readonly isOpen?: boolean;
  /** It is open by a way that may start in this very file, and that is not followed. */
  readonly isUntraced?: boolean;
  /** It may be given nothing: a missing argument, a bare `return`, a key that is not there. */
  readonly mayBeUnset?: boolean;
  /** It may be the `undefined` of an optional property or group, which a list's type leaves out. */
  readonly isOptional?: boolean;
  /** The collections that it is taken from. */
  readonly holders?: readonly Node[];
}

/** The value is made on the spot. */
export const MADE: Flow = { sources: [] };
export const OPEN: Flow = { sources: [], isOpen: true };
export const UNTRACED: Flow = { sources: [], isOpen: true, isUntraced: true };
export const OPTIONAL: Flow = { sources: [], isOptional: true };
export const UNSET: Flow = { sources: [], mayBeUnset: true };

export function from(...sources: readonly (Node | null | undefined)[]): Flow {
  const given = sources.filter((source) => source !== null && source !== undefined);
  return { sources: given, mayBeUnset: given.length < sources.length };
}

export function joined(flows: readonly Flow[]): Flow {
  return {
    sources: unionOf(flows.map(({ sources }) => sources)),
    isOpen: flows.some(({ isOpen }) => isOpen),
    isUntraced: flows.some(({ isUntraced }) => isUntraced),
    mayBeUnset: flows.some(({ mayBeUnset }) => mayBeUnset),
    isOptional: flows.some(({ isOptional }) => isOptional),
    holders: flows.some(({ holders }) => holders)
      ? [...new Set(flows.flatMap(({ holders }) => holders ?? []))]
      : undefined,
  };
}

/** A lone list is shared: a map with a thousand stores has as many mentions that would each copy it. */
function unionOf(lists: readonly (readonly Node[])[]): readonly Node[] {
  const filled = [...new Set(lists.filter((list) => list.length > 0))];
  if (filled.length <= 1) return filled[0] ?? [];
  const all = filled.flat();
  spend(all.length, fileOf(all[0] as Node));
  return [...new Set(all)];
}

/** Past this many questions within questions, the file has not shown the answer. */
const DEEPEST_QUESTION = 100;
let depth = 0;

/** Works out each node's flow once. One that is asked for in the course of that is open. */
export function perFlow<Key extends Node>(compute: (node: Key) => Flow): (node: Key) => Flow {
  const slotOf = perNode<Key, { flow?: Flow }>(() => ({}));
  return (node) => {
    const slot = slotOf(node);
    if (slot.flow || depth >= DEEPEST_QUESTION) return slot.flow ?? UNTRACED;
    slot.flow = OPEN;
    depth++;
    let flow: Flow | undefined;
    try {
      return (flow = compute(node));
    } finally {
      // A search that is cut short leaves the question to be asked again.
      slot.flow = flow;
      depth--;
    }
  };
}
