// What rules ask about values. The file answers first, the checker only if that leaves it open.
import { fileOf } from "../file";
import { isCast } from "../matching/casts";
import { isPath } from "../matching/expressions";
import { unwrap, type Node } from "../matching/nodes";
import { someOrigin } from "./flows/origins";
import { mayHide, mayHoldHidden } from "./hidden-nullish";
import { ANYTHING, COUNT, not, NULLISH, OBJECT, STRING, type Answer, type Kinds } from "./kinds";
import { mayBeLookAlike } from "./look-alikes";
import { isMeasure } from "./measures";
import { checkedType, checkedUncastType } from "./types/checker";
import { storedType } from "./types/contents";
import { CUSTOM, isOnly, itemOf, possibleKinds, UNKNOWN, type FileType } from "./types/file-type";
import { inferType, uncastType } from "./types/inference";

/** Can the expression's value be of one of these kinds? */
export function canBe(node: Node, kinds: Kinds): Answer {
  const answer = canBeByType(node, kinds);
  return answer === "no" && (mayHide(node, kinds) || isCastFrom(node, kinds & STRING))
    ? "unknown"
    : answer;
}

/** `query.size as unknown as number` converts nothing. */
function isCastFrom(node: Node, kinds: Kinds): boolean {
  const castsKinds = (origin: Node): boolean =>
    isCast(origin) &&
    origin === unwrap(origin) &&
    ((uncastType(origin).known | checkedUncastType(origin).known) & kinds) !== 0;
  return kinds !== 0 && someOrigin([node], castsKinds);
}

/** The same, going by its type alone: what a compiler would let the code do with it. */
export function canBeByType(node: Node, kinds: Kinds): Answer {
  const inFile = inferType(node);
  const answer = weigh(inFile, () => checkedType(node), kinds);
  if (answer === "yes" && isNarrowedAway(node, inFile, kinds)) return "no";
  return answer !== "no" && (kinds & COUNT) === 0 && isMeasure(node) ? "no" : answer;
}

/** Is the expression's value always of one of these kinds? */
export function isAlways(node: Node, kinds: Kinds): Answer {
  return not(canBe(node, ANYTHING & ~kinds));
}

/** The same, by its type alone: enough to recognize what code means, and no proof for a safe fix. */
export function isAlwaysByType(node: Node, kinds: Kinds): Answer {
  return not(canBeByType(node, ANYTHING & ~kinds));
}

/** Can the map hold a value of one of these kinds, at the place where it is read? */
export function canHold(map: Node, kinds: Kinds): Answer {
  const answer = weigh(storedType(map), () => checkedType(map).argument?.(1) ?? UNKNOWN, kinds);
  return answer === "no" && mayHoldHidden(map, kinds) ? "unknown" : answer;
}

/** What iterating an array or a Set gives, going by its type. */
export function itemTypeOf(items: Node): FileType {
  const inFile = itemOf(inferType(items));
  return inFile.guessed === 0 ? inFile : itemOf(checkedType(items));
}

/** The type that a map's values are declared with, whatever is in fact stored. */
export function declaredValues(map: Node): FileType {
  const inFile = inferType(map).argument?.(1) ?? UNKNOWN;
  return inFile.guessed === 0 ? inFile : (checkedType(map).argument?.(1) ?? UNKNOWN);
}

/** Whether this TypeScript type is, to the letter, the one that the map's values are declared with. */
export function isValueType(map: Node, type: string): boolean {
  const spelling = inferType(map).argument?.(1).spelling;
  return spelling?.replace(/\s/g, "") === type.replace(/\s/g, "");
}

/** Is the value a direct instance of one of these global classes? A subclass is not. */
export function isBuiltIn(node: Node, ...classNames: string[]): Answer {
  const inFile = inferType(node);
  const className = classOf(inFile) ?? (inFile.isLoose ? undefined : classOf(checkedType(node)));
  if (className === undefined) return "unknown";
  if (!classNames.includes(className)) return "no";
  return mayBeLookAlike(node, className) ? "unknown" : "yes";
}

/** The name of the runtime's collection that the value is, such as `FrozenMap`. */
export function runtimeClassOf(node: Node): string | undefined {
  const { runtimeClass, className = CUSTOM } = inferType(node);
  return runtimeClass ?? (className === CUSTOM ? checkedType(node).runtimeClass : undefined);
}

function classOf(type: FileType): string | undefined {
  return possibleKinds(type) & OBJECT || isOnly(type, NULLISH) ? type.className : CUSTOM;
}

function weigh(inFile: FileType, check: () => FileType, kinds: Kinds): Answer {
  if (inFile.known & kinds) return "yes";
  const open = inFile.guessed & kinds;
  if (open === 0) return "no";
  if (inFile.isLoose) return "unknown";
  const checked = check();
  if (checked.known & open) return "yes";
  return checked.guessed & open ? "unknown" : "no";
}

/**
 * A declared union loses members to `if (typeof …)` and the like. In JavaScript the checker would
 * also overlook assignments that the file shows.
 */
function isNarrowedAway(node: Node, inFile: FileType, kinds: Kinds): boolean {
  if (!fileOf(node).isTypeScript || node !== unwrap(node) || !isPath(node)) return false;
  const checked = checkedType(node);
  return checked.known !== 0 && isOnly(checked, possibleKinds(inFile) & ~kinds);
}
