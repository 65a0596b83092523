import type * as Parser from "jsdoc-type-pratt-parser";
import { fileOf } from "../../file";
import { typeDefinitionsIn, type Tag } from "../../matching/jsdoc";
import type { Node } from "../../matching/nodes";
import { findVariable } from "../../matching/scopes";
import { KEYWORD_KINDS, kindOf, NULL, UNDEFINED } from "../kinds";
import { definedType, objectType } from "./annotations";
import {
  arrayOf,
  CUSTOM,
  instanceOf,
  ofKinds,
  orUndefined,
  unionOf,
  UNKNOWN,
  type FileType,
  type Member,
} from "./file-type";
import { solve } from "./fixpoint";
import { parseType } from "./jsdoc-parsing";
import { globalType } from "./named-types";

/** The type in a tag's braces, with its names read as they are at `from`. */
export function typeOfTag(tag: Tag, from: Node): FileType {
  return solve(fileOf(from), tag, () => {
    const tree = parseType(tag.type ?? "*");
    return tree ? orUndefined(convert(tree, from), tag.isOptional) : UNKNOWN;
  });
}

function convert(tree: Parser.RootResult | undefined, from: Node): FileType {
  switch (tree?.type) {
    case "JsdocTypeName":
      return named(tree.value, [], from);
    case "JsdocTypeGeneric":
      return tree.left.type === "JsdocTypeName"
        ? named(tree.left.value, tree.elements, from)
        : UNKNOWN;
    case "JsdocTypeUnion":
      return unionOf(tree.elements.map((element) => convert(element, from)));
    case "JsdocTypeParenthesis":
    case "JsdocTypeNotNullable":
      return convert(tree.element, from);
    case "JsdocTypeOptional":
      return orUndefined(convert(tree.element, from), true);
    case "JsdocTypeNullable":
      return unionOf([convert(tree.element, from), ofKinds(NULL)]);
    case "JsdocTypeNull":
      return ofKinds(NULL);
    case "JsdocTypeUndefined":
      return ofKinds(UNDEFINED);
    case "JsdocTypeStringValue":
    case "JsdocTypeNumber":
      return ofKinds(kindOf(tree.value));
    case "JsdocTypeTuple":
      return arrayOf(() => UNKNOWN);
    case "JsdocTypeReadonlyArray":
      return { ...convert(tree.element, from), className: "ReadonlyArray" };
    case "JsdocTypeFunction":
      return instanceOf("Function", { result: () => convert(tree.returnType, from) });
    case "JsdocTypeObject":
      return objectType(
        tree.elements.flatMap((field) =>
          field.type === "JsdocTypeObjectField" && typeof field.key === "string"
            ? { name: field.key, isOptional: field.optional, read: () => fieldOf(field, from) }
            : [],
        ),
      );
    default:
      return UNKNOWN;
  }
}

function fieldOf(field: Parser.ObjectFieldResult, from: Node): Member {
  return {
    type: orUndefined(convert(field.right, from), field.optional),
    isReadonly: field.readonly,
  };
}

function named(name: string, args: readonly Parser.RootResult[], from: Node): FileType {
  const kinds = KEYWORD_KINDS.get(name);
  // In JSDoc, TypeScript reads `object` as `any` unless it is strict.
  if (kinds !== undefined) return name === "object" ? UNKNOWN : ofKinds(kinds);
  const definition = typeDefinitionsIn(fileOf(from)).get(name);
  if (definition) return typedef(definition, from);
  const variable = findVariable(name, from);
  return variable
    ? definedType(variable)
    : globalType(name, (index) => ({
        ...convert(args[index], from),
        spelling: spell(args[index]),
      }));
}

/** Only of names and generics. What the parser was not shown reads as `any`. */
function spell(tree: Parser.RootResult | undefined): string | undefined {
  if (tree?.type === "JsdocTypeName") return tree.value === "any" ? undefined : tree.value;
  if (tree?.type !== "JsdocTypeGeneric") return undefined;
  const [name, ...args] = [tree.left, ...tree.elements].map(spell);
  if (!name || args.includes(undefined)) return undefined;
  return tree.meta.brackets === "square" ? `${args.join()}[]` : `${name}<${args.join(", ")}>`;
}

function typedef([head, ...rest]: readonly Tag[], from: Node): FileType {
  if (!head) return UNKNOWN;
  if (head.tag === "callback") return instanceOf(CUSTOM);
  const properties = rest.filter(({ tag }) => tag === "property" || tag === "prop");
  if (properties.length === 0) return typeOfTag(head, from);
  return objectType(
    properties.map((property) => ({
      name: property.name ?? "",
      isOptional: property.isOptional || Boolean(property.type?.endsWith("=")),
      read: () => ({ type: typeOfTag(property, from), isReadonly: false }),
    })),
  );
}
