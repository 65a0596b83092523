import {
  checkedType,
  CUSTOM,
  NULLISH,
  uncastType,
  type FileType,
  type Kinds,
} from "../../core/evidence";
import { castRange } from "../../core/matching/casts";
import type { Node } from "../../core/matching/nodes";

export type Family = "Array" | "Map" | "Set";

export interface Collection {
  readonly family: Family;
  /** Through a "readonly" one you cannot write. To an "immutable" one nobody can. */
  readonly access: "mutable" | "readonly" | "immutable";
  /** Which of `null` and `undefined` its type admits. */
  readonly absent: Kinds;
}

export function collectionIn(type: FileType): Collection | undefined {
  const { className = "", runtimeClass, known } = type;
  const [, prefix, family] =
    /^(Readonly|Immutable|Frozen)?(Array|Map|Set)$/.exec(runtimeClass ?? className) ?? [];
  const access = !prefix ? "mutable" : prefix === "Readonly" ? "readonly" : "immutable";
  return family ? { family: family as Family, access, absent: known & NULLISH } : undefined;
}

/** The type of what is being cast. */
export function sourceTypeOf(source: Node): FileType {
  const inFile = uncastType(source);
  // The checker would answer for the JSDoc cast, not for what is inside it.
  if (collectionIn(inFile) || castRange(source)) return inFile;
  const checked = checkedType(source);
  if (inFile.className === CUSTOM) return checked.runtimeClass ? checked : inFile;
  return checked.className ? checked : inFile;
}
