import { named, type ClueFinder } from "../shared/clues";

/** A call, with the first word of its key. */
const CALL = named("get|has|set|add|delete", /\(\s*([A-Za-z_$][\w$]*)?|</);
const PARTNERS: Readonly<Record<string, readonly string[]>> = {
  get: ["set", "has"],
  has: ["get", "set", "add", "delete"],
  set: ["get", "has"],
};

/** The lookups that could make a shape with another, going by the first word of their keys. */
export const pairedLookups: ClueFinder = ({ text }) => {
  const calls = Array.from(text.matchAll(CALL));
  const seen = new Set(calls.flatMap(([, method = "", key = ""]) => [method, `${method} ${key}`]));
  // A key that starts with no word, such as a literal or a cast, may be the same as any other.
  const isPaired = ([, method = "", key]: RegExpExecArray): boolean =>
    (PARTNERS[method] ?? []).some((other) =>
      key === undefined ? seen.has(other) : seen.has(`${other} ${key}`) || seen.has(`${other} `),
    );
  return calls.filter(isPaired).map(({ index }) => index);
};
