import {
  ANYTHING,
  BIGINT,
  BOOLEAN,
  COUNT,
  FALSY,
  NAN,
  NULLISH,
  NUMBER,
  OBJECT,
  OTHER_NUMBER,
  OTHER_STRING,
  POSITIVE_INTEGER,
  STRING,
  UNDEFINED,
  ZERO,
} from "../kinds";
import {
  isOnly,
  NEVER,
  ofKinds,
  possibleKinds,
  unionOf,
  without,
  type FileType,
} from "./file-type";

type Operand = () => FileType;

const COMPARISONS = ["==", "!=", "===", "!==", "<", "<=", ">", ">=", "in", "instanceof"];

export function unaryType(operator: string, operand: Operand): FileType {
  switch (operator) {
    case "void":
      return ofKinds(UNDEFINED);
    case "typeof":
      return ofKinds(OTHER_STRING);
    case "!":
    case "delete":
      return ofKinds(BOOLEAN);
    case "+":
      return ofKinds(NUMBER);
    default: {
      const type = operand();
      if (!isOnly(type, COUNT)) return numeric(type, type);
      // `n++` gives the old value, which may be 0.
      return ofKinds(operator === "++" ? COUNT : NUMBER & ~NAN);
    }
  }
}

export function binaryType(operator: string, left: Operand, right: Operand): FileType {
  if (COMPARISONS.includes(operator)) return ofKinds(BOOLEAN);
  switch (operator) {
    case "??":
      return unionOf([without(left(), NULLISH), right()]);
    case "||":
      return unionOf([without(left(), FALSY), right()]);
    case "&&":
      return unionOf([{ ...without(left(), ANYTHING & ~FALSY), className: undefined }, right()]);
    case "+":
      return sumType(left(), right());
    case ">>>":
      return ofKinds(COUNT);
    default: {
      const [a, b] = [left(), right()];
      if (!isOnly(a, COUNT) || !isOnly(b, COUNT)) return numeric(a, b);
      if (operator === "*") return ofKinds(COUNT);
      return ofKinds(operator === "-" ? NUMBER & ~NAN : NUMBER);
    }
  }
}

function sumType(a: FileType, b: FileType): FileType {
  const [first, second] = [possibleKinds(a), possibleKinds(b)];
  if (first === 0 || second === 0) return NEVER;
  if (isOnly(a, OTHER_STRING) || isOnly(b, OTHER_STRING)) return ofKinds(OTHER_STRING);
  if (isOnly(a, STRING) || isOnly(b, STRING)) return ofKinds(STRING);
  const both = first | second;
  if (both & (STRING | OBJECT))
    return {
      known: 0,
      guessed: STRING | NUMBER | BIGINT,
      isLoose: [a, b].some(({ isLoose }) => isLoose),
    };
  if (isOnly(a, COUNT) && isOnly(b, COUNT))
    return ofKinds(first & second & ZERO ? COUNT : POSITIVE_INTEGER);
  // Only two infinities of opposite sign add up to NaN.
  const isNeverNaN = (both & ~NUMBER) === 0 && !(both & NAN) && !(first & second & OTHER_NUMBER);
  return isNeverNaN ? ofKinds(NUMBER & ~NAN) : numeric(a, b);
}

/** Arithmetic gives a bigint only from two of them. */
function numeric(a: FileType, b: FileType): FileType {
  const mayBeBig = [a, b].every((type) => possibleKinds(type) & (BIGINT | OBJECT));
  return mayBeBig ? { known: 0, guessed: NUMBER | BIGINT } : ofKinds(NUMBER);
}
