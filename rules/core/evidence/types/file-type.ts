import { ANYTHING, NULLISH, OBJECT, UNDEFINED, type Kinds } from "../kinds";

/** The class name of an object that is known not to be a plain built-in. */
export const CUSTOM = "(custom)";

/** What one file, with no type checker, shows about a value. */
export interface FileType {
  /** Kinds that the file declares or assigns. */
  readonly known: Kinds;
  /** Kinds that the file cannot rule out. */
  readonly guessed: Kinds;
  /** `Map`, `ReadonlySet`, `Array`… or CUSTOM, if every object that it can be is of that class. */
  readonly className?: string;
  /** `ImmutableArray`, `FrozenMap`, `HashSet`…, if it is one of the runtime's collections. */
  readonly runtimeClass?: string;
  readonly isTuple?: boolean;
  /** The checker would only be guessing from a first value: JavaScript lets any other follow. */
  readonly isLoose?: boolean;
  /** How a type argument is written, to write it again or to tell a cast that only repeats it. */
  readonly spelling?: string;
  /** The declared type argument at an index. These three are lazy, since types recurse. */
  readonly argument?: (index: number) => FileType;
  readonly member?: (name: string) => Member | undefined;
  readonly result?: () => FileType;
}

export interface Member {
  readonly type: FileType;
  readonly isReadonly: boolean;
}

export const UNKNOWN: FileType = { known: 0, guessed: ANYTHING };
export const NEVER: FileType = { known: 0, guessed: 0 };

export function ofKinds(kinds: Kinds): FileType {
  return kinds & OBJECT
    ? { known: kinds, guessed: 0, className: CUSTOM }
    : { known: kinds, guessed: 0 };
}

export function instanceOf(className: string | undefined, details?: Partial<FileType>): FileType {
  return { known: OBJECT, guessed: 0, className, ...details };
}

export function arrayOf(item: () => FileType, className = "Array"): FileType {
  return instanceOf(className, { argument: item });
}

export function isArray({ className }: FileType): boolean {
  return className === "Array" || className === "ReadonlyArray";
}

/** The type after `as const` or `Object.freeze`, neither of which does anything for a Map or Set. */
export function asReadonly(type: FileType): FileType {
  return type.className === "Array" ? { ...type, className: "ReadonlyArray" } : type;
}

/** What iterating an array or a Set gives. */
export function itemOf(type: FileType): FileType {
  const hasItems = isArray(type) || type.className === "Set" || type.className === "ReadonlySet";
  return (hasItems ? type.argument?.(0) : undefined) ?? UNKNOWN;
}

export function possibleKinds(type: FileType): Kinds {
  return type.known | type.guessed;
}

export function isOnly(type: FileType, kinds: Kinds): boolean {
  return (possibleKinds(type) & ~kinds) === 0;
}

export function without(type: FileType, kinds: Kinds): FileType {
  return { ...type, known: type.known & ~kinds, guessed: type.guessed & ~kinds };
}

export function unionOf(types: readonly FileType[]): FileType {
  const kinds = {
    known: types.reduce((all, { known }) => all | known, 0),
    guessed: types.reduce((all, { guessed }) => all | guessed, 0),
    isLoose: types.some(({ isLoose }) => isLoose),
  };
  const present = [...new Set(types)].filter((type) => !isOnly(type, NULLISH));
  if (present.length <= 1) return { ...present[0], ...kinds };
  const classNames = new Set(present.map(({ className }) => className));
  const [className] = classNames.has(CUSTOM) ? [CUSTOM] : classNames.size === 1 ? classNames : [];
  return {
    ...kinds,
    className,
    isTuple: present.some(({ isTuple }) => isTuple),
    argument: (index) => unionOf(present.map((type) => type.argument?.(index) ?? UNKNOWN)),
  };
}

/** The kinds and the class, without what the value holds. */
export function outlineOf({ known, guessed, className }: FileType): FileType {
  return { known, guessed, className };
}

export function orUndefined(type: FileType, isOptional: boolean): FileType {
  return isOptional ? unionOf([type, ofKinds(UNDEFINED)]) : type;
}

/** A declared type is taken as true, unless the value in plain sight is something else. */
export function declaredAs(declared: FileType, actual: FileType): FileType {
  const isContradicted = actual.guessed === 0 && (actual.known & possibleKinds(declared)) === 0;
  if (isContradicted && actual.known !== 0) return unionOf([declared, actual]);
  return actual.className === CUSTOM ? { ...declared, className: CUSTOM } : declared;
}
