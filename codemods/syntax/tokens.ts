// The parser gives no tokens. The tree tells strings, templates and JSX from the rest, and what lies
// between a node's children is only words and punctuation, so the few that are asked for are read there.
import type { TSESTree } from "@typescript-eslint/utils";

import { type Node, Syntax } from "../../rules/core/matching/nodes";
import { visitHolders } from "../../rules/core/matching/offsets";
import { countWhile } from "../../rules/core/sorted";
import type { VisitorKeys } from "../../rules/core/source-code";
import { type Lines, Location } from "./lines";

type Token = TSESTree.Token;

const SINGLE_TOKENS = new Set<string>([
  Syntax.JSXIdentifier,
  Syntax.JSXText,
  Syntax.Literal,
  Syntax.TemplateElement,
]);
const COMMENT = /\/\/.*|\/\*[^]*?\*\/|<!--.*|-->.*/u.source;
const WORD = /#?(?:[$\p{ID_Continue}]|\u200c|\u200d|\\u\{\w+\}|\\)+/u.source;
const PUNCTUATOR =
  /\.\.\.|\?\.|=>|\+\+|--|[!=]==|(?:\*\*|<<|>>>?|&&|\|\||\?\?|[-+*/%&|^<>!=])=?|\S/u;
const PART = new RegExp(`(${COMMENT})|${WORD}|${PUNCTUATOR.source}`, "gu");

export class Tokens {
  /** The node of the latest stretch. The next is seldom far from it. */
  #latest: Node;

  constructor(
    private readonly root: Node,
    private readonly lines: Lines,
    private readonly visitorKeys: VisitorKeys,
  ) {
    this.#latest = root;
  }

  /** The first that starts at the offset or later. */
  after(offset: number): Token | null {
    for (let at = offset; at < this.lines.text.length;) {
      const { tokens, range } = this.#stretchAt(at);
      const token = tokens.find((each) => each[0] >= offset);
      if (token) return this.#tokenAt(token);
      at = range[1];
    }
    return null;
  }

  /** The last that ends by the offset. */
  before(offset: number): Token | null {
    for (let at = offset; at > 0;) {
      const { tokens, range } = this.#stretchAt(at - 1);
      const token = tokens.findLast((each) => each[1] <= offset);
      if (token) return this.#tokenAt(token);
      at = range[0];
    }
    return null;
  }

  /** The text around an offset in which no node starts or ends. */
  #stretchAt(offset: number): { range: TSESTree.Range; tokens: TSESTree.Range[] } {
    let node = this.#latest;
    while (node.parent && (offset < node.range[0] || node.range[1] <= offset)) node = node.parent;
    visitHolders(node, [offset], (inner) => (node = inner), this.visitorKeys);
    this.#latest = node;
    if (SINGLE_TOKENS.has(node.type)) return { range: node.range, tokens: [node.range] };

    const { text } = this.lines;
    let [start, end] = node === this.root ? [0, text.length] : node.range;
    // Decorators may come before the range of what they decorate.
    if (offset < start) start = 0;
    for (const child of this.#childrenNear(node, offset)) {
      const { decorators } = child as { decorators?: Node[] };
      const first = Math.min(child.range[0], decorators?.[0]?.range[0] ?? Infinity);
      if (child.range[1] <= offset) start = Math.max(start, child.range[1]);
      else end = Math.min(end, first > offset ? first : end);
    }
    const tokens = Array.from(text.slice(start, end).matchAll(PART))
      .filter(([, comment]) => comment === undefined)
      .map(({ 0: value, index }): TSESTree.Range => [start + index, start + index + value.length]);
    return { range: [start, end], tokens };
  }

  #childrenNear(node: Node, offset: number): Node[] {
    return (this.visitorKeys[node.type] ?? []).flatMap((key) => {
      const child = node[key as keyof Node] as unknown as Node | Node[] | null | undefined;
      if (!Array.isArray(child)) return child ?? [];
      // An array may have holes.
      if (key === "elements") return child.filter(Boolean);
      const index = countWhile(child, ({ range }) => range[1] <= offset);
      return child.slice(Math.max(index - 1, 0), index + 1);
    });
  }

  #tokenAt(range: TSESTree.Range): Token {
    const value = this.lines.text.slice(...range);
    return { value, range, loc: new Location(range, this.lines) } as unknown as Token;
  }
}
