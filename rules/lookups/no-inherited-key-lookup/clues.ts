import type { ClueFinder } from "../../core/clues";
import { INDEX_NAME } from "./names";

const GAP = /(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)/.source;
/** A `[` after a name (group 1) or another expression, with the first word of its key (group 2). */
const ACCESS = new RegExp(
  `\\[(?<=(?:([\\w$]+)|[\\])!./,{\\n]\\s*)\\[)(?:${GAP}|[(\`]|\\$\\{)*([A-Za-z_$][\\w$]*)`,
  "g",
);
/** What assigns the access (group 1: only if it is missing), or makes it a literal's key. */
const WRITE = new RegExp(`(?:${GAP}|[!)])*(?:(\\?\\?|\\|\\|)?=(?![=>])|(?<=\\]\\s*):)`, "y");
const USED_AT_ONCE = /!?(?:[.[(]|\s*(?:[,*<>-]|\+[+=]))/y;
/** With the first word of its key (group 1), and the path of its object (group 2). */
const IN = new RegExp(
  `\\bin\\b(?<!\\b(?:const|let|var) [\\w$]+ in)(?<=(?:^|[^\\w$.])(?=([\\w$]*))[\\w$.]*\\s*in)(?:${GAP}|\\()+([\\w$.#]+)`,
  "g",
);
const LONGEST_KEY = 200;
const ANY_OBJECT = "";

/** Each read of an `object[key]` that the file also assigns, and each `in` on an indexed object. */
export const testedKeys: ClueFinder = ({ text }) => {
  const clues: number[] = [];
  const reads: (readonly [object: string, key: string, offset: number])[] = [];
  const [written, indexed] = [new Set<string>(), new Set<string>()];
  for (const { 1: object = ANY_OBJECT, 2: key = "", index } of text.matchAll(ACCESS)) {
    const end = endOfAccess(text, index);
    if (INDEX_NAME.test(text.slice(index + 1, end - 1))) continue;
    if (!isLiteralKey(text, index)) indexed.add(object || `[${key}`);
    WRITE.lastIndex = USED_AT_ONCE.lastIndex = end;
    const write = WRITE.exec(text);
    if (write?.[1]) clues.push(index);
    else if (write) written.add(`${object} ${key}`).add(key);
    else if (!USED_AT_ONCE.test(text)) reads.push([object, key, index]);
    // A `:` may also end the first branch of a `?:`.
    if (write?.[0].endsWith(":")) reads.push([object, key, index]);
  }
  for (const [object, key, offset] of reads) {
    const writes = object ? [`${object} ${key}`, `${ANY_OBJECT} ${key}`] : [key];
    if (!isLiteralKey(text, offset) && writes.some((write) => written.has(write)))
      clues.push(offset);
  }
  for (const { 1: key = "", 2: path = "", index } of indexed.size > 0 ? text.matchAll(IN) : [])
    if (indexed.has(/[\w$]*$/.exec(path)?.[0] ?? "") || indexed.has(`[${key}`)) clues.push(index);
  return clues;
};

/** An array, or the key in `{ [key]: value }`. */
function isLiteralKey(text: string, offset: number): boolean {
  return /[,{\n]\s*$/.test(text.slice(Math.max(offset - LONGEST_KEY, 0), offset));
}

function endOfAccess(text: string, start: number): number {
  let [end, depth] = [start + 1, 1];
  for (; depth > 0 && end < start + LONGEST_KEY; end++) {
    if (text[end] === "[") depth++;
    else if (text[end] === "]") depth--;
  }
  return end;
}
