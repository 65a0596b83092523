import { isLiteral, isSpread, isUndefined, matchArrayItems } from "../../matching/expressions";
import { Syntax, unwrap, type Node } from "../../matching/nodes";
import { perKey } from "../../memory";
import { collectionUsesOf, type Change, type CollectionUses } from "../escapes/collection-uses";
import { confinedUsesOf } from "../flows/lending";
import { NULL, POSITIVE_INTEGER, UNDEFINED, ZERO, type Kinds } from "../kinds";
import {
  arrayOf,
  declaredAs,
  instanceOf,
  NEVER,
  ofKinds,
  outlineOf,
  unionOf,
  UNKNOWN,
  type FileType,
} from "./file-type";
import { solve } from "./fixpoint";
import { inferType } from "./inference";
import { binaryType } from "./operators";

/** What the file shows about the values in a map, at the place where `map` is read. */
export function storedType(map: Node): FileType {
  const { argument, isLoose } = inferType(map);
  const declared = argument?.(1) ?? UNKNOWN;
  const uses = collectionUsesOf(map);
  if (!uses) return { ...declared, isLoose };
  const confined = confinedUsesOf(map);
  const written = unionOf(
    (confined ?? [uses]).map((each) => solve(each.file, each, () => writtenValues(each))),
  );
  if (confined && written.guessed === 0) {
    return declared.guessed === 0
      ? { ...declaredAs(declared, written), known: written.known }
      : outlineOf(written);
  }
  const seen = declared.guessed === 0 ? declared.known | nullishLiteralsIn(uses) : written.known;
  return { ...declaredAs(declared, written), known: seen, isLoose };
}

/** Without strict null checks, a declared type does not show that `null` is stored on purpose. */
const nullishLiteralsIn = perKey((uses: CollectionUses) => uses.file)(({ changes }): Kinds =>
  changes.reduce((kinds, { name, args: [, value] }) => {
    const outcomes = name === "set" && value ? outcomesOf(value) : [];
    return (
      kinds |
      (outcomes.some((node) => isLiteral(node, null)) ? NULL : 0) |
      (outcomes.some(isUndefined) ? UNDEFINED : 0)
    );
  }, 0),
);

/** The operands that an expression may give as its value. */
function outcomesOf(node: Node): Node[] {
  const inner = unwrap(node);
  if (inner.type === Syntax.ConditionalExpression)
    return [inner.consequent, inner.alternate].flatMap(outcomesOf);
  return inner.type === Syntax.LogicalExpression ? outcomesOf(inner.right) : [inner];
}

function writtenValues(uses: CollectionUses): FileType {
  const initial = uses.initial.map((entry) => typeOf(matchArrayItems(entry)?.[1]));
  return unionOf([...initial, ...uses.changes.map((change) => valueStoredBy(change, uses))]);
}

function valueStoredBy({ name, args }: Change, uses: CollectionUses): FileType {
  if (args.some(isSpread)) return UNKNOWN;
  const [, value] = args;
  switch (name) {
    case "set":
    case "getOrInsert":
      return typeOf(value);
    case "getOrAdd":
    case "getOrInsertComputed":
      return typeOf(value).result?.() ?? UNKNOWN;
    case "pushTo":
      return arrayOf(() => UNKNOWN);
    case "addTo":
      return instanceOf("Set");
    case "increment": {
      const count = (): FileType =>
        binaryType(
          "??",
          () => solve(uses.file, uses, () => writtenValues(uses)),
          () => ofKinds(ZERO),
        );
      return binaryType("+", count, () => (value ? inferType(value) : ofKinds(POSITIVE_INTEGER)));
    }
    default:
      return NEVER;
  }
}

function typeOf(node: Node | undefined): FileType {
  return node ? inferType(node) : UNKNOWN;
}
