// The runtime's own collections, as evidence describes them.
import { arrayOf, CUSTOM, instanceOf, type FileType } from "./file-type";

const KEYED = /^(?:Hash|Frozen|Immutable)(?:Map|Set)$/;

/** The type that the runtime exports under this name, if it is a collection. */
export function runtimeType(
  name: string | undefined,
  argument: (index: number) => FileType,
): FileType | undefined {
  if (name === "ImmutableArray")
    return { ...arrayOf(() => argument(0), "ReadonlyArray"), runtimeClass: name };
  return KEYED.test(name ?? "") ? instanceOf(CUSTOM, { runtimeClass: name, argument }) : undefined;
}
