import type * as Parser from "jsdoc-type-pratt-parser";

type Tree = Parser.RootResult;

/** Names, generics, `[]` and `|`, which is what most types are made of. */
const SIMPLE = /^[\w$<>,|[\]\s]+$/;
/** `import("./x").Y` and `Options["key"]`, of which the file can say nothing. */
const OPAQUE = /\b(?:import\([^)]*\)[\w$.]*(?![\w$.<])|[\w$.]+(?=\["))(?:\["[^"]*"\])*/g;
const TOKEN = /[\w$]+|\[\]|\S/g;
const NAME =
  /^(?!(?:function|new|this|typeof|keyof|readonly|import|module|event|external)$)[A-Za-z_$]/;

let parser: typeof Parser | undefined;

/** The tree of a JSDoc type. The full parser is slow to load and to run, so it comes second. */
export function parseType(written: string): Tree | undefined {
  const text = written.replace(OPAQUE, "any");
  const simple = SIMPLE.test(text) ? parseSimple(text) : undefined;
  if (simple) return simple;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most files never need it
  parser ??= require("jsdoc-type-pratt-parser") as typeof Parser;
  try {
    return parser.parse(text, "typescript");
  } catch {
    return undefined;
  }
}

function parseSimple(text: string): Tree | undefined {
  const tokens = text.match(TOKEN) ?? [];
  let position = 0;
  const takes = (token: string): boolean => tokens[position] === token && ++position > 0;

  function list(item: () => Tree | undefined, separator: string): Tree[] | undefined {
    const items = [item()];
    while (takes(separator)) items.push(item());
    return items.every((tree) => tree !== undefined) ? items : undefined;
  }
  function union(): Tree | undefined {
    const elements = list(operand, "|");
    return elements?.[1] ? { type: "JsdocTypeUnion", elements } : elements?.[0];
  }
  function operand(): Tree | undefined {
    const name = tokens[position++] ?? "";
    if (!NAME.test(name)) return undefined;
    let tree = nameTree(name);
    if (takes("<")) {
      const elements = list(union, ",");
      if (!elements || !takes(">")) return undefined;
      tree = generic(tree, elements, "angle");
    }
    while (takes("[]")) tree = generic(nameTree("Array"), [tree], "square");
    return tree;
  }

  const tree = union();
  return position === tokens.length ? tree : undefined;
}

function nameTree(value: string): Tree {
  if (value === "null") return { type: "JsdocTypeNull" };
  return value === "undefined" ? { type: "JsdocTypeUndefined" } : { type: "JsdocTypeName", value };
}

function generic(left: Tree, elements: Tree[], brackets: "angle" | "square"): Tree {
  return { type: "JsdocTypeGeneric", left, elements, meta: { brackets, dot: false } };
}
