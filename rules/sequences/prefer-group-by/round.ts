// Plays one round of a loop's body, with the key there or not, and tells what it did. The Map is
// new and holds only what such rounds stored, so this sees through every way to spell them.
import type { TSESTree } from "@typescript-eslint/utils";
import { runtimeCallOf } from "../../core/importing/runtime-imports";
import { isSpread, isUndefined, propertyName } from "../../core/matching/expressions";
import { isFunction, runnerOf, Syntax, unwrap, type Node } from "../../core/matching/nodes";
import { mentions, usesOf, variableOf, type Variable } from "../../core/matching/scopes";
import { soleResultOf } from "../../core/matching/statements";
import { add, compare, isTruthy, type Given, type Group, type Value } from "./values";

export interface Collections {
  /** The Map, or the Set of the keys that were seen. */
  readonly table: Variable;
  /** The array that goes with a Set. */
  readonly output?: Variable | undefined;
}

/** Thrown at the first thing that a round cannot follow. */
const LOST = new Error("primkit: the body does more than fill its collection");

export class Round {
  /** What the table holds for the key: `true`, in a Set. */
  stored: Value;
  /** What was pushed to the output. */
  readonly output: Group = { kind: "group", hasOld: true, items: [] };
  /** The expressions of the user's own that were evaluated, in order. */
  readonly evaluated: Given[] = [];
  /** What a callback gave back. */
  result: Value;
  lookups = 0;
  /** The runtime's helpers that it called, as they are named here. */
  readonly helpers: Node[] = [];

  readonly #variables = new Map<Variable, Value>();
  readonly #locals = new Set<Variable>();
  readonly #fold: Node;

