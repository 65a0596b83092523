import { NULLISH } from "../kinds";
import { CUSTOM, instanceOf, UNKNOWN, without, type FileType } from "./file-type";

export const TYPED_ARRAYS = [
  ...["Int8", "Uint8", "Uint8Clamped", "Int16", "Uint16", "Int32", "Uint32"],
  ...["Float16", "Float32", "Float64", "BigInt64", "BigUint64"],
].map((element) => `${element}Array`);

/** The global classes and interfaces that evidence knows by name. */
export const BUILT_INS: ReadonlySet<string> = new Set([
  ...["Map", "WeakMap", "ReadonlyMap", "Set", "WeakSet", "ReadonlySet", "Array", "ReadonlyArray"],
  ...["Promise", "RegExp", "Date", "Error", "Function", "WeakRef", "ArrayBuffer", "Buffer"],
  ...TYPED_ARRAYS,
]);

/** Globals that have `get`, `set` or `has`, and are no Map. */
const LOOK_ALIKES = ["Headers", "URLSearchParams", "FormData", "Storage", "Cache", "CookieStore"];

/** The type that a global name stands for, given its type arguments. */
export function globalType(name: string, argument: (index: number) => FileType): FileType {
  if (BUILT_INS.has(name)) return instanceOf(name, { argument });
  if (name === "NonNullable") return without(argument(0), NULLISH);
  if (name === "Readonly") {
    const type = argument(0);
    const member: FileType["member"] = (key) => {
      const found = type.member?.(key);
      return found && { ...found, isReadonly: true };
    };
    return {
      ...type,
      member,
      className: type.className === "Array" ? "ReadonlyArray" : type.className,
    };
  }
  return name === "Record" || LOOK_ALIKES.includes(name) ? instanceOf(CUSTOM) : UNKNOWN;
}
