// Scopes, as ESLint and typescript-eslint give them. They resolve every name of a file, which takes
// longer than parsing it; this resolves the few that the rules ask about.
import type { TSESTree } from "@typescript-eslint/utils";

import {
  ancestorsOf,
  contains,
  isFunction,
  type Node,
  Syntax,
} from "../../rules/core/matching/nodes";
import { visitHolders } from "../../rules/core/matching/offsets";
import { isWritten } from "../../rules/core/matching/scopes";
import { Words } from "../../rules/core/matching/words";
import type { VisitorKeys } from "../../rules/core/source-code";
import { groupBy } from "../group-by";
import {
  declaredBy,
  type Definition,
  definitionsIn,
  isSignature,
  typeDeclaredBy,
} from "./definitions";
import { canMean, isMention } from "./mentions";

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
    isHome: boolean,
  ) {
    this.variableScope = isHome || !upper ? this : upper.variableScope;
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
      if (node.type !== Syntax.Identifier || node.name !== name || !isMention(node)) return;
      if (mentions.at(-1) === node || isDeclaration(node, this.scopeAt(node))) return;
      if (this.#resolve(node) === variable) mentions.push(node);
    };
    visitHolders(scope.block, offsets, visit, this.visitorKeys);
    return mentions;
  }

  #resolve(name: TSESTree.Identifier): Variable | undefined {
    for (let scope: Scope | null = this.scopeAt(name); scope; scope = scope.upper) {
      const variable = scope.set.get(name.name);
      if (variable && isInSight(variable, name) && canMean(name, variable.defs)) return variable;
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
    const scope = new Scope(node, upper, holdsVars(node));
    const vars = this.#varsByHome().get(node) ?? [];
    const definitions = definitionsIn(node).concat(
      vars.flatMap(declaredBy),
      this.#inferredIn(node),
    );
    if (vars.length > 0) definitions.sort((a, b) => a.name.range[0] - b.name.range[0]);
    for (const definition of definitions) this.#define(scope, definition);
    return scope;
  }

  /** The `var` declarations, by the node that they belong to. */
  #varsByHome(): ReadonlyMap<Node, TSESTree.VariableDeclaration[]> {
    if (this.#vars) return this.#vars;
    const declarations: TSESTree.VariableDeclaration[] = [];
    const visit = (node: Node): void => {
      if (node.type === Syntax.VariableDeclaration && node.kind === "var") declarations.push(node);
    };
    visitHolders(this.root, this.#words.offsetsOf("var"), visit, this.visitorKeys);
    return (this.#vars = groupBy(
      declarations,
      (node) => ancestorsOf(node).find(holdsVars) as Node,
    ));
  }

  /** The `infer T` of a conditional type. */
  #inferredIn(scope: Node): Definition[] {
    if (scope.type !== Syntax.TSConditionalType) return [];
    const definitions: Definition[] = [];
    const isOwner = (outer: Node, node: Node): boolean =>
      outer.type === Syntax.TSConditionalType && !contains(outer.falseType, node);
    const visit = (node: Node): void => {
      if (node.type !== Syntax.TSInferType) return;
      if (ancestorsOf(node).find((outer) => isOwner(outer, node)) === scope)
        definitions.push(typeDeclaredBy(node.typeParameter));
    };
    visitHolders(scope, this.#words.offsetsOf("infer", scope.range), visit, this.visitorKeys);
    return definitions;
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
    case Syntax.TSConditionalType:
    case Syntax.TSEnumDeclaration:
    case Syntax.TSMappedType:
    case Syntax.TSModuleDeclaration:
      return true;
    case Syntax.TSInterfaceDeclaration:
    case Syntax.TSTypeAliasDeclaration:
      return node.typeParameters !== undefined;
    default:
      return isSignature(node);
  }
}

const VAR_HOLDERS = new Set<string>([
  Syntax.Program,
  Syntax.StaticBlock,
  Syntax.TSDeclareFunction,
  Syntax.TSEmptyBodyFunctionExpression,
  Syntax.TSModuleDeclaration,
]);

function holdsVars(node: Node): boolean {
  return isFunction(node) || VAR_HOLDERS.has(node.type);
}

function isLexical(node: Node | null): boolean {
  return node?.type === Syntax.VariableDeclaration && node.kind !== "var";
}

function isFieldValue(node: Node): boolean {
  const { parent } = node;
  const isField =
    parent?.type === Syntax.PropertyDefinition || parent?.type === Syntax.AccessorProperty;
  return isField && parent.value === node;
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

/** Some parts of a node are outside its scope, and parameters do not see the variables of the body. */
function isInSight({ scope: { block }, identifiers }: Variable, name: Node): boolean {
  const [start] = name.range;
  if (block.type === Syntax.SwitchStatement) return start >= block.discriminant.range[1];
  if (block.type === Syntax.TSConditionalType) return start < block.falseType.range[0];
  if (block.type === Syntax.TSMethodSignature) return !contains(block.key, name);
  if (isInDecorator(name, block)) return false;
  if (!isFunction(block)) return true;
  const [body] = block.body.range;
  return start >= body || identifiers.some(({ range }) => range[0] < body);
}

/** Whether it is in a decorator of this class, or of one of this function's parameters. */
function isInDecorator(name: Node, block: Node): boolean {
  return (isFunction(block) ? block.params : [block]).some((owner) =>
    (owner as { decorators?: Node[] }).decorators?.some((each) => contains(each, name)),
  );
}

function isAssigned(name: Node): boolean {
  return isWritten(name) && name.parent?.type !== Syntax.UnaryExpression;
}