  /** Undefined if the body does anything that cannot be followed. */
  static play(
    fold: Node,
    body: readonly Node[],
    collections: Collections,
    stored: Value,
  ): Round | undefined {
    const round = new Round(fold, collections, stored);
    try {
      body.some((statement) => round.#run(statement));
      return round;
    } catch (error) {
      if (error === LOST) return undefined;
      throw error;
    }
  }

  private constructor(fold: Node, { table, output }: Collections, stored: Value) {
    this.#fold = fold;
    this.stored = stored;
    this.#variables.set(table, "table");
    if (output) this.#variables.set(output, this.output);
  }

  /** Whether the statement ends the round. */
  #run(node: Node): boolean {
    switch (node.type) {
      case Syntax.BlockStatement:
        return node.body.some((statement) => this.#run(statement));
      case Syntax.IfStatement: {
        const branch = this.#test(node.test) ? node.consequent : node.alternate;
        return branch !== null && this.#run(branch);
      }
      case Syntax.VariableDeclaration:
        for (const declarator of node.declarations) this.#declare(declarator);
        return false;
      case Syntax.ExpressionStatement:
        this.#evaluate(node.expression);
        return false;
      case Syntax.ContinueStatement:
        if (node.label) throw LOST;
        return true;
      case Syntax.ReturnStatement:
        if (runnerOf(node) === runnerOf(this.#fold)) throw LOST;
        this.result = node.argument ? this.#evaluate(node.argument) : undefined;
        return true;
      default:
        if (!node.parent || !isFunction(node.parent)) throw LOST;
        this.result = this.#evaluate(node);
        return true;
    }
  }

  #declare({ id, init, parent: { kind } }: TSESTree.VariableDeclarator): void {
    const variable = variableOf(id);
    if (variable?.defs.length !== 1 || kind.endsWith("using")) throw LOST;
    // A function takes the name that it is declared with.
    if (init && (isFunction(unwrap(init)) || unwrap(init).type === Syntax.ClassExpression))
      throw LOST;
    // This may be what makes the value fit.
    if (id.typeAnnotation?.typeAnnotation.type === Syntax.TSAnyKeyword) throw LOST;
    // A `var` keeps its value for the next round, and for the code after the loop.
    const isEarlyOrLate = ({ range }: Node): boolean =>
      range[0] < (init ?? id).range[1] || range[1] > this.#fold.range[1];
    if ((kind === "var" && !init) || usesOf(variable).some(isEarlyOrLate)) throw LOST;
    this.#variables.set(variable, init ? this.#evaluate(init) : undefined);
    this.#locals.add(variable);
  }

  #test(node: Node): boolean {
    return known(isTruthy(this.#evaluate(node)));
  }

  #evaluate(expression: Node): Value {
    const node = unwrap(expression);
    const variable = variableOf(node);
    if (variable && this.#variables.has(variable)) return this.#variables.get(variable);
    if (isUndefined(node)) return undefined;
    if (node.type === Syntax.Literal && !("regex" in node) && !("bigint" in node))
      if (typeof node.value !== "string") return node.value;
    if (node.type === Syntax.ArrayExpression) return this.#array(node.elements);
    if (this.#isUsers(node)) return this.#note(expression);
    switch (node.type) {
      case Syntax.ChainExpression:
        return this.#evaluate(node.expression);
      case Syntax.SequenceExpression:
        return node.expressions.map((part) => this.#evaluate(part)).at(-1);
      case Syntax.ConditionalExpression:
        return this.#evaluate(this.#test(node.test) ? node.consequent : node.alternate);
      case Syntax.LogicalExpression:
        return this.#choose(node.operator, this.#evaluate(node.left), node.right);
      case Syntax.UnaryExpression:
        if (node.operator !== "!") throw LOST;
        return !this.#test(node.argument);
      case Syntax.BinaryExpression: {
        const [left, right] = [this.#evaluate(node.left), this.#evaluate(node.right)];
        return known(
          node.operator === "+" ? add(left, right) : compare(node.operator, left, right),
        );
      }
      case Syntax.AssignmentExpression:
        return this.#assign(node);
      case Syntax.CallExpression:
        return this.#call(node);
      default:
        throw LOST;
    }
  }

  #choose(operator: string, left: Value, right: Node): Value {
    const isTrue = known(isTruthy(left));
    const isNullish = left === undefined || left === null;
    const goesOn = operator === "??" ? isNullish : isTrue === (operator === "&&");
    return goesOn ? this.#evaluate(right) : left;
  }

  #assign({ left, operator, right }: TSESTree.AssignmentExpression): Value {
    const variable = variableOf(left);
    if (!variable || !this.#locals.has(variable)) throw LOST;
    const old = this.#variables.get(variable);
    if (!["=", "+=", "??=", "||="].includes(operator)) throw LOST;
    const value =
      operator === "="
        ? this.#evaluate(right)
        : operator === "+="
          ? known(add(old, this.#evaluate(right)))
          : this.#choose(operator.slice(0, -1), old, right);
    this.#variables.set(variable, value);
    return value;
  }

  #array(elements: readonly (Node | null)[]): Group {
    const [first, ...rest] = elements;
    const start = first && isSpread(first) ? groupIn(this.#evaluate(first.argument)) : undefined;
    const added = (start ? rest : elements).map((item) => this.#use(item, "value"));
    return {
      kind: "group",
      hasOld: start?.hasOld ?? false,
      items: [...(start?.items ?? []), ...added],
    };
  }

  #call(node: TSESTree.CallExpression): Value {
    const callee = unwrap(node.callee);
    const helper = runtimeCallOf(node);
    const [receiver, ...args] =
      helper === undefined && callee.type === Syntax.MemberExpression
        ? [callee.object, ...node.arguments]
        : node.arguments;
    const name =
      helper ?? (callee.type === Syntax.MemberExpression ? `.${propertyName(callee) ?? ""}` : "");
    if (!receiver || node.optional) throw LOST;
    if (helper) this.helpers.push(callee);
    const target = this.#evaluate(receiver);
    if (target === "table") return this.#lookUp(name, args);
    if (target === undefined && "optional" in callee && callee.optional) return undefined;
    const [group, [argument, extra]] = [groupIn(target), args];
    if (!argument || extra) throw LOST;
    if (name === ".push") {
      group.items.push(this.#use(argument, "value"));
      return "length";
    }
    const added = groupIn(this.#evaluate(argument));
    if (name !== ".concat" || added.hasOld) throw LOST;
    return { ...group, items: [...group.items, ...added.items] };
  }

  #lookUp(name: string, [key, operand, extra]: readonly Node[]): Value {
    if (extra) throw LOST;
    this.#use(key, "key");
    const isThere = this.stored !== undefined;
    this.lookups++;
    switch (`${name} ${operand ? 2 : 1}`) {
      case ".has 1":
        return isThere;
      case ".get 1":
        return this.stored;
      case ".add 1":
        this.stored = true;
        return "table";
      case "tryAdd 1":
        this.stored = true;
        return !isThere;
      case ".set 2":
        this.stored =
          this.lookups > 1 || !this.#isUsers(operand as Node)
            ? known(this.#evaluate(operand as Node))
            : this.#note(operand as Node);
        return "table";
      case "pushTo 2":
        this.stored ??= this.#array([]);
        groupIn(this.stored).items.push(this.#use(operand, "value"));
        return undefined;
      case "increment 1":
        return (this.stored = known(add(this.stored ?? 0, 1)));
      case "getOrAdd 2":
      case ".getOrInsertComputed 2": {
        const made =
          isFunction(operand as Node) && soleResultOf(operand as TSESTree.FunctionExpression);
        if (!made) throw LOST;
        return (this.stored ??= this.#evaluate(made));
      }
      case ".getOrInsert 2": {
        const fallback = this.#evaluate(operand as Node);
        return (this.stored ??= fallback);
      }
      default:
        throw LOST;
    }
  }

  /** An expression that is the key or the value, written in place or given a name before. */
  #use(node: Node | null | undefined, role: "key" | "value"): Given {
    if (!node || isSpread(node)) throw LOST;
    const given = this.#isUsers(node) ? this.#note(node) : this.#evaluate(node);
    if (typeof given !== "object" || given?.kind !== "given" || (given.role ?? role) !== role)
      throw LOST;
    // A cast of the name would be lost with the name.
    if (given.node !== node && node.type !== Syntax.Identifier) throw LOST;
    given.role = role;
    return given;
  }

  /** Whether it names none of the collections, and no variable of the body. */
  #isUsers(node: Node): boolean {
    return ![...this.#variables.keys()].some((variable) => mentions(node, variable));
  }

  #note(node: Node): Given {
    const given: Given = { kind: "given", node };
    this.evaluated.push(given);
    return given;
  }
}

function known<T>(value: T | undefined): T {
  if (value === undefined) throw LOST;
  return value;
}

function groupIn(value: Value): Group {
  if (typeof value !== "object" || value?.kind !== "group") throw LOST;
  return value;
}
