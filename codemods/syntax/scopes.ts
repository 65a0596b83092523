// JavaScript's scopes, as ESLint's analysis gives them. That one resolves every name of a file, which
// takes as long as parsing it; this one resolves the few that the rules ask about.
import type { TSESTree } from "@typescript-eslint/utils";

import {
  isFunction,
  isReference,
  type Node,
  runnerOf,
  Syntax,
} from "../../rules/core/matching/nodes";
import { visitHolders } from "../../rules/core/matching/offsets";
import { isWritten } from "../../rules/core/matching/scopes";
import { Words } from "../../rules/core/matching/words";
import type { VisitorKeys } from "../../rules/core/source-code";
import { groupBy } from "../group-by";
import { declaredBy, type Definition, definitionsIn } from "./definitions";

interface Reference {
  readonly identifier: Node;
  isWrite(): boolean;
}

class Variable {
  readonly defs: Definition[] = [];
  readonly identifiers: TSESTree.Identifier[] = [];
  #references: Reference[] | undefined;

  constructor(
    readonly name: string,
    readonly scope: Scope,
    private readonly scopes: Scopes,
  ) {}

  /** Without the declarations that give it a first value, which no rule counts. */
  get references(): Reference[] {
    return (this.#references ??= this.scopes
      .mentionsOf(this)
      .map((identifier) => ({ identifier, isWrite: () => isAssigned(identifier) })));
  }
}

class Scope {
  readonly childScopes = [];
  readonly variableScope: Scope;
  readonly set = new Map<string, Variable>();

  constructor(
    readonly block: Node,
    readonly upper: Scope | null,
    holdsVars: boolean,
  ) {
    this.variableScope = holdsVars || !upper ? this : upper.variableScope;
  }

  get variables(): Variable[] {
    return [...this.set.values()];
  }
}

export class Scopes {
  readonly #scopes = new Map<Node, Scope>();
  readonly #words: Words;
  #vars: ReadonlyMap<Node, TSESTree.VariableDeclaration[]> | undefined;

  constructor(
    private readonly root: Node,
    text: string,
    private readonly visitorKeys: VisitorKeys,
  ) {
    this.#words = new Words(text);
  }

  /** The innermost scope that the node is in, or opens. */
  scopeAt(start: Node): Scope {
    let node = start;
    while (!opensScope(node) && !isFieldValue(node)) node = node.parent as Node;
    let scope = this.#scopes.get(node);
    if (!scope) this.#scopes.set(node, (scope = this.#open(node)));
    return scope;
  }

  mentionsOf(variable: Variable): Node[] {
    const { name, scope } = variable;
    const mentions: Node[] = [];
    const offsets = this.#words.offsetsOf(name, scope.block.range);
    const visit = (holder: Node): void => {
      // In `{ a }` and `{ a = 1 }`, the key hides the value, which is in the same place.
      const isShorthand = holder.parent?.type === Syntax.Property && holder.parent.shorthand;
      const node = isShorthand
        ? nameIn((holder.parent as TSESTree.Property).value, holder)
        : holder;
      if (node.type !== Syntax.Identifier || node.name !== name || !isReference(node)) return;
      if (mentions.at(-1) === node || isDeclaration(node, this.scopeAt(node))) return;
      if (this.#resolve(node) === variable) mentions.push(node);
    };
    visitHolders(scope.block, offsets, visit, this.visitorKeys);
    return mentions;
  }

  #resolve(name: TSESTree.Identifier): Variable | undefined {
    for (let scope: Scope | null = this.scopeAt(name); scope; scope = scope.upper) {
      const variable = scope.set.get(name.name);
      if (variable && isInSight(variable, name)) return variable;
    }
    return undefined;
  }

  #open(node: Node): Scope {
    let upper = node.parent ? this.scopeAt(node.parent) : null;
    if (isFieldValue(node)) upper = new Scope(node, upper, true);
    if (!opensScope(node)) return upper as Scope;
    if (node.type === Syntax.FunctionExpression && node.id) {
      upper = new Scope(node, upper, false);
      this.#define(upper, { type: "FunctionName", name: node.id, node });
    }
    const scope = new Scope(node, upper, isFunction(node) || node.type === Syntax.StaticBlock);
    const vars = this.#varsByHome().get(node) ?? [];
    const definitions = definitionsIn(node).concat(vars.flatMap(declaredBy));
    if (vars.length > 0) definitions.sort((a, b) => a.name.range[0] - b.name.range[0]);
    for (const definition of definitions) this.#define(scope, definition);
    return scope;
  }

  /** The `var` declarations, by the function, static block or program that they belong to. */
  #varsByHome(): ReadonlyMap<Node, TSESTree.VariableDeclaration[]> {
    if (this.#vars) return this.#vars;
    const declarations: TSESTree.VariableDeclaration[] = [];
    const visit = (node: Node): void => {
      if (node.type === Syntax.VariableDeclaration && node.kind === "var") declarations.push(node);
    };
    visitHolders(this.root, this.#words.offsetsOf("var"), visit, this.visitorKeys);
    return (this.#vars = groupBy(declarations, runnerOf));
  }

  #define(scope: Scope, definition: Definition): void {
    const { name } = definition.name;
    const variable = scope.set.get(name) ?? new Variable(name, scope, this);
    scope.set.set(name, variable);
    variable.defs.push(definition);
    variable.identifiers.push(definition.name);
  }
}

function opensScope(node: Node): boolean {
  switch (node.type) {
    case Syntax.BlockStatement:
      return !isFunction(node.parent);
    case Syntax.ForStatement:
      return isLexical(node.init);
    case Syntax.ForInStatement:
    case Syntax.ForOfStatement:
      return isLexical(node.left);
    case Syntax.CatchClause:
    case Syntax.ClassDeclaration:
    case Syntax.ClassExpression:
    case Syntax.Program:
    case Syntax.StaticBlock:
    case Syntax.SwitchStatement:
      return true;
    default:
      return isFunction(node);
  }
}

function isLexical(node: Node | null): boolean {
  return node?.type === Syntax.VariableDeclaration && node.kind !== "var";
}

function isFieldValue(node: Node): boolean {
  return node.parent?.type === Syntax.PropertyDefinition && node.parent.value === node;
}

function nameIn(value: Node, holder: Node): Node {
  if (holder.type !== Syntax.Identifier) return holder;
  return value.type === Syntax.AssignmentPattern ? value.left : value;
}

function isDeclaration(name: TSESTree.Identifier, innermost: Scope): boolean {
  // The two names of `import { a }` may be two nodes.
  if (name.parent.type === Syntax.ImportSpecifier) return true;
  for (let scope: Scope | null = innermost; scope; scope = scope.upper)
    if (scope.set.get(name.name)?.identifiers.includes(name)) return true;
  return false;
}

/** Parameters do not see the variables of their function's body, nor `switch (x)` those of its cases. */
function isInSight({ scope: { block }, identifiers }: Variable, name: Node): boolean {
  const [start] = name.range;
  if (block.type === Syntax.SwitchStatement) return start >= block.discriminant.range[1];
  if (!isFunction(block)) return true;
  const [body] = block.body.range;
  return start >= body || identifiers.some(({ range }) => range[0] < body);
}

function isAssigned(name: Node): boolean {
  return isWritten(name) && name.parent?.type !== Syntax.UnaryExpression;
}
