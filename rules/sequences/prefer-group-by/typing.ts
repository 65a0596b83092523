// How a Map keeps its declared type when a helper makes it.
import { fileOf } from "../../core/file";
import {
  isChecked,
  itemTypeTextOf,
  takesTypeFromPlace,
  typeArgumentsIn,
} from "../../core/loops/typing";
import type { Node } from "../../core/matching/nodes";
import type { Shape } from "./shapes";

export interface Typing {
  readonly changes: readonly string[];
  /** The return types that the selectors of these expressions must declare. */
  readonly resultTypes?: ReadonlyMap<Node, string>;
}

const RETYPED: Typing = { changes: ["the Map may get another type"] };
const WIDEST = /^(?:string|number|boolean|unknown|any)$/;

export function mapTypingOf({ helper, key, value }: Shape, type: string | undefined): Typing {
  const file = fileOf(key);
  const [keyType, storedType = ""] = typeArgumentsIn(type ?? "", /^(?:Readonly)?Map<(.*)>$/s);
  const valueType = helper === "groupBy" ? groupItemIn(storedType) : storedType;
  if (!keyType || !valueType || (helper === "countBy" && valueType !== "number"))
    return isChecked(file) ? RETYPED : { changes: [] };
  const declared: [Node | undefined, string][] = [
    [key, keyType],
    [value, valueType],
  ];
  const resultTypes = new Map(
    declared.filter(
      (entry): entry is [Node, string] =>
        entry[0] !== undefined && !WIDEST.test(entry[1]) && takesTypeFromPlace(entry[0]),
    ),
  );
  // A `@type` tag is kept true even where no config is seen to check it.
  return resultTypes.size === 0 || file.isTypeScript ? { changes: [], resultTypes } : RETYPED;
}

function groupItemIn(type: string): string | undefined {
  return /^typeof [\w$.]+$/.test(type) ? `(${type})[number]` : itemTypeTextOf(type);
}
