// Tells the calls that a module makes as it loads from those in its functions, by tokens alone.

/** A call is the callee's name. That of a member, as in `all.make()`, starts with a dot. */
export interface Calls {
  /** Each top-level name, and the calls anywhere in its declaration. */
  readonly definitions: readonly (readonly [name: string, calls: readonly string[]])[];
  readonly calledAtLoad: readonly string[];
}

const TOKEN =
  /\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\.?[\w$]+|=>|[@()[\]{},;<=|&?:]/gm;
const DECLARATION =
  /^(?:export )?(default )?(?:async |abstract )?(?:(function|class|const|let|var) ([\w$]+)?)?/;
const TYPE_OR_IMPORT = /^(?:import [^(]|(?:export )?(?:declare|interface|type) )/;
/** These call their callback before they return. */
const CALLS_BACK = /^\.(?:map|flatMap|forEach|filter|reduce|find|some|every|sort|from)$/;
const CONTROL = /^(?:if|for|while|switch|catch|await)$/;

interface Bracket {
  /** The token before it. */
  readonly head: string;
  /** What it holds waits for a call. */
  readonly isDeferred: boolean;
  /** An arrow's body has begun within it. */
  isInArrow: boolean;
  /** The deferred calls within it, which run after all if it is called at once. */
  readonly start: number;
}

/** A word in the first column starts one too, so a bracket in a regular expression does no harm. */
function statementsIn(text: string): string[][] {
  const statements: string[][] = [];
  let [depth, previous] = [0, ";"];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (/^\/[/*]/.test(token)) continue;
    const isAtMargin = text[index - 1] === "\n" && /^[\w$@([]/.test(token);
    const followsBlock = previous === "}" && /^(?!from$|as$|else$)[\w$]/.test(token);
    if (isAtMargin || (depth <= 0 && (previous === ";" || followsBlock))) {
      statements.push([]);
      depth = 0;
    }
    statements.at(-1)?.push(token);
    depth += Number("([{".includes(token)) - Number(")]}".includes(token));
    previous = token;
  }
  return statements;
}

function callsOf(tokens: readonly string[]): { all: string[]; atLoad: string[] } {
  const [all, atLoad]: [string[], string[]] = [[], []];
  const top: Bracket = { head: "", isDeferred: false, isInArrow: false, start: 0 };
  const open: Bracket[] = [];
  let closed = top;
  for (const [index, token] of tokens.entries()) {
    const inner = open.at(-1) ?? top;
    const [before = "", after = ""] = [tokens[index - 1], tokens[index + 1]];
    const waits = inner.isDeferred || inner.isInArrow;
    const runsFunctions = CALLS_BACK.test(inner.head);
    if ("([{".includes(token)) {
      if (token === "(" && before === ")" && !waits) atLoad.push(...all.slice(closed.start));
      const isBody =
        token === "{" && before === ")" && !CONTROL.test(closed.head) && !runsFunctions;
      open.push({ head: before, isDeferred: waits || isBody, isInArrow: false, start: all.length });
    } else if (")]}".includes(token)) {
      const bracket = open.pop() ?? top;
      if (token === ")") closed = bracket;
    } else if (token === "=>") {
      inner.isInArrow = !runsFunctions;
    } else if (token === "," || token === ";") {
      inner.isInArrow = false;
    } else if (before !== "function" && (after === "(" || after === "<" || runsFunctions)) {
      all.push(token);
      if (!waits) atLoad.push(token);
    }
  }
  return { all, atLoad };
}

export function callsIn(text: string): Calls {
  const definitions: [string, string[]][] = [];
  const calledAtLoad: string[] = [];
  for (const tokens of statementsIn(text)) {
    const start = tokens.slice(0, 8).join(" ");
    if (TYPE_OR_IMPORT.test(start)) continue;
    const [head = "", isDefault, keyword, name] = DECLARATION.exec(start) ?? [];
    const { all, atLoad } = callsOf(tokens);
    const alias =
      /^[ =]*(?:[\w$]+ (?=\.))?(\.?[\w$]+)[ ;]*$/.exec(start.slice(head.length))?.slice(1) ?? [];
    for (const each of [name, isDefault && "default"])
      if (each) definitions.push([each, [...all, ...alias]]);
    const waits = keyword === "function" || (keyword === "class" && !tokens.includes("static"));
    if (!waits) calledAtLoad.push(...atLoad);
  }
  return { definitions, calledAtLoad };
}
