// Tables and lists that the program spells out, whose keys and items no data can choose.
import { mentionsOf, mutationOf } from "../../core/evidence";
import { iteratedInto } from "../../core/matching/calls";
import {
  isSpread,
  matchConstruction,
  matchMethodCall,
  matchStaticCall,
} from "../../core/matching/expressions";
import { Syntax, unwrap, type Node } from "../../core/matching/nodes";
import {
  declaratorOf,
  reassignmentsOf,
  resolveConstant,
  variableOf,
} from "../../core/matching/scopes";
import { isFilledByKey } from "./lookup";

const CONSTANT_NAME = /^[A-Z][A-Z\d_]+$/;
const SAME_ITEMS = [
  "filter",
  "slice",
  "sort",
  "toSorted",
  "reverse",
  "toReversed",
  "keys",
  "values",
];
const DEEPEST_PART = 8;

/** A literal, a constant or an enum, or any part of one. */
export function isConstantData(node: Node, depth = 0): boolean {
  const value = unwrap(node);
  const isConstant = (part: Node | null): boolean => !part || isConstantData(part, depth + 1);
  if (depth > DEEPEST_PART) return false;
  switch (value.type) {
    case Syntax.Literal:
      return true;
    case Syntax.SpreadElement:
      return isConstant(value.argument);
    case Syntax.ArrayExpression:
      return value.elements.length > 0 && value.elements.every(isConstant);
    case Syntax.ObjectExpression:
      return (
        value.properties.length > 0 &&
        value.properties.every((part) =>
          isSpread(part) ? isConstant(part) : !part.computed && isConstant(part.value),
        )
      );
    case Syntax.MemberExpression:
      return isConstant(value.object);
    case Syntax.Identifier: {
      const variable = variableOf(value);
      if (variable?.defs[0]?.node.type === Syntax.TSEnumDeclaration) return true;
      if (variable && (reassignmentsOf(variable).length > 0 || mentionsOf(value).some(mutationOf)))
        return false;
      const source =
        variable && (declaratorOf(variable)?.init ?? wholeOf(variable.identifiers[0] as Node));
      return CONSTANT_NAME.test(value.name) || (source !== undefined && isConstant(source));
    }
    default: {
      const [source] = matchStaticCall(value, "Object", "freeze", "keys", "values", "entries")
        ?.args ??
        matchConstruction(value, "Set", "Map") ?? [matchMethodCall(value, ...SAME_ITEMS)?.receiver];
      return source !== undefined && isConstant(source);
    }
  }
}

/** Whether the program chooses the object's keys, whatever its values are. */
export function hasFixedKeys(object: Node): boolean {
  const literal = resolveConstant(object);
  const isSpelledOut =
    literal.type === Syntax.ObjectExpression &&
    literal.properties.length > 0 &&
    literal.properties.every((part) => !isSpread(part) && !part.computed);
  return isSpelledOut ? !isFilledByKey(object) : isConstantData(object);
}

/** What a name is an item or a destructured part of. */
function wholeOf(target: Node): Node | undefined {
  const { parent } = target;
  switch (parent?.type) {
    case Syntax.Property:
    case Syntax.ObjectPattern:
    case Syntax.ArrayPattern:
      return wholeOf(parent);
    case Syntax.VariableDeclarator:
      return parent.init ?? iteratedInto(target);
    default:
      return iteratedInto(target);
  }
}
