// What types say of a key: any string, or only some.
import {
  aliasedBy,
  checkerOf,
  DEEPEST_NAME,
  inferType,
  possibleKinds,
  STRING,
  typeWrittenFor,
  type Answer,
} from "../../core/evidence";
import { fileOf } from "../../core/file";
import { isWrapper, Syntax, textOf, type Node } from "../../core/matching/nodes";
import { variableOf } from "../../core/matching/scopes";

const OPEN_TYPE = /^(?:string|PropertyKey)$/;
const SILENT_TYPE = /^(?:any|unknown)$/;

/** Whether its type admits every string. Numbers, enums and unions of literals do not. */
export function isOpenString(key: Node): Answer {
  if (!(possibleKinds(inferType(key)) & STRING)) return "no";
  const written =
    isWrapper(key) && "typeAnnotation" in key ? key.typeAnnotation : typeWrittenFor(key);
  const inFile = written && admitsEveryString(written);
  if (inFile === "no") return inFile;
  // A declared string may have been narrowed. A type of another file is seldom just `string`.
  const checked = checkedAnswer(key);
  if (checked) return checked;
  if (inFile) return inFile === "yes" ? "yes" : "no";
  const { known, guessed } = inferType(key);
  return guessed === 0 && (known & STRING) === STRING ? "yes" : "unknown";
}

/** Nothing, for `any`. "unknown" is for a name that another file defines. */
export function admitsEveryString(type: Node, depth = 0): Answer | undefined {
  const text = textOf(type);
  if (SILENT_TYPE.test(text) || depth > DEEPEST_NAME) return undefined;
  if (OPEN_TYPE.test(text)) return "yes";
  if (type.type === Syntax.TSUnionType) {
    const answers = type.types.map((part) => admitsEveryString(part, depth + 1));
    return (["yes", "unknown"] as const).find((each) => answers.includes(each)) ?? "no";
  }
  if (type.type !== Syntax.TSTypeReference) return "no";
  const definition = variableOf(type.typeName)?.defs[0]?.node;
  if (definition?.type === Syntax.TSEnumDeclaration) return "no";
  const meaning =
    definition?.type === Syntax.TSTypeParameter ? definition.constraint : aliasedBy(type);
  return meaning ? admitsEveryString(meaning, depth + 1) : "unknown";
}

function checkedAnswer(key: Node): Answer | undefined {
  const checker = checkerOf(fileOf(key));
  const found = checker?.nodeFor(key);
  if (!checker || !found) return undefined;
  const { types } = checker;
  const type = types.getTypeAtLocation(found);
  const bound = type.isTypeParameter() ? (types.getBaseConstraintOfType(type) ?? type) : type;
  if (bound.flags & types.getAnyType().flags) return undefined;
  return types.isTypeAssignableTo(types.getStringType(), bound) ? "yes" : "no";
}
