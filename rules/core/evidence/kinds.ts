/** What the evidence says. Only "yes" and "no" are proof. */
export type Answer = "yes" | "no" | "unknown";

/** A set of the kinds of value that rewrites must tell apart, as bits. */
export type Kinds = number;

export const UNDEFINED = 1 << 0;
export const NULL = 1 << 1;
export const FALSE = 1 << 2;
export const TRUE = 1 << 3;
export const ZERO = 1 << 4;
export const NAN = 1 << 5;
export const POSITIVE_INTEGER = 1 << 6;
/** Negative, fractional or infinite. */
export const OTHER_NUMBER = 1 << 7;
export const EMPTY_STRING = 1 << 8;
export const OTHER_STRING = 1 << 9;
export const ZERO_BIGINT = 1 << 10;
const OTHER_BIGINT = 1 << 11;
export const SYMBOL = 1 << 12;
/** Functions too. */
export const OBJECT = 1 << 13;

export const ANYTHING = (1 << 14) - 1;
export const NULLISH = UNDEFINED | NULL;
export const BOOLEAN = FALSE | TRUE;
export const COUNT = ZERO | POSITIVE_INTEGER;
export const NUMBER = COUNT | NAN | OTHER_NUMBER;
export const STRING = EMPTY_STRING | OTHER_STRING;
export const BIGINT = ZERO_BIGINT | OTHER_BIGINT;
export const PRIMITIVE = ANYTHING & ~OBJECT;
export const FALSY = NULLISH | FALSE | ZERO | NAN | EMPTY_STRING | ZERO_BIGINT;

/** The kinds of each type that TypeScript and JSDoc name with a keyword. */
export const KEYWORD_KINDS: ReadonlyMap<string, Kinds> = new Map([
  ["undefined", UNDEFINED],
  ["void", UNDEFINED],
  ["null", NULL],
  ["boolean", BOOLEAN],
  ["true", TRUE],
  ["false", FALSE],
  ["number", NUMBER],
  ["string", STRING],
  ["bigint", BIGINT],
  ["symbol", SYMBOL],
  ["object", OBJECT],
]);

export function kindOf(value: unknown): Kinds {
  switch (typeof value) {
    case "number":
      if (value === 0) return ZERO;
      if (Number.isNaN(value)) return NAN;
      return Number.isInteger(value) && value > 0 ? POSITIVE_INTEGER : OTHER_NUMBER;
    case "string":
      return value ? OTHER_STRING : EMPTY_STRING;
    case "bigint":
      return value ? OTHER_BIGINT : ZERO_BIGINT;
    case "boolean":
      return value ? TRUE : FALSE;
    case "undefined":
      return UNDEFINED;
    default:
      return value === null ? NULL : OBJECT;
  }
}

/** "yes" if any is, "no" if all are. */
export function anyOf(answers: readonly Answer[]): Answer {
  if (answers.includes("yes")) return "yes";
  return answers.includes("unknown") ? "unknown" : "no";
}

export function not(answer: Answer): Answer {
  if (answer === "unknown") return answer;
  return answer === "yes" ? "no" : "yes";
}

/** Whether a type that asks only for these properties could be met by a primitive. */
export function fitsPrimitive(requiredProperties: readonly string[]): boolean {
  return ["", 0, false, 0n].some((value) =>
    requiredProperties.every((name) => name in Object(value)),
  );
}
